/* The parts of the DTC Micro File runtime. */
#pragma once

#include "loaders/dtc/layout.h"
#include "run/machine.h"

enum { DTC_MAX_OPEN = 8 }; /* the monitor has 16 bytes for pointers to FCBs */
enum { DTC_LAST_DISK = 3 };

typedef struct {
    uint16_t fcb;
    const uint8_t *entry; /* in its image's directory; NULL if the place is free */
    Volume *disk;
} DtcOpenFile;

typedef struct {
    DtcOpenFile open[DTC_MAX_OPEN];
} MicroFile;

extern const Service dtc_terminal_services[], dtc_command_services[], dtc_sector_services[],
    dtc_file_services[];

/* RST 7 and SNAPS: prints the registers. */
void dtc_snapshot(Machine *machine);
/* The drive that MCDSK names. */
unsigned dtc_active_drive(const Machine *machine);
/* The directory entry for the six bytes of name and type at an address; NULL if there is none. */
uint8_t *dtc_find_at(Machine *machine, const Volume *disk, unsigned address);
/* Frees a file's sectors and its entry. */
void dtc_erase_file(Machine *machine, const Volume *disk, uint8_t *entry);
