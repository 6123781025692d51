/* Modules in the SPD dialect: naming one, its symbols, and taking one in. IN gives a module's
 * statements to the code that writes a source's own, so the bytes are the same either way. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "asm/directive.h"
#include "asm/linkage.h"
#include "asm/spd.h"

enum { LONGEST_MODULE_NAME = 8 };

typedef struct {
    const Object *object;
    Value starts[2]; /* of its relocatable part and its TOP part */
    const char *at;
} Placed;

static bool run_name(Assembler *as) {
    const char *at = skip_blanks(as->cursor), *name = control_read_file_name(as);
    if (name && (strlen(name) > LONGEST_MODULE_NAME || strpbrk(name, "./")))
        return asm_error(as, at, "a module's name has up to %d characters, and no '.' or '/'",
                         LONGEST_MODULE_NAME);
    as->object->name = name ? name : as->object->name;
    return name != NULL;
}

/* DEF and XTN. */
static bool run_symbols(Assembler *as) {
    do {
        Symbol *symbol = token_name(as);
        if (!symbol)
            return asm_expected(as, "a name");
        input_charge(as, 2 * sizeof(Mention));
        if (as->statement.directive->argument == BINDING_PUBLIC)
            linkage_declare_public(as, symbol);
        else
            VEC_PUSH(as->arena, &spd_state(as)->pass.externals,
                     (Mention){symbol, as->line.position});
    } while (accept_comma(as));
    return true;
}

void spd_declare_externals(Assembler *as) {
    const MentionList *externals = &spd_state(as)->pass.externals;
    SourcePosition end = as->line.position;
    for (size_t i = 0; i < externals->count; i++) {
        as->line.position = externals->items[i].position;
        if (!symbol_is_defined(as, externals->items[i].symbol))
            linkage_declare_external(as, externals->items[i].symbol, NULL);
    }
    as->line.position = end;
}

static Value module_term(Assembler *as, const void *context, Term term) {
    const Placed *placed = context;
    if (term.kind == TERM_SECTION)
        return placed->starts[section_is_top(&placed->object->sections.items[term.value])];
    const char *name = placed->object->symbols.items[term.value].name;
    return symbol_value(as, symbol_named(as, name), placed->at);
}

static bool has_top(const Object *object) {
    for (size_t i = 0; i < object->sections.count; i++)
        if (section_is_top(&object->sections.items[i]) && object->sections.items[i].size)
            return true;
    return false;
}

static Placed place(Assembler *as, const Object *object, const char *at) {
    Placed placed = {.object = object, .at = at};
    if (has_top(object)) {
        spd_select_top(as, true);
        spd_align(as);
        placed.starts[true] = output_here(as);
        spd_select_top(as, false);
    }
    spd_align(as);
    placed.starts[false] = output_here(as);
    return placed;
}

static void take_statement(Assembler *as, const Placed *placed, const ListedItem *statement) {
    SpdOperation operation = {.item = statement->item, .at = placed->at, .text = statement->text};
    spd_select_top(as, section_is_top(&placed->object->sections.items[statement->section]));
    for (size_t i = 0; i < COUNT_OF(operation.operands); i++)
        operation.operands[i] = spd_evaluate(as, statement->item.operands[i], module_term, placed);
    spd_emit(as, &operation);
}

static bool take_module(Assembler *as, const Object *object, const char *at) {
    const char *unreadable = settings_get(&object->attributes, UNREADABLE_ATTRIBUTE);
    const char *cnfg = settings_get(&object->attributes, "cnfg");
    if (!settings_get(&object->attributes, STORED_ATTRIBUTE))
        return asm_error(as, at,
                         "IN takes an SPD relocatable file; make one with "
                         "'track0 link OBJECT... --target spd -o NAME.R'");
    if (unreadable)
        return asm_error(as, at, "%s", unreadable);
    if (cnfg && !spd_set_cnfg(as, (unsigned)strtoul(cnfg, NULL, 10), at))
        return false;
    Placed placed = place(as, object, at);
    for (size_t i = 0; i < object->symbols.count; i++) {
        const ObjectSymbol *symbol = &object->symbols.items[i];
        if (symbol->binding == BINDING_PUBLIC)
            symbol_define(as, symbol_named(as, symbol->name),
                          symbol->is_label ? SYMBOL_LABEL : SYMBOL_CONSTANT,
                          spd_evaluate(as, symbol->value, module_term, &placed), at);
    }
    ItemList statements = {0};
    items_list(as->arena, as->diag, object, &statements);
    input_charge(as, (statements.count + object->symbols.count + 1) * 4 * sizeof *statements.items);
    for (size_t i = 0; i < statements.count && !as->gave_up; i++)
        take_statement(as, &placed, &statements.items[i]);
    spd_select_top(as, false);
    as->statement.size = 0; /* the listing shows no bytes of a module */
    as->statement.shows_address = true;
    return !as->gave_up;
}

static const Object *module_named(Assembler *as, const ObjectList *modules, const char *name) {
    input_charge(as, modules->count * LONGEST_MODULE_NAME + 1);
    for (size_t i = 0; i < modules->count; i++)
        if (strcasecmp(modules->items[i]->name, name) == 0)
            return modules->items[i];
    return NULL;
}

static const ObjectList *open_library(Assembler *as, const char *name, const char *at) {
    const Found *found = input_find(as, FIND_MODULES, name);
    if (!found->problem)
        return &found->modules;
    input_missing(as, at, found->problem);
    return NULL;
}

static bool run_library(Assembler *as) {
    const char *at = skip_blanks(as->cursor), *name = control_read_file_name(as);
    const ObjectList *modules = name ? open_library(as, name, at) : NULL;
    if (modules)
        VEC_PUSH(as->arena, &spd_state(as)->pass.libraries, modules);
    return modules != NULL;
}

static bool take_named(Assembler *as, const ObjectList *modules, const char *file) {
    while (accept_comma(as)) {
        const char *at = skip_blanks(as->cursor), *name = control_read_file_name(as);
        const Object *object = name ? module_named(as, modules, name) : NULL;
        if (name && !object)
            return asm_error(as, at, "%s has no module %s; 'track0 dump' lists them", file, name);
        if (!object || !take_module(as, object, at))
            return false;
    }
    return true;
}

static bool run_in(Assembler *as) {
    const SpdPass *pass = &spd_state(as)->pass;
    spd_align(as);
    const char *at = skip_blanks(as->cursor), *name = control_read_file_name(as);
    if (!name)
        return false;
    if (pass->before_top)
        return asm_error(as, as->statement.opcode_at, "IN cannot stand in the TOP section");
    for (size_t i = 0; *as->cursor != ',' && i < pass->libraries.count; i++) {
        const Object *object = module_named(as, pass->libraries.items[i], name);
        if (object)
            return take_module(as, object, at);
    }
    const ObjectList *modules = open_library(as, name, at);
    if (modules && *as->cursor == ',')
        return take_named(as, modules, name);
    for (size_t i = 0; modules && i < modules->count; i++)
        if (!take_module(as, modules->items[i], at))
            return false;
    return modules != NULL;
}

const Directive spd_module_directives[] = {
    {.name = "NAME", .run = run_name},
    {.name = "DEF", .run = run_symbols, .argument = BINDING_PUBLIC},
    {.name = "XTN", .run = run_symbols, .argument = BINDING_EXTERNAL},
    {.name = "LIBRARY", .run = run_library},
    {.name = "IN", .run = run_in, .flags = DIRECTIVE_OWN_LABEL},
    {0},
};
