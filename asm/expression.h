/* Reads expressions from the cursor. One ends at the first thing that cannot continue it, which is
 * the caller's to judge. The functions return false after an error that ends the statement. */
#pragma once

#include "asm/token.h"

enum { PARSER_STACK_DEPTH = 1000 };

typedef enum {
    SHAPE_PLAIN,
    SHAPE_ENCLOSED, /* one pair of parentheses round all of it */
    SHAPE_C_SHIFT   /* its last operator is << or >> */
} Shape;

/* What the parser has of an expression or an operator. */
typedef struct {
    Value value;
    Shape shape;
    Operator op;
} Phrase;

typedef struct {
    Assembler *as;
    Token token; /* the last one read */
    bool token_waits, failed;
    unsigned open;     /* parentheses */
    uint64_t compared; /* a bit for each depth of them, for the dialect's vet_token */
    Phrase result;
} Parser;

bool expression_read(Assembler *as, Value *value);
/* For an expression that steers the assembly: see number_needed_now. */
bool expression_number(Assembler *as, uint16_t *number);
/* Goes on from a first token that has been read, but not evaluated. */
bool expression_continue(Assembler *as, Token *first, Phrase *phrase);

/* Passes blanks, or an unmarked remark, and tells whether the operand ends here. */
bool at_operand_end(Assembler *as);
/* Passes a comma if one is next. */
bool accept_comma(Assembler *as);
/* The same; its absence is an error. */
bool expect_comma(Assembler *as);

/* The grammar's actions. */
Phrase phrase_enclosed(const Phrase *inner);
Phrase phrase_unary(Parser *parser, const Phrase *op, const Phrase *operand);
Phrase phrase_binary(Parser *parser, const Phrase *left, const Phrase *op, const Phrase *right);
