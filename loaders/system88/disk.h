/* The parts of the System 88 file system; loaders/filesystem.h has their contracts. */
#pragma once

#include "loaders/system88/directory.h"

extern const FileSystem system88_filesystem;

Match s88_probe(Arena *arena, Bytes image, const char **why);
bool s88_check(const Volume *volume);
bool s88_write(Volume *volume, const char *name, const StoredFile *file);
bool s88_pack(Volume *volume);

typedef struct {
    uint32_t sectors;
    const char *name;
} S88Drive;

/* The smallest drive that holds so many sectors; NULL if none does. */
const S88Drive *s88_drive_for(size_t sectors);

/* Warns of what would surprise the user on the real system, if the file were written with this
 * entry. */
void s88_warn_of_pitfalls(const Volume *volume, const S88Entries *tree, const S88Entry *entry,
                          const StoredFile *file);

bool s88_is_name_character(char character);
/* Drops the drive from a path such as <2<NAME.EX. */
const char *s88_without_drive(Arena *arena, const char *path);
/* NULL, or why the system could not open a file by this path. */
const char *s88_name_fault(Arena *arena, const char *path);
