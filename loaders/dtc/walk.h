/* Follows the pointers of a Micro File disk. A walk notes whose each sector is and never enters one
 * twice, so it ends on any bytes, in time that grows only with the disk. */
#pragma once

#include "loaders/dtc/layout.h"
#include "loaders/filesystem.h"

typedef VEC(DtcPointer) DtcSectors;

typedef struct {
    const Volume *volume;
    Diag *diag;          /* for faults; NULL keeps silent */
    const char **owners; /* by sector number */
    bool is_sound;       /* no fault so far */
} DtcWalk;

typedef struct {
    const char *name;
    uint8_t type;
    DtcSectors sectors; /* all that it has, a random file's tables too */
    int32_t load;       /* or NO_ADDRESS */
    Buffer data;        /* without the load address; a random file's records by their index */
} DtcFile;

/* The label and the maps have their sectors from the start. */
DtcWalk dtc_walk_new(const Volume *volume, Diag *diag);
/* Reports a fault of `owner`. */
void dtc_walk_fault(DtcWalk *walk, const char *owner, const char *format, ...) PRINTF_LIKE(3);
/* The directory's sectors, as far as they can be followed. */
DtcSectors dtc_walk_directory(DtcWalk *walk);
/* The file of a directory entry, as far as it can be followed. A random file's data are left out
 * unless `with_records`. */
DtcFile dtc_walk_file(DtcWalk *walk, const uint8_t *entry, bool with_records);
