/* The operators of expressions. The assembler and the linker share this arithmetic, so a value is
 * the same whichever of them finishes it. Values are unsigned and wrap at 16 bits. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Object files store these numbers: add at the end only. */
typedef enum {
    OP_NEGATE,
    OP_NOT,
    OP_LOGICAL_NOT,
    OP_HIGH,
    OP_LOW,
    OP_ADD, /* the first with two operands */
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_MOD,
    OP_SHL,
    OP_SHR,
    OP_AND,
    OP_OR,
    OP_XOR,
    OP_LOGICAL_AND,
    OP_LOGICAL_OR,
    OP_EQ,
    OP_NE,
    OP_LT,
    OP_LE,
    OP_GT,
    OP_GE,
    OP_SIGNED_DIVIDE,
    OP_SIGNED_MOD,
    OPERATOR_COUNT
} Operator;

static inline bool operator_is_unary(Operator op) {
    return op < OP_ADD;
}

/* A unary operator takes `left`. True is 0FFFFH. Returns false for a division by zero. */
bool operator_apply(Operator op, uint16_t left, uint16_t right, uint16_t *result);
