/* The layout of a DISKMON disk or cassette. The directory holds no positions: its entries, empty
 * ones included, cover the file storage in order, each with one run of blocks. An image is the
 * blocks in order; whether the driver skews their sectors is unknown. */
#pragma once

#include "base/buffer.h"

enum {
    DISKMON_BLOCK_SIZE = 256,
    DISKMON_DISK_BLOCKS = 1001, /* inferred: an IBM 8-inch disk */
    DISKMON_DIRECTORY_SIZE = 4 * DISKMON_BLOCK_SIZE,
    DISKMON_MAX_ENTRIES = 102,
    DISKMON_MAX_BLOCKS = 0xFFFF, /* of a cassette */
    DISKMON_STEM_SIZE = 6,
    DISKMON_NAME_SIZE = 8, /* with the extension */
    DISKMON_BIT_7 = 0x80   /* set in every character */
};

/* The first block of file storage, which tells the kinds of medium apart. */
enum { DISKMON_DATA_DISK = 5, DISKMON_CASSETTE = 8, DISKMON_SYSTEM_DISK = 65 };

enum {
    DISKMON_OVERLAY_COUNT = 24, /* numbered from 1 */
    DISKMON_FIRST_USER_OVERLAY = 20,
    DISKMON_OVERLAY_BLOCKS = 2,
    DISKMON_OVERLAY_SIZE = DISKMON_OVERLAY_BLOCKS * DISKMON_BLOCK_SIZE,
    DISKMON_OVERLAY_ADDRESS = 0xE600
};

/* As it is stored: bit 7 set, no period, padded with nulls. */
typedef struct {
    uint8_t bytes[DISKMON_NAME_SIZE];
} DiskmonName;

typedef struct {
    DiskmonName name;
    uint32_t first, blocks;
} DiskmonEntry;

/* A directory taken out of its image, to search and change. */
typedef struct {
    uint32_t first_block, count;
    DiskmonEntry entries[DISKMON_MAX_ENTRIES + 1]; /* one to spare during a change */
} DiskmonDirectory;

/* Encodes "PROG.GO". False unless it is a letter, up to five letters or digits, and up to two more
 * after a period. */
bool diskmon_name_parse(const char *text, DiskmonName *name);
/* "PROG.GO", or "PROG" without an extension. */
const char *diskmon_name_text(Arena *arena, const DiskmonName *name);
bool diskmon_is_empty(const DiskmonEntry *entry);

/* Takes what entries there are from any bytes. */
void diskmon_directory_load(Bytes image, DiskmonDirectory *directory);
/* Writes over the DISKMON_DIRECTORY_SIZE bytes that it was loaded from. */
void diskmon_directory_store(const DiskmonDirectory *directory, uint8_t *image);
/* The first file of that name, or NULL. */
DiskmonEntry *diskmon_find(DiskmonDirectory *directory, const DiskmonName *name);
/* The first empty entry of at least `blocks` blocks, or NULL. */
DiskmonEntry *diskmon_find_room(DiskmonDirectory *directory, uint32_t blocks);
/* The blocks of all empty entries. */
uint32_t diskmon_free_blocks(const DiskmonDirectory *directory);
/* Makes a file of free blocks. False, with nothing changed, if they are not within one empty entry
 * or the directory is full. Pointers to entries do not outlive this call or the next. */
bool diskmon_claim(DiskmonDirectory *directory, const DiskmonEntry *file);
/* Empties an entry and merges it with its empty neighbours. */
void diskmon_release(DiskmonDirectory *directory, DiskmonEntry *entry);
/* Merges neighbouring empty entries and drops those without blocks. */
void diskmon_merge_empties(DiskmonDirectory *directory);

/* The first block of system overlay `number`. */
uint32_t diskmon_overlay_block(uint32_t number);
/* Whether these bytes are that overlay: 512 of them, with the number in the first and the last. */
bool diskmon_is_overlay(Bytes bytes, uint32_t number);
/* The bytes of that overlay in an image; none unless it is a system disk that has it. */
Bytes diskmon_overlay(Bytes image, uint32_t number);
