/* What the operand of an EQU can refer to. */
#pragma once

#include "syms/index.h"
#include "syms/word.h"

typedef struct {
    Arena *arena;
    SymTable *table; /* indexed; it has the names so far */
    unsigned radix;
} EquScope;

/* The exact spelling, or else another case if that is not ambiguous. NULL if there is none. */
const Sym *equ_scope_find(const EquScope *scope, Word name);
