/* Macros as Macro-88 writes them: # pairs in the body, and brackets round arguments. */
#pragma once

#include "asm/dialect.h"

extern const MacroSyntax macro88_macros;

/* NULL[...]: true if the first argument is empty. */
bool macro88_read_null(Assembler *as, Token *token);
