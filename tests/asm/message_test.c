/* Directives that speak, and those that only a reader needs. */
#include "tests/asm/support.h"

Test(message, printing_happens_once_with_final_values) {
    Outcome outcome =
        assemble_text(Z80, " ds n\n print 'size ',n\n .printx /a;b/\n if1\n .printx *one*\n"
                           " endif\n nop\nn equ 3\n");
    cr_assert_str_eq(outcome.out, "one\nsize 3\na;b\n");
    cr_assert_str_empty(outcome.err);
}

Test(message, errors_and_warnings) {
    assert_refused(Z80, " error 'too big by ',n\nn equ 3\n", "t.asm:1:2: error: too big by 3");
    assert_refused(Z80, " .error no room\n", "error: no room");
    assert_warns(Z80, " warning 'careful'\n nop\n", "00", "user");
}

Test(message, assertions) {
    assert_code(Z80, " assert last eq 1\n nop\nlast:\n", "00");
    assert_refused(Z80, " assert last eq 2\n nop\nlast:\n", "assertion failed: last eq 2");
    assert_refused(Z80, " assert 0,'no room'\n", "assertion failed: no room");
    assert_refused("--origin 100H", " cseg\nx: nop\n assert x lt 100h\n", "assertion failed");
}

Test(message, without_effect_on_the_code) {
    assert_code(Z80,
                " title it's one\n subttl two\n$title('x')\n page 60\n name ('m')\n"
                " .request lib\n .comment * a\n db 1\n b * db 2\n db 3\n",
                "03");
    assert_refused(Z80, " .comment * a\n", "no closing mark");
}

Test(message, assembly_goes_on_after_an_error) {
    assert_refused(Z80, " frob\n db 300\n", "t.asm:2:5: error");
}
