/* Sources, includes and EQU tables as other machines have saved them. */
#include "tests/asm/support.h"

/* Each is a filter from UTF-8 with LF. */
static const char *const forms[] = {
    "sed 's/$/\\r/'",
    "sed 's/$/\\r\\r/'",
    "tr '\\n' '\\r'",
    "sed 's/$/\\r/' | tr '\\n' '\\212'",
    "{ printf '\\357\\273\\277'; cat; }",
    "iconv -f UTF-8 -t UTF-16",
    "iconv -f UTF-8 -t UTF-16LE",
    "sed 's/$/\\r/' | iconv -f UTF-8 -t UTF-16BE",
    "iconv -f UTF-8 -t ISO-8859-1",
    "{ cat; printf '\\032\\032 rubbish\\n\\377'; }",
    "{ cat; head -c 300 /dev/zero; }",
    "{ head -c 300 /dev/zero; cat; }",
    "tr -d '\\200-\\377' | tr '\\n' '\\r' | tr '\\000-\\177' '\\200-\\377'",
    "sed 's/^/\\f/'",
    "sed 's/$/\\f/'",
    "head -c -1",
};

static void save(const char *form, const char *path, const char *text) {
    write_text("plain", text);
    shell_ok("export LC_ALL=C; (%s) < plain > %s", form, path);
}

Test(text, every_form_gives_the_same_program) {
    static const char *const dialects[] = {"standard", "dri", "northstar", "macro88"};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        save(forms[i], "t.asm",
             "; caf\xC3\xA9\nTWO MACRO\n DB 2\n ENDM\n IF 0\n DB 9\n ENDIF\n TWO\n DB 'A',SIX\n "
             "END\n");
        save(forms[i], "t.equ", "; caf\xC3\xA9\nSIX EQU 6\n");
        for (size_t j = 0; j < COUNT_OF(dialects); j++) {
            Outcome outcome = shell("track0 as --cpu 8080 --dialect %s --syms t.equ t.asm -o t.bin "
                                    "-Werror -Wno-no-idnt",
                                    dialects[j]);
            cr_assert_eq(outcome.status, 0, "%s, %s: %s", forms[i], dialects[j], outcome.err);
            cr_assert_str_eq(to_hex(read_bytes("t.bin")), "02 41 06", "%s", forms[i]);
        }
    }
}

Test(text, every_form_keeps_the_line_numbers_of_an_include) {
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        save(forms[i], "x.inc", " nop\n\n db 300\n");
        assert_refused(Z80, " include x.inc\n", "x.inc:3:");
    }
}

Test(text, pasted_characters_are_named) {
    assert_refused(Z80,
                   " ld\xC2\xA0"
                   "a,1\n",
                   "U+00A0 (no-break space");
    assert_refused(Z80, "\xA0nop\n", "U+00A0 (no-break space");
    assert_refused(Z80,
                   " db \xE2\x80\x98"
                   "a\xE2\x80\x99\n",
                   "U+2018 (left curly quote");
    assert_refused(Z80,
                   " db \x93"
                   "a\x94\n",
                   "U+201C (left curly double quote");
    assert_refused(Z80, " db 'a\xE2\x80\x99\n", "U+2019 (right curly quote");
    assert_refused(Z80,
                   " ld a,(ix\xE2\x80\x93"
                   "1)\n",
                   "U+2013 (en dash");
    assert_refused(Z80, " ex af,af\xE2\x80\x99\n", "U+2019");
    assert_refused(NORTHSTAR, " MVI A,1\xC2\xA0REMARK\n", "U+00A0");
}

Test(text, a_character_in_a_string_is_named) {
    assert_contains(assemble_text(Z80, " db 'caf\xC3\xA9'\n").err, "U+00E9");
    assert_contains(assemble_text(Z80, " db 'caf\xE9'\n").err, "byte 0E9H ('\xC3\xA9' in Latin-1)");
}

Test(text, an_empty_source_is_warned_of) {
    assert_contains(assemble_text(Z80, "").err, "the source is empty");
    assert_contains(assemble_text(Z80, "\x1A nop\n").err, "the source is empty");
    cr_assert_str_empty(assemble_text(Z80, "; only a remark\n").err);
}
