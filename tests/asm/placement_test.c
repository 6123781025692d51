/* ORG, .PHASE, ALIGN and END. */
#include "tests/asm/support.h"

Test(placement, org) {
    assert_code(Z80, " org 12h\n db 1\n org 10h\n db 2\n", "02 00 01");
    assert_code("--origin 2A00H", " dw $\n", "00 2A");
    assert_code(Z80, " org 1\nold: org 5\n db old\n", "01");
}

Test(placement, the_later_byte_wins) {
    assert_warns(Z80, " dw later,later\n org 1\n db 1,2\nlater equ 5566h\n", "66 01 02 55",
                 "overwrite");
    assert_warns(Z80, " dw 1111h,1111h\n org 1\n dw later\nlater equ 5566h\n", "11 66 55 11",
                 "overwrite");
    assert_warns("--origin 5566H", " cseg\nx: dw x,x\n org x+1\n db 1,2\n", "66 01 02 55",
                 "overwrite");
}

Test(placement, phase) {
    assert_code(Z80, " .phase 200h\nx: jr x\n ds 1\n dw $\n .dephase\n dw $,x\n",
                "18 FE 00 03 02 05 00 00 02");
    assert_code(Z80, " phase 200h\n db 1\n org 202h\n dw $\n dephase\n db $\n", "01 00 02 02 04");
    assert_refused(Z80, " .dephase\n", "without .PHASE");
    assert_refused(Z80, " .phase 0\n dseg\n", ".DEPHASE first");
}

Test(placement, align) {
    assert_code(Z80, " db 1\nx: align 4,9\n align 4\n db x\n align 2\n db 2\n",
                "01 09 09 09 04 00 02");
    assert_refused(Z80, " align 3\n", "power of two");
    assert_refused(Z80, " db 1\n align 4,300\n", "does not fit");
}

Test(placement, memory_ends) {
    assert_code(Z80, " org 0fffeh\n dw 1\n", "01 00");
    assert_refused(Z80, " org 0ffffh\n dw 1\n", "past the end of memory");
    assert_refused(Z80, " org 0ffffh\n ds 2\n", "past the end of memory");
}

Test(placement, end) {
    assert_code(Z80, " db 1\n end\n nonsense\n", "01");
    assert_refused(Z80, " end nosuch\n", "undefined symbol");
}
