/* Defines symbols and gives their values. In a silent pass an unknown symbol is a placeholder; in
 * the reporting pass it has the value that the pass before found. */
#include "asm/symbol.h"

#include <string.h>

#include "asm/assembler.h"
#include "asm/hint.h"
#include "asm/import.h"

Symbol *symbol_intern(Assembler *as, const char *text, size_t length) {
    size_t known = as->symbols.table.count;
    Symbol *symbol = strtab_intern(&as->symbols.table, text, length);
    if (as->symbols.large_tables.count && as->symbols.table.count > known)
        import_new_name(as, symbol);
    return symbol;
}

Symbol *symbol_named(Assembler *as, const char *name) {
    return symbol_intern(as, name, strlen(name));
}

Symbol *symbol_of_base(const Base *base) {
    return (Symbol *)((uintptr_t)base - offsetof(Symbol, forward)); // NOLINT(*-no-int-to-ptr)
}

Keyword *symbol_keyword(Assembler *as, Symbol *symbol) {
    if (!symbol->keyword)
        symbol->keyword = ARENA_NEW(as->arena, Keyword);
    return symbol->keyword;
}

bool symbol_is_defined(const Assembler *as, const Symbol *symbol) {
    return symbol->defined_pass == as->pass ||
           (symbol->lasting && symbol->defined_pass + 1 == as->pass && as->reporting);
}

bool symbol_is_known(const Assembler *as, const Symbol *symbol) {
    return symbol->defined_pass && symbol->defined_pass + 1 >= as->pass;
}

bool symbol_is_listed(const Assembler *as, const Symbol *symbol) {
    return symbol->own && symbol_is_defined(as, symbol) && !macro_is_generated_name(symbol) &&
           !(symbol->kind == SYMBOL_LABEL && is_local_name(symbol));
}

Value symbol_settled_value(const Assembler *as, const Symbol *symbol) {
    if (symbol_is_known(as, symbol))
        return (Value){symbol->base, symbol->number};
    /* Under RELOC, Macro-88 takes an unknown name for a label. */
    return (Value){as->output.is_stream ? as->output.shift.base : NULL, 0};
}

static Value placeholder(Symbol *symbol) {
    symbol->forward = (Base){BASE_FORWARD, true, 1};
    return (Value){&symbol->forward, 0};
}

static Value trusted_value(Assembler *as, Symbol *symbol, const char *at) {
    if (!symbol_is_known(as, symbol)) {
        hint_undefined(as, symbol, at);
    } else if (symbol->pending) {
        asm_error(as, at, "'%s' has no value: it depends on itself or on an undefined symbol",
                  symbol->name.text);
        symbol->pending = NULL;
    } else if (!symbol->lasting && symbol->used_pass != as->pass && as->dialect->converges) {
        VEC_PUSH(as->arena, &as->symbols.awaited, symbol);
        VEC_PUSH(as->arena, &as->symbols.awaited_at, input_bare_location(as, at));
    }
    return symbol_settled_value(as, symbol);
}

Value symbol_value(Assembler *as, Symbol *symbol, const char *at) {
    Value value = {symbol->base, symbol->number};
    if (symbol->defined_pass != as->pass)
        value = as->reporting ? trusted_value(as, symbol, at) : placeholder(symbol);
    else if (symbol->pending)
        value = symbol->kind == SYMBOL_VARIABLE ? *symbol->pending : placeholder(symbol);
    symbol->used_pass = as->pass;
    if (as->listing)
        listing_note_use(as, symbol);
    return value;
}

static bool report_redefinition(Assembler *as, const Symbol *symbol, SymbolKind kind,
                                const char *at) {
    const char *name = symbol->name.text, *advice = "";
    if (symbol->from_library)
        advice = "; REF took it from the symbol file, so rename yours, or REF names one by one";
    else if (kind == SYMBOL_VARIABLE || symbol->kind == SYMBOL_VARIABLE)
        advice = "; only a name that SET or DEFL defines every time can change";
    else if (symbol->kind == SYMBOL_EXTERNAL)
        advice = " as external";
    asm_error(as, at, "'%s' is already defined%s", name, advice);
    asm_note_at(as, symbol->position, "'%s' was defined here", name);
    return false;
}

static bool same_value(const Assembler *as, const Symbol *symbol, Value value) {
    return !symbol->pending && (symbol->base == value.base || as->output.is_stream) &&
           symbol->number == value.number;
}

