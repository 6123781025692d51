/* Finishes expressions. Beside its number, a value carries how it would move with the load address,
 * for relocatable output, and which overlay it points into, for stubs. Public symbols may be
 * defined by each other to any depth, so they are worked off a list, not by recursion. */
#include "link/linker.h"

typedef struct {
    Linker *linker;
    const Module *module;
    SourcePosition position;
    const Reference *reference;
} Evaluation;

static bool is_foreign(const Evaluation *evaluation, Value value) {
    return evaluation->reference && value.inside &&
           value.inside->segment != evaluation->reference->segment;
}

static Value reach(const Evaluation *evaluation, Value value) {
    if (!is_foreign(evaluation, value))
        return value;
    return overlays_reach(evaluation->linker, value, evaluation->reference);
}

static bool is_plain(Value value) {
    return !value.weight && !value.tangled && !value.inside;
}

static bool is_comparison(Operator op) {
    return op >= OP_EQ && op <= OP_GE;
}

static void combine_weights(Operator op, Value left, Value right, Value *result) {
    int64_t weight = 0;
    result->tangled = left.tangled || right.tangled;
    if (op == OP_ADD || op == OP_SUBTRACT)
        weight = op == OP_ADD ? left.weight + right.weight : left.weight - right.weight;
    else if (op == OP_NEGATE || op == OP_NOT)
        weight = -left.weight;
    else if (op == OP_MULTIPLY && !(left.weight && right.weight))
        weight = (int64_t)left.weight * right.number + (int64_t)right.weight * left.number;
    else if (is_comparison(op) ? left.weight != right.weight : left.weight || right.weight)
        result->tangled = true;
    result->weight = (uint16_t)weight;
}

/* The operand that the result still points beside, as in `name+3`; else NULL. */
static const Value *kept_address(const Evaluation *evaluation, Operator op, const Value *left,
                                 const Value *right) {
    bool is_distance = evaluation->reference && evaluation->reference->is_relative &&
                       is_foreign(evaluation, *left) && !is_foreign(evaluation, *right);
    if ((op == OP_ADD || op == OP_SUBTRACT) && left->inside && (is_plain(*right) || is_distance))
        return left;
    return op == OP_ADD && right->inside && is_plain(*left) ? right : NULL;
}

static Value apply(const Evaluation *evaluation, Operator op, Value left, Value right) {
    const Value *address = kept_address(evaluation, op, &left, &right);
    bool measures_overlay = (op == OP_SUBTRACT || is_comparison(op)) && left.inside &&
                            right.inside && left.inside->segment == right.inside->segment;
    Value result = address ? *address : (Value){0};
    if (address && result.via && (address == &left ? right : left).number)
        result.is_beside = true;
    if (!address && !measures_overlay) {
        left = reach(evaluation, left);
        right = reach(evaluation, right);
    }
    result.unknown = left.unknown || right.unknown;
    if (!operator_apply(op, left.number, right.number, &result.number) && !result.unknown) {
        result.unknown = true;
        if (evaluation->linker->is_final)
            diag_error(evaluation->linker->diag,
                       link_location(evaluation->linker, evaluation->module, evaluation->position),
                       "division by zero");
    }
    combine_weights(op, left, right, &result);
    return result;
}

static Value operand_value(const Module *module, Term term) {
    if (term.kind == TERM_NUMBER)
        return (Value){.number = (uint16_t)term.value};
    if (term.kind == TERM_SYMBOL) {
        const Global *global = module->externals[term.value];
        return global && global->state == VALUE_DONE ? global->value : (Value){.unknown = true};
    }
    const Piece *piece = &module->pieces[term.value];
    return (Value){.number = (uint16_t)piece->address,
                   .weight = piece->section->kind != SECTION_ABSOLUTE,
                   .inside = piece->segment->number ? piece : NULL};
}

