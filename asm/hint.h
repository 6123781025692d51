/* Errors about names, with the likely cure. */
#pragma once

#include "asm/symbol.h"

void hint_undefined(Assembler *as, const Symbol *symbol, const char *at);
bool hint_unknown_opcode(Assembler *as, const Symbol *opcode);

/* A word alone in column 1 is a label, but may be a mistyped RET. */
void hint_note_lone_label(Assembler *as, Symbol *label);
void hint_end_pass(Assembler *as);
