/* The parts of the DISKMON runtime. */
#pragma once

#include "loaders/diskmon/layout.h"
#include "run/machine.h"

typedef struct {
    /* The user's memory under the directory buffer, while that is borrowed. */
    bool is_borrowed;
    uint16_t buffer;
    uint8_t saved[DISKMON_DIRECTORY_SIZE], saved_marks[DISKMON_DIRECTORY_SIZE];
    /* The disk whose directory is in the buffer, or NULL, and that directory as it was read. */
    Volume *disk;
    uint8_t as_read[DISKMON_DIRECTORY_SIZE];
} Diskmon;

/* Entry points, and the routines that SUBRTN reaches by the numbers that their names stand for. */
extern const Service diskmon_console_services[], diskmon_disk_services[];
extern const Service diskmon_console_routines[], diskmon_directory_routines[];

/* Returns to the keyboard monitor, which writes a changed directory. */
void diskmon_exit(Machine *machine);
