/* Symbol tables as text: NAME EQU VALUE. */
#pragma once

#include "syms/syms.h"

/* Appends the definitions in `text`, which has been through text_normalize. False after errors. */
bool equ_read(Arena *arena, Diag *diag, Bytes text, const SymsReadOptions *options,
              SymTable *table);
/* Warns of all that the text cannot hold or an assembler would refuse. */
void equ_write(Diag *diag, const SymTable *table, Buffer *out);
/* The same for "1234 NAME" lines. */
void equ_write_addresses(Diag *diag, const SymTable *table, Buffer *out);
