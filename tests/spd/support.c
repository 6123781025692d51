/* Runs the assembler for the SPD and looks into what it wrote. */
#include "tests/spd/support.h"

#include <string.h>

Outcome assemble_to(const char *output, const char *source) {
    write_text("m.asm", source);
    return shell("rm -f %s; track0 as " SPD " m.asm -o %s", output, output);
}

Bytes assembled(const char *output, const char *source) {
    Outcome outcome = assemble_to(output, source);
    cr_assert(outcome.status == 0 && !*outcome.err, "%s\n%s", source, outcome.err);
    return read_bytes(output);
}

static const char *hex_from(Bytes file, size_t offset) {
    cr_assert_geq(file.size, offset);
    return to_hex((Bytes){file.data + offset, file.size - offset});
}

const char *records_of(const char *source) {
    return hex_from(assembled("M.O", source), SECTOR);
}

const char *module_text_of(const char *source) {
    enum { DIRECTORY = 8, PREAMBLE = 6 };
    return hex_from(assembled("M.R", source), DIRECTORY + PREAMBLE);
}

void assert_refused(const char *output, const char *source, const char *message) {
    assert_fails(assemble_to(output, source), message);
    cr_assert(!file_exists(output));
}

void assert_bytes_at(Bytes file, size_t offset, const char *hex) {
    size_t size = from_hex(hex).size;
    cr_assert_geq(file.size, offset + size);
    const char *found = to_hex((Bytes){file.data + offset, size});
    cr_assert(strcmp(found, hex) == 0, "at %zu: %s, not %s", offset, found, hex);
}
