/* A runaway source ends in a short, located error. */
#include "tests/asm/support.h"

enum { LONGEST_REPORT = 4000 };

static void assert_stopped(const char *source, const char *part) {
    write_text("t.asm", source);
    Outcome outcome = shell("track0 as t.asm -o t.bin");
    cr_assert_eq(outcome.status, 1, "%s", outcome.err);
    cr_assert(strncmp(outcome.err, "t.asm:", 6) == 0 && strchr("123456789", outcome.err[6]), "%s",
              outcome.err);
    cr_assert_lt(strlen(outcome.err), LONGEST_REPORT, "%s", outcome.err);
    assert_contains(outcome.err, part);
}

Test(limit, depth) {
    assert_stopped("m macro\n m\n m\n endm\n m\n", "nest deeper than the limit of 1000");
    assert_stopped(" include t.asm\n", "nest deeper than the limit of 1000");
    assert_code(Z80, "m macro n\n if n\n m %n-1\n else\n nop\n endif\n endm\n m 990\n", "00");
}

Test(limit, expansion) {
    assert_stopped(" rept 65535\n rept 65535\n rept 65535\n endm\n endm\n endm\n", "expand past");
    assert_stopped("m macro n\n if n\n m %n-1\n m %n-1\n endif\n endm\n m 60\n", "expand past");
    assert_stopped(" rept 65535\n org 0\n ds 65535,1\n endm\n", "expand past");
    assert_code(Z80, "n defl 0\n rept 65535\nn defl n+1\n endm\n dw n\n", "FF FF");
}

Test(limit, line_length) {
    assert_stopped("m macro x\n m x&x\n endm\n m y\n", "longer than the limit of 1 MiB");
    assert_stopped(repeated(";2345678", 140000), "longer than the limit of 1 MiB");
    assert_code(Z80, FORMAT(" nop %s\n", repeated(";2345678", 130000)), "00");
}

Test(limit, expression_depth) {
    assert_stopped(FORMAT(" db %s\n", repeated("(", 500000)), "nests deeper than the limit");
    assert_stopped(FORMAT(" db %s1\n", repeated("-", 500000)), "nests deeper than the limit");
    assert_code(Z80, FORMAT(" db %s1%s\n", repeated("(", 900), repeated(")", 900)), "01");
    assert_stopped(FORMAT(" extrn x\n dw %sx\n", repeated("x*", 410)), "terms");
}

Test(limit, file_size) {
    Outcome outcome = shell("truncate -s 65M big.asm && track0 as big.asm -o t.bin");
    assert_fails(outcome, "64 MiB");
    assert_stopped(" include big.asm\n", "64 MiB");
}

Test(limit, errors_printed) {
    write_text("t.asm", repeated(" frob\n", 5000));
    cr_assert_str_eq(shell_ok("track0 as t.asm -o t.bin 2>&1 | grep -c 'unknown opcode'"), "100\n");
}

Test(limit, a_long_line_is_cut_round_the_column) {
    const char *ones = repeated("1,", 3000);
    assert_stopped(FORMAT(" db %s300,%s1\n", ones, ones), ",1,300,1,");
}

Test(limit, a_chain_of_forward_constants_has_none) {
    Buffer source = {.arena = test_arena()};
    for (unsigned i = 0; i < 50000; i++)
        buffer_printf(&source, "k%u equ k%u+1\n", i, i + 1);
    assert_code(Z80, FORMAT("%sk50000 equ 0\n dw k0\n", buffer_text(&source)), "50 C3");
}
