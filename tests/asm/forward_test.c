/* Names that are used above their definition. */
#include "tests/asm/support.h"

Test(forward, values) {
    assert_code(Z80, " db x\nx equ y+1\ny equ z*2\nz equ last-$\n nop\nlast:\n", "03 00");
    assert_code(Z80, " bit n,(ix+n)\n rst n*8\n im n\n ds 2,n\nn equ 2\n",
                "DD CB 02 56 D7 ED 5E 02 02");
    assert_code(I8080, " mov r,r+1\n rst r\nr equ 2\n", "53 D7");
}

Test(forward, a_variable_has_its_last_value_above_its_first) {
    assert_code(Z80, " db v\nv defl k\n db v\nv defl v+1\n db v\nv defl 9\nk equ 4\n", "09 04 05");
}

Test(forward, steering) {
    assert_code(Z80,
                " org base\n db x\n ds gap\nx: rept gap\n db $\n endm\nbase equ gap*8\ngap equ 2\n",
                "13 00 00 13 14");
    assert_code(Z80, " if big\nsize equ 2\n else\nsize equ 1\n endif\n ds size,size\nbig equ 1\n",
                "02 02");
    assert_code(Z80, " .phase run\nx: dw x\n .dephase\nrun equ $+100h\n", "02 01");
    assert_code(Z80, " ds 8/n,1\nn equ 4\n", "01 01");
    assert_code(Z80, " if n eq 0\n include nosuch\n error never\n endif\n db n\nn equ 4\n", "04");
}

Test(forward, a_jump_may_choose_its_own_length) {
    static const char macro[] =
        "go macro to\n if to-$ lt 130\n jr to\n else\n jp to\n endif\n endm\n";
    assert_code(Z80, FORMAT("%s go near\n go far\nnear: ds 200\nfar:\n", macro), "18 03 C3 CD 00");
}

Test(forward, faults_are_found_once_the_value_is_known) {
    assert_refused(Z80, " db x\nx equ 300\n", "t.asm:1:5: error: value 300");
    assert_refused(Z80, " jr x\n ds 128\nx:\n", "out of range");
    assert_refused(Z80, "y equ 1/x\nx equ 0\n", "division by zero");
    assert_refused(Z80, "y equ 1\ny equ x\nx equ 2\n", "already defined");
    assert_refused(Z80, "unused equ nosuch\n", "undefined symbol");
    assert_refused(Z80, " ds nosuch-nosuch\n", "undefined symbol");
    assert_refused(Z80, " db nosuch-nosuch\n", "undefined symbol");
    assert_refused(Z80, "v defl nosuch\nv defl 1\n", "undefined symbol");
}

Test(forward, a_source_without_a_solution_is_refused) {
    assert_refused(Z80, "x equ y\ny equ x\n", "depends on itself");
    assert_refused(Z80, " ds x+1\nx:\n", "phase error");
    assert_refused(Z80, " ds v+1,1\nv defl $\n", "t.asm:1:2: error: phase error");
    assert_refused(Z80, " if x eq 0\n nop\n endif\nx:\n", "phase error");
    assert_refused(Z80, " if x eq 0\nx equ 1\n endif\n db x\n", "'x'");
}
