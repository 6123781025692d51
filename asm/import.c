/* Enters the names of symbol tables. They give way to the program's own, and the target's give way
 * to the user's. */
#include "asm/import.h"

#include <string.h>
#include <strings.h>

#include "asm/assembler.h"
#include "asm/directive.h"
#include "base/suggest.h"
#include "syms/index.h"

enum { LARGE_TABLE = 1000 };

void import_macro(Assembler *as, Symbol *name, const Sym *record) {
    if (name->keyword && name->keyword->macro)
        return;
    Macro *macro = macro_new(as, record->name);
    Buffer line = {.arena = as->arena};
    for (size_t i = 0; i < record->body.size; i++) {
        uint8_t byte = record->body.data[i];
        if (byte == '\r') {
            macro_add_source_line(as, macro, buffer_bytes(&line), (SourcePosition){0});
            line.size = 0;
        } else if (byte) {
            buffer_byte(&line, byte == '\n' ? ' ' : byte);
        }
    }
    macro->from_table = true;
    macro_install(as, name, macro);
}

static bool is_in(const SymTable *table, const Sym *record) {
    uintptr_t offset = (uintptr_t)record - (uintptr_t)table->symbols.items;
    return offset < table->symbols.count * sizeof *record;
}

static void note_second(Assembler *as, Symbol *symbol, const SymTable *table, const Sym *record) {
    const Sym *first = symbol->record;
    if (strcmp(first->name, record->name) != 0) {
        Keyword *keyword = symbol_keyword(as, symbol);
        if (!keyword->spellings.count && first->value != record->value)
            VEC_PUSH(as->arena, &keyword->spellings, first);
        if (keyword->spellings.count && as->pass == 1)
            VEC_PUSH(as->arena, &keyword->spellings, record);
    } else if (first->value != record->value && !is_in(table, first) && as->pass == 1) {
        diag_warning(as->diag, WARN_TABLE_DUPLICATE,
                     &(Location){.file = table->origin, .line = record->line},
                     "'%s' is 0%XH here, but 0%XH in an earlier table, which counts", record->name,
                     record->value, first->value);
    }
}

static void import_value(Assembler *as, Symbol *symbol, const SymTable *table, const Sym *record) {
    const SymTable *vendor = as->request->vendor;
    if (symbol->defined_pass == as->pass) {
        if (!vendor || !is_in(vendor, symbol->record) || table == vendor) {
            if (table != vendor || is_in(vendor, symbol->record))
                note_second(as, symbol, table, record);
            return;
        }
        if (symbol->keyword && as->pass == 1)
            symbol->keyword->spellings.count = 0;
    }
    symbol->kind = SYMBOL_IMPORTED;
    symbol->defined_pass = as->pass;
    symbol->base = NULL;
    symbol->number = record->value;
    symbol->record = record;
}

static void import_table(Assembler *as, const SymTable *table) {
    for (size_t i = 0; i < table->symbols.count; i++) {
        const Sym *record = &table->symbols.items[i];
        if (record->kind == SYM_MACRO && !as->dialect->macros->takes_label)
            continue;
        Symbol *symbol = token_lookup(as, record->name, strlen(record->name));
        if (record->kind == SYM_MACRO)
            import_macro(as, symbol, record);
        else if (!symbol->own)
            import_value(as, symbol, table, record);
    }
}

static void import_spellings(Assembler *as, Symbol *symbol, const SymTable *table) {
    for (const Sym *record = sym_first_spelling(table, symbol->name.text, symbol->name.length);
         record && !symbol->own; record = sym_next_spelling(table, record))
        if (record->kind != SYM_MACRO &&
            (!as->dialect->case_matters || strcmp(record->name, symbol->name.text) == 0))
            import_value(as, symbol, table, record);
}

void import_new_name(Assembler *as, Symbol *symbol) {
    for (size_t i = 0; i < as->symbols.large_tables.count; i++)
        import_spellings(as, symbol, as->symbols.large_tables.items[i]);
}

/* Entering a name costs as much as defining it, and a source uses few of a large table's. Where $
 * is ignored, the table's index could not find them. */
static void import_users_table(Assembler *as, SymTable *table) {
    if (table->symbols.count < LARGE_TABLE || as->dialect->dollar_ignored) {
        import_table(as, table);
        return;
    }
    sym_table_index(as->arena, table);
    for (size_t i = 0; i < as->symbols.table.count; i++)
        import_spellings(as, (Symbol *)as->symbols.table.records[i], table);
    VEC_PUSH(as->arena, &as->symbols.large_tables, table);
    for (size_t i = 0; as->dialect->macros->takes_label && i < table->symbols.count; i++)
        if (table->symbols.items[i].kind == SYM_MACRO)
            import_macro(as, symbol_named(as, table->symbols.items[i].name),
                         &table->symbols.items[i]);
}

