/* Binds externals to definitions. A name is looked for in the modules, then in the libraries, whose
 * members join the list of modules and so get their turn, and last in the symbol tables. Only an
 * external that some value uses counts as needed. */
#include <string.h>

#include "base/suggest.h"
#include "link/linker.h"
#include "link/overlay_scheme.h"
#include "syms/index.h"

typedef enum { FROM_MODULE, FROM_LIBRARY, FROM_LINKER, SOURCE_COUNT } Source;

/* All spellings of a name that differ only in case. */
typedef struct {
    Interned name;
    Global *definitions[SOURCE_COUNT];
} Name;

/* An external, where a module first uses it. */
typedef struct {
    const Module *module;
    const char *name;
    SourcePosition position;
} Need;

/* The same spelling if there is one, else the first that matches regardless of case. */
static Global *match(Global *list, const char *spelling, bool ignore_case) {
    Global *loose = NULL;
    for (Global *global = list; global; global = global->next) {
        if (strcmp(global->name, spelling) == 0)
            return global;
        if (ignore_case || global->ignore_case)
            loose = global;
    }
    return loose;
}

static Global *find(const Linker *linker, Source source, const char *spelling, bool ignore_case) {
    const Name *name = strtab_find(&linker->names, spelling, strlen(spelling));
    return name ? match(name->definitions[source], spelling, ignore_case) : NULL;
}

/* Returns the earlier definition that this one would repeat, or else a new record. */
static Global *enter(Linker *linker, Source source, const Global *definition, bool *is_new) {
    Name *name = strtab_intern(&linker->names, definition->name, strlen(definition->name));
    Global *global = match(name->definitions[source], definition->name, definition->ignore_case);
    *is_new = !global;
    if (global)
        return global;
    global = ARENA_NEW(linker->arena, Global);
    *global = *definition;
    global->next = name->definitions[source];
    name->definitions[source] = global;
    return global;
}

static Global *enter_number(Linker *linker, const char *name, uint16_t number) {
    bool is_new;
    Global definition = {name, true, .state = VALUE_DONE, .value = {.number = number}};
    return enter(linker, FROM_LINKER, &definition, &is_new);
}

static void report_duplicate(Linker *linker, const Global *second, const Global *first) {
    const Module *module = second->module;
    diag_error(linker->diag, link_location(linker, module, second->symbol->position),
               "'%s' is defined twice: in module %s and in module %s", second->name,
               link_module_name(linker, first->module), link_module_name(linker, module));
    diag_note(linker->diag, link_location(linker, first->module, first->symbol->position),
              "the first definition is here");
    if (module->library)
        diag_note(linker->diag, NULL, "%s was taken for '%s'", link_module_name(linker, module),
                  module->wanted_for);
}

static void enter_publics(Linker *linker, Source source, Module *module) {
    const Object *object = module->object;
    for (size_t i = 0; i < object->symbols.count; i++) {
        const ObjectSymbol *symbol = &object->symbols.items[i];
        if (symbol->binding != BINDING_PUBLIC)
            continue;
        bool is_new;
        Global definition = {symbol->name, object->ignore_case, module, .symbol = symbol};
        Global *global = enter(linker, source, &definition, &is_new);
        if (source == FROM_MODULE && is_new)
            VEC_PUSH(linker->arena, &linker->globals, global);
        else if (source == FROM_MODULE)
            report_duplicate(linker, &definition, global);
    }
}

static void enter_libraries(Linker *linker) {
    const ObjectGroupList *libraries = &linker->request->libraries;
    for (size_t i = 0; i < libraries->count; i++) {
        const ObjectGroup *library = &libraries->items[i];
        for (size_t j = 0; j < library->objects.count; j++) {
            Module *member = ARENA_NEW(linker->arena, Module);
            *member =
                (Module){library->objects.items[j], root_of(linker), .library = library->name};
            enter_publics(linker, FROM_LIBRARY, member);
        }
    }
}

static void enter_own_symbols(Linker *linker) {
    const OverlayScheme *scheme = linker->request->overlay_scheme;
    linker->free_memory = enter_number(linker, "__free", 0);
    linker->area = enter_number(linker, "__overlay_area", 0);
    for (size_t i = 1; scheme && scheme->names_are_symbols && i < linker->segments.count; i++)
        if (linker->segments.items[i]->name)
            enter_number(linker, linker->segments.items[i]->name, (uint16_t)i);
}

static Global *find_or_take(Linker *linker, const Module *user, const char *name) {
    bool ignore_case = !user || user->object->ignore_case;
    Global *global = find(linker, FROM_MODULE, name, ignore_case);
    const Global *offer = global ? NULL : find(linker, FROM_LIBRARY, name, ignore_case);
    if (!offer || offer->module->pieces)
        return global;
    offer->module->wanted_by = user;
    offer->module->wanted_for = name;
    link_take(linker, offer->module);
    enter_publics(linker, FROM_MODULE, offer->module);
    return find(linker, FROM_MODULE, name, ignore_case);
}

static void note_private_definition(Linker *linker, const char *name) {
    for (size_t i = 0; i < linker->modules.count; i++) {
        const Module *module = linker->modules.items[i];
        for (size_t j = 0; j < module->object->symbols.count; j++) {
            const ObjectSymbol *symbol = &module->object->symbols.items[j];
            if (symbol->binding == BINDING_LOCAL && strcmp(symbol->name, name) == 0) {
                diag_note(linker->diag, link_location(linker, module, symbol->position),
                          "'%s' is defined here, but is not PUBLIC", name);
                return;
            }
        }
    }
}

