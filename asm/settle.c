/* The end of a pass, for symbols. A chain of forward EQUs may be as long as the source, so it is
 * followed with a stack of our own. */
#include "asm/assembler.h"

typedef VEC(Symbol *) SymbolStack;

static bool is_waiting(const Assembler *as, const Symbol *symbol) {
    return symbol->defined_pass == as->pass && symbol->pending;
}

/* Pushes the symbols that the value waits for, other than those that are waiting for it. */
static void push_needs(Assembler *as, Value value, SymbolStack *stack) {
    if (!value_is_forward(value))
        return;
    if (value.base->kind == BASE_COMPOUND) {
        push_needs(as, ((const Compound *)value.base)->left, stack);
        push_needs(as, ((const Compound *)value.base)->right, stack);
        return;
    }
    Symbol *symbol = symbol_of_base(value.base);
    if (is_waiting(as, symbol) && !symbol->settling)
        VEC_PUSH(as->arena, stack, symbol);
}

bool symbols_all_settled(Assembler *as, Value value) {
    if (!value_is_forward(value))
        return true;
    if (value.base->kind == BASE_COMPOUND)
        return symbols_all_settled(as, ((const Compound *)value.base)->left) &&
               symbols_all_settled(as, ((const Compound *)value.base)->right);
    const Symbol *symbol = symbol_of_base(value.base);
    return symbol->defined_pass == as->pass && !symbol->pending;
}

static void settle(Assembler *as, Symbol *symbol) {
    if (!symbols_all_settled(as, *symbol->pending)) {
        as->needs_report = true;
        return;
    }
    Value value = value_substitute(as, *symbol->pending);
    symbol->base = value.base;
    symbol->number = value.number;
    symbol->pending = NULL;
}

void symbols_settle(Assembler *as) {
    local_labels_bind(as);
    SymbolStack stack = {0};
    for (size_t i = 0; i < as->symbols.pending.count; i++) {
        if (!as->symbols.pending.items[i]->settling)
            VEC_PUSH(as->arena, &stack, as->symbols.pending.items[i]);
        while (stack.count) {
            Symbol *symbol = VEC_LAST(&stack);
            if (symbol->pending && !symbol->settling) {
                symbol->settling = true;
                push_needs(as, *symbol->pending, &stack);
            } else {
                stack.count--;
                if (symbol->pending)
                    settle(as, symbol);
            }
        }
    }
    for (size_t i = 0; i < as->symbols.pending.count; i++)
        as->symbols.pending.items[i]->settling = false;
    as->symbols.pending.count = 0;
}

void symbols_check_awaited(Assembler *as) {
    if (as->diag->errors != as->errors_before)
        return;
    for (size_t i = 0; i < as->symbols.awaited.count; i++) {
        const Symbol *symbol = as->symbols.awaited.items[i];
        if (symbol->defined_pass != as->pass)
            diag_error(as->diag, as->symbols.awaited_at.items[i],
                       "'%s' is defined in some passes only; an IF around its definition depends "
                       "on a later symbol",
                       symbol->name.text);
    }
}
