/* Cassettes: blocks that each follow a leader and a sync byte. An image holds all of those. */
#include "loaders/spd/media.h"
#include "loaders/spd/source.h"

enum {
    SYNC = 0x77,
    FIRST_LEADER_LENGTH = 2000,
    LEADER_LENGTH = 30,
    OBJECT_BLOCK_SIZE = 512,
    SOURCE_BLOCK_SIZE = 100,
    SOURCE_LABEL_LENGTH = 26,
    END_OF_BLOCK = 0xFE,
    END_OF_FILE = 0xFF,
    SECTOR_FOLLOWS = 0xFF,
    LONGEST_RUN = END_OF_BLOCK - BLANK_RUN - 1,
};

static void start_block(Buffer *out, size_t leader_length) {
    buffer_fill(out, CASSETTE_LEADER, leader_length);
    buffer_byte(out, SYNC);
}

static void put_blocks(Bytes stream, size_t block_size, Buffer *out) {
    for (Cursor in = {.bytes = stream}; in.at < stream.size;) {
        Bytes block = cursor_bytes(&in, block_size);
        start_block(out, LEADER_LENGTH);
        buffer_append(out, block.data, block.size);
        buffer_fill(out, END_OF_BLOCK, block.size < block_size);
    }
}

static void put_object(const Cargo *cargo, Buffer *out) {
    spd_put_field(out, cargo->label, LABEL_LENGTH);
    buffer_append(out, cargo->object->header, HEADER_LENGTH);
    RecordList records = spd_object_records(out->arena, cargo->object, LONGEST_TEXT);
    Buffer stream = {.arena = out->arena};
    for (size_t i = 0; i < records.count; i++)
        spd_record_put(&records.items[i], &stream);
    buffer_pad(&stream, FILL, OBJECT_BLOCK_SIZE);
    put_blocks(buffer_bytes(&stream), OBJECT_BLOCK_SIZE, out);
}

static void put_source(const Cargo *cargo, Buffer *out) {
    buffer_byte(out, ':');
    spd_put_field(out, cargo->label, SOURCE_LABEL_LENGTH);
    buffer_byte(out, END_OF_BLOCK);
    Bytes text = buffer_bytes(&cargo->contents);
    Buffer stream = {.arena = out->arena};
    for (size_t at = 0, run; at < text.size; at += run) {
        unsigned character = text.data[at] == '\n' ? END_OF_RECORD : text.data[at];
        run = character == ' ' ? spd_run_length(text, at, LONGEST_RUN) : 1;
        buffer_byte(&stream, run > 1 ? BLANK_RUN + (unsigned)run : character);
    }
    buffer_byte(&stream, END_OF_FILE);
    put_blocks(buffer_bytes(&stream), SOURCE_BLOCK_SIZE, out);
}

static void put_sectors(const Cargo *cargo, Buffer *out) {
    spd_put_field(out, cargo->label, LABEL_LENGTH);
    buffer_byte(out, cargo->interlace);
    for (size_t at = 0; at < cargo->contents.size; at += SECTOR_SIZE) {
        start_block(out, LEADER_LENGTH);
        buffer_byte(out, SECTOR_FOLLOWS);
        buffer_append(out, cargo->contents.data + at, SECTOR_SIZE);
    }
    start_block(out, LEADER_LENGTH);
    buffer_fill(out, 0, 1 + SECTOR_SIZE);
}

bool spd_cassette_write(const FormatContext *context, const Cargo *cargo, Buffer *out) {
    start_block(out, FIRST_LEADER_LENGTH);
    buffer_byte(out, (uint8_t)cargo->type);
    (cargo->type == TYPE_OBJECT   ? put_object
     : cargo->type == TYPE_SOURCE ? put_source
                                  : put_sectors)(cargo, out);
    return spd_refuse_boot(context, cargo, "cassette");
}

