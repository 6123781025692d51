/* Names from symbol tables: those that are simply there, and those that REF takes. */
#pragma once

#include "asm/dialect.h"
#include "asm/input.h"

/* Enters the target's and the user's tables. */
void import_begin_pass(Assembler *as);
/* Gives a name that has just been entered its value from the large tables. */
void import_new_name(Assembler *as, Symbol *symbol);
/* Reads the name after REFS and makes that file the library. */
bool import_select_library(Assembler *as);
/* The first record of this name in the library, or NULL. */
const Sym *import_find_in_library(Assembler *as, const Symbol *name);
/* "; did you mean ...?" for a name that the library lacks, or "". */
const char *import_suggestion(Assembler *as, const Symbol *name);
/* Makes a table's macro the meaning of a name. */
void import_macro(Assembler *as, Symbol *name, const Sym *record);

/* REFS and REF where a table's names are simply there. */
extern const Directive import_directives[];

/* Warns if an EQU contradicts the vendor. */
void import_compare_entry_point(Assembler *as, const Symbol *symbol, Value value, const char *at);
/* The value of a name that tables have in several cases. False if that no longer matters. */
bool import_value_by_spelling(Assembler *as, Token *token);
