/* A name that REF takes becomes the program's own, so it cannot be defined again. */
#include "asm/macro88_symbols.h"

#include "asm/assembler.h"
#include "asm/directive.h"
#include "asm/import.h"

static bool directive_refs(Assembler *as) {
    return import_select_library(as) && statement_ignore_rest(as);
}

static bool is_taken(const Assembler *as, const Symbol *name) {
    const Macro *macro = name->keyword ? name->keyword->macro : NULL;
    return (name->defined_pass == as->pass && name->kind != SYMBOL_IMPORTED) ||
           (macro && !macro->from_table && !as->reporting);
}

static void take(Assembler *as, Symbol *name, const Sym *record, const char *at) {
    if (record->kind == SYM_MACRO) {
        import_macro(as, name, record);
        return;
    }
    /* The original takes a library's variable in its first pass only, so later SETs carry over. */
    bool is_variable = record->kind == SYM_VARIABLE;
    Value value = is_variable && as->reporting && name->kind == SYMBOL_VARIABLE
                      ? symbol_settled_value(as, name)
                      : value_of(record->value);
    as->needs_report |= is_variable;
    name->is_entry_point = false;
    if (symbol_define(as, name, is_variable ? SYMBOL_VARIABLE : SYMBOL_CONSTANT, value, at))
        name->from_library = true;
}

static bool take_all(Assembler *as) {
    const SymTable *table = &as->library->table;
    const char *at = as->statement.opcode_at;
    input_charge(as, 8 * table->symbols.count);
    for (size_t i = 0; i < table->symbols.count; i++) {
        Symbol *name = symbol_named(as, table->symbols.items[i].name);
        bool taken = is_taken(as, name);
        if (taken || (name->used_pass == as->pass && name->kind != SYMBOL_IMPORTED))
            asm_warning(as, WARN_ORIGINAL_FAULT, at,
                        "'%s' is already %s, and the original would misread the rest of %s; put "
                        "this REF first",
                        name->name.text, taken ? "defined" : "in use", table->origin);
        if (!taken)
            take(as, name, &table->symbols.items[i], at);
    }
    return true;
}

static bool take_one(Assembler *as) {
    const char *at = skip_blanks(as->cursor);
    Symbol *name = token_name(as);
    if (!name)
        return asm_expected(as, "a name");
    const Sym *record = import_find_in_library(as, name);
    if (!record) {
        as->needs_report = true;
        if (as->reporting && !symbol_is_known(as, name) && !(name->keyword && name->keyword->macro))
            return asm_error(as, at, "'%s' is not in %s%s", name->name.text,
                             as->library->table.origin, import_suggestion(as, name));
        return true;
    }
    if (name->from_library && name->defined_pass == as->pass)
        return asm_allow(as, at, "a second REF of one name");
    if (is_taken(as, name))
        return asm_error(as, at, "'%s' is already defined, so REF cannot take it", name->name.text);
    if (name->used_pass == as->pass && name->kind != SYMBOL_IMPORTED)
        asm_allow(as, at, "REF after a use of the name");
    take(as, name, record, at);
    return true;
}

static bool directive_ref(Assembler *as) {
    if (!as->library)
        return asm_error(as, as->statement.opcode_at,
                         "REF needs a symbol file; put 'REFS SYSTEM' above it");
    if (ends_statement(*skip_blanks(as->cursor)))
        return take_all(as);
    bool taken = take_one(as);
    while (taken && at_operand_end(as) && *as->cursor == ',' &&
           asm_allow(as, as->cursor++, "a list after REF"))
        taken = take_one(as);
    return taken;
}

static bool directive_defs(Assembler *as) {
    const char *name = control_read_file_name(as);
    as->needs_report = true;
    if (name && input_charge(as, 1024))
        VEC_PUSH(as->arena, &as->result->symbol_files, (SymTable){.origin = name});
    return name && statement_ignore_rest(as);
}

static Bytes stored_body(Assembler *as, const Macro *macro) {
    Buffer body = buffer_copy(as->arena, buffer_bytes(&macro->source));
    input_charge(as, body.size);
    for (size_t i = 0; i < body.size; i++)
        if (body.data[i] == '\n')
            body.data[i] = '\r';
    return buffer_bytes(&body);
}

static bool directive_def(Assembler *as) {
    const char *at = skip_blanks(as->cursor);
    Symbol *name = token_name(as);
    if (!name)
        return asm_expected(as, "a name");
    if (!as->result->symbol_files.count)
        return asm_error(as, as->statement.opcode_at,
                         "DEF needs a symbol file; put 'DEFS NAME' above it");
    if (!as->reporting)
        return true;
    Sym record = {.name = name->name.text, .kind = SYM_MACRO};
    if (name->keyword && name->keyword->macro) {
        record.body = stored_body(as, name->keyword->macro);
    } else {
        Value value = symbol_value(as, name, at);
        if (as->statement.failed)
            return false;
        record.value = number_needed_now(as, value, at);
        record.kind = name->kind == SYMBOL_VARIABLE ? SYM_VARIABLE : SYM_CONSTANT;
    }
    input_charge(as, sizeof record);
    VEC_PUSH(as->arena, &VEC_LAST(&as->result->symbol_files).symbols, record);
    return true;
}

const Directive macro88_symbol_directives[] = {
    {"REFS", directive_refs, .flags = DIRECTIVE_OWN_LABEL},
    {"REF", directive_ref, .flags = DIRECTIVE_OWN_LABEL},
    {"DEFS", directive_defs, .flags = DIRECTIVE_OWN_LABEL},
    {"DEF", directive_def, .flags = DIRECTIVE_OWN_LABEL},
    {0},
};
