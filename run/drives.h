/* The disks in the machine's drives, and transfers between them and memory. */
#pragma once

#include "run/machine.h"

typedef enum { TRANSFER_WRITE, TRANSFER_READ, TRANSFER_VERIFY } Transfer;

/* The disk in a drive, by the system's own number; NULL if it is empty. */
Volume *drive_disk(Machine *machine, unsigned drive);
/* `size` bytes of the image at `offset`; NULL unless it has them all. */
uint8_t *drive_bytes(Machine *machine, const Volume *disk, size_t offset, size_t size);
/* Moves or compares bytes that drive_bytes gave. False if a comparison finds a difference. */
bool drive_transfer(Machine *machine, Transfer transfer, uint8_t *on_disk, unsigned address,
                    size_t size);
/* Ends a message about a missing file: where it was looked for. */
const char *drive_phrase(Machine *machine, unsigned drive);
