/* The steps of a link, in order, and the entry point and attributes that it gives the program. */
#include "base/escape.h"
#include "base/number.h"
#include "link/linker.h"

const Location *link_location(const Linker *linker, const Module *module, SourcePosition position) {
    Location *at = ARENA_NEW(linker->arena, Location);
    *at = object_location(module->object, position);
    return at;
}

const char *link_module_name(const Linker *linker, const Module *module) {
    const char *name = module->object->name ? module->object->name : "unnamed";
    return module->library ? arena_printf(linker->arena, "%s(%s)", module->library, name) : name;
}

const char *link_segment_name(const Linker *linker, const Segment *segment) {
    if (segment->name)
        return arena_printf(linker->arena, "overlay %s", segment->name);
    return segment->number ? arena_printf(linker->arena, "overlay %u", segment->number)
                           : "the root";
}

const char *link_shown(const Linker *linker, const char *name) {
    Buffer text = {.arena = linker->arena};
    escape_text(&text, bytes_of_string(name));
    return buffer_text(&text);
}

/* The segment with this number, made if need be along with those before it. */
static Segment *numbered_segment(Linker *linker, uint32_t number) {
    while (linker->segments.count <= number) {
        Segment *segment = ARENA_NEW(linker->arena, Segment);
        segment->number = (uint32_t)linker->segments.count;
        VEC_PUSH(linker->arena, &linker->segments, segment);
    }
    return linker->segments.items[number];
}

static Segment *segment_for(Linker *linker, const Module *module, const Section *section) {
    if (section->segment)
        return numbered_segment(linker, section->segment);
    bool is_shared = section->kind == SECTION_COMMON || layout_region_for(linker, section->name);
    return is_shared ? root_of(linker) : module->segment;
}

void link_take(Linker *linker, Module *module) {
    const LinkRequest *request = linker->request;
    if (request->objects.count > 1 || request->overlays.count || module->library)
        module->object = stream_as_module(linker->arena, module->object);
    const Object *object = module->object;
    module->pieces = arena_alloc(linker->arena, object->sections.count * sizeof(Piece));
    for (size_t i = 0; i < object->sections.count; i++) {
        const Section *section = &object->sections.items[i];
        module->pieces[i] = (Piece){section, module, segment_for(linker, module, section), 0};
    }
    VEC_PUSH(linker->arena, &linker->modules, module);
}

static void take_objects(Linker *linker, const ObjectList *objects, Segment *segment) {
    for (size_t i = 0; i < objects->count; i++) {
        Module *module = ARENA_NEW(linker->arena, Module);
        *module = (Module){.object = objects->items[i], .segment = segment};
        link_take(linker, module);
    }
}

/* Overlays from the command line are numbered after those that the sources number themselves. */
static void take_inputs(Linker *linker) {
    const LinkRequest *request = linker->request;
    take_objects(linker, &request->objects, numbered_segment(linker, 0));
    for (size_t i = 0; i < request->overlays.count; i++) {
        Segment *overlay = numbered_segment(linker, (uint32_t)linker->segments.count);
        overlay->name = request->overlays.items[i].name;
        take_objects(linker, &request->overlays.items[i].objects, overlay);
    }
}

static void check_not_empty(Linker *linker) {
    if (!linker->modules.count)
        diag_error(linker->diag, NULL,
                   "there is nothing to link: a library gives only the members that are needed; "
                   "name an object too, or the routine to start with as --entry SYMBOL");
}

static void group_pieces(Linker *linker) {
    StringTable groups = layout_new_groups(linker->arena);
    for (size_t i = 0; i < linker->modules.count; i++) {
        Module *module = linker->modules.items[i];
        for (size_t j = 0; j < module->object->sections.count; j++)
            layout_add_piece(linker, &groups, &module->pieces[j]);
    }
}

static void lay_out(Linker *linker) {
    const LinkRequest *request = linker->request;
    if (linker->segments.count > 1) {
        overlays_lay_out(linker);
        return;
    }
    layout_segment(linker, root_of(linker), request->origin, !request->origin_given);
    linker->free_memory->value =
        (Value){.number = (uint16_t)extent_top(linker, root_of(linker), true), .weight = 1};
    linker->area->value = linker->free_memory->value;
}

static void set_start(Program *program, uint16_t start) {
    program->start = start;
    program->has_start = true;
}

