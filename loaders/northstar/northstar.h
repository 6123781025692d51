/* The parts of the North Star descriptor.
 *
 * A StoredFile is the file's bytes, read back as whole sectors. A file with a load address is of
 * type 1; that is its GO address and also its start. On the host a program is the bare bytes. */
#pragma once

#include "loaders/northstar/layout.h"
#include "loaders/system.h"

extern const System northstar_system;
extern const FileSystem northstar_filesystem;
extern const Format northstar_type1_format;

/* The geometry that --density names, else single density. NULL, with an error, for a bad name. */
const NorthstarGeometry *northstar_chosen_geometry(const Settings *settings, Diag *diag);

/* The operations of northstar_filesystem that have files of their own. */
Match northstar_probe(Arena *arena, Bytes image, const char **why);
bool northstar_check(const Volume *volume);
bool northstar_create(Volume *volume);
bool northstar_write(Volume *volume, const char *name, const StoredFile *file);
bool northstar_remove(Volume *volume, const DiskEntry *entry);
bool northstar_pack(Volume *volume);

/* Sets the type and GO address of `entry`, a copy of `old` with the file's name and length. False
 * after errors. */
bool northstar_choose_type(const Volume *volume, const StoredFile *file, const NorthstarEntry *old,
                           NorthstarEntry *entry);
/* What shows the disk to be CP/M's, or NULL. */
const char *northstar_cpm_evidence(Arena *arena, Bytes image, const NorthstarGeometry *geometry);
/* Whether the image holds a DOS that is set for a one-sided drive as unit 1. */
bool northstar_dos_is_one_sided(Bytes image);
/* The sectors that no file has, in holes or at the end. */
uint32_t northstar_free_sectors(Bytes image);
