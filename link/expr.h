/* Builds an object's expressions, and takes simple ones apart. */
#pragma once

#include "link/object.h"

Expr expr_of_number(Arena *arena, uint16_t number);
/* A section's or an external's address, plus an offset. */
Expr expr_of_base(Arena *arena, TermKind kind, uint32_t index, uint16_t offset);
/* Works it out if both are numbers. */
Expr expr_of_operation(Arena *arena, Expr left, Operator op, Expr right);

typedef struct {
    TermKind kind; /* TERM_NUMBER if there is no base */
    uint32_t index;
    uint16_t offset;
} BasedValue;

/* False if the value is more than one base plus a number. */
bool expr_as_based(Arena *arena, Expr expr, BasedValue *value);
