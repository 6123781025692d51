/* The assembler: source text in, one object out. It opens no file itself. */
#pragma once

#include "base/number.h"
#include "link/object.h"
#include "syms/syms.h"

typedef struct Dialect Dialect;

/* NULL for an unknown name. */
const Dialect *dialect_named(const char *name);
/* The dialects' names, by index from 0; NULL past the last. */
const char *dialect_name_at(size_t index);

typedef struct {
    const char *path; /* for messages, and handed back as `from` */
    Buffer data;      /* as read; the assembler decodes text in place */
} SourceFile;

/* Finds what a source names. `from` is the path of the file that names it. Each function returns
 * NULL, or a message that says what was tried; the assembler asks once for each name. */
typedef struct {
    void *context;
    /* INCLUDE, MACLIB; INCBIN is `binary`. `extension` is tried too if the name has none. */
    const char *(*find_file)(void *context, const char *name, const char *extension, bool binary,
                             const char *from, SourceFile *file);
    /* REFS: a symbol file, an EQU table or the target's built-in table. */
    const char *(*find_symbols)(void *context, const char *name, const char *from, SymTable *table);
    /* IN: all modules of a relocatable file. */
    const char *(*find_modules)(void *context, const char *name, const char *from,
                                ObjectList *modules);
    /* For an undefined name: words to add to the error, or NULL. May be NULL itself. */
    const char *(*advise)(void *context, const char *name);
} AsmHost;

typedef struct {
    VEC(SourceFile) sources; /* read as one text */
    const Dialect *dialect;
    Cpu cpu;
    bool cpu_is_default; /* neither --cpu nor a target chose it, so the dialect may */
    bool strict;
    bool only_8080;      /* Zilog mnemonics, but only what an 8080 can run */
    bool relocatable;    /* the code's place is left to the linker (-c, or a relocatable format) */
    bool object_only;    /* -c */
    uint16_t origin;     /* otherwise code without ORG or CSEG starts here */
    StringList defines;  /* NAME or NAME=EXPRESSION */
    SymTableList tables; /* from --syms */
    const SymTable *vendor;    /* the target's entry points; may be NULL */
    const SourceFile *opcodes; /* the user's opcode table; may be NULL */
    bool want_listing;
    Radix listing_radix;
    bool want_local_symbols; /* else the object has only publics and externals */
    size_t expansion_limit;  /* in bytes, before the sources add to it; 0 for the usual one */
    AsmHost host;
} AsmRequest;

typedef struct {
    Object object;             /* after errors, what the original assembler would have written */
    SymTableList symbol_files; /* from DEFS; `origin` is the name in the source */
    bool starts_at_origin;     /* code came before any ORG, and was put at the request's origin */
    Buffer listing;
    Buffer printed; /* by .PRINTX and the like, for standard output */
    bool gave_up;   /* a limit or a missing file ended the assembly; the object is of no use */
} AsmResult;

/* False after errors. */
bool assemble(Arena *arena, Diag *diag, const AsmRequest *request, AsmResult *result);
