/* The IF family. */
#include "tests/asm/support.h"

static void assert_test(const char *test, bool holds) {
    assert_code(
        Z80,
        FORMAT("known equ 0\nmac macro\n endm\n %s\n db 1\n else\n db 0\n endif\nlater:\n", test),
        holds ? "01" : "00");
}

Test(condition, values) {
    assert_test("if 2", true);
    assert_test("ift known", false);
    assert_test("cond later", true);
    assert_test("ife known", true);
    assert_test("iff 2", false);
}

Test(condition, definitions_so_far) {
    assert_test("ifdef known", true);
    assert_test("ifdef mac", true);
    assert_test("ifdef later", false);
    assert_test("ifndef nosuch", true);
    assert_code("-D FAST -D SIZE=10H", " ifndef SIZE\nSIZE equ 1\n endif\n db FAST,SIZE\n",
                "01 10");
}

Test(condition, an_entry_point_that_the_program_replaces_is_not_defined_before) {
    assert_code("--target northstar", " ifdef COUT\n db 1\n endif\n db 2\n", "01 02");
    assert_code("--target northstar", " ifdef COUT\n db 1\n else\n db 3\n endif\nCOUT: db 2\n",
                "03 02");
}

Test(condition, texts) {
    assert_test("ifb <>", true);
    assert_test("ifb < >", false);
    assert_test("ifnb <a>", true);
    assert_test("ifidn <a,b>,<a,b>", true);
    assert_test("ifidn <a>,<A>", false);
    assert_test("ifdif <a>,<a >", true);
}

Test(condition, passes) {
    assert_code(Z80, " if1\nx equ 1\nm macro\n db x\n endm\n endif\n m\n", "01");
    assert_code(Z80, " if2\n ifndef x\n error missing\n endif\n endif\nx: db 2\n", "02");
    assert_refused(Z80, " if2\n ifndef x\n error missing\n endif\n endif\n", "error: missing");
    assert_refused(Z80, " if2\n nop\n endif\nx: dw x\n", "phase error");
}

Test(condition, elseif_takes_the_first_true_branch) {
    assert_code(Z80,
                " irpc n,012\n if n eq 0\n db 7\n elseif 1/n\n db 8\n elif 1\n db 9\n else\n"
                " db 0\n endc\n endm\n",
                "07 08 09");
}

Test(condition, a_false_branch_is_not_read) {
    assert_code(Z80, " if 0\n it's ) nonsense\nx: if 1\n else\n endif\nm macro\n endif\n db 1\n",
                "01");
}

Test(condition, unbalanced) {
    assert_refused(Z80, " nop\n if 1\n", "t.asm:2:2: error: this IF has no ENDIF");
    assert_refused(Z80, " else\n", "ELSE without IF");
    assert_refused(Z80, " endif\n", "ENDIF without IF");
    assert_refused(Z80, " if 0\n else\n else\n endif\n", "ELSE after ELSE");
    assert_refused(Z80, " if 0\n else nop\n endif\n", "expected the end of the statement");
    assert_warns(Z80, " if 1\n nop\n endif debug\n if 0\n endif debug\n", "00", "ignored");
}
