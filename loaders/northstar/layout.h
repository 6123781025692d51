/* The layout of a North Star DOS disk: a directory in the first four sectors, then files that are
 * each one run of sectors. An image has no header, so its size tells the density. */
#pragma once

#include "base/buffer.h"

enum {
    NORTHSTAR_DIRECTORY_SECTORS = 4,
    NORTHSTAR_BLOCK_SIZE = 256, /* what CR and LI count, at every density */
    NORTHSTAR_MAX_SLOTS = 128,
    NORTHSTAR_BLANK = ' ' /* pads names, empties entries and fills a new disk */
};

/* A directory entry. */
enum {
    NORTHSTAR_NAME_SIZE = 8,
    NORTHSTAR_ENTRY_ADDRESS = 8,
    NORTHSTAR_ENTRY_LENGTH = 10,
    NORTHSTAR_ENTRY_TYPE = 12,
    NORTHSTAR_ENTRY_INFO = 13, /* type 1: the GO address; type 2: the blocks in use */
    NORTHSTAR_ENTRY_SIZE = 16,
    NORTHSTAR_DOUBLE_DENSITY = 0x80 /* in the type byte */
};

enum { NORTHSTAR_TYPE_DEFAULT, NORTHSTAR_TYPE_PROGRAM, NORTHSTAR_TYPE_BASIC };

typedef struct {
    const char *name; /* for --density */
    const char *title;
    uint32_t sector_size, sectors, slots;
    bool is_double;
} NorthstarGeometry;

typedef struct {
    uint32_t slot;
    Bytes name;               /* in the image, without padding */
    uint32_t address, length; /* in sectors */
    uint8_t type;             /* without the density bit */
    bool is_double;
    bool in_use;
    uint16_t go; /* of a program; other types have a count in the low byte */
} NorthstarEntry;

/* NULL unless an image has this size. */
const NorthstarGeometry *northstar_geometry(size_t image_size);
/* NULL for an unknown name. */
const NorthstarGeometry *northstar_geometry_named(const char *name);
/* The geometry of any bytes: for an image of the wrong size, the likeliest one. */
const NorthstarGeometry *northstar_nearest_geometry(Bytes image);

/* How many entries the directory has, or as many as are left of it. */
uint32_t northstar_slot_count(Bytes image);
/* `slot` is below northstar_slot_count. */
NorthstarEntry northstar_entry(Bytes image, uint32_t slot);
/* Finds the first entry of that name, as the DOS does; for an empty name, the first empty entry. */
bool northstar_find(Bytes image, Bytes name, NorthstarEntry *entry);
/* The address after the innermost file, where CR puts the next. */
uint32_t northstar_next_free(Bytes image);
/* Whether an entry only names the disk: it lies at address 0 and covers no more than
 * the directory. */
bool northstar_is_label(const NorthstarEntry *entry);
/* Whether an entry has sectors of its own. */
bool northstar_has_sectors(const NorthstarEntry *entry);
/* Whether this is the DOS, which the boot PROM expects right after the directory. */
bool northstar_is_dos(const NorthstarEntry *entry);
/* Whether all these sectors lie on the disk and belong to no file. */
bool northstar_is_free(Bytes image, uint32_t address, uint32_t length);
/* Whether the DOS takes each of its characters in a name. */
bool northstar_has_name_characters(const char *name);
