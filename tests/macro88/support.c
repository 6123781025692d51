/* The directory is read here, so that the product's own reader vouches for nothing. */
#include "tests/macro88/support.h"

#include <string.h>

enum { SECTOR = 256, DIRECTORY_ADDRESS = 0x2800, END_POINTER = 11, FIRST_ENTRY = 15 };
enum { NAME_LENGTH = 0x1F, ENTRY_WITHOUT_NAME = 11 };

Outcome assemble_files(const char *arguments) {
    return shell(
        "rm -f out.pm; track0 as --target system88 -Wno-no-idnt %s --disk out.pm -o OUT.GO",
        arguments);
}

Outcome assemble_text(const char *options, const char *source) {
    write_text("m.asm", source);
    return assemble_files(arena_printf(test_arena(), "%s m.asm", options));
}

static void put_bytes(Buffer *out, Bytes bytes) {
    while (bytes.size && !bytes.data[bytes.size - 1])
        bytes.size--;
    for (size_t i = 0; i < bytes.size; i++)
        buffer_printf(out, i ? "%02X" : " %02X", bytes.data[i]);
    buffer_byte(out, '\n');
}

const char *image_contents(void) {
    const uint8_t *image = read_bytes("out.pm").data;
    const uint8_t *end = image + get_le16(image + END_POINTER) - DIRECTORY_ADDRESS;
    Buffer program = {.arena = test_arena()}, tables = {.arena = test_arena()};
    for (const uint8_t *entry = image + FIRST_ENTRY; entry < end;
         entry += ENTRY_WITHOUT_NAME + (*entry & NAME_LENGTH)) {
        int length = *entry & NAME_LENGTH;
        const uint8_t *extension = entry + 1 + length, *words = extension + 2;
        size_t blocks = get_le16(words + 2);
        bool is_table = memcmp(extension, "SY", 2) == 0;
        if (is_table)
            buffer_printf(&tables, "sy %.*s", length, (const char *)entry + 1);
        else
            buffer_printf(&program, "load %04X\nstart %04X\nblocks %zu\nbytes", get_le16(words + 4),
                          get_le16(words + 6), blocks);
        put_bytes(is_table ? &tables : &program,
                  (Bytes){image + (size_t)get_le16(words) * SECTOR, blocks * SECTOR});
    }
    return arena_printf(test_arena(), "%s%s", buffer_text(&program), buffer_text(&tables));
}

const char *assert_code(const char *options, const char *source, const char *hex) {
    Outcome outcome = assemble_text(options, source);
    cr_assert_eq(outcome.status, 0, "%s%s", source, outcome.err);
    Buffer line = {.arena = test_arena()};
    buffer_printf(&line, "bytes");
    put_bytes(&line, from_hex(hex));
    const char *contents = image_contents();
    cr_assert_not_null(strstr(contents, buffer_text(&line)), "%sgave\n%s", source, contents);
    return outcome.err;
}

void assert_refused(const char *options, const char *source, const char *words) {
    Outcome outcome = assemble_text(options, source);
    cr_assert_eq(outcome.status, 1, "status %d for\n%s", outcome.status, source);
    assert_contains(outcome.err, words);
    cr_assert_not(file_exists("out.pm"));
}
