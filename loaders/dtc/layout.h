/* The layout of a DTC Micro File disk: linked sectors, with the directory and four allocation maps
 * on the middle track.
 *
 * The figures of the Programmer's Guide are lost and no real image is known, so this is a
 * reconstruction. Every choice that the text leaves open is in the first block below. */
#pragma once

#include "base/buffer.h"

/* The open choices. */
enum {
    DTC_TRACKS = 77,
    DTC_DIRECTORY_START = 2,   /* of the entries in a directory sector */
    DTC_LINK = 0,              /* the place of the next sector's pointer */
    DTC_COUNT = 2,             /* the place of the count of data bytes */
    DTC_COUNTED_ADDRESS = 0,   /* 2 if a program's first count takes in its load address */
    DTC_MAP_HIGH_BIT_FIRST = 1 /* the first sector of a row is bit 7 */
};
/* The first and last track of each map on a new disk. An existing disk's maps say their own. */
#define DTC_MAP_RANGES                              \
    {                                               \
        {39, 57}, {38, 20}, {58, DTC_TRACKS - 1}, { \
            19, 0                                   \
        }                                           \
    }

enum {
    DTC_SECTOR_SIZE = 128,
    DTC_TRACK_SECTORS = 32,
    DTC_SECTORS = DTC_TRACKS * DTC_TRACK_SECTORS,
    DTC_IMAGE_SIZE = DTC_SECTORS * DTC_SECTOR_SIZE,
    DTC_HOME_TRACK = 39,
    DTC_MAPS = 4,
    DTC_FIRST_DIRECTORY_SECTORS = 4,
    DTC_DATA = 3,            /* the place of the data, or of a program's load address */
    DTC_ADDRESS_SIZE = 2,    /* of that address, and of a pointer */
    DTC_TABLE_POINTERS = 64, /* in a random file's master directory or subdirectory */
    DTC_PROGRAM_ORIGIN = 0x2800
};

/* A directory entry. */
enum {
    DTC_STEM_SIZE = 5,
    DTC_NAME_SIZE = 6, /* with the type */
    DTC_ENTRY_POINTER = 6,
    DTC_ENTRY_SIZE = 8,
    DTC_SECTOR_ENTRIES = 15
};

/* An allocation map. */
enum {
    DTC_MAP_FIRST_TRACK = 0,
    DTC_MAP_DIRECTION = 1,
    DTC_MAP_LAST_TRACK = 2,
    DTC_MAP_ZERO = 3,
    DTC_MAP_FREE_COUNT = 4,
    DTC_MAP_BITS = 6
};

enum { DTC_PROGRAM = 'P', DTC_TEXT = 'T', DTC_RANDOM = 'R' };

/* A sector's address as the disk stores it and register pair DE holds it: the track is the high
 * byte. Sector (0,0) is the label, so as a pointer it means none. */
typedef uint16_t DtcPointer;

enum { DTC_NONE = 0 };

static inline DtcPointer dtc_pointer(unsigned track, unsigned sector) {
    return (DtcPointer)(track << 8 | sector);
}

static inline unsigned dtc_track(DtcPointer pointer) {
    return pointer >> 8;
}

static inline unsigned dtc_sector_in_track(DtcPointer pointer) {
    return pointer & 0xFFU;
}

/* Counted from the start of the disk. */
static inline unsigned dtc_sector_number(DtcPointer pointer) {
    return dtc_track(pointer) * DTC_TRACK_SECTORS + dtc_sector_in_track(pointer);
}

/* As it is stored: five characters padded with blanks, then the type. */
typedef struct {
    uint8_t bytes[DTC_NAME_SIZE];
} DtcName;

/* Encodes "SHOT.P", in upper case. False if that is not its form. */
bool dtc_name_parse(const char *text, DtcName *name);
/* "SHOT.P" for the stored name that starts a directory entry. */
const char *dtc_name_text(Arena *arena, const uint8_t *stored);

/* NULL if the image has no such sector. The functions that take an image take any bytes. */
uint8_t *dtc_sector(const Buffer *image, DtcPointer pointer);
/* Where map 0 to 3 is, and directory sector 0 to 3. */
DtcPointer dtc_map_sector(unsigned index);
DtcPointer dtc_directory_sector(unsigned index);
/* Entry 0 to 14 of a directory sector. It is free if its first byte is zero. */
uint8_t *dtc_entry(uint8_t *sector, unsigned index);

/* The number of tracks that a map covers; 0 if its header is bad. */
unsigned dtc_map_tracks(const uint8_t *map);
/* The sector that bit `index` of a map stands for. Sectors are given out in this order. */
DtcPointer dtc_map_pointer(const uint8_t *map, unsigned index);
bool dtc_map_is_free(const uint8_t *map, unsigned index);

/* Fills the empty image with a formatted disk without a label. */
void dtc_format(Buffer *image);
/* The sum of the maps' counts. */
uint32_t dtc_free_sectors(const Buffer *image);
/* Takes the next free sector from the maps; DTC_NONE if the disk is full. */
DtcPointer dtc_allocate(Buffer *image);
/* Zeroes a sector and marks it free. False if it is free already, or in no map. */
bool dtc_release(Buffer *image, DtcPointer pointer);

/* The directory entry of that name and type, or NULL. */
uint8_t *dtc_find(const Buffer *image, const DtcName *name);
/* The first free entry; the directory grows by a sector if need be. NULL if the disk is full. */
uint8_t *dtc_free_entry(Buffer *image);