void import_begin_pass(Assembler *as) {
    const AsmRequest *request = as->request;
    as->library = NULL;
    as->symbols.large_tables.count = 0;
    for (size_t i = 0; i < request->tables.count; i++)
        import_users_table(as, &request->tables.items[i]);
    if (!request->vendor)
        return;
    if (!as->dialect->writes_stream)
        import_table(as, request->vendor);
    for (size_t i = 0; i < request->vendor->symbols.count && as->pass == 1; i++)
        if (request->vendor->symbols.items[i].entry_point)
            symbol_named(as, request->vendor->symbols.items[i].name)->is_entry_point = true;
}

bool import_select_library(Assembler *as) {
    const char *at = skip_blanks(as->cursor), *name = control_read_file_name(as);
    if (!name)
        return false;
    Found *found = input_find(as, FIND_SYMBOLS, name);
    if (found->problem)
        return input_missing(as, at, found->problem);
    as->library = found;
    return true;
}

const Sym *import_find_in_library(Assembler *as, const Symbol *name) {
    Found *library = as->library;
    if (!library)
        return NULL;
    sym_table_index(as->arena, &library->table);
    return (as->dialect->case_matters ? sym_find : sym_first_spelling)(
        &library->table, name->name.text, name->name.length);
}

const char *import_suggestion(Assembler *as, const Symbol *name) {
    const SymTable *table = &as->library->table;
    Suggestion near = {.wanted = name->name.text};
    for (size_t i = 0; i < table->symbols.count && asm_is_heard(as); i++)
        suggest_consider(&near, table->symbols.items[i].name);
    return suggest_phrase(as->arena, &near);
}

static bool directive_refs(Assembler *as) {
    if (!import_select_library(as))
        return false;
    if (as->library->imported_pass != as->pass)
        import_users_table(as, &as->library->table);
    as->library->imported_pass = as->pass;
    return true;
}

static bool directive_ref(Assembler *as) {
    if (!as->library)
        return asm_error(as, as->statement.opcode_at, "REF needs a REFS before it");
    const char *at = skip_blanks(as->cursor);
    for (const Symbol *name = token_name(as); name; name = accept_comma(as) ? token_name(as) : NULL)
        if (!import_find_in_library(as, name))
            asm_error(as, at, "'%s' is not in %s%s", name->name.text, as->library->table.origin,
                      import_suggestion(as, name));
    return true;
}

const Directive import_directives[] = {
    {"REFS", directive_refs, .flags = 0},
    {"REF", directive_ref, .flags = 0},
    {0},
};

/* With a symbol file of its own, a program is written for another release of the system. */
void import_compare_entry_point(Assembler *as, const Symbol *symbol, Value value, const char *at) {
    const SymTable *vendor = as->request->vendor;
    const Sym *theirs = NULL;
    as->needs_report |= value_is_forward(value);
    for (size_t i = 0; i < vendor->symbols.count && !value.base; i++) {
        const Sym *record = &vendor->symbols.items[i];
        if ((as->dialect->case_matters ? strcmp : strcasecmp)(record->name, symbol->name.text) != 0)
            continue;
        if (record->value == value.number)
            return;
        theirs = record->entry_point ? record : theirs;
    }
    if (theirs)
        asm_warning(as, WARN_ENTRY_POINT, at,
                    "'%s' is 0%XH here, but the system's entry point %s is at 0%XH",
                    symbol->name.text, value.number, theirs->name, theirs->value);
}

bool import_value_by_spelling(Assembler *as, Token *token) {
    const Keyword *keyword = token->symbol->keyword;
    int length = (int)(token->end - token->text);
    token->symbol->borrowed = true;
    input_charge(as, keyword->spellings.count);
    for (size_t i = 0; i < keyword->spellings.count; i++) {
        const Sym *record = keyword->spellings.items[i];
        if (strncmp(record->name, token->text, (size_t)length) == 0) {
            token->value = value_of(record->value);
            return true;
        }
    }
    const Sym *first = keyword->spellings.items[0], *second = keyword->spellings.items[1];
    asm_error(as, token->text, "'%.*s' could be %s (0%XH) or %s (0%XH); spell it as one of them",
              length, token->text, first->name, first->value, second->name, second->value);
    token->value = value_of(0);
    return true;
}
