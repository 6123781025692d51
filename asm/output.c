/* Collects the bytes of each section in runs, in source order. */
#include "asm/output.h"

#include <string.h>
#include <strings.h>

#include "asm/assembler.h"

static void open_for_pass(Assembler *as, AsmSection *section) {
    if (section->pass == as->pass)
        return;
    Section *model = &section->section;
    *model = (Section){
        .name = model->name, .kind = model->kind, .segment = model->segment, .alignment = 1};
    *section = (AsmSection){.base = section->base, .section = *model, .pass = as->pass};
}

AsmSection *output_section(Assembler *as, const char *name, SectionKind kind, uint32_t segment) {
    Output *output = &as->output;
    input_charge(as, output->sections.count * 4);
    for (size_t i = 0; i < output->sections.count; i++) {
        AsmSection *known = output->sections.items[i];
        if (known->section.kind == kind && known->section.segment == segment &&
            strcasecmp(known->section.name, name) == 0) {
            open_for_pass(as, known);
            return known;
        }
    }
    AsmSection *section = ARENA_NEW(as->arena, AsmSection);
    section->base = (LinkBase){{BASE_SECTION, false, 1}, (uint32_t)output->sections.count};
    section->section = (Section){.name = name, .kind = kind, .segment = segment};
    open_for_pass(as, section);
    VEC_PUSH(as->arena, &output->sections, section);
    return section;
}

static void note_extent(AsmSection *section) {
    if (section && section->offset > section->section.size)
        section->section.size = section->offset;
}

static void close_chunk(Assembler *as) {
    AsmSection *section = as->output.current;
    if (as->output.chunk) {
        note_extent(section);
        if (section->offset > section->high_water)
            section->high_water = section->offset;
    }
    as->output.chunk = NULL;
}

void output_select(Assembler *as, AsmSection *section) {
    close_chunk(as);
    as->output.current = section;
    as->output.phased = false;
    as->output.shift =
        (Value){section->section.kind == SECTION_ABSOLUTE ? NULL : &section->base.base, 0};
}

void output_begin_pass(Assembler *as) {
    Output *output = &as->output;
    output->chunk = NULL;
    output->deferred.count = output->relocated.count = 0;
    output->is_stream = as->dialect->writes_stream && !as->is_module;
    for (size_t i = 0; i < output->sections.count; i++)
        open_for_pass(as, output->sections.items[i]);
    if ((as->request->relocatable || as->is_module) && !output->is_stream) {
        output_select(as, output_section(as, "CSEG", SECTION_CODE, 0));
    } else {
        output_select(as, output_section(as, "ASEG", SECTION_ABSOLUTE, 0));
        output_seek(as, output->is_stream ? 0 : as->request->origin);
        as->result->starts_at_origin = !output->is_stream;
    }
}

void output_seek(Assembler *as, uint32_t offset) {
    if (offset == as->output.current->offset)
        return;
    close_chunk(as);
    as->output.current->offset = offset;
}

/* After the error the counter wraps, as the processor's would. */
static void check_room(Assembler *as, size_t size) {
    AsmSection *section = as->output.current;
    if (section->offset + size <= ADDRESS_SPACE || as->output.is_stream)
        return;
    asm_error(as, as->statement.opcode_at, "the code runs past the end of memory, 0FFFFH");
    output_seek(as, 0);
    section->high_water = 0;
    section->written = NULL;
}

void output_skip(Assembler *as, uint32_t size) {
    SectionKind kind = as->output.current->section.kind;
    if (as->dialect->writes_stream && kind != SECTION_DATA && kind != SECTION_COMMON) {
        output_fill(as, 0, size);
        return;
    }
    check_room(as, size);
    output_seek(as, as->output.current->offset + size);
    if (size)
        note_extent(as->output.current);
}

Value output_here(const Assembler *as) {
    return value_plus(as->output.shift, as->output.current->offset);
}

/* Marks the addresses, and returns the first that was marked before, or -1. */
static int32_t mark_written(uint8_t *written, uint32_t start, size_t size) {
    int32_t first = -1;
    for (uint32_t address = start; address < start + size && address < ADDRESS_SPACE; address++) {
        uint8_t bit = (uint8_t)(1U << (address & 7));
        if (first < 0 && written[address / 8] & bit)
            first = (int32_t)address;
        written[address / 8] |= bit;
    }
    return first;
}

static void start_marking(Assembler *as, AsmSection *section) {
    input_charge(as, ADDRESS_SPACE);
    section->written = arena_alloc(as->arena, ADDRESS_SPACE / 8);
    for (size_t i = 0; i < section->section.chunks.count; i++) {
        const Chunk *chunk = &section->section.chunks.items[i];
        mark_written(section->written, chunk->offset, chunk->bytes.size);
    }
}

static void open_chunk(Assembler *as) {
    AsmSection *section = as->output.current;
    input_charge(as, 2 * sizeof(Chunk));
    if (section->offset < section->high_water && !section->written)
        start_marking(as, section);
    VEC_PUSH(as->arena, &section->section.chunks,
             (Chunk){section->offset, {.arena = as->arena}, .position = as->line.position});
    as->output.chunk = &VEC_LAST(&section->section.chunks).bytes;
    as->output.warned_of_overwrite = false;
}

