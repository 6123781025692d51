/* The directories of a System 88 disk: their layout, and the tree of entries that they hold. */
#pragma once

#include "loaders/extent.h"

enum {
    S88_SECTOR = 256,
    S88_DIRECTORY_SECTORS = 4,
    S88_DIRECTORY_SIZE = S88_DIRECTORY_SECTORS * S88_SECTOR,
    S88_DIRECTORY_BUFFER =
        0x2800,              /* where the system holds one; its end pointer counts from here */
    S88_LARGEST_DISK = 4928, /* sectors */
    S88_DEEPEST = 12,        /* levels that are read; the system can open seven */
};

/* Offsets in a directory. The label and the first free sector count in the root only. */
enum { S88_CHECKSUM, S88_LABEL, S88_COUNT = 9, S88_END = 11, S88_FREE = 13, S88_ENTRIES = 15 };
enum { S88_LABEL_SIZE = S88_COUNT - S88_LABEL };

/* An entry is a byte of flags and name length, the name, the extension and four words. */
enum { S88_DELETED = 0x80, S88_SYSTEM = 0x40, S88_NEW = 0x20, S88_NAME_LENGTH = 0x1F };
enum { S88_EXTENSION_SIZE = 2, S88_WORDS_SIZE = 8, S88_ENTRY_FRAME = 11 };

typedef struct {
    const char *path;     /* SUB<NAME.EX */
    uint32_t directory;   /* the first sector of the directory that holds it */
    uint32_t place, size; /* in bytes, from the start of the image */
    uint8_t flags;
    uint16_t sector, count, load, start;
    unsigned depth;
    bool is_directory;
    bool dead;    /* deleted, or inside a deleted directory */
    bool entered; /* a directory whose entries are in the tree */
} S88Entry;

typedef VEC(S88Entry) S88Entries;
typedef VEC(const S88Entry *) S88Order;

/* One directory as read; what lies past the end of the image is zero. */
typedef struct {
    uint8_t bytes[S88_DIRECTORY_SIZE];
    uint32_t count; /* of the entries that were found */
    uint32_t end;   /* the offset after the last of them */
} S88Directory;

void s88_read_directory(Bytes image, uint32_t sector, S88Directory *directory);
uint8_t s88_checksum(const uint8_t *directory);
/* Every entry that can be reached in any bytes. A live directory's entries follow it; those of
 * deleted directories that are still whole come last. No directory is entered twice. */
S88Entries s88_read_tree(Arena *arena, Bytes image);
/* By first sector; an empty file comes before one that begins where it does. */
S88Order s88_in_sector_order(Arena *arena, const S88Entries *tree);

/* Sets a directory's count and end, the zero after its entries, and its checksum. */
void s88_close_directory(uint8_t *directory, uint32_t count, uint32_t end);
/* Writes an entry's flags and words to its place, and mends the checksum. */
void s88_store_entry(Buffer *image, const S88Entry *entry);

static inline uint32_t s88_end_of(const S88Entry *entry) {
    return (uint32_t)entry->sector + entry->count;
}

static inline uint32_t s88_sectors_for(size_t bytes) {
    return extent_blocks_for(bytes, S88_SECTOR);
}
