/* Copies a segment's bytes to their addresses and finishes the values in them. For relocatable
 * output it also lists the words that move with the load address. */
#include <string.h>

#include "link/linker.h"

typedef struct {
    Linker *linker;
    Program *program;
    uint8_t *bytes;
    bool *moves; /* for relocatable output, by offset: a word that moves starts here */
} Image;

bool fill_is_stream(const Linker *linker) {
    return linker->modules.count == 1 && linker->segments.count == 1 &&
           linker->modules.items[0]->object->is_stream;
}

Reference fill_reference(const Piece *piece, const Chunk *chunk, const Fixup *fixup) {
    return (Reference){
        .module = piece->module,
        .segment = piece->segment,
        .position = fixup->position,
        .use = fixup->use,
        .is_relative = fixup->field == FIELD_JUMP,
        .from = (uint16_t)(chunk_span(piece, chunk).start + fixup->offset + 1),
    };
}

static void note_relocation(const Image *image, const Reference *reference, Field field,
                            Value value, size_t offset) {
    bool is_word = field == FIELD_WORD || field == FIELD_WORD_BIG;
    if (is_word && value.weight == 1 && !value.tangled)
        image->moves[offset] = true;
    else if (value.weight || value.tangled)
        diag_error(image->linker->diag,
                   link_location(image->linker, reference->module, reference->position),
                   "this value cannot be relocated: it depends on the load address, and the "
                   "loader adjusts only whole addresses");
}

static void apply_fixup(const Image *image, const Piece *piece, const Chunk *chunk,
                        const Fixup *fixup) {
    Linker *linker = image->linker;
    Reference reference = fill_reference(piece, chunk, fixup);
    Value value = evaluate_use(linker, fixup->value, &reference);
    if (value.unknown)
        return;
    size_t offset = chunk_span(piece, chunk).start - image->program->origin + fixup->offset;
    FieldFit fit = field_store(fixup->field, value.number, image->bytes + offset);
    if (fit != FIELD_FITS) {
        const Location *at = link_location(linker, piece->module, fixup->position);
        const char *complaint = field_complaint(linker->arena, fixup->field, value.number);
        if (fit == FIELD_SUSPECT)
            diag_warning(linker->diag, WARN_INDEX_RANGE, at, "%s", complaint);
        else
            diag_error(linker->diag, at, "%s", complaint);
    } else if (image->moves) {
        note_relocation(image, &reference, fixup->field, value, offset);
    }
}

static void copy_chunk(const Image *image, const Piece *piece, const Chunk *chunk) {
    size_t offset = chunk_span(piece, chunk).start - image->program->origin;
    memcpy(image->bytes + offset, chunk->bytes.data, chunk->bytes.size);
    if (image->moves)
        memset(image->moves + offset, 0, chunk->bytes.size);
    for (size_t i = 0; i < chunk->fixups.count; i++)
        apply_fixup(image, piece, chunk, &chunk->fixups.items[i]);
}

static void copy_piece(const Image *image, const Piece *piece) {
    const Section *section = piece->section;
    if (image->moves && section->kind == SECTION_ABSOLUTE && section->chunks.count)
        diag_error(image->linker->diag,
                   link_location(image->linker, piece->module, section->chunks.items[0].position),
                   "absolute code cannot go into a relocatable file; use CSEG in place of ORG");
    for (size_t i = 0; i < section->chunks.count; i++)
        if (section->chunks.items[i].bytes.size)
            copy_chunk(image, piece, &section->chunks.items[i]);
}

static void merge_filled(Program *program) {
    Span *spans = program->filled.items;
    size_t count = 0;
    spans_sort(spans, program->filled.count, sizeof(Span));
    for (size_t i = 0; i < program->filled.count; i++) {
        if (count && spans[i].start <= spans[count - 1].end)
            span_include(&spans[count - 1], spans[i]);
        else
            spans[count++] = spans[i];
    }
    program->filled.count = count;
}

static void find_filled(Linker *linker, const Segment *segment, Program *program) {
    for (size_t i = 0; i < segment->pieces.count; i++) {
        const Piece *piece = segment->pieces.items[i];
        for (size_t j = 0; j < piece->section->chunks.count; j++) {
            Span span = chunk_span(piece, &piece->section->chunks.items[j]);
            if (span.end > span.start)
                VEC_PUSH(linker->arena, &program->filled, span);
        }
    }
    merge_filled(program);
}

static void list_relocations(const Image *image) {
    Program *program = image->program;
    program->relocations =
        (Relocations){.present = true, .origin = program->origin, .end = (uint16_t)program->end};
    for (size_t i = 0; i < program->bytes.size; i++)
        if (image->moves[i])
            VEC_PUSH(image->linker->arena, &program->relocations.words,
                     (uint16_t)(program->origin + i));
}

static void describe_stream(Program *program, const Object *object) {
    program->is_stream = true;
    program->load = object->has_load ? object->load : 0;
    program->start = 0;
    program->relocations = object->relocations;
}

void fill_segment(Linker *linker, Segment *segment) {
    Program *program = segment->program = ARENA_NEW(linker->arena, Program);
    *program = (Program){.name = segment->name, .number = segment->number};
    find_filled(linker, segment, program);
    bool is_stream = fill_is_stream(linker);
    bool is_relocatable = linker->request->relocatable && !is_stream;
    Span span = {segment->span.start, segment->span.start};
    if (program->filled.count)
        span = (Span){is_relocatable ? span.start : program->filled.items[0].start,
                      VEC_LAST(&program->filled).end};
    size_t size = span.end - span.start;
    Image image = {linker, program, arena_alloc(linker->arena, size),
                   is_relocatable ? arena_alloc(linker->arena, size) : NULL};
    program->origin = program->load = program->start = (uint16_t)span.start;
    program->bytes = (Bytes){image.bytes, size};
    program->end = segment->span.end;
    for (size_t i = 0; i < segment->pieces.count; i++)
        copy_piece(&image, segment->pieces.items[i]);
    if (is_relocatable)
        list_relocations(&image);
    if (is_stream)
        describe_stream(program, linker->modules.items[0]->object);
}
