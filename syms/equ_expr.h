/* Evaluates the operand of an EQU over the table's earlier names, and finds where its remark
 * starts. The operators and their order are those of the standard dialect. */
#pragma once

#include "syms/equ_scope.h"

typedef struct {
    uint16_t value;
    const char *end;    /* of the expression */
    const char *remark; /* what follows it and any stray marks */
    const char *fault;  /* why the operand cannot be read as it stands; NULL if it can */
    const char *fault_at;
    const char *reading; /* the likely text that gave `value` in spite of the fault; may be NULL */
    Word undefined;      /* the name that the fault is about, if any */
    bool added_radix;    /* the reading supplies a radix mark */
    bool has_characters; /* between quotes */
    bool is_ambiguous;   /* see equ_number_is_ambiguous */
} EquOperand;

/* Whether the text starts like a value rather than like prose. */
bool equ_starts_value(const EquScope *scope, const char *text);
/* `text` is ASCII and ends with an LF. */
EquOperand equ_evaluate(const EquScope *scope, const char *text);
