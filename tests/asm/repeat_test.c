/* REPT, IRP and IRPC. */
#include "tests/asm/support.h"

Test(repeat, rept) {
    assert_code(Z80, "n defl 0\n rept 3\nn defl n+2\n db n\n endr\n rept 0\n db 9\n endm\n",
                "02 04 06");
    assert_code(Z80, " rept 2\n local p\np: db p\n endm\n", "00 01");
    assert_refused(Z80, " rept 2\n nop\n", "this repeat has no ENDM");
}

Test(repeat, irp) {
    assert_code(Z80, " irp x,<1, 2 3,<4,5>,',',%3+3>\n db x\n endm\n", "01 02 03 04 05 2C 06");
    assert_code(Z80, " irp x,<>\n db 1\n endm\n irp x,<,>\n db 2\n endm\n", "01 02 02");
    assert_code(Z80, " irp x,1,2\n db x\n endm\n", "01 02");
    assert_refused(Z80, " irp x,<1,2\n endm\n", "this < has no >");
}

Test(repeat, irpc) {
    assert_code(Z80, " irpc x,ab\n db '&x'\n endm\n irpc x,<, >\n db '&x'\n endm\n", "61 62 2C 20");
    assert_code(Z80, " irpc x,<>\n db 1\n endm\n db 2\n", "02");
    assert_code(Z80, " irpc x,12\n irpc y,34\n db x&y\n endm\n endm\n", "0D 0E 17 18");
}

Test(repeat, exitm_leaves_only_the_inner_block) {
    assert_code(Z80, " irp x,<1,2>\n rept 2\n db x\n exitm\n endm\n db 9\n endm\n", "01 09 02 09");
}

Test(repeat, an_error_names_the_round) {
    assert_refused(Z80, " irp x,<1,300>\n db x\n endm\n", "t.asm:3:2: note: in round 2 of the IRP");
}