static void take_entry(Linker *linker, const Module *module, const Segment *segment, Expr entry) {
    Program *program = segment->program;
    Reference reference = {module, segment, module->object->entry_position, .use = USE_JUMP};
    uint16_t start = evaluate_use(linker, entry, &reference).number;
    const Location *at = link_location(linker, module, reference.position);
    if (!program->has_start) {
        set_start(program, start);
        program->start_location = *at;
    } else if (start != program->start && !module->library) {
        diag_warning(linker->diag, WARN_START_ADDRESS, at,
                     "a second entry point, %04XH, is ignored; leave the operand off this END",
                     start);
        diag_note(linker->diag, &program->start_location, "the first, %04XH, is named here",
                  program->start);
    }
}

static void take_requested_entry(Linker *linker) {
    Program *program = root_of(linker)->program;
    uint32_t number = 0;
    if (linker->entry) {
        Value value = evaluate_global(linker, linker->entry);
        if (value.inside)
            diag_error(linker->diag, NULL, "the entry point '%s' is in %s; it must be in the root",
                       linker->entry->name, link_segment_name(linker, value.inside->segment));
        number = value.number;
    } else if (!number_parse(linker->request->entry, &number) || number >= ADDRESS_SPACE) {
        diag_error(linker->diag, NULL, "the entry point '%s' is not a public symbol or an address",
                   linker->request->entry);
    }
    set_start(program, (uint16_t)number);
}

static void find_entries(Linker *linker) {
    if (linker->request->entry)
        take_requested_entry(linker);
    for (size_t i = 0; i < linker->modules.count; i++) {
        const Module *module = linker->modules.items[i];
        const Object *object = module->object;
        if (object->entry.count && (module->segment->number || !linker->request->entry))
            take_entry(linker, module, module->segment, object->entry);
        for (size_t j = 0; j < object->sections.count; j++)
            if (object->sections.items[j].segment_entry.count)
                take_entry(linker, module, module->pieces[j].segment,
                           object->sections.items[j].segment_entry);
    }
}

/* The last setting of a name counts, so the first module's go in last. */
static void gather_program(Linker *linker, Program *root) {
    for (size_t i = linker->modules.count; i-- > 0;) {
        const Object *object = linker->modules.items[i]->object;
        if (object->cpu > root->cpu)
            root->cpu = object->cpu;
        for (size_t j = 0; j < object->attributes.count; j++)
            VEC_PUSH(linker->arena, &root->attributes, object->attributes.items[j]);
    }
    for (size_t i = 1; i < linker->segments.count; i++) {
        Program *overlay = linker->segments.items[i]->program;
        overlay->cpu = root->cpu;
        VEC_PUSH(linker->arena, &root->overlays, overlay);
    }
}

static void check_layouts(Linker *linker) {
    check_placements(linker);
    for (size_t i = 0; i < linker->segments.count && !fill_is_stream(linker); i++)
        check_layout(linker, linker->segments.items[i]);
}

static void make_programs(Linker *linker) {
    linker->is_final = true;
    evaluate_afresh(linker);
    for (size_t i = 0; i < linker->segments.count; i++) {
        fill_segment(linker, linker->segments.items[i]);
        check_memory_map(linker, linker->segments.items[i]);
    }
    check_origin(linker);
    find_entries(linker);
    overlays_set_starts(linker);
    check_assertions(linker);
    gather_program(linker, root_of(linker)->program);
}

/* A relocating loader adds its address to code that was made for address 0. */
static const LinkRequest *at_address_zero(Arena *arena, Diag *diag, const LinkRequest *request) {
    if (request->origin || request->placements.count)
        diag_warning(diag, WARN_IGNORED, NULL,
                     "a relocatable file gets its addresses from its loader; %s has no effect",
                     request->origin ? "--origin" : "--section");
    LinkRequest *copy = ARENA_NEW(arena, LinkRequest);
    *copy = *request;
    copy->origin = 0;
    copy->placements = (PlacementList){0};
    return copy;
}

bool link_program(Arena *arena, Diag *diag, const LinkRequest *request, LinkResult *result) {
    static void (*const steps[])(Linker *) = {take_inputs,      resolve_names, check_not_empty,
                                              overlays_prepare, group_pieces,  lay_out,
                                              check_layouts,    make_programs};
    unsigned errors = diag->errors;
    Linker linker = {.arena = arena, .diag = diag, .scratch.arena = arena};
    linker.request = request->relocatable ? at_address_zero(arena, diag, request) : request;
    *result = (LinkResult){.map = {.arena = arena}};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        steps[i](&linker);
        if (diag->errors != errors)
            return false;
    }
    result->program = *root_of(&linker)->program;
    if (request->want_map)
        map_write(&linker, &result->map);
    if (request->want_symbols)
        map_symbols(&linker, &result->symbols);
    return diag->errors == errors;
}
