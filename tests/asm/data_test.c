/* Numbers, strings, and the directives that store them. */
#include "tests/asm/support.h"

Test(data, numbers) {
    assert_code(Z80, " db 10,10d,10h,10q,10o,10b,0bh,0dh\n", "0A 0A 10 08 08 02 0B 0D");
    assert_code(Z80, " db $ff,0x1b,#7f,x'41',%101,0b11,1111_0000b,010\n",
                "FF 1B 7F 41 05 03 F0 0A");
    assert_code(Z80, " dw 340.034s,340034S,34s,160034q\n", "1C E0 1C E0 1C 00 1C E0");
    assert_code(Z80, " db $ab\n$ab equ 3\n", "03");
}

Test(data, faulty_numbers) {
    assert_refused(Z80, " db 1f\n", "a hexadecimal one ends in H");
    assert_refused(Z80, " db ffh\n", "a number starts with a digit: 0ffh");
    assert_refused(Z80, " db 12b\n", "not a number in binary");
    assert_refused(Z80, " db 1111$0000b\n", "not a number");
    assert_refused(Z80, " dw 340.034\n", "split octal ends in S");
    assert_refused(Z80, " dw 1.400s\n", "0 to 377");
}

Test(data, radix) {
    assert_code(Z80, " .radix 16\n db 10,1b,1d,10o\n .radix 12\n db 1b,1d\n .radix 2\n db 10,10d\n",
                "10 1B 1D 08 17 01 02 0A");
    assert_refused(Z80, " .radix 17\n", "2 to 16");
}

Test(data, strings) {
    assert_code(Z80, " db 'it''s',\"a\\n\",'',';','a'+1\n", "69 74 27 73 61 5C 6E 3B 62");
    assert_code(Z80, " dw 'AB','A'\n", "42 41 41 00");
    assert_code(Z80, " dc 'ab','c'\n dbh 'ab'\n dz 'a'\n .asciz 'b'\n",
                "61 E2 E3 E1 E2 61 00 62 00");
    assert_refused(Z80, " dw 'abc'\n", "one or two characters");
    assert_refused(Z80, " db 'abc\n", "no closing '");
}

Test(data, synonyms) {
    assert_code(Z80, " defb 1\n defm 2\n dm 3\n .byte 4\n .ascii 5\n .db 6\n defw 7\n .word 8\n",
                "01 02 03 04 05 06 07 00 08 00");
}

Test(data, ranges) {
    assert_code(Z80, " db -256,-1,255,not 0c1h\n", "00 FF FF 3E");
    assert_refused(Z80, " db 256\n", "does not fit in a byte");
    assert_refused(Z80, " db -257\n", "does not fit in a byte");
    assert_refused(Z80, " db 1,\n", "expected a value");
}

Test(data, dollar_advances_from_item_to_item) {
    assert_code(Z80, " org 100h\n dw $,$\n ld hl,$\n", "00 01 02 01 21 04 01");
}

Test(data, space) {
    assert_code(Z80, " db 1\n ds 2\n defs 2,7\n .block 0\n db 2\n ds 9\n", "01 00 00 07 07 02");
    assert_refused(Z80, " org 200h\n ds 100h-$\n", "the size is negative: -256");
    assert_refused(Z80, " ds 2,300\n", "does not fit");
    assert_refused(Z80, " ds 0,nowhere\n", "undefined symbol 'nowhere'");
}
