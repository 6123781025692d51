/* Finds a table's symbols by name. One look-up serves every spelling of a name. */
#pragma once

#include "syms/syms.h"

/* Gives an empty table room for all that a file of this size is likely to hold. */
void sym_table_reserve(Arena *arena, SymTable *table, size_t file_size);
/* Gives the table its index, unless its reader has. */
void sym_table_index(Arena *arena, SymTable *table);
/* For an indexed table: the symbol of this name, which is appended, with no value, if it is new. */
Sym *sym_table_enter(Arena *arena, SymTable *table, const char *name, size_t length, bool *is_new);

/* These need an indexed table, give NULL if there is no such symbol, and pass over a name's
 * repetitions. */
const Sym *sym_find(const SymTable *table, const char *name, size_t length);
const Sym *sym_first_spelling(const SymTable *table, const char *name, size_t length);
const Sym *sym_next_spelling(const SymTable *table, const Sym *sym);
