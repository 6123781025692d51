/* Tells a definition from the headings, page numbers and prose around it, and finds its parts. */
#pragma once

#include "syms/equ_scope.h"

typedef enum {
    LINE_OTHER,
    LINE_KEYWORD,  /* has an EQU, but may lack the name or the value */
    LINE_SENTENCE, /* could be a definition, but is more likely prose */
    LINE_NAME,     /* only a name: in a scan, the rest may follow */
    LINE_VALUE     /* starts with a number */
} EquLineKind;

typedef struct {
    EquLineKind kind;
    Word name;           /* as it stands, which may be damaged; empty if there is none */
    const char *operand; /* NULL if there is none */
    bool is_variable;
    const char *doubt, *doubt_at; /* why the line is not plainly a definition; may be NULL */
} EquLine;

/* `text` is ASCII and ends with an LF. */
EquLine equ_line_parse(const EquScope *scope, const char *text);
/* The name that a damaged one was likely meant to be; empty if there is none. */
Word equ_line_repair_name(Arena *arena, Word name);
