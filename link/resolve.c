/* Binds externals to definitions. A name is looked for in the modules, then in the libraries, whose
 * members join the list of modules and so get their turn, and last in the symbol tables. Only an
 * external that some value uses counts as needed. */
#include <string.h>

#include "base/suggest.h"
#include "link/linker.h"
#include "link/overlay_scheme.h"

typedef enum { FROM_MODULE, FROM_LIBRARY, FROM_TABLE, SOURCE_COUNT } Source;

/* All spellings of a name that differ only in case. */
typedef struct {
    Interned name;
    Global *definitions[SOURCE_COUNT];
} Name;

typedef struct {
    Linker *linker;
    bool tables_entered;
    Global undefined; /* stands in after the error, so that a module reports a name once */
} Resolver;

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

static Global *enter_number(Linker *linker, const char *name, bool ignore_case, uint16_t number) {
    bool is_new;
    Global definition = {name, ignore_case, .state = VALUE_DONE, .value = {.number = number}};
    return enter(linker, FROM_TABLE, &definition, &is_new);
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
    linker->free_memory = enter_number(linker, "__free", true, 0);
    linker->area = enter_number(linker, "__overlay_area", true, 0);
    for (size_t i = 1; scheme && scheme->names_are_symbols && i < linker->segments.count; i++)
        if (linker->segments.items[i]->name)
            enter_number(linker, linker->segments.items[i]->name, true, (uint16_t)i);
}

static void enter_tables(Resolver *resolver) {
    const SymTableList *tables = &resolver->linker->request->tables;
    for (size_t i = 0; i < tables->count && !resolver->tables_entered; i++) {
        for (size_t j = 0; j < tables->items[i].symbols.count; j++) {
            const Sym *sym = &tables->items[i].symbols.items[j];
            if (sym->kind != SYM_MACRO)
                enter_number(resolver->linker, sym->name, false, sym->value);
        }
    }
    resolver->tables_entered = true;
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
    bool is_shown = linker->diag->errors < DIAG_MAX_SHOWN;
    Suggestion near = {.wanted = name};
    for (size_t i = 0; is_shown && i < linker->names.count; i++)
        suggest_consider(&near, linker->names.records[i]->text);
    diag_error(linker->diag, at, "undefined symbol '%s'%s", name,
               suggest_phrase(linker->arena, &near));
    if (is_shown)
        note_private_definition(linker, name);
}

static void bind_expr(Resolver *resolver, Module *module, Expr expr, SourcePosition position) {
    Linker *linker = resolver->linker;
    for (const Term *term = expr.terms; expr.count--; term++) {
        if (term->kind != TERM_SYMBOL || module->externals[term->value])
            continue;
        const char *name = module->object->symbols.items[term->value].name;
        Global *global = find_or_take(linker, module, name);
        if (!global) {
            enter_tables(resolver);
            global = find(linker, FROM_TABLE, name, module->object->ignore_case);
        }
        if (!global)
            report_undefined(linker, name, link_location(linker, module, position));
        module->externals[term->value] = global ? global : &resolver->undefined;
    }
}

static void bind_section(Resolver *resolver, Module *module, const Section *section) {
    for (size_t i = 0; i < section->chunks.count; i++) {
        const Chunk *chunk = &section->chunks.items[i];
        for (size_t j = 0; j < chunk->fixups.count; j++)
            bind_expr(resolver, module, chunk->fixups.items[j].value,
                      chunk->fixups.items[j].position);
    }
    bind_expr(resolver, module, section->segment_entry, module->object->entry_position);
}

static void bind_module(Resolver *resolver, Module *module) {
    const Object *object = module->object;
    module->externals =
        arena_alloc(resolver->linker->arena, object->symbols.count * sizeof(Global *));
    for (size_t i = 0; i < object->sections.count; i++)
        bind_section(resolver, module, &object->sections.items[i]);
    for (size_t i = 0; i < object->symbols.count; i++)
        if (object->symbols.items[i].binding == BINDING_PUBLIC)
            bind_expr(resolver, module, object->symbols.items[i].value,
                      object->symbols.items[i].position);
    for (size_t i = 0; i < object->assertions.count; i++)
        bind_expr(resolver, module, object->assertions.items[i].condition,
                  object->assertions.items[i].position);
    bind_expr(resolver, module, object->entry, object->entry_position);
}

void resolve_names(Linker *linker) {
    Resolver resolver = {.linker = linker};
    linker->names = strtab_new(linker->arena, sizeof(Name), true);
    enter_own_symbols(linker);
    for (size_t i = 0; i < linker->modules.count; i++)
        enter_publics(linker, FROM_MODULE, linker->modules.items[i]);
    enter_libraries(linker);
    if (linker->request->entry)
        linker->entry = find_or_take(linker, NULL, linker->request->entry);
    for (size_t i = 0; i < linker->modules.count; i++)
        bind_module(&resolver, linker->modules.items[i]);
}
