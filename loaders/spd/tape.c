/* Paper tape: blocks with a sum each for object, data and relocatable files, plain text for
 * sources. */
#include <ctype.h>
#include <string.h>

#include "loaders/spd/media.h"
#include "loaders/spd/source.h"

enum {
    BLOCK_HEADER = 0x81,
    BLOCK_TEXT = 0x82,
    BLOCK_TRANSFER = 0x83, /* and the end of a data file */
    RUN = 0x9D,            /* then a count and a byte; a count of 0 ends the block */
    SHORTEST_RUN = 4,
    END_OF_TEXT = 0x03,
    DELETE = 0x7F,
    BACK_ARROW = 0x5F, /* at the end of a source line, it deletes the line */
    LONGEST_BLOCK = 0x10000,
};

static void put_sum(Buffer *out, size_t start) {
    buffer_byte(out, spd_sum(0, (Bytes){out->data + start, out->size - start}));
}

static void end_block(Buffer *out, size_t start) {
    buffer_byte(out, RUN);
    buffer_byte(out, 0);
    put_sum(out, start);
}

static void put_record(const Record *record, Buffer *out) {
    size_t start = out->size;
    buffer_byte(out, record->is_transfer ? BLOCK_TRANSFER : BLOCK_TEXT);
    buffer_byte(out, record->segment);
    buffer_be16(out, record->address);
    for (size_t at = 0, run; at < record->data.size; at += run) {
        uint8_t byte = record->data.data[at];
        run = spd_run_length(record->data, at, UINT8_MAX);
        if (run >= SHORTEST_RUN || byte == RUN)
            buffer_append(out, (uint8_t[]){RUN, (uint8_t)run, byte}, 3);
        else
            buffer_fill(out, byte, run);
    }
    end_block(out, start);
}

static void put_object(const Cargo *cargo, Buffer *out) {
    const uint8_t *header = cargo->object->header;
    size_t start = out->size;
    buffer_byte(out, BLOCK_HEADER);
    buffer_append(out, header, HEADER_SIZE + 1);
    buffer_append(out, header + HEADER_SIZE, 2); /* the manual has the size twice */
    spd_put_field(out, cargo->label, LABEL_LENGTH);
    end_block(out, start);
    RecordList records = spd_object_records(out->arena, cargo->object, LONGEST_TEXT);
    for (size_t i = 0; i < records.count; i++)
        put_record(&records.items[i], out);
}

static void put_sectors(const Cargo *cargo, Buffer *out) {
    size_t start = out->size;
    buffer_byte(out, BLOCK_HEADER);
    buffer_byte(out, cargo->interlace);
    spd_put_field(out, cargo->label, LABEL_LENGTH);
    put_sum(out, start);
    for (size_t at = 0; at < cargo->contents.size; at += SECTOR_SIZE) {
        start = out->size;
        buffer_byte(out, BLOCK_TEXT);
        buffer_append(out, cargo->contents.data + at, SECTOR_SIZE);
        put_sum(out, start);
    }
    buffer_byte(out, BLOCK_TRANSFER);
}

static bool put_source(const FormatContext *context, const Cargo *cargo, Buffer *out) {
    buffer_byte(out, TYPE_SOURCE);
    spd_put_field(out, cargo->label, LABEL_LENGTH);
    buffer_byte(out, END_OF_RECORD);
    Cursor in = {.bytes = buffer_bytes(&cargo->contents)};
    Bytes line;
    for (size_t number = 1; spd_take_line(&in, &line); number++) {
        if (spd_is_end_record(line) || memchr(line.data, DELETE, line.size))
            return spd_fault(context,
                             "paper tape cannot hold line %zu: it starts with .E or has a "
                             "delete character",
                             number);
        buffer_append(out, line.data, line.size);
        buffer_fill(out, ' ', line.size && line.data[line.size - 1] == BACK_ARROW);
        buffer_byte(out, END_OF_RECORD);
    }
    buffer_string(out, ".E\r");
    return true;
}

