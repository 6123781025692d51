/* Lays out a program with overlays. The stubs make the root longer, which moves the overlays, whose
 * addresses are in the stubs. So a first layout finds the stubs and the size of the linker's code,
 * a second one gives the addresses, and then the code is made for good. */
#include "link/overlay_state.h"

enum { STUBS_SECTION, STACK_SECTION, FIRST_HEADER };

static Piece *own_piece(const Linker *linker, size_t index) {
    return &linker->overlays->module.pieces[index];
}

static Section *own_section(const Linker *linker, size_t index) {
    return &linker->overlays->module.object->sections.items[index];
}

static void set_bytes(Linker *linker, size_t index, const Code *code) {
    Section *section = own_section(linker, index);
    uint32_t offset = section->kind == SECTION_ABSOLUTE ? code->origin : 0;
    section->chunks.count = 0;
    section->size = code->bytes.size ? offset + (uint32_t)code->bytes.size : 0;
    if (code->bytes.size)
        VEC_PUSH(linker->arena, &section->chunks, (Chunk){.offset = offset, .bytes = code->bytes});
}

static void take_own_module(Linker *linker) {
    OverlayState *state = linker->overlays;
    Object *object = ARENA_NEW(linker->arena, Object);
    object->name = "(linker)";
    VEC_PUSH(linker->arena, &object->sections, (Section){.name = "(stubs)", .kind = SECTION_CODE});
    VEC_PUSH(linker->arena, &object->sections, (Section){.name = "(stack)", .kind = SECTION_DATA});
    for (uint32_t i = 1; i < linker->segments.count; i++)
        VEC_PUSH(linker->arena, &object->sections, (Section){.name = "(header)", .segment = i});
    state->module = (Module){.object = object, .segment = root_of(linker)};
    link_take(linker, &state->module);
}

static bool is_own(const Linker *linker, const Piece *piece) {
    return piece->module == &linker->overlays->module;
}

/* Notes the overlay's lowest bytes, apart from the header, and whether any are absolute. */
static void find_first(Linker *linker, const Segment *segment, Overlay *overlay) {
    uint32_t first = UINT32_MAX;
    for (size_t i = 0; i < segment->pieces.count; i++) {
        const Piece *piece = segment->pieces.items[i];
        for (size_t j = 0; !is_own(linker, piece) && j < piece->section->chunks.count; j++) {
            const Chunk *chunk = &piece->section->chunks.items[j];
            overlay->is_fixed |= chunk->bytes.size && piece->section->kind == SECTION_ABSOLUTE;
            if (chunk->bytes.size && chunk_span(piece, chunk).start < first) {
                first = chunk_span(piece, chunk).start;
                overlay->first_bytes = buffer_bytes(&chunk->bytes);
            }
        }
    }
    overlay->first = overlay->entry = (uint16_t)first;
    overlay->has_entry = false;
}

static void find_entries(Linker *linker) {
    for (size_t i = 0; i < linker->modules.count; i++) {
        const Module *module = linker->modules.items[i];
        if (!module->segment->number || !module->object->entry.count)
            continue;
        Overlay *overlay = &linker->overlays->overlays[module->segment->number - 1];
        Reference reference = {module, module->segment, .use = USE_JUMP};
        if (!overlay->has_entry)
            overlay->entry = evaluate_use(linker, module->object->entry, &reference).number;
        overlay->has_entry = true;
    }
}

static void survey(Linker *linker) {
    evaluate_afresh(linker);
    for (size_t i = 1; i < linker->segments.count; i++)
        find_first(linker, linker->segments.items[i], &linker->overlays->overlays[i - 1]);
    find_entries(linker);
}

static uint32_t end_of_absolute(const Segment *segment, uint32_t at_least) {
    for (size_t i = 0; i < segment->absolute.count; i++) {
        const Section *section = segment->absolute.items[i]->section;
        if (section->chunks.count && section->size > at_least)
            at_least = section->size;
    }
    return at_least;
}

static void choose_area(Linker *linker, Segment *segment, const Overlay *overlay) {
    const OverlayScheme *scheme = linker->overlays->scheme;
    int32_t placed = layout_placement(linker, segment->name);
    segment->area = scheme->area ? scheme->area(overlay) : (Span){0, 0};
    segment->has_system_area = segment->area.end != 0;
    if (segment->has_system_area)
        return;
    uint32_t start = overlay->is_fixed ? overlay->first
                     : placed >= 0     ? (uint32_t)placed
                                       : linker->overlays->above_root;
    segment->area = (Span){start, extent_barrier(linker, start)};
}

static void make_header(Linker *linker, const Segment *segment, Overlay *overlay) {
    const OverlayState *state = linker->overlays;
    Code code = {{.arena = linker->arena}, (uint16_t)segment->area.start, state->labels};
    if (state->scheme->put_header && segment->name)
        state->scheme->put_header(&code, overlay);
    set_bytes(linker, FIRST_HEADER + overlay->number - 1, &code);
    overlay->load = code.bytes.size ? code.origin : overlay->first;
}

