/* Converts plain text. Reading takes any line end and skips NULs, as real files have both. */
#include "loaders/plain_text.h"

#include "base/text.h"

enum { BIT_7 = 0x80 };

/* Where bit 7 is taken, such a character would turn into others; elsewhere it is kept. */
static bool check_ascii(const PlainText *form, Diag *diag, const char *path, Bytes lines,
                        Arena *arena) {
    Location at = {.file = path, .line = 1};
    for (; lines.size && !(*lines.data & BIT_7); lines.data++, lines.size--)
        at.line += *lines.data == '\n';
    if (!lines.size)
        return true;
    const char *character = text_describe_character(arena, lines);
    if (form->sets_bit_7)
        return diag_error(diag, &at, "the system's text cannot hold %s", character);
    diag_warning(diag, WARN_NON_ASCII, &at, "the system's text is ASCII, but this holds %s",
                 character);
    return true;
}

bool plain_text_encode(const PlainText *form, Diag *diag, const char *path, Bytes lines,
                       Buffer *out) {
    if (!check_ascii(form, diag, path, lines, out->arena))
        return false;
    size_t start = out->size;
    for (size_t i = 0; i < lines.size; i++)
        if (lines.data[i] == '\n')
            buffer_string(out, form->line_end);
        else
            buffer_byte(out, lines.data[i]);
    for (size_t i = start; form->sets_bit_7 && i < out->size; i++)
        out->data[i] |= BIT_7;
    if (form->end_mark > 0)
        buffer_byte(out, (unsigned)form->end_mark);
    return true;
}

void plain_text_decode(const PlainText *form, Bytes stored, Buffer *lines) {
    uint8_t previous = 0, mask = form->sets_bit_7 ? BIT_7 - 1 : UINT8_MAX;
    for (size_t i = 0; i < stored.size && stored.data[i] != form->end_mark; i++) {
        uint8_t byte = stored.data[i] & mask;
        if (byte && !(byte == '\n' && previous == '\r'))
            buffer_byte(lines, byte == '\r' ? '\n' : byte);
        previous = byte;
    }
}
