/* Expressions are never changed, so each result is a new list of terms. */
#include "link/expr.h"

#include <string.h>

static Expr copy_terms(Arena *arena, const Term *terms, uint32_t count) {
    return (Expr){memcpy(arena_alloc(arena, count * sizeof *terms), terms, count * sizeof *terms),
                  count};
}

Expr expr_of_number(Arena *arena, uint16_t number) {
    return copy_terms(arena, &(Term){TERM_NUMBER, number}, 1);
}

Expr expr_of_base(Arena *arena, TermKind kind, uint32_t index, uint16_t offset) {
    const Term terms[] = {{kind, index}, {TERM_NUMBER, offset}, {TERM_OPERATOR, OP_ADD}};
    return copy_terms(arena, terms, offset ? 3 : 1);
}

static bool is_number(Expr expr) {
    return expr.count == 1 && expr.terms[0].kind == TERM_NUMBER;
}

Expr expr_of_operation(Arena *arena, Expr left, Operator op, Expr right) {
    uint16_t result;
    if (is_number(left) && is_number(right) &&
        operator_apply(op, (uint16_t)left.terms->value, (uint16_t)right.terms->value, &result))
        return expr_of_number(arena, result);
    uint32_t count = left.count + right.count + 1;
    Term *terms = arena_alloc(arena, count * sizeof *terms);
    for (uint32_t i = 0; i + 1 < count; i++)
        terms[i] = i < left.count ? left.terms[i] : right.terms[i - left.count];
    terms[count - 1] = (Term){TERM_OPERATOR, op};
    return (Expr){terms, count};
}

static bool apply_to_based(BasedValue *left, Operator op, BasedValue right) {
    if (op == OP_SUBTRACT && left->kind == right.kind && left->index == right.index)
        *left = (BasedValue){TERM_NUMBER, 0, left->offset};
    else if (op == OP_ADD && left->kind == TERM_NUMBER)
        *left = (BasedValue){right.kind, right.index, left->offset};
    else if (right.kind != TERM_NUMBER ||
             (left->kind != TERM_NUMBER && op != OP_ADD && op != OP_SUBTRACT))
        return false;
    return operator_apply(op, left->offset, right.offset, &left->offset);
}

bool expr_as_based(Arena *arena, Expr expr, BasedValue *value) {
    BasedValue *stack = arena_alloc(arena, (expr.count + 1) * sizeof *stack);
    size_t depth = 0;
    for (const Term *term = expr.terms; term != NULL && term < expr.terms + expr.count; term++) {
        if (term->kind == TERM_NUMBER) {
            stack[depth++] = (BasedValue){TERM_NUMBER, 0, (uint16_t)term->value};
        } else if (term->kind != TERM_OPERATOR) {
            stack[depth++] = (BasedValue){term->kind, term->value, 0};
        } else {
            bool has_right = !operator_is_unary(term->value) && depth;
            BasedValue right = has_right ? stack[--depth] : (BasedValue){0};
            if (!depth || !apply_to_based(&stack[depth - 1], term->value, right))
                return false;
        }
    }
    *value = stack[0];
    return depth == 1;
}