static void make_code(Linker *linker) {
    OverlayState *state = linker->overlays;
    Section *stack = own_section(linker, STACK_SECTION);
    for (size_t i = 1; i < linker->segments.count; i++)
        make_header(linker, linker->segments.items[i], &state->overlays[i - 1]);
    stack->size = state->stubs.count && state->scheme->swapper ? SWAPPER_STACK_SIZE : 0;
    state->plan.stack = (uint16_t)(own_piece(linker, STACK_SECTION)->address + stack->size);
    Code code = {{.arena = linker->arena},
                 (uint16_t)own_piece(linker, STUBS_SECTION)->address,
                 state->labels};
    stubs_put(linker, &code);
    set_bytes(linker, STUBS_SECTION, &code);
}

static bool root_is_absolute(const Linker *linker) {
    const Segment *root = root_of(linker);
    for (size_t i = 0; i < root->pieces.count; i++) {
        const Piece *piece = root->pieces.items[i];
        if (piece->section->kind != SECTION_ABSOLUTE && piece->section->size &&
            !is_own(linker, piece))
            return false;
    }
    return root->absolute.count;
}

/* The stubs of a root that is all absolute follow it, wherever it is. */
static void place_root(Linker *linker) {
    const LinkRequest *request = linker->request;
    Segment *root = root_of(linker);
    OverlayState *state = linker->overlays;
    if (root_is_absolute(linker))
        layout_segment(linker, root, extent_top(linker, root, false), true);
    else
        layout_segment(linker, root, request->origin, !request->origin_given);
    state->above_root = layout_aligned(extent_top(linker, root, true), state->scheme->alignment);
}

static void place_all(Linker *linker) {
    OverlayState *state = linker->overlays;
    place_root(linker);
    uint32_t free_memory = state->above_root;
    for (size_t i = 1; i < linker->segments.count; i++) {
        Segment *segment = linker->segments.items[i];
        choose_area(linker, segment, &state->overlays[i - 1]);
        make_header(linker, segment, &state->overlays[i - 1]);
        layout_segment(linker, segment, end_of_absolute(segment, segment->area.start), true);
        if (!segment->has_system_area && overlays_loaded_end(linker, segment) > free_memory)
            free_memory = overlays_loaded_end(linker, segment);
    }
    linker->area->value = (Value){.number = (uint16_t)linker->segments.items[1]->area.start};
    linker->free_memory->value = (Value){.number = (uint16_t)free_memory};
    survey(linker);
}

uint32_t overlays_loaded_end(const Linker *linker, const Segment *segment) {
    uint32_t unit = segment->has_system_area ? 0 : linker->overlays->scheme->load_unit;
    return segment->span.start + layout_aligned(segment->span.end - segment->span.start, unit);
}

static void start_state(Linker *linker) {
    static const OverlayScheme numbers_only = {0};
    const LinkRequest *request = linker->request;
    size_t count = linker->segments.count - 1;
    OverlayState *state = linker->overlays = ARENA_NEW(linker->arena, OverlayState);
    state->scheme = request->overlay_scheme ? request->overlay_scheme : &numbers_only;
    state->overlays = arena_alloc(linker->arena, count * sizeof(Overlay));
    for (uint32_t i = 1; i <= count; i++)
        state->overlays[i - 1] = (Overlay){.name = linker->segments.items[i]->name, .number = i};
    state->stubs = strtab_new(linker->arena, sizeof(Stub), false);
    state->labels = arena_alloc(linker->arena, (SCHEME_LABELS + count + 1) * sizeof(uint16_t));
    state->plan = (OverlayPlan){
        .scheme = state->scheme,
        .overlays = state->overlays,
        .count = count,
        .system_base = request->system_base,
        .first_unit = state->scheme->first_unit,
        .last_unit = state->scheme->last_unit,
    };
}

void overlays_prepare(Linker *linker) {
    if (linker->segments.count == 1)
        return;
    start_state(linker);
    if (overlays_check_request(linker))
        take_own_module(linker);
}

void overlays_lay_out(Linker *linker) {
    survey(linker);
    place_all(linker);
    if (linker->overlays->scheme->put_gates)
        stubs_collect(linker);
    make_code(linker);
    place_all(linker);
    make_code(linker);
    make_code(linker); /* now that its labels are known */
    overlays_check_layout(linker);
}

void overlays_set_starts(Linker *linker) {
    for (size_t i = 1; i < linker->segments.count; i++) {
        const Segment *segment = linker->segments.items[i];
        uint16_t offset = linker->overlays->scheme->entry_offset;
        if (offset || own_section(linker, FIRST_HEADER + i - 1)->size)
            segment->program->start = (uint16_t)(segment->program->origin + offset);
    }
}