bool spd_tape_write(const FormatContext *context, const Cargo *cargo, Buffer *out) {
    if (cargo->type == TYPE_SOURCE)
        return put_source(context, cargo, out);
    (cargo->type == TYPE_OBJECT ? put_object : put_sectors)(cargo, out);
    return true;
}

static bool take_sum(const FormatContext *context, Cursor *in, size_t start) {
    unsigned sum = spd_sum(0, (Bytes){in->bytes.data + start, in->at - start});
    unsigned stored = cursor_byte(in);
    if (in->overrun)
        return spd_fault(context, "the tape ends inside the block at byte %zu", start);
    return spd_sum_matches(sum, stored) ||
           spd_fault(context,
                     "the block at byte %zu has the checksum %02X, but its bytes give %02X", start,
                     stored, sum);
}

/* The rest of a block of an object tape, with its runs expanded. */
static bool take_block(const FormatContext *context, Cursor *in, size_t start, Buffer *data) {
    while (!in->overrun) {
        unsigned byte = cursor_byte(in), count = byte == RUN ? cursor_byte(in) : 1;
        if (count == 0)
            break;
        buffer_fill(data, (uint8_t)(byte == RUN ? cursor_byte(in) : byte), count);
        if (data->size > LONGEST_BLOCK)
            return spd_fault(context, "the block at byte %zu is longer than memory", start);
    }
    return take_sum(context, in, start);
}

/* Lines of an address and bytes, up to an address with S, which is the transfer. */
static bool take_patches(const FormatContext *context, Cursor *in, unsigned segment,
                         ObjectFile *object) {
    Buffer digits = {.arena = context->arena};
    for (int character = 0; character != 'S';) {
        character = toupper((int)cursor_byte(in) & ~PARITY);
        if (in->overrun)
            return spd_fault(context, "the tape ends inside a patch");
        if (character != 'S' && isalnum(character))
            buffer_byte(&digits, (unsigned)character);
        if (character != 'S' && (character != END_OF_RECORD || !digits.size))
            continue;
        Buffer bytes = {.arena = context->arena};
        if (!spd_parse_hex(buffer_bytes(&digits), &bytes) || bytes.size < 2 ||
            (character == 'S' && bytes.size > 2))
            return spd_fault(context, "the patch line before byte %zu is malformed", in->at);
        Record record = {segment, get_be16(bytes.data), character == 'S',
                         (Bytes){bytes.data + 2, bytes.size - 2}, in->at};
        if (!spd_object_add(context, object, record))
            return false;
        digits.size = 0;
    }
    return true;
}

static bool is_filler(unsigned character) {
    return character == 0 || character == DELETE || isspace((int)character);
}

static bool take_records(const FormatContext *context, Cursor *in, ObjectFile *object) {
    Record record = {0};
    for (size_t total = 0; !spd_object_is_complete(object);) {
        record.offset = in->at;
        unsigned mark = cursor_byte(in);
        if (in->overrun)
            return spd_fault(context, "the tape ends before its last transfer block");
        bool is_patch = (mark & (PARITY - 1)) == 'P';
        if (is_patch && !take_patches(context, in, record.segment, object))
            return false;
        if (mark == BLOCK_TEXT || mark == BLOCK_TRANSFER) {
            Buffer data = {.arena = context->arena};
            record.segment = cursor_byte(in);
            record.address = cursor_word(in);
            record.is_transfer = mark == BLOCK_TRANSFER;
            if (!take_block(context, in, record.offset, &data))
                return false;
            record.data = (Bytes){data.data, record.is_transfer ? 0 : data.size};
            total += data.size;
            if (!spd_check_size(context, total) || !spd_object_add(context, object, record))
                return false;
        } else if (!is_patch && !is_filler(mark & (PARITY - 1))) {
            /* It may be all that is left of a block's mark, and the block would go unmissed. */
            return spd_fault(context, "byte %zu, %02X, does not start a block", record.offset,
                             mark);
        }
    }
    return true;
}

