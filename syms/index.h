/* Finds a table's symbols by name. */
#pragma once

#include "base/strtab.h"
#include "syms/syms.h"

typedef struct {
    StringTable names;
} SymIndex;

/* The table must not grow while the index is in use. */
SymIndex sym_index_new(Arena *arena, const SymTable *table, bool ignore_case);
/* The first symbol of that name, or NULL. */
const Sym *sym_index_find(const SymIndex *index, const char *name);
