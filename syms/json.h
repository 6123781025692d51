/* Symbol tables as JSON, which holds all that a table knows. docs/symbols.md gives the form. */
#pragma once

#include "syms/syms.h"

/* Whether normalized text starts like a JSON table, as against a heading in brackets. */
bool syms_json_recognize(Bytes text);
/* Appends the symbols to the table. False after errors. */
bool syms_json_read(Arena *arena, Diag *diag, Bytes text, SymTable *table);
void syms_json_write(const SymTable *table, Buffer *out);
