/* --strict in the dialects that extend M80 and MAC. */
#include "tests/asm/support.h"

static void assert_extension(const char *options, const char *source) {
    cr_assert_eq(assemble_text(options, source).status, 0, "%s", source);
    assert_refused(FORMAT("%s --strict", options), source, "(--strict)");
}

Test(strict, refuses_what_m80_lacks) {
    static const char *const lines[] = {
        " db $ff", " db 0xff", " db %1",  " db 0b1",  " db 1_0",         " db 1s",
        " db 1&1", " db ~1",   " db 1=1", " .db 1",   " byte 1",         " assert 1",
        "x nop",   "x",        "x = 1",   "x: equ 1", "m: macro\n endm",
    };
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        assert_extension(Z80, FORMAT("%s\n nop\n", lines[i]));
}

Test(strict, accepts_what_m80_has) {
    assert_code("--strict",
                "\f\nx equ x'0b'+0b1h and -1\nm macro\nl: set 1,a\n endm\nq: rept 1\n m\n endm\n"
                " .radix 16\n defb x,0b1 ; $ff\n",
                "CB CF BC B1");
}

Test(strict, follows_mac_in_dri) {
    assert_extension(DRI, " ifdef x\n endif\n nop\n");
    assert_extension(DRI, " db 1<>2\n");
    assert_extension(DRI, " db x'1'\n");
    assert_code(DRI " --strict", "x db 1<2\ny: equ 1$0\n db y\n", "FF 0A");
}
