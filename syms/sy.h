/* System 88 symbol files (.SY), as Macro-88's DEFS writes them and REFS reads them. */
#pragma once

#include "syms/syms.h"

/* Whether the data begins with a record of either the usual form or that of Exec/4D. */
bool sy_recognize(Bytes data);
/* Appends the records to the table. False, with an error, if the file is damaged. */
bool sy_read(Arena *arena, Diag *diag, Bytes data, SymTable *table);
/* Always the usual form. False, with errors, for symbols that no record can hold. */
bool sy_write(Diag *diag, const SymTable *table, Buffer *out);
