/* The style of North Star's listings. */
#include "tests/asm/support.h"

Test(northstar, remarks_need_no_mark) {
    assert_code(NORTHSTAR,
                "* A LINE\nGO LXI H,GO+1 IT'S THE START, TOO\n RET AND DONE\n DB ' ',1 TWO\n",
                "21 01 00 C9 20 01");
    assert_code(NORTHSTAR, " NOP\n END OF PROGRAM\n", "00");
    assert_code(NORTHSTAR, "M MACRO X TAKES ONE\n DB X\n ENDM\n M 1 GETS ONE\n", "01");
    assert_code(NORTHSTAR " --cpu z80", " RET Z IF DONE\n RET TO CALLER\n LD A,(HL) GET\n",
                "C8 C9 7E");
}

Test(northstar, line_numbers) {
    assert_code(NORTHSTAR, "0010 * A LINE\n0020 GO INX H CHECK\n0030  JMP GO\n0040 NOP\n",
                "23 C3 00 00 00");
}

Test(northstar, labels_may_be_named_like_keywords) {
    assert_code(NORTHSTAR, "LIST MOV A,B\nPRINT JMP LIST\nSUB DW PRINT\nRET\n",
                "78 C3 00 00 01 00 C9");
}

Test(northstar, an_address_divides_without_sign) {
    assert_code(NORTHSTAR, "BADDR EQU 0E800H\n DW BADDR/256\n", "E8 00");
}

Test(northstar, asc) {
    assert_code(NORTHSTAR, " ASC \"A;B\" REMARK\n ASC #C#\n", "41 3B 42 43");
    assert_refused(NORTHSTAR, " ASC \"A\n", "two equal marks");
}

Test(northstar, a_blank_inside_an_operand_is_queried) {
    assert_warns(NORTHSTAR, " MVI A,1 +2\n", "3E 01", "ignored");
    assert_warns(NORTHSTAR, " DB 1 ,2\n", "01", "ignored");
}
