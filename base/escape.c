/* Escapes control characters and bytes that are not text. */
#include "base/escape.h"

size_t utf8_decode(Bytes text, uint32_t *code) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    if (!text.size)
        return 0;
    uint8_t lead = text.data[0];
    size_t length = lead < 0x80 ? 1 : lead < 0xC0 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (!length || length > text.size || lead > 0xF4)
        return 0;
    *code = length == 1 ? lead : lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text.data[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (text.data[i] & 0x3FU);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < smallest[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

static bool printable(uint32_t code) {
    bool turns_text = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return (code >= ' ' && code < 0x7F) || (code >= 0xA0 && !turns_text);
}

static void escape(Buffer *out, Bytes text, bool keep_tabs, size_t longest_sequence) {
    for (size_t i = 0; i < text.size;) {
        uint32_t code = 0;
        size_t length = utf8_decode((Bytes){text.data + i, text.size - i}, &code);
        if (length && length <= longest_sequence &&
            (printable(code) || (keep_tabs && code == '\t'))) {
            buffer_append(out, text.data + i, length);
            i += length;
        } else {
            buffer_printf(out, "\\x%02X", text.data[i++]);
        }
    }
}

void escape_text(Buffer *out, Bytes text) {
    escape(out, text, false, 4);
}

void escape_line(Buffer *out, Bytes text) {
    escape(out, text, true, 4);
}

const char *escape_name(Arena *arena, Bytes name) {
    Buffer out = {.arena = arena};
    escape(&out, name, false, 1);
    return buffer_text(&out);
}
