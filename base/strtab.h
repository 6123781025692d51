/* A string table: each name is stored once, in a record of the caller's type that begins with an
 * Interned. Records never move, so a pointer to one stands for the name. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"

typedef struct {
    const char *text; /* as first spelled, NUL-terminated */
    uint32_t length, hash;
} Interned;

typedef struct {
    Arena *arena;
    size_t record_size;
    bool ignore_case;
    struct StringSlot *slots;
    size_t slot_count;
    Interned **records; /* in the order of arrival */
    size_t count, capacity;
} StringTable;

StringTable strtab_new(Arena *arena, size_t record_size, bool ignore_case);
/* The record for a name; a new one is zeroed after its Interned. */
__attribute__((returns_nonnull)) void *strtab_intern(StringTable *table, const char *text,
                                                     size_t length);
/* The record for a name, or NULL. */
void *strtab_find(const StringTable *table, const char *text, size_t length);

enum { STRTAB_SHORT = 4 };

/* 2^64 over the golden ratio: a product with it has all of a key in its high bits. */
#define STRTAB_MULTIPLIER 0x9E3779B97F4A7C15U

/* A different number for each name of 1 to STRTAB_SHORT characters, found without a branch. */
static inline uint64_t strtab_short_key(const char *text, size_t length) {
    const uint8_t *at = (const uint8_t *)text;
    return (uint64_t)length << 40 | (uint32_t)at[length - 1] << 24 |
           (uint32_t)at[length / 2] << 16 | (uint32_t)at[(length - 1) / 2] << 8 | at[0];
}
