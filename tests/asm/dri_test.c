/* Where Digital Research's assemblers differ from M80. */
#include "tests/asm/support.h"

Test(dri, values) {
    assert_code(DRI, " dw 'AB',high 1234h+100h,-4/2,0fffeh/2\n", "41 42 13 00 FE FF FF 7F");
    assert_code(DRI, " if 2\n db 1\n else\n db 0\n endif\n", "00");
    assert_code(DRI, "a$b equ 1111$0000b\n db ab,a$$b\n", "F0 F0");
}

Test(dri, bang_parts_statements) {
    assert_code(DRI, " push h! push d ; it's both! push b\n mvi a,'!'\n", "E5 D5 C5 3E 21");
    assert_code(DRI, " if 0! nop! endif! x: dw x\n", "00 00");
    assert_refused(DRI, " nop ; careful! it hurts\n", "even in a comment");
    assert_refused(DRI, " nop! mvi a,300\n", "t.asm:1:13: error");
}

Test(dri, labels_and_line_numbers) {
    assert_code(DRI, "0010 x nop\n  y mov a,b\n* remark\nz org 5\n db x,y,z\n",
                "00 78 00 00 00 00 01 05");
}

Test(dri, controls_are_passed_over) {
    assert_code(DRI, "$-MACRO\n $+PRINT\n$*MACRO ; some\n * remark\n push a\n", "F5");
}

Test(dri, arguments_become_upper_case) {
    assert_code(DRI, "mm macro x,y\n db '&X',y\n endm\n mm <a^>b>,'c'\n", "41 3E 42 63");
    assert_code(DRI, " irpc x,ab\n db 'X&Y','&x'\n endm\n", "41 59 26 78 42 59 26 78");
    assert_code(DRI, "mm macro x\n ifidn <x>,<hl>\n db 1\n endif\n endm\n mm hl\n", "01");
}

Test(dri, irpc_goes_round_once_for_no_text) {
    assert_code(DRI, " irpc x,<>\n db nul x\n endm\n", "FF");
}

Test(dri, zilog_mnemonics_on_request) {
    assert_code(DRI " --cpu z80", " exx\n", "D9");
}
