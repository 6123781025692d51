/* Decides what an address inside an overlay means to code outside it. A call or a jump gets a stub,
 * and so does a routine's address that is only taken, as for a jump table. Anything else would read
 * memory that may hold another overlay, and is an error. */
#include "link/overlay_state.h"

static uint16_t target_of(const Stub *stub) {
    return (uint16_t)(stub->piece->address + stub->offset);
}

static Stub *stub_for(Linker *linker, Value target) {
    const Piece *piece = target.inside;
    uint16_t offset = (uint16_t)(target.number - piece->address);
    uintptr_t key[] = {(uintptr_t)piece, offset};
    StringTable *stubs = &linker->overlays->stubs;
    if (linker->is_final)
        return strtab_find(stubs, (const char *)key, sizeof key);
    Stub *stub = strtab_intern(stubs, (const char *)key, sizeof key);
    *stub = (Stub){stub->key, piece, offset, target.via, 0};
    linker->overlays->overlays[piece->segment->number - 1].is_called = true;
    return stub;
}

static bool is_transfer(const Reference *reference) {
    return reference->use == USE_CALL || reference->use == USE_JUMP;
}

static bool holds_code(Value target) {
    const Piece *piece = target.inside;
    if (piece->section->kind == SECTION_ABSOLUTE)
        return target.number >= piece->segment->span.start &&
               target.number < piece->segment->span.end;
    return (uint16_t)(target.number - piece->address) < piece->section->size;
}

static bool names_routine(Value target) {
    return target.via && target.via->is_label && !target.via->labels_data && !target.is_beside &&
           target.inside->section->kind != SECTION_DATA && holds_code(target);
}

static const char *data_fault(const Linker *linker, const Reference *reference) {
    return arena_printf(linker->arena,
                        "%s uses it as data, but the overlay is in memory only during a call; move "
                        "the data to the root or into a COMMON block",
                        link_segment_name(linker, reference->segment));
}

static const char *transfer_fault(const Linker *linker, Value target, const Reference *reference) {
    const OverlayState *state = linker->overlays;
    const Segment *from = reference->segment, *to = target.inside->segment;
    if (!holds_code(target))
        return "this address lies outside its section";
    if (reference->use == USE_CALL && from->number && !state->scheme->nests &&
        spans_overlap(from->span, to->span))
        return arena_printf(linker->arena,
                            "it would load over its caller, %s, and the system cannot return from "
                            "a call between overlays; move the routine to the root",
                            link_segment_name(linker, from));
    if (!state->scheme->target_fault)
        return NULL;
    return state->scheme->target_fault(&state->overlays[to->number - 1], target.number);
}

static Value refuse(Linker *linker, Value target, const Reference *reference, const char *fault) {
    diag_error(linker->diag, link_location(linker, reference->module, reference->position),
               "'%s' is in %s: %s", target.via ? target.via->name : "the address",
               link_segment_name(linker, target.inside->segment), fault);
    if (target.via && target.via->is_label)
        diag_note(linker->diag, link_location(linker, target.inside->module, target.via->position),
                  "it is defined here");
    return (Value){.unknown = true};
}

Value overlays_reach(Linker *linker, Value target, const Reference *reference) {
    if (!linker->overlays || !linker->overlays->scheme->put_gates || target.unknown)
        return target;
    bool is_data =
        !is_transfer(reference) && (reference->use == USE_DATA || !names_routine(target));
    if (!linker->is_final) {
        stub_for(linker, target);
        return (Value){.weight = 1};
    }
    const Stub *stub = stub_for(linker, target);
    const char *fault =
        is_data ? data_fault(linker, reference) : transfer_fault(linker, target, reference);
    if (!fault && !stub)
        fault = "this address depends on the layout in a way that no stub can follow";
    return fault ? refuse(linker, target, reference, fault)
                 : (Value){.number = stub->address, .weight = 1};
}

static void collect_from(Linker *linker, const Piece *piece) {
    for (size_t i = 0; i < piece->section->chunks.count; i++) {
        const Chunk *chunk = &piece->section->chunks.items[i];
        for (size_t j = 0; j < chunk->fixups.count; j++) {
            Reference reference = fill_reference(piece, chunk, &chunk->fixups.items[j]);
            evaluate_use(linker, chunk->fixups.items[j].value, &reference);
        }
    }
}

void stubs_collect(Linker *linker) {
    for (size_t i = 0; i < linker->modules.count; i++) {
        const Module *module = linker->modules.items[i];
        for (size_t j = 0; j < module->object->sections.count; j++)
            collect_from(linker, &module->pieces[j]);
        evaluate_use(linker, module->object->entry,
                     &(Reference){module, module->segment, .use = USE_JUMP});
    }
}

void stubs_put(Linker *linker, Code *code) {
    OverlayState *state = linker->overlays;
    for (size_t i = 0; i < state->stubs.count; i++) {
        Stub *stub = (Stub *)state->stubs.records[i];
        const Overlay *overlay = &state->overlays[stub->piece->segment->number - 1];
        stub->address = code_here(code);
        CODE(code, PUSH_H, LXI_H, WORD(target_of(stub)), JMP, AT(overlay_gate(overlay)));
    }
    if (state->stubs.count)
        state->scheme->put_gates(code, &state->plan);
}

void overlays_write_stubs(const Linker *linker, Buffer *out) {
    const OverlayState *state = linker->overlays;
    if (!state || !state->stubs.count)
        return;
    buffer_string(out, "Stubs\n");
    for (size_t i = 0; i < state->stubs.count; i++) {
        const Stub *stub = (const Stub *)state->stubs.records[i];
        buffer_printf(out, "  %04X  leads to %04X in %s, for %s\n", stub->address, target_of(stub),
                      link_shown(linker, link_segment_name(linker, stub->piece->segment)),
                      link_shown(linker, stub->via ? stub->via->name : "an address"));
    }
    buffer_byte(out, '\n');
}
