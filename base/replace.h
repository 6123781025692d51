/* Replaces a host file whole or not at all: the new contents go into a file beside it, which then
 * takes its name. Symbolic links are followed, dangling ones too, and permissions are kept.
 * Functions that can fail return NULL, or why they did. */
#pragma once

#include <sys/stat.h>

#include "base/buffer.h"

typedef struct {
    Arena *arena;
    const char *path; /* after links */
    bool exists;
    struct stat old;       /* if it exists */
    bool precious;         /* opened by replace_open_locked */
    int lock;              /* a descriptor, or -1 */
    const char *temporary; /* while a file has that name */
    bool published;
    bool lost_race; /* replace_publish found that another writer had made the missing file */
} Replacement;

/* For a file that can be made again. Refuses one that is read-only or not a plain file. */
const char *replace_open(Arena *arena, const char *path, Replacement *replacement);
/* For a file that cannot: also waits until other writers have closed theirs. Its new contents are
 * flushed to the medium before they take the name. */
const char *replace_open_locked(Arena *arena, const char *path, Replacement *replacement);

/* Writes the new contents beside the file. */
const char *replace_stage(Replacement *replacement, Bytes contents);
/* Gives them the file's name. */
const char *replace_publish(Replacement *replacement);
/* Takes back replace_publish, if it was done, for a file that is not precious. The old file
 * returns where the host can swap two names; elsewhere none is left. */
void replace_undo(Replacement *replacement);
/* Removes what is left over and lets the next writer in. Due after every open, failed or not. */
void replace_close(Replacement *replacement);

/* Whether the path is a device, a pipe or an open descriptor, which cannot be replaced. */
bool replace_is_stream(const char *path);
const char *replace_write_stream(const char *path, Bytes contents);

/* Whether two paths lead to one file, or would once it is made. */
bool replace_same_file(Arena *arena, const char *left, const char *right);
/* Whether the file that is to be replaced exists, and the path leads to it. */
bool replace_would_lose(const Replacement *replacement, const char *path);
