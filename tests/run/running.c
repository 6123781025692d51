/* Runs programs that are given as bytes. */
#include "tests/run/running.h"

#include <criterion/criterion.h>

Outcome run_hex(const char *options, const char *hex) {
    write_bytes("p.bin", from_hex(hex));
    return shell("track0 run %s p.bin </dev/null", options);
}

const char *run_fails(const char *options, const char *hex, const char *message) {
    Outcome run = run_hex(options, hex);
    cr_assert_eq(run.status, 1, "%s: status %d", hex, run.status);
    cr_assert_str_eq(run.out, "");
    assert_contains(run.err, message);
    return run.err;
}
