/* Tells to which other CPU or dialect the text belongs, after an error in it. */
#pragma once

#include "asm/symbol.h"

/* Words to add to the error, with the option to give; NULL if no other has the opcode. */
const char *language_with_opcode(const Assembler *as, const char *name);
/* Counts an error that another CPU or dialect would not give. After a few, nothing more is said. */
void language_count_sign(Assembler *as);
/* Follows a syntax error at the cursor with the dialect that takes such text, if there is one. */
void language_explain_syntax(Assembler *as);
