/* The ways in which text files are saved, and the escaping of what is not text. */
#include <criterion/criterion.h>

#include "base/escape.h"
#include "base/text.h"
#include "tests/support/sandbox.h"

static const char *normalized(Bytes saved) {
    Buffer text = buffer_copy(test_arena(), saved);
    text_normalize(&text);
    return to_hex(buffer_bytes(&text));
}

Test(text, every_form_of_two_lines_reads_alike) {
    static const char *const forms[] = {
        "41 0A 42 0A",
        "41 0A 42",
        "41 0D 0A 42 0D 0A",
        "41 0D 42 0D",
        "41 0D 0D 0A 42 0D 0D 0A",
        "00 00 41 0D 00 00 0A 42 0D 0A 00 00",
        "41 0D 0A 42 1A 43 0D 0A",
        "C1 8D C2 8D 00 00",
        "C1 0D 0A C2 9A 43",
        "EF BB BF 41 0A EF BB BF 42 0A",
        "FF FE 41 00 0D 00 0A 00 42 00",
        "FE FF 00 41 00 0A 00 42",
        "41 00 0A 00 42 00",
        "00 41 00 0A 00 42",
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        cr_assert_str_eq(normalized(from_hex(forms[i])), "41 0A 42 0A", "%s", forms[i]);
}

Test(text, keeps_blank_lines_form_feeds_and_accents) {
    cr_assert_str_eq(normalized(from_hex("41 0D 0D 42 0D 0A 0D 0A")), "41 0A 0A 42 0A 0A");
    cr_assert_str_eq(normalized(from_hex("0C 41 E9 C3 A9 0A")), "0C 41 E9 C3 A9 0A");
    cr_assert_str_empty(normalized((Bytes){0}));
}

Test(text, utf16_becomes_utf8) {
    cr_assert_str_eq(normalized(from_hex("FF FE 41 00 E9 00 AC 20 3D D8 00 DE")),
                     "41 C3 A9 E2 82 AC F0 9F 98 80 0A");
}

Test(text, a_line_end_is_found_at_any_offset) {
    for (size_t length = 1; length < 200; length++) {
        Buffer saved = {.arena = test_arena()}, expected = saved;
        buffer_printf(&saved, "%*s\r\n%200s", (int)length, "a", "b");
        buffer_printf(&expected, "%*s\n%200s\n", (int)length, "a", "b");
        text_normalize(&saved);
        cr_assert_str_eq(buffer_text(&saved), buffer_text(&expected), "%zu", length);
    }
}

Test(text, a_stray_character_is_named) {
    static const char *const cases[][2] = {
        {"C2 A0", "U+00A0 (no-break space; type a plain space)"},
        {"92", "U+2019 (right curly quote; type ')"},
        {"C3 A9", "U+00E9 ('\xC3\xA9')"},
        {"E9 20", "byte 0E9H ('\xC3\xA9' in Latin-1)"},
        {"07", "byte 07H"},
        {"7E", "'~'"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        cr_assert_str_eq(text_describe_character(test_arena(), from_hex(cases[i][0])), cases[i][1]);
}

Test(escape, malformed_utf8_is_refused) {
    static const char *const sequences[] = {"80",       "C3",       "C3 41",      "C0 80",
                                            "E0 80 80", "ED A0 80", "F4 90 80 80"};
    uint32_t code = 0;
    for (size_t i = 0; i < COUNT_OF(sequences); i++)
        cr_assert_eq(utf8_decode(from_hex(sequences[i]), &code), 0, "%s", sequences[i]);
    cr_assert_eq(utf8_decode(from_hex("F4 8F BF BF"), &code), 4);
    cr_assert_eq(code, 0x10FFFF);
}

Test(escape, what_a_terminal_would_act_on_is_spelled_out) {
    Bytes raw = from_hex("41 09 1B C3 A9 C2 9B FF");
    Buffer text = {.arena = test_arena()}, line = text;
    escape_text(&text, raw);
    escape_line(&line, raw);
    cr_assert_str_eq(buffer_text(&text), "A\\x09\\x1B\xC3\xA9\\xC2\\x9B\\xFF");
    cr_assert_str_eq(buffer_text(&line), "A\t\\x1B\xC3\xA9\\xC2\\x9B\\xFF");
    cr_assert_str_eq(escape_name(test_arena(), raw), "A\\x09\\x1B\\xC3\\xA9\\xC2\\x9B\\xFF");
}
