/* Folds operators where it can, and builds a tree for later where it cannot. */
#include "asm/value.h"

#include "asm/assembler.h"

enum { MAX_TERMS = 2000 };

static unsigned terms_of(Value value) {
    return value.base ? value.base->terms + 2U : 1;
}

/* To M80 an address from 8000H on is negative. ADDRESS/256 as a byte often comes out right. */
static void check_signed_division(Assembler *as, Operator op, uint16_t left, uint16_t right,
                                  uint16_t result) {
    unsigned plain = (unsigned)(op == OP_SIGNED_DIVIDE ? left / right : left % right);
    if (plain != (right == 256 ? result & 0xFFU : result))
        asm_warning(as, WARN_SIGNED_DIVISION, as->statement.operand,
                    "0%XH counts as negative here, as in M80, so the result is 0%XH and not 0%XH; "
                    "for an address use HIGH, LOW, SHR or AND",
                    left, result, plain);
}

static Value fold(Assembler *as, Operator op, uint16_t left, uint16_t right) {
    uint16_t result = 0;
    if (!operator_apply(op, left, right, &result)) {
        if (!as->statement.failed)
            asm_error(as, as->statement.operand, "division by zero");
        as->statement.abandoned = true;
    }
    if (op >= OP_SIGNED_DIVIDE && left > INT16_MAX && left < SMALL_NEGATIVES && right > 1 &&
        right <= INT16_MAX)
        check_signed_division(as, op, left, right, result);
    if (op == OP_MOD && as->dialect->remainder)
        result = as->dialect->remainder(as, result);
    return value_of(result);
}

static Value defer(Assembler *as, Operator op, Value left, Value right) {
    bool forward = value_is_forward(left) || value_is_forward(right);
    if (as->output.is_stream && !forward) {
        if (!as->statement.failed)
            asm_error(as, as->statement.operand,
                      "under RELOC an address can only have a number added or subtracted, or be "
                      "subtracted from another address");
        return fold(as, op, left.number, right.number);
    }
    unsigned terms = terms_of(left) + terms_of(right) + 1;
    if (terms > MAX_TERMS) {
        asm_error(as, as->statement.operand,
                  "the expression has more than %d terms that only the linker can finish",
                  MAX_TERMS);
        return value_of(0);
    }
    if (!input_charge(as, sizeof(Compound)))
        return value_of(0);
    Compound *compound = ARENA_NEW(as->arena, Compound);
    *compound = (Compound){{BASE_COMPOUND, forward, (uint16_t)terms}, op, left, right};
    return (Value){&compound->base, 0};
}

Value value_unary(Assembler *as, Operator op, Value operand) {
    return operand.base ? defer(as, op, operand, value_of(0)) : fold(as, op, operand.number, 0);
}

static bool is_comparison(Operator op) {
    return op >= OP_EQ && op <= OP_GE;
}

Value value_binary(Assembler *as, Operator op, Value left, Value right) {
    if (op == OP_ADD && !(left.base && right.base))
        return value_plus(left.base ? left : right, left.base ? right.number : left.number);
    /* A forward name must not cancel out, as it may never be defined. */
    if (op == OP_SUBTRACT && (!right.base || (left.base == right.base && !right.base->forward)))
        return (Value){right.base ? NULL : left.base, (uint16_t)(left.number - right.number)};
    bool same_section = left.base && left.base == right.base && left.base->kind == BASE_SECTION;
    if ((!left.base && !right.base) || (same_section && is_comparison(op) && !as->output.is_stream))
        return fold(as, op, left.number, right.number);
    return defer(as, op, left, right);
}

Value value_substitute(Assembler *as, Value value) {
    if (!value_is_forward(value))
        return value;
    if (value.base->kind == BASE_FORWARD)
        return value_plus(symbol_settled_value(as, symbol_of_base(value.base)), value.number);
    const Compound *compound = (const Compound *)value.base;
    Value left = value_substitute(as, compound->left);
    Value result =
        operator_is_unary(compound->op)
            ? value_unary(as, compound->op, left)
            : value_binary(as, compound->op, left, value_substitute(as, compound->right));
    return value_plus(result, value.number);
}

Value value_needed_now(Assembler *as, Value value) {
    if (!value_is_forward(value))
        return value;
    input_charge(as, sizeof(Guess) + (size_t)8 * value.base->terms);
    Value guess = value_substitute(as, value);
    VEC_PUSH(as->arena, &as->guesses, (Guess){value, guess, as->line.position});
    return guess;
}

uint16_t number_needed_now(Assembler *as, Value value, const char *at) {
    value = value_needed_now(as, value);
    if (!value.base || as->output.is_stream)
        return value.number;
    asm_error(as, at, "a number is needed here, but only the linker knows this value");
    return 0;
}

static Term *put_terms(Term *at, Value value) {
    if (!value.base) {
        *at++ = (Term){TERM_NUMBER, value.number};
        return at;
    }
    if (value.base->kind == BASE_COMPOUND) {
        const Compound *compound = (const Compound *)value.base;
        at = put_terms(at, compound->left);
        if (!operator_is_unary(compound->op))
            at = put_terms(at, compound->right);
        *at++ = (Term){TERM_OPERATOR, compound->op};
    } else {
        *at++ = (Term){value.base->kind == BASE_SECTION ? TERM_SECTION : TERM_SYMBOL,
                       ((const LinkBase *)value.base)->index};
    }
    if (value.number) {
        *at++ = (Term){TERM_NUMBER, value.number};
        *at++ = (Term){TERM_OPERATOR, OP_ADD};
    }
    return at;
}

Expr value_export(Assembler *as, Value value) {
    size_t size = terms_of(value) * sizeof(Term);
    if (value_is_forward(value) || (value.base && !input_charge(as, size)))
        value = value_of(0);
    Term *terms = arena_alloc(as->arena, terms_of(value) * sizeof(Term));
    return (Expr){terms, (uint32_t)(put_terms(terms, value) - terms)};
}
