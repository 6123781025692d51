/* Turns a linked program into the records of an object file and back, and explains one. */
#include "loaders/spd/program.h"

#include <string.h>

static bool add_segment(const FormatContext *context, ObjectFile *object, unsigned number,
                        const Program *segment) {
    for (size_t i = 0; i < segment->filled.count; i++) {
        Span span = segment->filled.items[i];
        Bytes data = program_bytes_in(segment, span);
        if (!spd_object_add(context, object, (Record){number, span.start, .data = data}))
            return false;
    }
    return spd_object_add(context, object, (Record){number, segment->start, .is_transfer = true});
}

static bool write_object(const FormatContext *context, const Program *program, StoredFile *file) {
    ObjectFile *object = ARENA_NEW(context->arena, ObjectFile);
    if (!spd_make_header(context, program, object->header) ||
        !add_segment(context, object, 0, program))
        return false;
    Cpu cpu = program->cpu;
    for (unsigned i = 0; i < program->overlays.count; i++) {
        cpu = cpu == CPU_SPD ? program->overlays.items[i]->cpu : cpu;
        if (!add_segment(context, object, i + 1, program->overlays.items[i]))
            return false;
    }
    spd_warn_foreign(context, cpu, "the program");
    StringList reasons = spd_refusals(context, program, object->header);
    for (size_t i = 0; i < reasons.count; i++)
        diag_warning(context->diag, WARN_UNLOADABLE, IN_FILE(context->name),
                     "SPD/DOS would refuse to load this program: %s", reasons.items[i]);
    *file = spd_stored((Bytes){0});
    return spd_object_encode(context, object, &file->bytes);
}

static Span text_extent(const RecordList *records) {
    Span extent = {VEC_LAST(records).address, VEC_LAST(records).address};
    for (size_t i = 0, seen = 0; i < records->count; i++) {
        const Record *record = &records->items[i];
        uint32_t end = record->address + (uint32_t)record->data.size;
        if (!record->data.size)
            continue;
        extent.start = seen && extent.start < record->address ? extent.start : record->address;
        extent.end = seen++ && extent.end > end ? extent.end : end;
    }
    return extent;
}

static void load_segment(Arena *arena, const RecordList *records, Program *segment) {
    Span extent = text_extent(records);
    size_t size = extent.end - extent.start;
    uint8_t *bytes = arena_alloc(arena, size), *filled = arena_alloc(arena, size + 1);
    for (const Record *record = records->items; !record->is_transfer; record++) {
        if (!record->data.size)
            continue;
        memcpy(bytes + (record->address - extent.start), record->data.data, record->data.size);
        memset(filled + (record->address - extent.start), 1, record->data.size);
    }
    *segment = (Program){.number = records->items->segment, .cpu = CPU_SPD, .bytes = {bytes, size}};
    segment->origin = segment->load = (uint16_t)extent.start;
    segment->end = extent.end;
    segment->start = (uint16_t)VEC_LAST(records).address;
    segment->has_start = true;
    for (const uint8_t *at = filled; (at = memchr(at, 1, size - (size_t)(at - filled)));) {
        uint32_t start = extent.start + (uint32_t)(at - filled);
        at += strlen((const char *)at);
        VEC_PUSH(arena, &segment->filled, (Span){start, extent.start + (uint32_t)(at - filled)});
    }
}

static void add_attribute(Arena *arena, Program *program, const char *name, unsigned value) {
    if (value)
        VEC_PUSH(arena, &program->attributes, (Setting){name, arena_printf(arena, "%u", value)});
}

static void load_program(Arena *arena, const ObjectFile *object, Program *program) {
    const uint8_t *header = object->header;
    load_segment(arena, &object->segments[0], program);
    for (unsigned number = 1; number <= header[HEADER_OVERLAYS]; number++) {
        VEC_PUSH(arena, &program->overlays, ARENA_NEW(arena, Program));
        load_segment(arena, &object->segments[number], VEC_LAST(&program->overlays));
    }
    add_attribute(arena, program, "cnfg", header[HEADER_CNFG] & (BOOT_MODE - 1U));
    add_attribute(arena, program, "boot", header[HEADER_CNFG] >= BOOT_MODE);
    add_attribute(arena, program, "size", (header[HEADER_SIZE] + 1U) / 4);
    add_attribute(arena, program, "external", header[HEADER_EXTERNAL]);
}

static bool read_object(const FormatContext *context, const StoredFile *file, Program *program) {
    ObjectFile *object = ARENA_NEW(context->arena, ObjectFile);
    if (!spd_object_decode(context, file->bytes, object))
        return false;
    load_program(context->arena, object, program);
    return true;
}

static void describe_header(const ObjectFile *object, Buffer *out) {
    const uint8_t *header = object->header;
    buffer_printf(out, "SPD object file: CNFG %u%s, size %uK, external size %02X, %u overlays\n",
                  header[HEADER_CNFG] & (BOOT_MODE - 1U),
                  header[HEADER_CNFG] & BOOT_MODE ? ", BOOT mode" : "",
                  (header[HEADER_SIZE] + 1U) / 4, header[HEADER_EXTERNAL], header[HEADER_OVERLAYS]);
    if (header[HEADER_OVERLAYS])
        buffer_string(out, "segment dictionary\n");
    for (unsigned number = 1; number <= header[HEADER_OVERLAYS]; number++) {
        size_t offset = object->segments[number].items->offset;
        buffer_printf(out, "  segment %u: track +%zu, sector %u\n", number, offset / TRACK_SIZE,
                      spd_physical_sector(offset / SECTOR_SIZE, spd_usual_interlace(TYPE_OBJECT)));
    }
}

static void describe_record(const Record *record, Buffer *out) {
    if (record->is_transfer)
        buffer_printf(out, "  transfer record: entry %04X\n", record->address);
    else
        buffer_printf(out, "  text record: load %04X, %zu bytes\n", record->address,
                      record->data.size);
}

static bool describe_object(const FormatContext *context, const StoredFile *file, Buffer *out) {
    ObjectFile *object = ARENA_NEW(context->arena, ObjectFile);
    if (!spd_object_decode(context, file->bytes, object))
        return false;
    describe_header(object, out);
    for (unsigned number = 0; number <= object->header[HEADER_OVERLAYS]; number++) {
        buffer_printf(out, "segment %u\n", number);
        for (size_t i = 0; i < object->segments[number].count; i++)
            describe_record(&object->segments[number].items[i], out);
    }
    Program program;
    load_program(context->arena, object, &program);
    StringList reasons = spd_refusals(context, &program, object->header);
    for (size_t i = 0; i < reasons.count; i++)
        buffer_printf(out, "cannot be loaded: %s\n", reasons.items[i]);
    return true;
}

const Format spd_object_format = {
    .name = "o",
    .extension = "O",
    .summary = "SPD/DOS object file, with its overlays",
    .origin = NO_ADDRESS,
    .holds_overlays = true,
    .write = write_object,
    .read = read_object,
    .describe = describe_object,
};
