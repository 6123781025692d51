/* What an expression gives: a number, or a number added to something not yet known. Adding a
 * constant needs no allocation, and the difference of two labels in one section is a number. */
#pragma once

#include "link/object.h"

/* Words from here up are taken for negative numbers, -256 to -1, not for addresses. */
enum { SMALL_NEGATIVES = 0xFF00 };

typedef struct Assembler Assembler;

typedef enum {
    BASE_FORWARD,  /* a symbol that is settled at the end of the pass; part of its Symbol */
    BASE_SECTION,  /* a LinkBase */
    BASE_EXTERNAL, /* a LinkBase */
    BASE_COMPOUND  /* an operator that could not be applied yet */
} BaseKind;

typedef struct {
    uint8_t kind;
    bool forward;   /* it is, or holds, a BASE_FORWARD */
    uint16_t terms; /* its size, which is bounded so that walking it is too */
} Base;

/* An address that the linker supplies. */
typedef struct {
    Base base;
    uint32_t index; /* of the section or symbol in the object */
} LinkBase;

typedef struct {
    const Base *base; /* NULL in a plain number */
    uint16_t number;
} Value;

typedef struct {
    Base base;
    Operator op;
    Value left, right;
} Compound;

static inline Value value_of(unsigned number) {
    return (Value){NULL, (uint16_t)number};
}

static inline Value value_plus(Value value, unsigned number) {
    return (Value){value.base, (uint16_t)(value.number + number)};
}

static inline bool value_is_forward(Value value) {
    return value.base && value.base->forward;
}

Value value_unary(Assembler *as, Operator op, Value operand);
Value value_binary(Assembler *as, Operator op, Value left, Value right);
/* The value with each forward symbol replaced by its last settled value, or by 0. */
Value value_substitute(Assembler *as, Value value);

/* For a value that steers the assembly, as in ORG or IF. A forward one is guessed, and the guess is
 * checked at the end of the pass. */
Value value_needed_now(Assembler *as, Value value);
/* The same where only a number will do; anything else is an error at `at`, and gives 0. */
uint16_t number_needed_now(Assembler *as, Value value, const char *at);

/* The linker's form of a value that is not forward. */
Expr value_export(Assembler *as, Value value);
