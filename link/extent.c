/* Measures how far code reaches, and how far it may. */
#include "link/linker.h"

Span extent_of_absolute(const Section *section) {
    Span span = {section->size ? section->size - 1 : UINT32_MAX, section->size};
    for (size_t i = 0; i < section->chunks.count; i++) {
        const Chunk *chunk = &section->chunks.items[i];
        if (chunk->bytes.size)
            span_include(&span, (Span){chunk->offset, chunk->offset + (uint32_t)chunk->bytes.size});
    }
    return span;
}

void extent_add_chunks(const Linker *linker, const Section *section, SpanList *spans) {
    for (size_t i = 0; i < section->chunks.count; i++) {
        const Chunk *chunk = &section->chunks.items[i];
        VEC_PUSH(linker->arena, spans,
                 (Span){chunk->offset, chunk->offset + (uint32_t)chunk->bytes.size});
    }
}

uint32_t extent_barrier(const Linker *linker, uint32_t address) {
    const MemoryMap *memory = &linker->request->memory;
    for (size_t i = 0; i < memory->count; i++) {
        const MemoryRegion *region = &memory->regions[i];
        bool is_open = region->use == MEMORY_FREE || region->use == MEMORY_OPTIONAL;
        if (region->span.start > address && !is_open)
            return region->span.start;
    }
    return ADDRESS_SPACE;
}

/* From the origin, unless all the code lies on the other side of the system. */
static uint32_t top_of(const Linker *linker, const SpanList *spans) {
    uint32_t origin = linker->request->origin, lowest = UINT32_MAX, from = UINT32_MAX, top = 0;
    for (size_t i = 0; i < spans->count; i++) {
        Span span = spans->items[i];
        if (span.end > span.start && span.start < lowest)
            lowest = span.start;
        if (span.end > span.start && span.end > origin && span.start < from)
            from = span.start;
    }
    if (lowest == UINT32_MAX)
        return origin;
    uint32_t barrier =
        extent_barrier(linker, from < extent_barrier(linker, origin) ? from : lowest);
    for (size_t i = 0; i < spans->count; i++) {
        Span span = spans->items[i];
        if (span.end > span.start && span.start < barrier && span.end > top)
            top = span.end;
    }
    return top;
}

uint32_t extent_top(const Linker *linker, const Segment *segment, bool with_groups) {
    SpanList spans = {0};
    for (size_t i = 0; i < segment->absolute.count; i++) {
        const Section *section = segment->absolute.items[i]->section;
        extent_add_chunks(linker, section, &spans);
        if (section->size)
            VEC_PUSH(linker->arena, &spans, (Span){section->size - 1, section->size});
    }
    for (size_t i = 0; with_groups && i < segment->groups.count; i++)
        VEC_PUSH(linker->arena, &spans, segment->groups.items[i]->span);
    return top_of(linker, &spans);
}
