/* Symbol tables, whatever file they came from: names with values, and Macro-88 macros. */
#pragma once

#include "base/diag.h"
#include "base/vec.h"

typedef enum { SYM_CONSTANT, SYM_VARIABLE, SYM_MACRO } SymKind;

typedef struct {
    const char *name;
    SymKind kind;
    uint16_t value;
    bool entry_point;        /* a routine in a built-in table, as against a cell or a constant */
    uint32_t line;           /* in a text table; else 0 */
    uint32_t next_spelling;  /* belongs to the index; 0 for none */
    Bytes body;              /* a macro's lines, each ended by CR */
    const char *description; /* calling convention or meaning; may be NULL */
} Sym;

typedef VEC(Sym) SymList;

typedef struct {
    const char *origin; /* the file's path or the built-in table's name, for messages */
    SymList symbols;    /* in file order; a name may repeat, and the first counts */
    SymList notes;      /* in a built-in table: routines with a description but no address */
    uint32_t *slots;    /* the index, once it is needed; see syms/index.h */
    size_t slot_count;
} SymTable;

typedef VEC(SymTable) SymTableList;

typedef enum {
    SYMS_SY,  /* System 88 symbol file */
    SYMS_EQU, /* NAME EQU 1234H */
    SYMS_JSON,
    SYMS_ADDRESSES /* "1234 NAME" lines, as emulators' debuggers read them */
} SymsFormat;

typedef struct {
    bool accept_suggestions; /* take an unreadable EQU line in its likely reading, with a warning */
    bool keep_remarks;       /* an EQU's remark becomes its description */
} SymsReadOptions;

/* Reads a .SY file, an EQU table or JSON, told apart by content. False after errors. */
bool syms_read(Arena *arena, Diag *diag, const char *path, Bytes data,
               const SymsReadOptions *options, SymTable *table);
/* The same without a copy: text is decoded where it is. */
bool syms_read_in_place(Diag *diag, const char *path, Buffer data, const SymsReadOptions *options,
                        SymTable *table);
/* Appends the table to `out`. A .SY file is padded to whole sectors. False after errors. */
bool syms_write(Diag *diag, const SymTable *table, SymsFormat format, Buffer *out);
/* The format called `name`, or with that extension, in any case. */
bool syms_format_named(const char *name, SymsFormat *format);

/* The built-in table called `name`. `base` is added to the values that move with the system, such
 * as North Star's entry points. False if there is no such table. */
bool syms_builtin(Arena *arena, const char *name, uint16_t base, SymTable *table);
