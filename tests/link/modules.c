/* Assembles and links small modules with the built track0. */
#include "tests/link/modules.h"

#include <string.h>

static void module_for(const char *cpu, const char *name, const char *source) {
    Buffer text = {.arena = test_arena()};
    for (const char *line = source; *line;) {
        size_t length = strcspn(line, "|");
        buffer_printf(&text, "%s%.*s\n", memchr(line, ':', length) ? "" : "\t", (int)length, line);
        line += length + (line[length] == '|');
    }
    write_text(arena_printf(test_arena(), "%s.asm", name), buffer_text(&text));
    shell_ok("track0 as -c --cpu %s %s.asm -o %s.o", cpu, name, name);
}

void module_8080(const char *name, const char *source) {
    module_for("8080", name, source);
}

void module_z80(const char *name, const char *source) {
    module_for("z80", name, source);
}

const char *linked(const char *arguments) {
    Outcome outcome = shell("track0 link %s -o out.bin", arguments);
    cr_assert_str_empty(outcome.err, "%s", outcome.err);
    cr_assert_eq(outcome.status, 0);
    return to_hex(read_bytes("out.bin"));
}

const char *refused(const char *arguments) {
    Outcome outcome = shell("rm -f out.bin; track0 link %s -o out.bin", arguments);
    cr_assert_eq(outcome.status, 1, "link %s: status %d", arguments, outcome.status);
    cr_assert_not(file_exists("out.bin"));
    return outcome.err;
}
