/* Decodes the ways in which text reaches us. Plain ASCII with LF, the usual case, is only read. */
#include "base/text.h"

#include <string.h>

#include "base/escape.h"

enum { END_OF_FILE = 0x1A, SAMPLE = 512 };

static void put_utf8(Buffer *out, uint32_t code) {
    unsigned following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    buffer_byte(out, following ? 0xFF80U >> following | code >> 6 * following : code);
    while (following-- > 0)
        buffer_byte(out, 0x80 | (code >> 6 * following & 0x3F));
}

/* Without a byte-order mark, UTF-16 shows as a NUL in most odd or most even places, but
 * not both. */
static bool is_utf16(Bytes text, bool *big_endian) {
    if (text.size < 2)
        return false;
    *big_endian = get_be16(text.data) == 0xFEFF;
    if (*big_endian || get_le16(text.data) == 0xFEFF)
        return true;
    size_t units = 0, zeros[2] = {0, 0};
    for (size_t i = 0; i + 1 < text.size && i < SAMPLE && get_le16(text.data + i); i += 2) {
        units++;
        zeros[0] += !text.data[i];
        zeros[1] += !text.data[i + 1];
    }
    *big_endian = zeros[0] > zeros[1];
    return units >= 2 && 2 * zeros[!*big_endian] > units;
}

static void decode_utf16(Buffer *text, bool big_endian) {
    uint16_t (*unit_at)(const uint8_t *) = big_endian ? get_be16 : get_le16;
    Buffer out = {.arena = text->arena};
    for (size_t i = 0; i + 1 < text->size; i += 2) {
        uint32_t code = unit_at(text->data + i);
        uint32_t next = i + 3 < text->size ? unit_at(text->data + i + 2) : 0;
        if (code >> 10 == 0xD800 >> 10 && next >> 10 == 0xDC00 >> 10) {
            code = 0x10000 + ((code & 0x3FF) << 10 | (next & 0x3FF));
            i += 2;
        }
        put_utf8(&out, code);
    }
    *text = out;
}

/* Line ends and padding may have been added later, without the bit. */
static bool has_bit_7_throughout(Bytes text) {
    bool seen = false;
    for (size_t i = 0; i < text.size && (text.data[i] & 0x7F) != END_OF_FILE; i++) {
        uint8_t byte = text.data[i];
        if (byte < 0x80 && byte && byte != '\r' && byte != '\n')
            return false;
        seen |= byte >= 0x80;
    }
    return seen;
}

/* Where the next line starts. CR CR LF, from a second conversion, and CR NUL LF, from tape, are one
 * line end. WordStar sets bit 7 of the LF that ends a page. */
static char *after_return(char *at, const char *end) {
    char *next = at + 1 + (at[1] == '\r');
    while (next < end && !*next)
        next++;
    return (*next & 0x7F) == '\n' ? next + 1 : at + 1;
}

static const char *after_last_line_end(const char *start, const char *end) {
    while (end > start && end[-1] != '\r' && end[-1] != '\n')
        end--;
    return end;
}

static void rewrite_lines(Buffer *text, bool keeps_marks) {
    static const char mark[] = "\xEF\xBB\xBF";
    *buffer_reserve(text, 1) = 0;
    char *start = (char *)text->data, *end = start + text->size, *kept = start;
    const char *marks_end = keeps_marks ? after_last_line_end(start, end) : start;
    for (char *at = start; at < end;) {
        if (*at == END_OF_FILE && (at >= marks_end || kept == start || kept[-1] == '\n'))
            break;
        size_t plain = strcspn(at, "\r\x1A\xEF");
        if (plain) {
            if (kept != at)
                memmove(kept, at, plain);
            kept += plain;
            at += plain;
        } else if (*at == '\r') {
            at = after_return(at, end);
            *kept++ = '\n';
        } else if (!*at) {
            at++;
        } else if ((kept == start || kept[-1] == '\n') && strncmp(at, mark, strlen(mark)) == 0) {
            /* Files that were joined have a byte-order mark at the start of a later line too. */
            at += strlen(mark);
        } else {
            *kept++ = *at++;
        }
    }
    text->size = (size_t)(kept - start);
}

static bool normalize(Buffer *text, bool keeps_marks) {
    bool big_endian = false;
    if (is_utf16(buffer_bytes(text), &big_endian))
        decode_utf16(text, big_endian);
    else if (has_bit_7_throughout(buffer_bytes(text)))
        for (size_t i = 0; i < text->size; i++)
            text->data[i] &= 0x7F;
    rewrite_lines(text, keeps_marks);
    bool whole = !text->size || text->data[text->size - 1] == '\n';
    if (!whole)
        buffer_byte(text, '\n');
    return whole;
}

void text_normalize(Buffer *text) {
    normalize(text, false);
}

bool text_normalize_keeping_marks(Buffer *text) {
    return normalize(text, true);
}

void text_drop_page_breaks(Buffer *text) {
    uint8_t *first = text->size ? memchr(text->data, '\f', text->size) : NULL, *kept = first;
    if (!first)
        return;
    for (const uint8_t *at = first; at < text->data + text->size; at++) {
        while (*at == '\n' && kept > text->data && kept[-1] == '\f')
            kept--;
        if (*at != '\f' || (kept > text->data && kept[-1] != '\n'))
            *kept++ = *at;
    }
    text->size = (size_t)(kept - text->data);
}

const char *text_describe_character(Arena *arena, Bytes text) {
    static const struct {
        uint16_t code;
        uint8_t windows_1252;
        const char *name;
    } known[] = {
        {0x000C, 0x0C, "form feed"},
        {0x00A0, 0xA0, "no-break space; type a plain space"},
        {0x00AD, 0xAD, "soft hyphen; delete it"},
        {0x00B4, 0xB4, "acute accent; type '"},
        {0x00D7, 0xD7, "multiplication sign; type *"},
        {0x00D8, 0xD8, "slashed O; type 0"},
        {0x2009, 0, "thin space; type a plain space"},
        {0x200B, 0, "zero-width space; delete it"},
        {0x2013, 0x96, "en dash; type -"},
        {0x2014, 0x97, "em dash; type -"},
        {0x2018, 0x91, "left curly quote; type '"},
        {0x2019, 0x92, "right curly quote; type '"},
        {0x201C, 0x93, "left curly double quote; type \""},
        {0x201D, 0x94, "right curly double quote; type \""},
        {0x2026, 0x85, "ellipsis; type three periods"},
        {0x202F, 0, "narrow no-break space; type a plain space"},
        {0x2212, 0, "minus sign; type -"},
        {0xFEFF, 0, "byte-order mark; delete it"},
    };
    uint32_t code = 0;
    size_t length = utf8_decode(text, &code);
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (length ? code == known[i].code : text.size && text.data[0] == known[i].windows_1252)
            return arena_printf(arena, "U+%04X (%s)", known[i].code, known[i].name);
    if (!length && text.size && text.data[0] >= 0xA0) {
        Buffer latin_1 = {.arena = arena};
        put_utf8(&latin_1, text.data[0]);
        return arena_printf(arena, "byte 0%02XH ('%s' in Latin-1)", text.data[0],
                            buffer_text(&latin_1));
    }
    if (!length || code < ' ' || code == 0x7F)
        return arena_printf(arena, "byte %02XH", text.size ? text.data[0] : 0U);
    if (length == 1)
        return arena_printf(arena, "'%c'", (char)code);
    return arena_printf(arena, "U+%04X ('%.*s')", code, (int)length, (const char *)text.data);
}