static bool take_object(const FormatContext *context, Cursor *in, Cargo *cargo) {
    size_t start = in->at++;
    uint8_t header[HEADER_LENGTH];
    for (size_t i = 0; i < HEADER_LENGTH; i++) {
        cursor_bytes(in, i == HEADER_SIZE); /* the first of the two sizes */
        header[i] = (uint8_t)cursor_byte(in);
    }
    Buffer label = {.arena = context->arena};
    cargo->type = TYPE_OBJECT;
    if (!take_block(context, in, start, &label))
        return false;
    cargo->label = spd_clean_label(context->arena, buffer_bytes(&label));
    return spd_object_begin(context, cargo->object, (Bytes){header, HEADER_LENGTH}) &&
           take_records(context, in, cargo->object);
}

static bool take_sectors(const FormatContext *context, Cursor *in, Cargo *cargo) {
    size_t start = in->at++;
    cargo->interlace = cursor_byte(in);
    cargo->label = spd_clean_label(context->arena, cursor_bytes(in, LABEL_LENGTH));
    bool sound = take_sum(context, in, start);
    for (unsigned mark; sound && (mark = cursor_byte(in)) != BLOCK_TRANSFER;) {
        if (in->overrun)
            return spd_fault(context, "the tape ends before its end block (83)");
        if (mark != BLOCK_TEXT)
            continue;
        start = in->at - 1;
        Bytes sector = cursor_bytes(in, SECTOR_SIZE);
        buffer_append(&cargo->contents, sector.data, sector.size);
        sound = take_sum(context, in, start);
    }
    return sound;
}

/* False at the end of the file. */
static bool take_source_line(Cursor *in, Buffer *line) {
    line->size = 0;
    for (;;) {
        unsigned character = cursor_byte(in) & (PARITY - 1);
        if (in->overrun ||
            (!line->size && (character == END_OF_TEXT || character == END_OF_SOURCE)))
            return false;
        if (character == END_OF_RECORD)
            return true;
        if (character && character != DELETE && character != '\n')
            buffer_byte(line, character);
        if (spd_is_end_record(buffer_bytes(line)))
            return false;
    }
}

/* Without a header, the label comes from the same columns of the first line. */
static bool take_source(const FormatContext *context, Cursor *in, Cargo *cargo) {
    Buffer line = {.arena = context->arena};
    cargo->type = TYPE_SOURCE;
    while (take_source_line(in, &line)) {
        if (!cargo->label) {
            Cursor first = {.bytes = buffer_bytes(&line)};
            bool is_header = cursor_byte(&first) == TYPE_SOURCE && line.size <= 1 + LABEL_LENGTH;
            cargo->label = spd_clean_label(context->arena, cursor_bytes(&first, LABEL_LENGTH));
            if (is_header && line.size < 1 + LABEL_LENGTH)
                diag_warning(context->diag, WARN_LOSSY, IN_FILE(context->name),
                             "the first line, 'S%s', is taken for a short header, not for text",
                             cargo->label);
            if (is_header)
                continue;
        }
        if (line.size && line.data[line.size - 1] == BACK_ARROW)
            continue;
        buffer_append(&cargo->contents, line.data, line.size);
        buffer_byte(&cargo->contents, '\n');
    }
    return !in->overrun ||
           spd_fault(context, "the tape has neither a header block (81) nor the end of a source "
                              "(.E, 03 or 04)");
}

/* An object's header has 9D 00 or a control character where a data file's has its label. */
static bool has_data_header(const Cursor *in) {
    for (size_t i = 2; i < 2 + LABEL_LENGTH; i++)
        if (cursor_peek(in, i) < 0 || !isprint(cursor_peek(in, i) & ~PARITY))
            return false;
    int size = cursor_peek(in, 4);
    return size != '?' || cursor_peek(in, 3) != size || cursor_peek(in, 6 + LABEL_LENGTH) != RUN;
}

bool spd_tape_read(const FormatContext *context, Bytes medium, Cargo *cargo) {
    Cursor in = {.bytes = medium};
    const uint8_t *header = medium.size ? memchr(medium.data, BLOCK_HEADER, medium.size) : NULL;
    if (!header)
        return take_source(context, &in, cargo);
    in.at = (size_t)(header - medium.data);
    return (has_data_header(&in) ? take_sectors : take_object)(context, &in, cargo);
}