/* One wrong size moves every later label, so only the first is worth a message. */
static bool report_phase_error(Assembler *as, const Symbol *symbol, Value value, const char *at) {
    if (as->diag->errors == as->errors_before)
        asm_error(as, at,
                  "phase error: '%s' is 0%XH now but was 0%XH in the pass before; define the names "
                  "that EQU, DS, ORG and IF use, and macros, above their use",
                  symbol->name.text, value.number, symbol->number);
    return false;
}

static bool is_reserved(const Assembler *as, const Symbol *symbol) {
    return as->dialect->reserves_keywords && keyword_is_firm(as, symbol->keyword);
}

static void store(Assembler *as, Symbol *symbol, Value value) {
    /* Nothing else would look for faults in a variable's forward value that is replaced. */
    as->needs_report |= symbol->pending != NULL;
    if (!value_is_forward(value)) {
        symbol->base = value.base;
        symbol->number = value.number;
        symbol->pending = NULL;
        return;
    }
    input_charge(as, 2 * sizeof value);
    Value *pending = ARENA_NEW(as->arena, Value);
    *pending = value;
    symbol->pending = pending;
    VEC_PUSH(as->arena, &as->symbols.pending, symbol);
}

/* M80 and MAC let a constant be defined again with the value that it has. */
static bool is_repetition(Assembler *as, Symbol *symbol, SymbolKind kind, Value value) {
    if (!as->dialect->converges || kind == SYMBOL_VARIABLE || symbol->kind == SYMBOL_VARIABLE ||
        (kind == SYMBOL_LABEL && symbol->kind == SYMBOL_LABEL))
        return false;
    if (!symbol->pending && !value_is_forward(value))
        return same_value(as, symbol, value);
    as->needs_report = true;
    return true;
}

bool symbol_define(Assembler *as, Symbol *symbol, SymbolKind kind, Value value, const char *at) {
    if (is_reserved(as, symbol))
        return asm_error(as, at, "'%s' is %s, and cannot be a label%s", symbol->name.text,
                         symbol->keyword->macro ? "a macro" : "reserved",
                         at == as->line.text ? "; an opcode needs a blank before it" : "");
    if (symbol->is_entry_point && kind == SYMBOL_CONSTANT)
        import_compare_entry_point(as, symbol, value, at);

    bool imported = symbol->kind == SYMBOL_IMPORTED;
    if (symbol->borrowed || (imported && symbol->used_pass == as->pass))
        as->start_over |= !symbol->own;
    if (symbol->defined_pass == as->pass && !imported) {
        if (kind != SYMBOL_VARIABLE || symbol->kind != SYMBOL_VARIABLE)
            return is_repetition(as, symbol, kind, value) ||
                   report_redefinition(as, symbol, kind, at);
    } else {
        if (as->reporting && as->output.is_stream && !symbol_is_known(as, symbol) &&
            !asm_allow(as, at, "a symbol that its first pass did not reach"))
            return false;
        bool moved = as->reporting && symbol_is_known(as, symbol) && !imported &&
                     kind != SYMBOL_VARIABLE && !symbol->pending && !same_value(as, symbol, value);
        symbol->defined_pass = as->pass;
        symbol->position = as->line.position;
        symbol->kind = (uint8_t)kind;
        symbol->own = true;
        symbol->lasting = as->conditions.first_pass_only;
        if (moved)
            return report_phase_error(as, symbol, value, at);
    }
    store(as, symbol, value);
    return true;
}

void symbol_define_label(Assembler *as) {
    Statement *statement = &as->statement;
    Symbol *label = statement->label;
    if (!label)
        return;
    statement->label = NULL;
    if (as->dialect->local_labels && is_local_name(label))
        label = local_label_definition(as, label);
    else if (!macro_is_generated_name(label))
        as->symbols.scope = label;
    symbol_define(as, label, SYMBOL_LABEL, output_here(as), statement->label_at);
    statement->shows_address = true;
    if (input_charge(as, sizeof label))
        VEC_PUSH(as->arena, &as->symbols.fresh_labels, label);
}

void symbols_label_data(Assembler *as) {
    for (; as->symbols.fresh_labels.count; as->symbols.fresh_labels.count--)
        VEC_LAST(&as->symbols.fresh_labels)->labels_data = true;
}
