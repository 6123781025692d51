/* Labels, constants, variables and scoped labels. */
#include "tests/asm/support.h"

Test(label, spellings) {
    assert_code(Z80, "one: db 1\ntwo db 2\n three: four:\nfive\n db ONE,Two,three,four,five\n",
                "01 02 00 01 02 02 02");
    assert_code(Z80, "a.b equ 1\n$x: equ 2\n ?y@_ equ 3\n .equ z,4\n db a.b,$x,?y@_,z\n",
                "01 02 03 04");
    assert_code(Z80, "nop\nld a,b\ndb 1\n* a comment\n", "00 78 01");
    assert_refused(Z80, " loop nop\n", "a label must start in column 1");
}

Test(label, keywords_are_not_reserved) {
    assert_code(Z80, "end: db end,title,low,and\ntitle db 1\nlow: and: jp p\np:\n",
                "00 04 05 05 01 C3 08 00");
    assert_code(Z80, " ld a,ixh\n ld a,(c)\nixh equ 5\nc equ 6\n", "3E 05 3A 06 00");
}

Test(label, everyday_words_are_labels_before_an_instruction) {
    assert_code(Z80,
                "print ld a,b\nerror\nlist ret\nentry nop\nword db print,error,list,entry,word\n",
                "78 C9 00 00 01 01 02 03");
    assert_code(Z80, "list\nword 1\nlist\n", "01 00");
}

Test(label, constants_and_variables) {
    assert_code(Z80, "x equ 1\nx equ 1\n db x\n", "01");
    assert_code(Z80,
                "x defl 1\n db x\nx aset x+1\n db x\nx = x+1\n db x\nx set 9\nl: set 1,a\n db x\n",
                "01 02 03 CB CF 09");
    assert_refused(Z80, "x equ 1\nx equ 2\n", "t.asm:1: note: 'x' was defined here");
    assert_refused(Z80, "x equ 1\nx defl 2\n", "only a name that SET or DEFL");
    assert_refused(Z80, "x:\nx:\n", "already defined");
    assert_refused(Z80, " equ 1\n", "needs a name");
}

Test(label, a_period_makes_a_label_local) {
    assert_code(Z80, "one: db .x\n.x: db .x\ntwo: db .x\n.x: db .x,one.x\n", "01 01 03 03 01");
    assert_code(Z80, "m macro\n local p\np:\n endm\none:\n.x: m\n db .x\ntwo:\n.x:\n", "00");
    assert_refused(Z80, "one:\n.x:\ntwo:\n.x:\nthree: db .x\n", "LABEL.name reaches");
}

Test(label, a_local_name_of_one_scope_is_found_from_all) {
    assert_code(Z80, "one: db .x,.k\ntwo:\n.x: db 9\nthree: ds .x,.x\n.k equ 7\n",
                "02 07 09 02 02");
}

Test(label, a_near_name_is_suggested) {
    assert_refused(Z80, "buffer: dw bufer\n",
                   "t.asm:1:12: error: undefined symbol 'bufer'; did you mean 'buffer'?");
}

Test(label, the_program_wins_over_the_target) {
    assert_code("--target northstar", " dw COUT,CIN\nCIN:\n", "0D 20 04 2A");
}
