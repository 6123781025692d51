/* The rules for the order of records, and the object file on diskette: header, segment dictionary,
 * and records with each segment on a sector boundary. */
#include "loaders/spd/records.h"

#include <string.h>
#include <sys/param.h>

enum { DICTIONARY_ENTRY_LENGTH = 2 };

/* NULL, or what is wrong with the four bytes. */
static const char *header_fault(const uint8_t *header) {
    unsigned last_page = header[HEADER_SIZE];
    if (!spd_cnfg_is_valid(header[HEADER_CNFG] & (BOOT_MODE - 1U)))
        return "its CNFG is not 0, 10, 20, 24 or 25";
    if (header[HEADER_OVERLAYS] > SPD_MAX_OVERLAYS)
        return "it counts more than 250 overlays";
    if (last_page != 0x0F && last_page != 0x1F && last_page != 0x3F && last_page != 0x7F)
        return "its size is not 4K, 8K, 16K or 32K";
    return NULL;
}

bool spd_object_begin(const FormatContext *context, ObjectFile *object, Bytes header) {
    const char *fault = header.size < HEADER_LENGTH ? "it is cut" : header_fault(header.data);
    if (fault)
        return spd_fault(context, "this is not the header of an SPD object file: %s", fault);
    memcpy(object->header, header.data, HEADER_LENGTH);
    return true;
}

static const char *record_fault(const ObjectFile *object, const Record *record) {
    if (record->segment > object->header[HEADER_OVERLAYS])
        return "is for a segment that the header does not count";
    const RecordList *earlier = &object->segments[record->segment];
    if (earlier->count && VEC_LAST(earlier).is_transfer)
        return "follows its segment's transfer record";
    if (object->open_overlay && object->open_overlay != record->segment)
        return "lies among the records of another overlay";
    return record->address + record->data.size > ADDRESS_SPACE ? "runs past address FFFF" : NULL;
}

bool spd_object_add(const FormatContext *context, ObjectFile *object, Record record) {
    const char *fault = record_fault(object, &record);
    if (fault)
        return spd_fault(context, "the record at byte %zu (segment %u) %s", record.offset,
                         record.segment, fault);
    VEC_PUSH(context->arena, &object->segments[record.segment], record);
    object->open_overlay = record.is_transfer ? 0 : record.segment;
    object->transfers += record.is_transfer;
    return true;
}

bool spd_object_is_complete(const ObjectFile *object) {
    return object->transfers > object->header[HEADER_OVERLAYS];
}

static void cut_text(Arena *arena, Record text, size_t longest, RecordList *out) {
    for (size_t at = 0; at < text.data.size; at += longest) {
        Record part = text;
        size_t left = text.data.size - at;
        part.address += (unsigned)at;
        part.data = (Bytes){text.data.data + at, MIN(left, longest)};
        VEC_PUSH(arena, out, part);
    }
}

static void recut_segment(Arena *arena, const RecordList *records, size_t longest,
                          RecordList *out) {
    Buffer run = {.arena = arena};
    for (size_t i = 0; i < records->count; i++) {
        const Record *record = &records->items[i];
        if (record->is_transfer) {
            VEC_PUSH(arena, out, *record);
            break;
        }
        buffer_append(&run, record->data.data, record->data.size);
        unsigned end = record->address + (unsigned)record->data.size;
        if (i + 1 < records->count && !record[1].is_transfer && record[1].address == end)
            continue;
        Record text = {record->segment, end - (unsigned)run.size, .data = buffer_bytes(&run)};
        cut_text(arena, text, longest, out);
        run = (Buffer){.arena = arena};
    }
}

RecordList spd_object_records(Arena *arena, const ObjectFile *object, size_t longest) {
    RecordList records = {0};
    for (unsigned segment = 0; segment <= object->header[HEADER_OVERLAYS]; segment++)
        recut_segment(arena, &object->segments[segment], longest, &records);
    return records;
}

void spd_record_put(const Record *record, Buffer *out) {
    buffer_byte(out, record->segment);
    buffer_be16(out, record->address);
    buffer_byte(out, record->is_transfer ? 0 : (unsigned)record->data.size + 1);
    buffer_append(out, record->data.data, record->data.size);
}

