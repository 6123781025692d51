/* Intel HEX. The entry point is written as the 8-bit tools wrote it, in the end record's address.
 * The reader also takes CP/M's empty data record as the end, and the later start and base records
 * as long as everything stays below 10000H. */
#include "loaders/hex.h"

#include <ctype.h>
#include <string.h>
#include <sys/param.h>

#include "base/ascii.h"
#include "base/text.h"
#include "loaders/system.h"

enum { BYTES_PER_RECORD = 16 };
enum { AT_LENGTH, AT_ADDRESS, AT_TYPE = 3, AT_DATA, FRAME_SIZE, LONGEST_RECORD = FRAME_SIZE + 255 };
enum { DATA, END, SEGMENT_BASE, SEGMENT_START, LINEAR_BASE, LINEAR_START };

typedef struct {
    const FormatContext *context;
    Location at;
    uint8_t *memory;
    bool *filled;
    uint64_t base;
    int32_t start;
    bool ended;
} Reader;

static void put_digits(Buffer *out, unsigned byte, unsigned *sum) {
    buffer_byte(out, hex_digit(byte >> 4));
    buffer_byte(out, hex_digit(byte));
    *sum += byte;
}

static void put_record(Buffer *out, unsigned type, uint32_t address, Bytes data) {
    unsigned sum = 0;
    buffer_byte(out, ':');
    put_digits(out, (unsigned)data.size, &sum);
    put_digits(out, address >> 8, &sum);
    put_digits(out, address, &sum);
    put_digits(out, type, &sum);
    for (size_t i = 0; i < data.size; i++)
        put_digits(out, data.data[i], &sum);
    put_digits(out, 0U - sum, &sum);
    buffer_byte(out, '\n');
}

/* A stream may run past 0FFFFH; its records wrap there. */
static void put_span(Buffer *out, const Program *program, Span span) {
    for (uint32_t at = span.start, size = 0; at < span.end; at += size) {
        uint32_t before_wrap = ADDRESS_SPACE - at % ADDRESS_SPACE;
        size = MIN(span.end - at, MIN(before_wrap, BYTES_PER_RECORD));
        put_record(out, DATA, at, (Bytes){program->bytes.data + (at - program->origin), size});
    }
}

static bool write_hex(const FormatContext *context, const Program *program, StoredFile *file) {
    Buffer out = {.arena = context->arena};
    for (size_t i = 0; i < program->filled.count; i++)
        put_span(&out, program, program->filled.items[i]);
    put_record(&out, END, program->has_start ? program->start : 0, (Bytes){0});
    *file = (StoredFile){.bytes = buffer_bytes(&out), .load = NO_ADDRESS, .start = NO_ADDRESS};
    return true;
}

static Bytes trimmed(Bytes line) {
    while (line.size && isspace(line.data[line.size - 1]))
        line.size--;
    while (line.size && isspace(line.data[0]))
        line = (Bytes){line.data + 1, line.size - 1};
    return line;
}

/* Takes the next line off normalised text. */
static Bytes next_line(Bytes *text) {
    const uint8_t *end = memchr(text->data, '\n', text->size);
    Bytes line = {text->data, (size_t)(end - text->data)};
    *text = (Bytes){end + 1, text->size - line.size - 1};
    return trimmed(line);
}

/* Returns NULL, or what is wrong with the line. */
static const char *decode(Bytes line, uint8_t record[LONGEST_RECORD]) {
    if (!line.size || line.data[0] != ':')
        return "an Intel HEX record begins with a colon";
    size_t size = line.size / 2;
    if (line.size % 2 == 0 || size < FRAME_SIZE || size > LONGEST_RECORD)
        return "the record has too few or too many digits";
    memset(record, 0, LONGEST_RECORD);
    for (size_t i = 0; i < 2 * size; i++) {
        unsigned digit = digit_value((char)line.data[i + 1]);
        if (digit >= 16)
            return "the record holds a character that is no hexadecimal digit";
        record[i / 2] = (uint8_t)((unsigned)record[i / 2] << 4 | digit);
    }
    if (size != (size_t)record[AT_LENGTH] + FRAME_SIZE)
        return "the record is not as long as its first byte says";
    unsigned sum = 0;
    for (size_t i = 0; i < size; i++)
        sum += record[i];
    return sum % 256 ? "the record's checksum is wrong" : NULL;
}