static void check_overwrite(Assembler *as, size_t size) {
    AsmSection *section = as->output.current;
    int32_t twice = mark_written(section->written, section->offset, size);
    if (twice < 0 || as->output.warned_of_overwrite)
        return;
    as->output.warned_of_overwrite = true;
    asm_warning(as, WARN_OVERWRITE, as->statement.opcode_at,
                "address 0%XH is written a second time; the later byte wins", (unsigned)twice);
}

uint8_t *output_bytes(Assembler *as, size_t size) {
    Output *output = &as->output;
    AsmSection *section = output->current;
    if (section->offset + size > ADDRESS_SPACE)
        check_room(as, size);
    if (!output->chunk)
        open_chunk(as);
    if (section->written)
        check_overwrite(as, size);
    Buffer *chunk = output->chunk;
    uint8_t *place = chunk->capacity - chunk->size > size ? chunk->data + chunk->size
                                                          : buffer_reserve(chunk, size);
    chunk->size += size;
    section->offset += (uint32_t)size;
    as->statement.size += size;
    return place;
}

void output_fill(Assembler *as, uint8_t byte, size_t count) {
    if (count && input_charge(as, count))
        memset(output_bytes(as, count), byte, count);
}

void output_retract(Assembler *as) {
    if (as->statement.size)
        as->output.chunk->size -= as->statement.size;
    as->output.current->offset -= (uint32_t)as->statement.size;
    as->statement.size = 0;
}

static void check_fit(Assembler *as, FieldFit fit, Field field, uint16_t number, const char *at) {
    const char *complaint = asm_is_heard(as) ? field_complaint(as->arena, field, number) : "";
    if (fit == FIELD_SUSPECT)
        asm_warning(as, WARN_INDEX_RANGE, at, "%s", complaint);
    else if (!as->statement.failed)
        asm_error(as, at, "%s", complaint);
}

static void relocate_in_stream(Assembler *as, const uint8_t *place, Field field, const char *at) {
    const Buffer *chunk = as->output.chunk;
    if (field != FIELD_WORD && !as->statement.failed)
        asm_error(as, at, "under RELOC an address cannot be stored in a byte");
    else if (field == FIELD_WORD && as->reporting)
        VEC_PUSH(as->arena, &as->output.relocated,
                 (uint16_t)(output_here(as).number - (chunk->data + chunk->size - place)));
}

static void add_fixup(Assembler *as, const Deferred *field) {
    input_charge(as, sizeof(Fixup));
    VEC_PUSH(as->arena, &field->section->section.chunks.items[field->chunk].fixups,
             (Fixup){field->offset, field->field, field->use, value_export(as, field->value),
                     field->position});
}

static void defer(Assembler *as, const uint8_t *place, Field field, FixupUse use, Value value) {
    AsmSection *section = as->output.current;
    Deferred deferred = {value,
                         section,
                         (uint32_t)section->section.chunks.count - 1,
                         (uint32_t)(place - as->output.chunk->data),
                         (uint8_t)field,
                         (uint8_t)use,
                         as->line.position};
    if (!value.base->forward)
        add_fixup(as, &deferred);
    else if (!as->needs_report && input_charge(as, sizeof deferred + (size_t)8 * value.base->terms))
        VEC_PUSH(as->arena, &as->output.deferred, deferred);
}

void output_store(Assembler *as, uint8_t *place, Field field, FixupUse use, Value value,
                  const char *at) {
    if (value.base && (value.base->forward || !as->output.is_stream)) {
        defer(as, place, field, use, value);
        as->statement.is_relocatable = true;
        return;
    }
    if (value.base)
        relocate_in_stream(as, place, field, at);
    FieldFit fit = field_store(field, value.number, place);
    if (fit != FIELD_FITS)
        check_fit(as, fit, field, value.number, at);
}

void output_value(Assembler *as, Field field, Value value, const char *at) {
    unsigned size = field_size(field);
    uint8_t *place = output_bytes(as, size);
    place[0] = place[size - 1] = 0;
    output_store(as, place, field, USE_OTHER, value, at);
}

void output_settle(Assembler *as) {
    for (size_t i = 0; i < as->output.deferred.count && !as->needs_report; i++) {
        Deferred *field = &as->output.deferred.items[i];
        as->needs_report = !symbols_all_settled(as, field->value);
        field->value = value_substitute(as, field->value);
        uint8_t *place =
            field->section->section.chunks.items[field->chunk].bytes.data + field->offset;
        if (field->value.base)
            add_fixup(as, field);
        else if (field_store(field->field, field->value.number, place) != FIELD_FITS)
            as->needs_report = true;
    }
}

void output_finish(Assembler *as) {
    close_chunk(as);
    for (size_t i = 0; i < as->output.sections.count; i++)
        VEC_PUSH(as->arena, &as->object->sections, as->output.sections.items[i]->section);
}
