/* The names that an EQU table has defined so far. */
#pragma once

#include "base/strtab.h"
#include "syms/word.h"

typedef struct {
    Interned name;
    uint32_t index; /* in the table, from 1; 0 until it is defined */
    uint16_t value;
} EquName;

typedef struct {
    Arena *arena;
    StringTable names;
    StringTable folded; /* the same without case; filled only when a look-up needs it */
    size_t folded_count;
    unsigned radix;
} EquScope;

EquScope equ_scope_new(Arena *arena);
/* The exact spelling, or else another case if that is not ambiguous. NULL if there is none. */
const EquName *equ_scope_find(EquScope *scope, Word name);
