/* The macro engine. A body is prepared once, into literal text and the places of arguments; a call
 * then only copies. Dialects differ in how parameters are written and arguments are split. */
#pragma once

#include "asm/symbol.h"

typedef struct {
    uint32_t start, size;
} Slice;

/* The texts of one call. */
typedef struct {
    Buffer text;
    VEC(Slice) slices;
} Arguments;

/* An argument goes in before the character at `offset`. */
typedef struct {
    uint32_t offset, argument;
} Insertion;

typedef struct {
    Slice text;       /* in Macro.text, with the LF */
    Slice insertions; /* in Macro.insertions */
    SourcePosition position;
    bool inert; /* cannot end a false branch, whatever the arguments */
} BodyLine;

typedef struct {
    Slice text; /* in Macro.source, with the LF */
    SourcePosition position;
} SourceLine;

typedef VEC(const Symbol *) NameList;

struct Macro {
    const char *name;
    Buffer source; /* the body as written */
    VEC(SourceLine) source_lines;
    NameList parameters;       /* then the LOCAL names */
    NameList inner_parameters; /* of the macros and repeats in the body */
    size_t local_count;

    bool prepared;
    bool uses_all_arguments;
    bool from_table; /* so its lines have no place in a source */
    bool lasting;    /* is not defined again in the reporting pass */
    Buffer text;
    VEC(Insertion) insertions;
    VEC(BodyLine) lines;
};

/* A call or a repeat in progress. A repeat's arguments are the values of its one parameter. */
typedef struct {
    Macro *macro;
    Arguments arguments;
    size_t line;
    bool is_repeat;
    uint32_t round, rounds;
    uint32_t first_local; /* the serial number of its first LOCAL name */
    size_t open_conditions;
} Expansion;

typedef struct {
    /* Reads the parameters after MACRO. */
    bool (*read_parameters)(Assembler *as, Macro *macro);
    /* Turns one line of the body into calls of macro_add_text and macro_add_insertion. */
    void (*prepare_line)(Assembler *as, Macro *macro, char *text, char *end);
    /* Splits the operands of a call. */
    bool (*read_arguments)(Assembler *as, const Macro *macro, Arguments *arguments);
    const char *local_prefix; /* of the names that LOCAL makes */
    char escape;              /* takes the meaning from the next character of an argument */
    bool upper_case;          /* arguments are made so, but for their strings */
    bool first_definition_stays;
    bool takes_label; /* a call's label is an argument, and is not defined */
} MacroSyntax;

typedef struct {
    Macro *recording;
    Symbol *recording_name; /* NULL for a repeat, or a definition that is to be dropped */
    size_t nesting;
    SourcePosition position;
    bool is_repeat;
    uint32_t rounds;
    Arguments values; /* of the repeat */
    VEC(Keyword *) defined;
    uint32_t serial;
} Macros;

Macro *macro_new(Assembler *as, const char *name);
void macro_add_source_line(Assembler *as, Macro *macro, Bytes text, SourcePosition position);
/* Gives the name this meaning. */
void macro_install(Assembler *as, Symbol *name, Macro *macro);
void macro_add_text(Macro *macro, const char *text, size_t size);
void macro_add_insertion(Assembler *as, Macro *macro, size_t argument);

void arguments_clear(Arguments *arguments);
/* Makes the text from `start` to its end the next argument. */
void arguments_close(Assembler *as, Arguments *arguments, size_t start);
void arguments_add(Assembler *as, Arguments *arguments, const char *text, size_t size);

bool directive_macro(Assembler *as);
bool directive_endm(Assembler *as);
bool directive_exitm(Assembler *as);
/* Stores the lines up to ENDM, and then runs them `rounds` times, with Macros.values. */
void macro_begin_repeat(Assembler *as, Macro *body, uint32_t rounds);
/* Takes a line of the body that is being stored. */
void macro_record_line(Assembler *as);

bool macro_call(Assembler *as, Macro *macro);
/* Starts a repeat that has been stored. */
void macro_run_repeat(Assembler *as, Macro *body, uint32_t rounds, const Arguments *values);
/* Gives the top frame its next line. False at the end of the expansion. */
bool macro_next_line(Assembler *as);
const char *macro_call_note(Assembler *as, const Expansion *expansion);

/* Forgets the macros of the pass before, but for those that last. */
void macro_begin_pass(Assembler *as);
void macro_end_pass(Assembler *as);

static inline bool macro_is_generated_name(const Symbol *symbol) {
    const char *name = symbol->name.text;
    return (name[0] == '.' || name[0] == '?') && name[1] == name[0];
}
