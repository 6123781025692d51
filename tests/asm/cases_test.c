/* The sources in cases/. NAME.expect holds "error", or the lines "load ADDRESS" and "bytes HEX". */
#include <glob.h>
#include <stdlib.h>

#include "tests/asm/support.h"

static Bytes without_zeros_at_ends(Bytes bytes, unsigned long *address) {
    for (; bytes.size && !bytes.data[0]; ++*address)
        bytes = (Bytes){bytes.data + 1, bytes.size - 1};
    while (bytes.size && !bytes.data[bytes.size - 1])
        bytes.size--;
    return bytes;
}

static void check_program(const char *options, const char *source, const char *expected) {
    Outcome outcome = assemble_text(options, source);
    cr_assert_eq(outcome.status, 0, "%s\n%s", source, outcome.err);
    char *rest = NULL;
    unsigned long load = strtoul(expected + strlen("load "), &rest, 16);
    const char *record = shell_ok("track0 as %s t.asm -f hex -o - | cut -c4-7", options);
    unsigned long origin = strtoul(record, NULL, 16);
    Bytes want = without_zeros_at_ends(from_hex(rest + strlen("\nbytes ")), &load);
    Bytes got = without_zeros_at_ends(read_bytes("t.bin"), &origin);
    cr_assert(origin == load && bytes_equal(got, want), "%s\ngave %s at %lX", source, to_hex(got),
              origin);
}

Test(cases, all) {
    glob_t found;
    const char *pattern = shell_ok("printf %%s \"$SOURCE_ROOT/tests/asm/cases/*.asm\"");
    cr_assert_eq(glob(pattern, 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i], *source = read_text(path);
        const char *expected = read_text(FORMAT("%.*sexpect", (int)strlen(path) - 3, path));
        const char *options = strstr(source, "; cpu: 8080") ? I8080 : Z80;
        if (strncmp(expected, "error", 5) == 0)
            assert_refused(options, source, "error:");
        else
            check_program(options, source, expected);
    }
    globfree(&found);
}
