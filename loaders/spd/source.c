/* Compresses and expands the records of source files. */
#include "loaders/spd/source.h"

#include <string.h>
#include <sys/param.h>

#include "base/text.h"

enum {
    CHARACTER_RUN = 0xC0,
    LONGEST_RUN = 63,
    LONGEST_RECORD = 255,
    TAB_WIDTH = 8,
    /* The manual does not say where the system starts to compress: here, where it saves a byte. */
    FEWEST_BLANKS = 2,
    FEWEST_CHARACTERS = 3,
};

bool spd_take_line(Cursor *in, Bytes *line) {
    if (in->at >= in->bytes.size)
        return false;
    const uint8_t *start = in->bytes.data + in->at;
    const uint8_t *end = memchr(start, '\n', in->bytes.size - in->at);
    *line = (Bytes){start, end ? (size_t)(end - start) : in->bytes.size - in->at};
    in->at += line->size + (end != NULL);
    return true;
}

size_t spd_run_length(Bytes bytes, size_t at, size_t most) {
    size_t length = 1;
    while (length < most && at + length < bytes.size && bytes.data[at + length] == bytes.data[at])
        length++;
    return length;
}

static void compress_record(Bytes record, Buffer *out) {
    for (size_t at = 0, run; at < record.size; at += run) {
        uint8_t character = record.data[at];
        run = spd_run_length(record, at, LONGEST_RUN);
        if (character == ' ' && run >= FEWEST_BLANKS) {
            buffer_byte(out, BLANK_RUN + (unsigned)run);
        } else if (run >= FEWEST_CHARACTERS) {
            buffer_byte(out, CHARACTER_RUN + (unsigned)run);
            buffer_byte(out, character);
        } else {
            buffer_fill(out, character, run);
        }
    }
    buffer_byte(out, END_OF_RECORD);
}

static bool make_record(Diag *diag, Location *at, Buffer *record) {
    record->size = 0;
    for (size_t i = 0; i < at->text.size; i++) {
        uint8_t character = at->text.data[i];
        at->column = (uint32_t)i + 1;
        if (character == '\t')
            buffer_fill(record, ' ', TAB_WIDTH - record->size % TAB_WIDTH);
        else if (character >= ' ' && character < BLANK_RUN)
            buffer_byte(record, character);
        else if (character != '\f')
            return diag_error(diag, at, "an SPD source file cannot hold %s",
                              text_describe_character(
                                  record->arena, (Bytes){at->text.data + i, at->text.size - i}));
    }
    record->size = spd_trim(buffer_bytes(record)).size;
    return record->size <= LONGEST_RECORD ||
           diag_error(diag, at, "the line has %zu characters; a record holds %d", record->size,
                      LONGEST_RECORD);
}

bool spd_source_compress(Diag *diag, const char *path, Bytes lines, Buffer *out) {
    Buffer record = {.arena = out->arena};
    Cursor in = {.bytes = lines};
    unsigned faults = 0;
    buffer_reserve(&record, LONGEST_RECORD);
    for (Location at = {.file = path, .line = 1};
         faults <= DIAG_MAX_SHOWN && spd_take_line(&in, &at.text); at.line++) {
        if (make_record(diag, &at, &record))
            compress_record(buffer_bytes(&record), out);
        else
            faults++;
    }
    buffer_byte(out, END_OF_SOURCE);
    return !faults;
}

/* Returns NULL, or what is wrong with the code. */
static const char *expand_code(Cursor *in, unsigned code, Buffer *lines) {
    unsigned count = code < BLANK_RUN ? 1 : code & LONGEST_RUN;
    unsigned character = code < BLANK_RUN ? code : code < CHARACTER_RUN ? ' ' : cursor_byte(in);
    if (code == 1 || code == 2)
        return "has the mark of a search or read error";
    if (!count || character < ' ' || character >= BLANK_RUN)
        return "has a byte that is neither a character nor a run";
    buffer_fill(lines, (uint8_t)character, count);
    return NULL;
}

const char *spd_source_expand(Bytes stored, Buffer *lines) {
    Cursor in = {.bytes = {stored.data, MIN(stored.size, LARGEST_FILE)}};
    const char *first_fault = NULL;
    size_t line_start = lines->size, record = 1;
    for (bool ended = false; !ended;) {
        unsigned code = cursor_byte(&in);
        const char *fault = NULL;
        ended = in.overrun || code == END_OF_SOURCE;
        if (in.overrun)
            fault = "runs past the end of the file, which has no end mark (04)";
        else if (ended && lines->size > line_start)
            fault = "is cut short by the end mark (04)";
        else if (code == END_OF_RECORD && lines->size - line_start > LONGEST_RECORD)
            fault = "has more than 255 characters";
        else if (!ended && code != END_OF_RECORD)
            fault = expand_code(&in, code, lines);
        if (fault && !first_fault)
            first_fault = arena_printf(lines->arena, "record %zu %s", record, fault);
        if (code == END_OF_RECORD || (ended && lines->size > line_start)) {
            buffer_byte(lines, '\n');
            line_start = lines->size;
            record++;
        }
    }
    return first_fault;
}
