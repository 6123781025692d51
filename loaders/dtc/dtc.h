/* The parts of the DTC Micro File descriptor.
 *
 * A StoredFile is a file's data without links and counts, exact to the byte. A random file is its
 * records of 128 bytes by index, with zeros for the absent ones.
 *
 * A program must keep its load address through `disk get` and `disk put`, and a bare binary from
 * another tool must go in as it is. So one that loads at 2800H, as most do, is the bare bytes; any
 * other has eight bytes in front: "DTC-P", 1AH and the address, low byte first. The format `p`
 * writes and reads this form. An address in StoredFile.load overrides both. */
#pragma once

#include "loaders/dtc/layout.h"
#include "loaders/system.h"

extern const System dtc_system;
extern const FileSystem dtc_filesystem;
extern const Format dtc_p_format;

/* The stored form of a program. */
StoredFile dtc_program_wrap(Arena *arena, Bytes code, uint16_t load);
/* The reverse. False, with an error about `name`, if the monitor could not load and start it so. */
bool dtc_program_unwrap(Diag *diag, const char *name, const StoredFile *file, Bytes *code,
                        uint16_t *load);

/* Frees the sectors of the file that a directory entry names, and the entry. */
void dtc_erase(Volume *volume, uint8_t *entry);

/* The operations of dtc_filesystem that have files of their own. */
Match dtc_probe(Arena *arena, Bytes image, const char **why);
bool dtc_check(const Volume *volume);
bool dtc_create(Volume *volume);
bool dtc_write(Volume *volume, const char *name, const StoredFile *file);
bool dtc_pack(Volume *volume);
