/* Conditional assembly. There is one stack of open conditionals for the whole text. */
#pragma once

#include "asm/dialect.h"

typedef struct {
    bool taken; /* one of its branches has been */
    bool saw_else;
    bool first_pass_only; /* of the text around it */
    SourcePosition position;
} Condition;

typedef struct {
    VEC(Condition) open;
    size_t skipped;       /* conditionals that are open inside the skipped text */
    bool first_pass_only; /* inside IF1 */
    uint32_t initials;    /* a bit for each letter that a conditional directive starts with */
} Conditions;

/* Directive.argument of directive_if. */
typedef enum {
    IF_TRUE,
    IF_FALSE,
    IF_FIRST_PASS,
    IF_LAST_PASS,
    IF_DEFINED,
    IF_UNDEFINED,
    IF_BLANK,
    IF_NOT_BLANK,
    IF_SAME,
    IF_DIFFERENT
} IfKind;

bool directive_if(Assembler *as);
bool directive_elseif(Assembler *as);
bool directive_else(Assembler *as);
bool directive_endif(Assembler *as);

/* Reads a line of a false branch. */
void condition_skip_line(Assembler *as);
/* Closes conditionals until `depth` are open. */
void condition_unwind(Assembler *as, size_t depth);
/* At the end of the text, reports those left open. */
void condition_end_pass(Assembler *as);
