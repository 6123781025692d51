/* Finds files in host folders whatever their letter case, since period sources spell names in the
 * case of another machine. */
#pragma once

#include "base/strtab.h"
#include "base/vec.h"

/* Remembers the folders that it had to list. */
typedef struct {
    Arena *arena;
    StringTable listed;
} FolderIndex;

FolderIndex folder_index_new(Arena *arena);

/* The paths of the files that `name`, which may hold slashes, can mean in `folder`: the exact
 * spelling alone if it is there, else all that differ from it only in case. */
StringList folder_find(FolderIndex *index, const char *folder, const char *name);
/* All that is in the folder, sorted. */
const StringList *folder_names(FolderIndex *index, const char *folder);
