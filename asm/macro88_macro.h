/* Macros as Macro-88 writes them: # pairs in the body, and brackets round arguments. */
#pragma once

#include "asm/dialect.h"

extern const MacroSyntax macro88_macros;

/* The dialect's hook of this name. */
char *macro88_find_opcode(const Assembler *as, char *column_one);

/* NULL[...]: true if the first argument is empty. */
bool macro88_read_null(Assembler *as, Token *token);
