/* The directives that several dialects share; each dialect's tables give them their names. */
#pragma once

#include "asm/dialect.h"

/* data.c */

/* Directive.argument of directive_bytes: what is done to its strings. */
typedef enum { TEXT_PLAIN, TEXT_LAST_HIGH, TEXT_ALL_HIGH, TEXT_ZERO_ENDED } TextStyle;

bool directive_bytes(Assembler *as);
/* Its argument is the Field. */
bool directive_words(Assembler *as);
bool directive_space(Assembler *as);
bool directive_delimited_text(Assembler *as);
bool directive_incbin(Assembler *as);
/* Reads an item of a list of bytes: a string, or else, with `text.data` NULL, a value. */
bool data_read_item(Assembler *as, Bytes *text, Value *value);

/* placement.c */

bool directive_org(Assembler *as);
bool directive_phase(Assembler *as);
bool directive_dephase(Assembler *as);
bool directive_align(Assembler *as);

/* definition.c; the argument is the SymbolKind. */

bool directive_define(Assembler *as);
/* SET, which in Zilog's syntax is an instruction too. */
bool directive_set(Assembler *as);

/* control.c */

/* Its argument is the FindKind. */
bool directive_include(Assembler *as);
bool directive_end(Assembler *as);
/* Its argument is the Syntax. */
bool directive_syntax(Assembler *as);
bool directive_radix(Assembler *as);
bool directive_comment(Assembler *as);
/* Takes a line of the comment. */
void control_comment_line(Assembler *as);
/* Reads a file name, quoted or not. NULL after an error. */
const char *control_read_file_name(Assembler *as);
/* Reads the program's entry point. */
bool control_read_entry(Assembler *as);

/* message.c */

typedef enum { SAY_PRINT, SAY_DELIMITED, SAY_WARNING, SAY_ERROR } SayKind;

/* Its argument is the SayKind. */
bool directive_say(Assembler *as);
bool directive_assert(Assembler *as);
/* Ends a silent pass by testing the assertions that were forward. */
void assertions_settle(Assembler *as);
