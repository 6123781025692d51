/* The one table of names: labels, constants, mnemonics, directives, registers and macros. A name is
 * looked up once, when it is scanned, and its record then answers every question about it. */
#pragma once

#include "asm/value.h"
#include "base/strtab.h"
#include "syms/syms.h"

typedef struct Directive Directive;
typedef struct Form Form;
typedef struct Macro Macro;
typedef struct Word Word;

typedef enum { SYNTAX_INTEL, SYNTAX_ZILOG, SYNTAX_COUNT } Syntax;

/* The meanings that a name has besides its value. Few names have any. */
typedef struct {
    Macro *macro;
    const Directive *directive;
    const Form *forms[SYNTAX_COUNT]; /* the first of the mnemonic's rows */
    uint8_t form_count[SYNTAX_COUNT];
    uint8_t registers[SYNTAX_COUNT]; /* a Register, or 0 */
    const Word *word;
    /* Imported names that differ only in case, and in value. */
    VEC(const Sym *) spellings;
} Keyword;

typedef enum {
    SYMBOL_UNDEFINED,
    SYMBOL_LABEL,
    SYMBOL_CONSTANT,
    SYMBOL_VARIABLE,
    SYMBOL_EXTERNAL,
    SYMBOL_IMPORTED /* from a table; gives way to the program's own definition */
} SymbolKind;

typedef struct {
    Interned name;
    Keyword *keyword;
    const Base *base; /* with `number`, the last settled value */
    uint16_t number;
    uint8_t kind;
    uint8_t defined_pass, used_pass; /* the last pass in which it was; 0 for none */
    bool own : 1;                    /* the program defines it, in some pass */
    bool borrowed : 1;               /* was used for a meaning that such a definition replaces */
    bool lasting : 1;                /* is not defined again in the reporting pass */
    bool is_public : 1, is_entry_point : 1, from_library : 1, labels_data : 1;
    bool in_several_scopes : 1; /* a local label's short name */
    bool settling : 1;
    Base forward;         /* stands for it in values until it is settled */
    const Value *pending; /* its definition, while that holds forward symbols */
    union {
        SourcePosition position;
        const Sym *record; /* of SYMBOL_IMPORTED */
    };
} Symbol;

typedef struct {
    Symbol *scoped, *plain;
} LocalUse;

typedef struct {
    uint64_t key;
    Symbol *symbol;
} ShortName;

enum { RECENT_BITS = 10 };

typedef struct {
    StringTable table;
    ShortName *recent;                  /* a cache before the table */
    VEC(const SymTable *) large_tables; /* their names are entered as the source mentions them */
    VEC(Symbol *) pending;
    VEC(Symbol *) awaited; /* used ahead of their definition, for the reporting pass to check */
    VEC(Location *) awaited_at;
    VEC(LocalUse) local_uses;
    VEC(Symbol *) fresh_labels; /* since the last code or data */
    Symbol *scope;              /* the last label that is not local */
    Buffer scratch;
    size_t suggestion_work;
} Symbols;

__attribute__((returns_nonnull)) Symbol *symbol_intern(Assembler *as, const char *text,
                                                       size_t length);
Symbol *symbol_named(Assembler *as, const char *name);
Symbol *symbol_of_base(const Base *base);
/* The name's other meanings, made if it had none. */
Keyword *symbol_keyword(Assembler *as, Symbol *symbol);

/* Whether it has a definition so far in this pass. */
bool symbol_is_defined(const Assembler *as, const Symbol *symbol);
/* Whether it has one anywhere, as far as is known. */
bool symbol_is_known(const Assembler *as, const Symbol *symbol);
/* Whether it is one of the names that the program's author wrote and defined. */
bool symbol_is_listed(const Assembler *as, const Symbol *symbol);
/* Its value where the source uses it, at `at`. An undefined symbol is an error, and 0. */
Value symbol_value(Assembler *as, Symbol *symbol, const char *at);
/* Its value at the end of this pass or the one before; else 0. */
Value symbol_settled_value(const Assembler *as, const Symbol *symbol);

/* False after an error, which is shown at `at`. */
bool symbol_define(Assembler *as, Symbol *symbol, SymbolKind kind, Value value, const char *at);
/* Defines the statement's label, if it has one, as the current address. */
void symbol_define_label(Assembler *as);

/* Data follows the labels since the last code. */
void symbols_label_data(Assembler *as);

/* Ends a silent pass: gives each pending symbol its value. */
void symbols_settle(Assembler *as);
/* Ends the reporting pass: each symbol that was taken on trust must have been defined. */
void symbols_check_awaited(Assembler *as);
/* Whether every forward symbol in the value was settled. */
bool symbols_all_settled(Assembler *as, Value value);

/* The symbol that a use of the local name `plain` means at this place. */
Symbol *local_label_use(Assembler *as, Symbol *plain);
/* The symbol that a label `plain` defines at this place. */
Symbol *local_label_definition(Assembler *as, Symbol *plain);
/* Lets uses that their own scope did not satisfy reach a label that only one scope has. */
void local_labels_bind(Assembler *as);

static inline bool is_local_name(const Symbol *symbol) {
    return symbol->name.text[0] == '.' && symbol->name.text[1] != '.';
}
