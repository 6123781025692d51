/* Macros as M80 and MAC write them: named parameters, & < > ! % and the repeats. */
#pragma once

#include "asm/dialect.h"

extern const MacroSyntax m80_macros, dri_macros;
extern const Directive m80_macro_directives[];

/* Reads one argument as it stands in the line: the text inside < >, or else up to a comma. */
Bytes m80_read_text(Assembler *as);
/* NUL: true if nothing follows. */
bool m80_read_nul(Assembler *as, Token *token);