static const char *take_start(Reader *reader, uint64_t address) {
    if (address >= ADDRESS_SPACE)
        return "the start address is above 0FFFFH";
    reader->start = (int32_t)address;
    return NULL;
}

static const char *take_data(Reader *reader, uint64_t address, Bytes data) {
    if (address + data.size > ADDRESS_SPACE)
        return "the record has bytes above 0FFFFH";
    memcpy(reader->memory + address, data.data, data.size);
    memset(reader->filled + address, true, data.size);
    return NULL;
}

static const char *take_record(Reader *reader, const uint8_t *record) {
    unsigned type = record[AT_TYPE], length = record[AT_LENGTH];
    uint16_t address = get_be16(record + AT_ADDRESS);
    uint64_t word = get_be16(record + AT_DATA);
    if (type == DATA && length)
        return take_data(reader, reader->base + address, (Bytes){record + AT_DATA, length});
    reader->ended = type == DATA || type == END;
    if (reader->ended)
        return address ? take_start(reader, address) : NULL;
    uint64_t base = word << (type >= LINEAR_BASE ? 16 : 4);
    if ((type == SEGMENT_START || type == LINEAR_START) && length == 4)
        return take_start(reader, base + get_be16(record + AT_DATA + 2));
    if ((type != SEGMENT_BASE && type != LINEAR_BASE) || length != 2)
        return "Intel HEX has no record of this type and length";
    reader->base = base;
    return NULL;
}

/* An empty data record ends a CP/M file, but other tools write one in the middle. */
static bool read_records(Reader *reader, Bytes text) {
    while (text.size) {
        uint8_t record[LONGEST_RECORD];
        reader->at.line++;
        reader->at.text = next_line(&text);
        if (!reader->at.text.size)
            continue;
        if (reader->ended && reader->at.text.data[0] != ':')
            break;
        const char *problem = decode(reader->at.text, record);
        if (!problem && reader->ended && record[AT_LENGTH] && record[AT_TYPE] == DATA)
            reader->start = NO_ADDRESS;
        problem = problem ? problem : take_record(reader, record);
        if (problem)
            return diag_error(reader->context->diag, &reader->at, "%s", problem);
    }
    return reader->ended || diag_error(reader->context->diag, IN_FILE(reader->at.file),
                                       "the Intel HEX file has no end record; it may be cut off");
}

static void make_program(const Reader *reader, Program *program) {
    const System *system = reader->context->system;
    *program = (Program){.cpu = system ? system->cpu : CPU_Z80};
    for (uint32_t at = 0; at < ADDRESS_SPACE; at++) {
        if (!reader->filled[at])
            continue;
        if (!at || !reader->filled[at - 1])
            VEC_PUSH(reader->context->arena, &program->filled, (Span){at, at});
        program->end = VEC_LAST(&program->filled).end = at + 1;
    }
    program->origin = program->filled.count ? (uint16_t)program->filled.items[0].start : 0;
    program->bytes = (Bytes){reader->memory + program->origin, program->end - program->origin};
    program->load = program->origin;
    program->has_start = reader->start != NO_ADDRESS;
    program->start = program->has_start ? (uint16_t)reader->start : program->origin;
}

static Bytes normalized(Arena *arena, Bytes data) {
    Buffer text = buffer_copy(arena, data);
    text_normalize(&text);
    return buffer_bytes(&text);
}

static bool read_hex(const FormatContext *context, const StoredFile *file, Program *program) {
    Reader reader = {
        .context = context,
        .at = {.file = context->name},
        .memory = arena_alloc(context->arena, ADDRESS_SPACE),
        .filled = arena_alloc(context->arena, ADDRESS_SPACE * sizeof(bool)),
        .start = NO_ADDRESS,
    };
    if (!read_records(&reader, normalized(context->arena, file->bytes)))
        return false;
    make_program(&reader, program);
    return true;
}

bool hex_recognize(Arena *arena, Bytes data) {
    uint8_t record[LONGEST_RECORD];
    Bytes text = normalized(arena, data), line = {0};
    while (text.size && !line.size)
        line = next_line(&text);
    return !decode(line, record);
}

const Format hex_format = {
    .name = "hex",
    .extension = "hex",
    .summary = "Intel HEX",
    .origin = NO_ADDRESS,
    .write = write_hex,
    .read = read_hex,
};
