/* Enters the definitions of an EQU table, and reports those that are damaged or clash. */
#pragma once

#include "syms/equ_line.h"
#include "syms/lookalike.h"
#include "syms/syms.h"

/* A line, or the rest of one, with its parts. */
typedef struct {
    uint32_t number; /* of the line; 0 for no piece */
    PlainLine line;
    const char *start;
    EquLine parts;
} EquPiece;

typedef struct {
    Diag *diag;
    EquScope scope;
    SymsReadOptions options;
    bool told_of_option;
    uint32_t line_without_radix; /* the first whose likely reading adds a radix mark */
    VEC(uint32_t) ambiguous;     /* the symbols whose numbers may then lack one too */
} EquTable;

Location equ_location(const EquTable *table, const EquPiece *piece, const char *at);
/* Defines a symbol from the pieces that hold its name, keyword and value; usually all are one.
 * Returns the remark behind the value, or NULL if the value is unreadable. */
const char *equ_define(EquTable *table, const EquPiece *name, const EquPiece *keyword,
                       const EquPiece *value);
/* The short way for the usual line: a new name, EQU, a sound value, and at most a comment. It gives
 * what equ_define would. False, and nothing done, for any other line. */
bool equ_define_plain(EquTable *table, uint32_t number, Bytes line);
/* Reports a fault that has a likely reading: an error, or a warning if suggestions are accepted. */
void equ_suggest(EquTable *table, const Location *at, const char *fault, const char *reading);
/* Reports what shows only when the whole table is read. */
void equ_finish(EquTable *table);