bool spd_record_take(const FormatContext *context, Cursor *in, ObjectFile *object) {
    Record record = {.offset = in->at};
    record.segment = cursor_byte(in);
    record.address = cursor_word(in);
    unsigned count = cursor_byte(in);
    record.is_transfer = count == 0;
    record.data = cursor_bytes(in, count ? count - 1 : 0);
    if (in->overrun)
        return spd_fault(context, "the file ends after %u of its %u transfer records",
                         object->transfers, object->header[HEADER_OVERLAYS] + 1U);
    return spd_object_add(context, object, record);
}

static size_t dictionary_entry(unsigned segment) {
    return HEADER_LENGTH + DICTIONARY_ENTRY_LENGTH * (segment - 1);
}

/* Inferred: the entry holds the physical sector. */
static void start_overlay(Buffer *out, unsigned segment) {
    buffer_pad(out, FILL, SECTOR_SIZE);
    uint8_t *entry = out->data + dictionary_entry(segment);
    entry[0] = (uint8_t)(out->size / TRACK_SIZE);
    entry[1] =
        (uint8_t)spd_physical_sector(out->size / SECTOR_SIZE, spd_usual_interlace(TYPE_OBJECT));
}

bool spd_object_encode(const FormatContext *context, const ObjectFile *object, Bytes *stored) {
    Buffer out = {.arena = context->arena};
    buffer_append(&out, object->header, HEADER_LENGTH);
    buffer_fill(&out, FILL, DICTIONARY_ENTRY_LENGTH * object->header[HEADER_OVERLAYS]);
    buffer_pad(&out, FILL, SECTOR_SIZE);
    RecordList records = spd_object_records(context->arena, object, LONGEST_TEXT);
    for (size_t i = 0; i < records.count; i++) {
        if (i && records.items[i - 1].is_transfer)
            start_overlay(&out, records.items[i].segment);
        spd_record_put(&records.items[i], &out);
    }
    *stored = buffer_bytes(&out);
    return spd_check_size(context, out.size);
}

static bool take_fill(const FormatContext *context, Cursor *in) {
    while (in->at % SECTOR_SIZE && !in->overrun)
        if (cursor_byte(in) != FILL && !in->overrun)
            return spd_fault(context, "byte %zu should be fill (FF) up to the sector boundary",
                             in->at - 1);
    return true;
}

/* Checks that a record stands where its segment's first must, or after no fill if it is later. */
static bool check_place(const FormatContext *context, const Cursor *in, const ObjectFile *object,
                        bool after_fill) {
    int segment = cursor_peek(in, 0);
    if (segment < 0 || segment > object->header[HEADER_OVERLAYS])
        return true;
    if (object->segments[segment].count)
        return !after_fill ||
               spd_fault(context, "the fill before byte %zu does not precede a segment", in->at);
    if (segment == 0)
        return in->at % SECTOR_SIZE == 0 ||
               spd_fault(context, "segment 0 starts at byte %zu, inside a sector", in->at);
    const uint8_t *entry = in->bytes.data + dictionary_entry((unsigned)segment);
    if (entry[1] < SECTORS_PER_TRACK &&
        in->at == spd_file_offset(entry[0], entry[1], spd_usual_interlace(TYPE_OBJECT)))
        return true;
    return spd_fault(context,
                     "segment %d starts at byte %zu, but the dictionary says track +%u, sector %u",
                     segment, in->at, entry[0], entry[1]);
}

bool spd_object_decode(const FormatContext *context, Bytes stored, ObjectFile *object) {
    Cursor in = {.bytes = stored};
    if (!spd_object_begin(context, object, cursor_bytes(&in, HEADER_LENGTH)))
        return false;
    cursor_bytes(&in, DICTIONARY_ENTRY_LENGTH * object->header[HEADER_OVERLAYS]);
    bool sound = take_fill(context, &in);
    while (sound && !spd_object_is_complete(object)) {
        bool filled = cursor_peek(&in, 0) == FILL;
        sound = (!filled || take_fill(context, &in)) && check_place(context, &in, object, filled) &&
                spd_record_take(context, &in, object);
    }
    return sound;
}