/* Blocks have no sum, so anything but a leader between them shows that bytes were lost or added. */
static bool take_leader(const FormatContext *context, Cursor *in) {
    size_t start = in->at;
    while (cursor_peek(in, 0) == CASSETTE_LEADER)
        in->at++;
    if (cursor_byte(in) == SYNC && in->at > start + 1)
        return true;
    if (in->overrun)
        return spd_fault(context, "the cassette ends before its file does");
    return spd_fault(context, "byte %zu does not start a block's leader (55 ... 77)", start);
}

static bool take_object(const FormatContext *context, Cursor *in, Cargo *cargo) {
    if (!spd_object_begin(context, cargo->object, cursor_bytes(in, HEADER_LENGTH)))
        return false;
    Buffer stream = {.arena = context->arena};
    do {
        if (!take_leader(context, in))
            return false;
        Bytes block = cursor_bytes(in, OBJECT_BLOCK_SIZE);
        buffer_append(&stream, block.data, block.size);
    } while (cursor_peek(in, 0) == CASSETTE_LEADER && cursor_peek(in, LEADER_LENGTH) >= 0);
    for (Cursor records = {.bytes = buffer_bytes(&stream)}; !spd_object_is_complete(cargo->object);)
        if (!spd_record_take(context, &records, cargo->object))
            return false;
    return true;
}

static bool take_source(const FormatContext *context, Cursor *in, Cargo *cargo) {
    Buffer *lines = &cargo->contents;
    while (take_leader(context, in)) {
        for (size_t i = 0; i < SOURCE_BLOCK_SIZE && !in->overrun; i++) {
            unsigned code = cursor_byte(in);
            if (code == END_OF_FILE)
                return true;
            if (code == END_OF_BLOCK)
                break;
            if (code >= BLANK_RUN)
                buffer_fill(lines, ' ', code - BLANK_RUN);
            else
                buffer_byte(lines, code == END_OF_RECORD ? '\n' : code);
        }
        if (lines->size > (size_t)LARGEST_FILE * LONGEST_RUN)
            return spd_fault(context, "the source is longer than a diskette holds");
    }
    return false;
}

static bool take_sectors(const FormatContext *context, Cursor *in, Cargo *cargo) {
    cargo->interlace = cursor_byte(in);
    while (take_leader(context, in)) {
        unsigned flag = cursor_byte(in);
        Bytes sector = cursor_bytes(in, SECTOR_SIZE);
        if (in->overrun || (flag && flag != SECTOR_FOLLOWS))
            return spd_fault(context, "the block before byte %zu is cut or has a bad flag", in->at);
        if (!flag)
            return true;
        buffer_append(&cargo->contents, sector.data, sector.size);
    }
    return false;
}

static bool at_header(const Cursor *in) {
    Cursor header = *in;
    if (cursor_word(&header) != (CASSETTE_LEADER << 8 | SYNC))
        return false;
    unsigned type = cursor_byte(&header);
    if (type == TYPE_SOURCE)
        return cursor_peek(&header, 0) == ':';
    return (type == TYPE_DATA || type == TYPE_OBJECT || type == TYPE_RELOCATABLE) &&
           bytes_are_printable(cursor_bytes(&header, LABEL_LENGTH));
}

bool spd_cassette_read(const FormatContext *context, Bytes medium, Cargo *cargo) {
    Cursor in = {.bytes = medium};
    /* A loader block may come first. */
    for (; !at_header(&in); in.at++)
        if (in.at >= medium.size)
            return spd_fault(context,
                             "the cassette has no header block (55 ... 77, then D, O, R or S)");
    cursor_word(&in);
    cargo->type = (char)cursor_byte(&in);
    if (cargo->type != TYPE_SOURCE) {
        cargo->label = spd_clean_label(context->arena, cursor_bytes(&in, LABEL_LENGTH));
        return (cargo->type == TYPE_OBJECT ? take_object : take_sectors)(context, &in, cargo);
    }
    size_t length = 0;
    cursor_byte(&in);
    while (length < SOURCE_LABEL_LENGTH && cursor_peek(&in, length) != END_OF_BLOCK)
        length++;
    cargo->label = spd_clean_label(context->arena, cursor_bytes(&in, length));
    cursor_byte(&in);
    return take_source(context, &in, cargo);
}
