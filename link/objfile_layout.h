/* The constants of the object file format, shared by its reader and its writer. */
#pragma once

#include "link/objfile.h"

#define OBJFILE_MAGIC "\x89T0OBJ\r\n"

enum {
    OBJFILE_VERSION = 1,
    OBJFILE_MAGIC_SIZE = 8,
    OBJFILE_VERSION_AT = 8,
    OBJFILE_LENGTH_AT = 10,
    OBJFILE_CHECKSUM_AT = 14,
    OBJFILE_HEADER_SIZE = 18,
    TERM_KIND_BITS = 2
};

/* A number is stored in groups of bits, one to a byte. */
enum { GROUP_BITS = 7, GROUP_MASK = 0x7F, MORE_GROUPS = 0x80, MOST_GROUPS = 5 };

enum { FLAG_IGNORE_CASE = 1, FLAG_STREAM = 2, FLAG_LOAD = 4, FLAG_RELOCATIONS = 8, FLAGS_ALL = 15 };
enum { SYMBOL_LABEL = 1, SYMBOL_LABELS_DATA = 2, SYMBOL_FLAGS_ALL = 3 };

/* FNV-1a, which changes whenever any one byte does. */
static inline uint32_t objfile_checksum(Bytes body) {
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < body.size; i++)
        hash = (hash ^ body.data[i]) * 16777619U;
    return hash;
}

/* Appends a header for `body`, and the body. */
void objfile_seal(Bytes body, Buffer *out);
