/* A module of the SPD relocates only words with the high byte first, so another processor's code
 * that holds addresses gets them beforehand, and is then plain data. */
#include "link/foreign.h"

#include <string.h>

#include "link/items.h"
#include "syms/index.h"

static bool needs_linking(Arena *arena, const Fixup *fixup) {
    BasedValue value;
    return !item_can_hold(fixup->field) &&
           !(expr_as_based(arena, fixup->value, &value) && value.kind == TERM_NUMBER);
}

static const Fixup *first_address(Arena *arena, const Object *object) {
    for (size_t i = 0; i < object->sections.count; i++) {
        const Section *section = &object->sections.items[i];
        for (size_t j = 0; j < section->chunks.count; j++)
            for (size_t k = 0; k < section->chunks.items[j].fixups.count; k++)
                if (needs_linking(arena, &section->chunks.items[j].fixups.items[k]))
                    return &section->chunks.items[j].fixups.items[k];
    }
    return NULL;
}

static Section section_of(Arena *arena, const Program *program) {
    Section section = {"ASEG", SECTION_ABSOLUTE, .size = program->end, .alignment = 1};
    for (size_t i = 0; i < program->filled.count; i++) {
        Span span = program->filled.items[i];
        VEC_PUSH(arena, &section.chunks,
                 (Chunk){span.start, .bytes = buffer_copy(arena, program_bytes_in(program, span))});
    }
    return section;
}

static void add_publics(Arena *arena, const Object *from, const SymTable *values, Object *to) {
    for (size_t i = 0; i < from->symbols.count; i++) {
        const char *name = from->symbols.items[i].name;
        const Sym *linked = sym_find(values, name, strlen(name));
        if (from->symbols.items[i].binding == BINDING_PUBLIC && linked)
            VEC_PUSH(arena, &to->symbols,
                     (ObjectSymbol){name, BINDING_PUBLIC,
                                    .value = expr_of_number(arena, linked->value)});
    }
}

static Object *link_as_object(Arena *arena, Diag *diag, const LinkRequest *request) {
    LinkResult result;
    if (!link_program(arena, diag, request, &result))
        return NULL;
    Object *object = ARENA_NEW(arena, Object);
    *object = (Object){request->objects.items[0]->name, result.program.cpu, .ignore_case = true};
    VEC_PUSH(arena, &object->sections, section_of(arena, &result.program));
    sym_table_index(arena, &result.symbols);
    for (size_t i = 0; i < request->objects.count; i++)
        add_publics(arena, request->objects.items[i], &result.symbols, object);
    return object;
}

static bool warn_of_addresses(Arena *arena, Diag *diag, const ObjectList *objects) {
    for (size_t i = 0; i < objects->count; i++) {
        const Fixup *fixup = first_address(arena, objects->items[i]);
        if (!fixup)
            continue;
        Location at = object_location(objects->items[i], fixup->position);
        diag_warning(diag, WARN_FOREIGN_CODE, &at,
                     "an SPD module cannot relocate this value, so the code is linked for its "
                     "origin and stored as the one module %s",
                     objects->items[0]->name);
        return true;
    }
    return false;
}

bool foreign_fix_addresses(Arena *arena, Diag *diag, LinkRequest *request) {
    LinkRequest foreign = *request;
    ObjectList modules = {0};
    foreign.objects = (ObjectList){0};
    foreign.want_symbols = true;
    for (size_t i = 0; i < request->objects.count; i++) {
        ObjectList *list = request->objects.items[i]->cpu == CPU_SPD ? &modules : &foreign.objects;
        VEC_PUSH(arena, list, request->objects.items[i]);
    }
    if (!warn_of_addresses(arena, diag, &foreign.objects))
        return true;
    VEC_PUSH(arena, &modules, link_as_object(arena, diag, &foreign));
    request->objects = modules;
    return VEC_LAST(&modules) != NULL;
}
