/* What every system's file system offers. It works on an image in memory and never touches the
 * host; a failed change may leave that image half done, and the caller then drops it. */
#pragma once

#include "base/settings.h"

enum { NO_ADDRESS = -1 };

typedef struct System System;

typedef struct {
    Arena *arena;
    Diag *diag;
    const System *system;
    const Settings *settings; /* the system's own options; may be NULL */
    const char *path;         /* for messages */
    Buffer image;
} Volume;

/* A file's contents with what the directory keeps beside them. */
typedef struct {
    Bytes bytes;
    int32_t load, start; /* or NO_ADDRESS */
} StoredFile;

typedef struct {
    const char *name; /* as the system spells it, with path and type; raw, so escape it to show */
    uint32_t blocks;  /* in the system's own unit */
    int32_t load, start; /* or NO_ADDRESS */
    uint32_t first_block;
    uint32_t handle;     /* the file system's own way back to the entry */
    const char *details; /* flags, type or label for a listing; may be NULL */
    bool deleted, is_directory, is_text;
    bool is_slot; /* a fixed place outside the directory */
} DiskEntry;

typedef struct {
    VEC(DiskEntry) entries; /* in directory order, deleted ones too */
    const char *label;      /* may be NULL */
    const char *geometry;   /* "double density" */
    uint32_t block_size, total_blocks, free_blocks;
} DiskListing;

typedef enum {
    MATCH_NO,
    MATCH_DAMAGED, /* looks like this system's, but does not check clean */
    MATCH_YES
} Match;

typedef struct {
    /* Sets `why` unless it is MATCH_YES: "its size is not 315392 bytes". */
    Match (*probe)(Arena *arena, Bytes image, const char **why);
    /* Fills the empty image with a blank disk. */
    bool (*create)(Volume *volume);
    /* Reports each fault, and where it is, as an error. The three changes below are only called on
     * an image that passed. */
    bool (*check)(const Volume *volume);
    /* Lists what it can of any bytes at all, silently. */
    void (*list)(const Volume *volume, DiskListing *listing);
    /* Reads what it can of a listed file. False, with an error, if that is not all of it. */
    bool (*read)(const Volume *volume, const DiskEntry *entry, StoredFile *file);
    /* Adds a file or replaces the one of that name. Refuses a name the system could not open. */
    bool (*write)(Volume *volume, const char *name, const StoredFile *file);
    bool (*remove)(Volume *volume, const DiskEntry *entry);
    bool (*pack)(Volume *volume);
    /* The spelling in listings of a name as typed: upper case, say. NULL keeps it as it is. */
    const char *(*canonical_name)(Arena *arena, const char *name);
    /* Converts between lines ended by LF and the system's text files. */
    bool (*text_from_host)(Diag *diag, const char *path, Bytes lines, Buffer *out);
    void (*text_to_host)(Bytes stored, Buffer *lines);
    char path_separator;        /* 0 without subdirectories */
    bool extension_is_optional; /* NAME alone opens the first NAME.anything */
    bool text_is_packed;        /* of no use on the host as it is, so `get` converts it unasked */
} FileSystem;

/* The same volume, with its messages going to `diag`, a new one that nobody prints. */
Volume filesystem_quietly(const Volume *volume, Diag *diag);
/* The text of the first error in such a Diag. */
const char *filesystem_first_error(Diag *diag);
/* The rest of `probe`, for an image that looks like the system's: `why` is its first fault. */
Match filesystem_match(Arena *arena, Bytes image, bool (*check)(const Volume *volume),
                       const char **why);
