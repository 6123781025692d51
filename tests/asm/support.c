/* The checks that the assembler's tests share. */
#include "tests/asm/support.h"

#include <stdio.h>

Outcome assemble_text(const char *options, const char *source) {
    write_text("t.asm", source);
    (void)remove("t.bin");
    Outcome plain = shell("track0 as %s t.asm -f bin -o t.bin", options);
    Outcome listed = shell("track0 as %s t.asm -f bin -o listed.bin -l t.lst", options);
    cr_assert_eq(plain.status, listed.status, "%.2000s\n%s%s", source, plain.err, listed.err);
    cr_assert(plain.status || bytes_equal(read_bytes("t.bin"), read_bytes("listed.bin")),
              "a listing changes the bytes of\n%.2000s", source);
    return plain;
}

static const char *messages_with_code(const char *options, const char *source, const char *hex) {
    Outcome outcome = assemble_text(options, source);
    cr_assert_eq(outcome.status, 0, "%.2000s\n%s", source, outcome.err);
    const char *code = to_hex(read_bytes("t.bin"));
    cr_assert_str_eq(code, hex, "%.2000s\ngave %.900s\n not %.900s", source, code, hex);
    return outcome.err;
}

void assert_code(const char *options, const char *source, const char *hex) {
    const char *messages = messages_with_code(options, source, hex);
    cr_assert_str_empty(messages, "%.2000s\n%s", source, messages);
}

void assert_warns(const char *options, const char *source, const char *hex, const char *name) {
    assert_contains(messages_with_code(options, source, hex), FORMAT("[-W%s]", name));
}

void assert_refused(const char *options, const char *source, const char *part) {
    write_text("t.asm", source);
    Outcome outcome = shell("track0 as %s t.asm -f bin -o refused.bin", options);
    cr_assert_eq(outcome.status, 1, "status %d for\n%.2000s", outcome.status, source);
    cr_assert_not(file_exists("refused.bin"));
    assert_contains(outcome.err, "t.asm:");
    assert_contains(outcome.err, part);
}

const char *repeated(const char *text, size_t count) {
    Buffer out = {.arena = test_arena()};
    for (size_t i = 0; i < count; i++)
        buffer_string(&out, text);
    return buffer_text(&out);
}
