/* A name that REF takes becomes the program's own, so it cannot be defined again. */
#include "asm/macro88_symbols.h"

#include <string.h>
#include <strings.h>

#include "asm/assembler.h"
#include "asm/directive.h"
#include "asm/import.h"
#include "base/file.h"

/* To the original, quotes and a semicolon are part of a file's name. */
static void check_file_name(Assembler *as) {
    const char *at = skip_blanks(as->cursor);
    size_t length = strcspn(at, " \t;\n");
    if (*at == '\'' || *at == '"')
        asm_allow(as, at, "quotes round a file name");
    else if (length && at[length] == ';')
        asm_allow(as, at + length, "a comment that touches a file name");
}

static const char *library_name(Assembler *as) {
    const char *origin = as->library->table.origin, *folder_end = strrchr(origin, '<');
    if (as->request->vendor && strcmp(origin, as->request->vendor->origin) == 0)
        return "SYSTEM";
    return path_stem(as->arena, folder_end ? folder_end + 1 : origin);
}

/* A host may have made the file's name all lower case, and that is no fault of the source. */
static void check_case(Assembler *as, const char *at) {
    const char *stem = library_name(as);
    size_t length = strcspn(at, " \t.,;\n");
    if (strlen(stem) == length && strncasecmp(stem, at, length) == 0 &&
        strncmp(stem, at, length) != 0 && strpbrk(stem, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
        asm_allow(as, at, "a file name in another case than the file's");
}

static bool directive_refs(Assembler *as) {
    const char *at = skip_blanks(as->cursor);
    check_file_name(as);
    if (!import_select_library(as))
        return false;
    if (as->request->strict)
        check_case(as, at);
    return statement_ignore_rest(as);
}

static bool is_taken(const Assembler *as, const Symbol *name) {
    const Macro *macro = name->keyword ? name->keyword->macro : NULL;
    return (name->defined_pass == as->pass && name->kind != SYMBOL_IMPORTED) ||
           (macro && !macro->from_table);
}

static bool is_used(const Assembler *as, const Symbol *name) {
    return name->used_pass == as->pass && name->kind != SYMBOL_IMPORTED;
}

static bool is_opcode(const Symbol *name) {
    const Keyword *keyword = name->keyword;
    return keyword && (keyword->macro || keyword->directive || keyword->forms[SYNTAX_INTEL]);
}

static void take(Assembler *as, Symbol *name, const Sym *record, const char *at) {
    if (record->kind == SYM_MACRO) {
        import_macro(as, name, record);
        name->used_pass = as->pass; /* a macro has no other mark of this pass's REF */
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

static void report_clash(Assembler *as, const Symbol *name, bool taken) {
    const char *at = as->statement.opcode_at;
    asm_warning(as, WARN_ORIGINAL_FAULT, at,
                "'%s' is already %s, and the original would misread the rest of %s; put this REF "
                "first",
                name->name.text, taken ? "defined" : "in use", as->library->table.origin);
    /* Reading a whole file twice spoils one name, which the program may never use. */
    if (as->library->imported_pass != as->pass)
        asm_allow(as, at, "a bare REF of a name that it has met");
}

static bool take_all(Assembler *as) {
    const SymTable *table = &as->library->table;
    const char *at = as->statement.opcode_at;
    input_charge(as, 8 * table->symbols.count);
    bool clashed = false;
    for (size_t i = 0; i < table->symbols.count; i++) {
        Symbol *name = symbol_named(as, table->symbols.items[i].name);
        bool taken = is_taken(as, name);
        if (!clashed && (taken || is_used(as, name))) {
            report_clash(as, name, taken);
            clashed = true;
        }
        if (!taken)
            take(as, name, &table->symbols.items[i], at);
    }
    as->library->imported_pass = as->pass;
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
        if (as->reporting && !symbol_is_known(as, name) && !is_opcode(name))
            return asm_error(as, at, "'%s' is not in %s%s", name->name.text,
                             as->library->table.origin, import_suggestion(as, name));
        return true;
    }
    if (record->kind == SYM_MACRO ? is_used(as, name)
                                  : name->from_library && name->defined_pass == as->pass)
        return asm_allow(as, at, "a second REF of one name");
    if (is_taken(as, name))
        return asm_error(as, at, "'%s' is already defined, so REF cannot take it", name->name.text);
    if (is_used(as, name))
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
    check_file_name(as);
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
        /* The original reads DEF in its second pass only, so a REF may still follow. */
        uint8_t used_pass = name->used_pass;
        Value value = symbol_value(as, name, at);
        name->used_pass = used_pass;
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
