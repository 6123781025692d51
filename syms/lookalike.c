/* One table of look-alikes serves names, keywords and numbers alike. */
#include "syms/lookalike.h"

#include <uchar.h>

#include "base/escape.h"

/* Each ASCII character, followed by those that are taken for it. NUL stands for no character. */
static const char16_t *const lookalikes[] = {
    u"\0\u00AD\u200B\u200C\u200D\u2060\uFEFF",
    u" \u00A0\u2002\u2003\u2007\u2009\u200A\u202F\u3000",
    u"'\u00B4\u2018\u2019\u2032",
    u"\"\u201C\u201D",
    u"-\u2010\u2011\u2012\u2013\u2014\u2212",
    u"*\u00D7\u2217",
    u"/\u00F7\u2215",
    u";\u037E",
    u"0\u00D8\u00F8\u2205\u2300\u03A6\u03C6\u0398\u03B8",
    u"3\u0417\u0437",
    u"A\u0410\u0391",
    u"B\u0412\u0432\u0392",
    u"C\u0421",
    u"E\u0415\u0395",
    u"H\u041D\u043D\u0397",
    u"I\u0406\u0399",
    u"J\u0408",
    u"K\u041A\u043A\u039A",
    u"M\u041C\u043C\u039C",
    u"N\u039D",
    u"O\u041E\u039F",
    u"P\u0420\u03A1",
    u"S\u0405",
    u"T\u0422\u0442\u03A4",
    u"X\u0425\u03A7",
    u"Y\u0423\u03A5",
    u"Z\u0396",
    u"a\u0430",
    u"c\u0441",
    u"e\u0435",
    u"i\u0456",
    u"o\u043E\u03BF",
    u"p\u0440",
    u"s\u0455",
    u"x\u0445",
    u"y\u0443",
};

/* Returns the length of the character that starts `text`. */
static size_t decode(Bytes text, uint32_t *code) {
    static const char16_t from_91h[] = u"\u2018\u2019\u201C\u201D\u2022\u2013\u2014";
    size_t length = utf8_decode(text, code);
    if (length)
        return length;
    unsigned index = text.data[0] - 0x91U;
    *code = index < COUNT_OF(from_91h) - 1 ? from_91h[index] : text.data[0];
    return 1;
}

static char resemblance(uint32_t code) {
    enum { FULL_WIDTH_SHIFT = 0xFEE0 };
    if (code < 0x80)
        return (char)code;
    if (code > FULL_WIDTH_SHIFT + ' ' && code <= FULL_WIDTH_SHIFT + '~')
        return (char)(code - FULL_WIDTH_SHIFT);
    for (size_t i = 0; i < COUNT_OF(lookalikes); i++)
        for (const char16_t *other = lookalikes[i] + 1; *other; other++)
            if (*other == code)
                return (char)lookalikes[i][0];
    return LOOKALIKE_NONE;
}

static bool is_ascii(Bytes text) {
    uint8_t all = 0;
    for (size_t i = 0; i < text.size; i++)
        all |= text.data[i];
    return all < 0x80;
}

/* An invisible character is counted into the next one, which so shows as changed. */
static PlainLine translate(Arena *arena, Bytes line, bool is_table_row) {
    char *text = arena_alloc(arena, line.size + 1);
    uint32_t *offsets = arena_alloc(arena, (line.size + 1) * sizeof *offsets);
    size_t count = 0;
    for (size_t at = 0; at < line.size;) {
        uint32_t code = 0;
        at += decode((Bytes){line.data + at, line.size - at}, &code);
        text[count] = resemblance(is_table_row && code == '|' ? ' ' : code);
        if (text[count])
            offsets[++count] = (uint32_t)at;
    }
    text[count] = '\n';
    return (PlainLine){line, text, text + count, offsets};
}

PlainLine lookalike_plain(Arena *arena, Bytes line) {
    const char *text = (const char *)line.data;
    if (*text == '|' || !is_ascii(line))
        return translate(arena, line, *text == '|');
    return (PlainLine){line, text, text + line.size, NULL};
}

size_t lookalike_offset(const PlainLine *line, const char *at) {
    size_t index = (size_t)(at - line->text);
    return line->offsets ? line->offsets[index] : index;
}

const char *lookalike_first(const PlainLine *line, const char *from, const char *to) {
    for (const char *at = from; line->offsets && at < to; at++)
        if (line->original.data[lookalike_offset(line, at)] >= 0x80)
            return at;
    return NULL;
}

const char *lookalike_utf8(Arena *arena, Bytes text) {
    if (is_ascii(text))
        return arena_copy(arena, text.data, text.size);
    Buffer out = {.arena = arena};
    for (size_t at = 0, length = 0; at < text.size; at += length) {
        uint32_t code = 0;
        length = decode((Bytes){text.data + at, text.size - at}, &code);
        if (length > 1 || code < 0x80) {
            buffer_append(&out, text.data + at, length);
            continue;
        }
        if (code >= 0x800)
            buffer_byte(&out, 0xE0 | code >> 12);
        buffer_byte(&out, code >= 0x800 ? 0x80 | (code >> 6 & 0x3F) : 0xC0 | code >> 6);
        buffer_byte(&out, 0x80 | (code & 0x3F));
    }
    return buffer_text(&out);
}
