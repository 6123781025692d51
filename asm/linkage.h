/* What makes a source a module: sections, public and external names. */
#pragma once

#include "asm/dialect.h"

extern const Directive linkage_directives[];

/* Notes that the source needs the linker. False if --strict refuses that, at `at`. */
bool linkage_use(Assembler *as, const char *at);
/* Has the text read again, from the start, as a module whose code is relocatable. */
void linkage_become_module(Assembler *as);
void linkage_declare_public(Assembler *as, Symbol *symbol);
bool linkage_declare_external(Assembler *as, Symbol *symbol, const char *at);

/* At the end of the text, reports public names that have no definition. */
void linkage_end_pass(Assembler *as);
/* Gives the object its symbols, assertions and entry point. */
void linkage_finish(Assembler *as);
