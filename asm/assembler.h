/* The state of one assembly, for the files of asm/.
 *
 * The text is first read in a silent pass, which writes the code and leaves forward references to
 * be filled in at its end. For a clean source that is all. If a forward reference steered the pass
 * (ORG, DS, IF) and the guess was wrong, the pass is repeated. If there is anything to report, or a
 * listing to write, a last, reporting pass reads the text with all symbols known. */
#pragma once

#include "asm/condition.h"
#include "asm/dialect.h"
#include "asm/expression.h"
#include "asm/input.h"
#include "asm/listing.h"
#include "asm/output.h"
#include "asm/report.h"

typedef enum {
    MODE_ASSEMBLE,
    MODE_SKIP,    /* the false branch of a conditional */
    MODE_RECORD,  /* the body of a macro or repeat */
    MODE_COMMENT, /* up to the closing mark of .COMMENT */
    MODE_ENDED
} Mode;

typedef struct {
    Symbol *label; /* NULL once it is defined */
    const char *label_at;
    Symbol *opcode;
    const char *opcode_at;
    const char *operand; /* the start of the last expression */
    const Directive *directive;
    Value here;  /* `$` */
    size_t size; /* of the bytes that it has written */
    unsigned nested_reads;
    bool failed;
    bool abandoned; /* an expression met an error that leaves it without a value */
    /* For the listing. */
    bool shows_address, shows_value, is_relocatable;
    uint8_t cycles, cycles_taken;
    uint16_t value;
} Statement;

typedef struct {
    Value value, guess;
    SourcePosition position;
} Guess;

typedef struct {
    Symbol *symbol;
    SourcePosition position;
} Mention;

typedef struct {
    Value condition;
    const char *message;
    SourcePosition position;
} OpenAssertion;

struct Assembler {
    char *cursor; /* in the current line */
    Line line;
    Statement statement;
    Mode mode;
    Syntax syntax;
    bool syntax_entered[SYNTAX_COUNT];
    unsigned radix;
    uint8_t pass;
    bool reporting;
    bool needs_report; /* the reporting pass must run */
    bool start_over;   /* a name turned out to mean something else than this pass took it for */
    bool gave_up;
    bool named_dialect; /* as the cure for a syntax error, which is said once */
    bool muted; /* the text is in another language, so further messages would only bury that */

    Arena *arena;
    Diag *diag;
    const AsmRequest *request;
    const Dialect *dialect;
    void *dialect_state;
    void *scanner;
    AsmResult *result;
    Object *object;
    Listing *listing; /* only in the reporting pass */

    Symbols symbols;
    Input input;
    Output output;
    Conditions conditions;
    Macros macros;
    Found *library; /* that the last REFS named */

    VEC(Guess) guesses;
    SourcePosition unsettled; /* of a guess that the last silent pass still had wrong */
    VEC(Mention) publics, externals, lone_labels;
    VEC(OpenAssertion) assertions;
    Value entry;
    bool has_entry;
    bool is_module;         /* a source in a stream dialect uses sections or externals */
    bool chose_section;     /* so ORG counts from the section's start */
    bool saw_lower_case;    /* in a keyword, where case matters */
    bool passed_lower_case; /* in a directive that would have ended skipped or stored text */
    char comment_mark;      /* that ends MODE_COMMENT */
    SourcePosition comment_position;
    Buffer string;
    unsigned errors_before, warnings_given, foreign_signs;
};

static inline bool keyword_is_opcode(const Assembler *as, const Keyword *keyword) {
    return keyword && (keyword->macro || keyword->directive || keyword->forms[as->syntax]);
}

/* An opcode that does not give way to the program's own names. */
static inline bool keyword_is_firm(const Assembler *as, const Keyword *keyword) {
    return keyword && (keyword->macro || keyword->forms[as->syntax] ||
                       (keyword->directive && !(keyword->directive->flags & DIRECTIVE_SOFT)));
}

/* Assembles the current line. */
void statement_run(Assembler *as);
/* The directive of the current line if it has one of these flags, without reading the rest; the
 * cursor is then after it, and `opcode_at` at it. */
const Directive *statement_peek(Assembler *as, unsigned flags);
/* Passes the rest of the line. Returns true. */
bool statement_ignore_rest(Assembler *as);
/* Reports what is left of the line, unless that is a comment. */
bool statement_expect_end(Assembler *as);
/* Gives a name its meaning as a directive. */
void statement_add_directive(Assembler *as, const Directive *directive);
