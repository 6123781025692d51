/* What --strict refuses in the dialects that extend M80 and MAC. */
#pragma once

#include "asm/dialect.h"

/* What the original had. Each word of a list is followed by a blank. */
struct Vocabulary {
    const char *directives;
    const char *signs;    /* the operators that are not words */
    const char *prefixes; /* the characters that start a number, besides digits */
    bool needs_colons;    /* after labels, and none after the name that EQU or MACRO defines */
};

extern const Vocabulary m80_vocabulary, mac_vocabulary;

/* Checks the label and the opcode of the statement that has just been assembled. */
void strict_check_statement(Assembler *as);
void strict_check_operator(Assembler *as, const Token *token);
void strict_check_number(Assembler *as, const Token *token);