static void report_undefined(Linker *linker, const char *name, const Location *at) {
    const SymTableList *tables = &linker->request->tables;
    bool is_shown = linker->diag->errors < DIAG_MAX_SHOWN;
    Suggestion near = {.wanted = name};
    for (size_t i = 0; is_shown && i < linker->names.count; i++)
        suggest_consider(&near, linker->names.records[i]->text);
    for (size_t i = 0; is_shown && i < tables->count; i++)
        for (size_t j = 0; j < tables->items[i].symbols.count; j++)
            suggest_consider(&near, tables->items[i].symbols.items[j].name);
    diag_error(linker->diag, at, "undefined symbol '%s'%s", name,
               suggest_phrase(linker->arena, &near));
    if (is_shown)
        note_private_definition(linker, name);
}

static void report_ambiguous(Linker *linker, const Need *need, const char *one, const char *other) {
    diag_error(linker->diag, link_location(linker, need->module, need->position),
               "'%s' could be %s or %s; spell it as one of them", need->name, one, other);
}

static Global *find_in_modules(Linker *linker, const Need *need) {
    Global *global = find_or_take(linker, need->module, need->name);
    if (!global || strcmp(global->name, need->name) == 0 || !need->module->object->ignore_case)
        return global;
    const Name *name = strtab_find(&linker->names, need->name, strlen(need->name));
    const Global *latest = name->definitions[FROM_MODULE];
    if (latest != global)
        report_ambiguous(linker, need, global->name, latest->name);
    return global;
}

/* The exact spelling wins. Any other must have no rival with another value. */
static const Sym *find_in_table(Linker *linker, const Need *need, SymTable *table) {
    size_t length = strlen(need->name);
    sym_table_index(linker->arena, table);
    const Sym *found = sym_find(table, need->name, length);
    if (found && found->kind != SYM_MACRO)
        return found;
    found = NULL;
    for (const Sym *sym = sym_first_spelling(table, need->name, length);
         sym && need->module->object->ignore_case; sym = sym_next_spelling(table, sym)) {
        if (sym->kind == SYM_MACRO)
            continue;
        if (found && found->value != sym->value) {
            report_ambiguous(linker, need, found->name, sym->name);
            break;
        }
        found = sym;
    }
    return found;
}

/* After an error the result has no value, so that a module reports a name once. */
static Global *bind_name(Linker *linker, const Need *need) {
    const SymTableList *tables = &linker->request->tables;
    Global *global = find_in_modules(linker, need);
    global = global ? global : find(linker, FROM_LINKER, need->name, true);
    if (global)
        return global;
    const Sym *sym = NULL;
    for (size_t i = 0; !sym && i < tables->count; i++)
        sym = find_in_table(linker, need, &tables->items[i]);
    if (!sym)
        report_undefined(linker, need->name, link_location(linker, need->module, need->position));
    global = ARENA_NEW(linker->arena, Global);
    *global = (Global){need->name, .state = VALUE_DONE,
                       .value = {.number = sym ? sym->value : 0, .unknown = !sym}};
    return global;
}

static void bind_expr(Linker *linker, Module *module, Expr expr, SourcePosition position) {
    for (const Term *term = expr.terms; expr.count--; term++)
        if (term->kind == TERM_SYMBOL && !module->externals[term->value])
            module->externals[term->value] = bind_name(
                linker, &(Need){module, module->object->symbols.items[term->value].name, position});
}

static void bind_section(Linker *linker, Module *module, const Section *section) {
    for (size_t i = 0; i < section->chunks.count; i++) {
        const Chunk *chunk = &section->chunks.items[i];
        for (size_t j = 0; j < chunk->fixups.count; j++)
            bind_expr(linker, module, chunk->fixups.items[j].value,
                      chunk->fixups.items[j].position);
    }
    bind_expr(linker, module, section->segment_entry, module->object->entry_position);
}

static void bind_module(Linker *linker, Module *module) {
    const Object *object = module->object;
    module->externals = arena_alloc(linker->arena, object->symbols.count * sizeof(Global *));
    for (size_t i = 0; i < object->sections.count; i++)
        bind_section(linker, module, &object->sections.items[i]);
    for (size_t i = 0; i < object->symbols.count; i++)
        if (object->symbols.items[i].binding == BINDING_PUBLIC)
            bind_expr(linker, module, object->symbols.items[i].value,
                      object->symbols.items[i].position);
    for (size_t i = 0; i < object->assertions.count; i++)
        bind_expr(linker, module, object->assertions.items[i].condition,
                  object->assertions.items[i].position);
    bind_expr(linker, module, object->entry, object->entry_position);
}

void resolve_names(Linker *linker) {
    linker->names = strtab_new(linker->arena, sizeof(Name), true);
    enter_own_symbols(linker);
    for (size_t i = 0; i < linker->modules.count; i++)
        enter_publics(linker, FROM_MODULE, linker->modules.items[i]);
    enter_libraries(linker);
    if (linker->request->entry)
        linker->entry = find_or_take(linker, NULL, linker->request->entry);
    for (size_t i = 0; i < linker->modules.count; i++)
        bind_module(linker, linker->modules.items[i]);
}
