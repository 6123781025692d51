/* Macro-88's symbol files: REFS and REF take names from one, DEFS and DEF write one. */
#pragma once

#include "asm/dialect.h"

extern const Directive macro88_symbol_directives[];
