/* The parts of the DISKMON descriptor.
 *
 * A StoredFile is the file's bytes, read back as whole blocks; those of a .GO file include its
 * header block. Bytes without that header become a .GO file if they come with a load address.
 * System overlay 20 goes by the name 20.OV, which no file can have. */
#pragma once

#include "loaders/diskmon/layout.h"
#include "loaders/system.h"

extern const System diskmon_system;
extern const FileSystem diskmon_filesystem;
extern const Format diskmon_go_format, diskmon_ob_format, diskmon_overlay_format;

/* Reads the addresses from a .GO file's header. Returns NULL, or why this is no such file. */
const char *diskmon_go_addresses(Arena *arena, StoredFile *file);
/* Gives bare bytes with a load address their header, and a .GO file the addresses in its own.
 * False, with an error about `name`, for what LOAD would refuse. */
bool diskmon_go_complete(Arena *arena, Diag *diag, const char *name, StoredFile *file);
/* A program's addresses and bytes in split octal, for `dump`. */
void diskmon_describe_memory(const Program *program, Buffer *out);
/* Whether a name or host path is that of a system overlay, and its number, which may be out of
 * range. */
bool diskmon_overlay_named(const char *name, uint32_t *number);

/* The operations of diskmon_filesystem that have files of their own. */
Match diskmon_probe(Arena *arena, Bytes image, const char **why);
bool diskmon_check(const Volume *volume);
bool diskmon_create(Volume *volume);
bool diskmon_write(Volume *volume, const char *name, const StoredFile *file);
bool diskmon_remove(Volume *volume, const DiskEntry *entry);
bool diskmon_pack(Volume *volume);