static Value run(const Evaluation *evaluation, Expr expr) {
    Linker *linker = evaluation->linker;
    linker->stack.count = 0;
    for (const Term *term = expr.terms; expr.count--; term++) {
        if (term->kind != TERM_OPERATOR) {
            VEC_PUSH(linker->arena, &linker->stack, operand_value(evaluation->module, *term));
            continue;
        }
        Operator op = (Operator)term->value;
        Value right = {0};
        if (!operator_is_unary(op))
            right = linker->stack.items[--linker->stack.count];
        VEC_LAST(&linker->stack) = apply(evaluation, op, VEC_LAST(&linker->stack), right);
    }
    return linker->stack.count ? linker->stack.items[0] : (Value){.unknown = true};
}

/* An absolute label is a bare number, but in an overlay's module it still points into it. */
static const Piece *absolute_home(const Module *module, uint16_t address) {
    const Segment *segment = module->segment;
    bool is_in_overlay =
        segment->number && address >= segment->span.start && address <= segment->span.end;
    return is_in_overlay && segment->absolute.count ? segment->absolute.items[0] : NULL;
}

static void finish(Linker *linker, Global *global) {
    const ObjectSymbol *symbol = global->symbol;
    Evaluation evaluation = {linker, global->module, symbol->position, NULL};
    Value value = run(&evaluation, symbol->value);
    if (symbol->is_label && is_plain(value))
        value.inside = absolute_home(global->module, value.number);
    if (!value.via)
        value.via = symbol;
    global->value = value;
    global->state = VALUE_DONE;
}

/* The next symbol that `global` waits for; NULL when it can be finished. */
static Global *next_wanted(Linker *linker, Global *global) {
    Expr expr = global->symbol->value;
    while (global->next_term < expr.count) {
        Term term = expr.terms[global->next_term++];
        Global *wanted = term.kind == TERM_SYMBOL ? global->module->externals[term.value] : NULL;
        if (wanted && wanted->state == VALUE_NEW)
            return wanted;
        if (wanted && wanted->state == VALUE_OPEN && linker->is_final)
            diag_error(
                linker->diag, link_location(linker, global->module, global->symbol->position),
                "'%s' is defined in terms of itself, through '%s'", global->name, wanted->name);
    }
    return NULL;
}

Value evaluate_global(Linker *linker, Global *global) {
    Global *wanted = global->state == VALUE_NEW ? global : NULL;
    while (wanted || linker->unfinished.count) {
        if (wanted) {
            wanted->state = VALUE_OPEN;
            wanted->next_term = 0;
            VEC_PUSH(linker->arena, &linker->unfinished, wanted);
        }
        wanted = next_wanted(linker, VEC_LAST(&linker->unfinished));
        if (!wanted)
            finish(linker, linker->unfinished.items[--linker->unfinished.count]);
    }
    return global->value;
}

static Value run_with_symbols(const Evaluation *evaluation, Expr expr) {
    Global *const *externals = evaluation->module->externals;
    for (uint32_t i = 0; i < expr.count; i++)
        if (expr.terms[i].kind == TERM_SYMBOL && externals[expr.terms[i].value])
            evaluate_global(evaluation->linker, externals[expr.terms[i].value]);
    return run(evaluation, expr);
}

Value evaluate(Linker *linker, const Module *module, Expr expr, SourcePosition position) {
    return run_with_symbols(&(Evaluation){linker, module, position, NULL}, expr);
}

Value evaluate_use(Linker *linker, Expr expr, const Reference *reference) {
    Evaluation evaluation = {linker, reference->module, reference->position, reference};
    Value value = run_with_symbols(&evaluation, expr);
    uint16_t from = reference->is_relative ? reference->from : 0;
    value.number = (uint16_t)(value.number + from);
    value = reach(&evaluation, value);
    value.number = (uint16_t)(value.number - from);
    return value;
}

void evaluate_afresh(Linker *linker) {
    for (size_t i = 0; i < linker->globals.count; i++)
        linker->globals.items[i]->state = VALUE_NEW;
}
