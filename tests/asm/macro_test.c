/* Macros: parameters, arguments and their marks. */
#include "tests/asm/support.h"

/* The texts that a macro of three parameters gets, each ended by a slash. */
static void assert_arguments(const char *operands, const char *texts) {
    assert_code(Z80,
                FORMAT("N equ 7\nshow macro x,y,z\n db '&x/&y/&z/'\n endm\n show %s\n", operands),
                to_hex(bytes_of_string(texts)));
}

Test(macro, commas_and_blanks_part_arguments) {
    assert_arguments("", "///");
    assert_arguments("a, b ,c ; remark", "a/b/c/");
    assert_arguments(",,c", "//c/");
    assert_arguments("a b\tc", "a/b/c/");
    assert_arguments("and 1 -2", "and/1/-2/");
    assert_arguments("<a> <b> or", "a/b/or/");
}

Test(macro, a_blank_beside_an_operator_parts_nothing) {
    assert_arguments("1 + 2,a shl 4,not x", "1 + 2/a shl 4/not x/");
    assert_arguments("( ix - 1 ),1 << 2,8 >> 1", "( ix - 1 )/1 << 2/8 >> 1/");
    assert_arguments("a < b,c > d,e != f", "a < b/c > d/e != f/");
    assert_arguments("1<<2,8>>1,7 % 3", "1<<2/8>>1/7 % 3/");
}

Test(macro, brackets_and_escapes) {
    assert_arguments("<a,b;c>,< d >,<<e>>", "a,b;c/ d /<e>/");
    assert_arguments("<a>b,a<b,c>d,a<b", "ab/ab,cd/a<b/");
    assert_arguments("a!,b,<a!>b>,!!", "a,b/a>b/!/");
    assert_code(Z80, "m macro x,y\n db x\n ex af,y\n endm\n m 'a,;!''',af' ; it's\n",
                "61 2C 3B 21 27 08");
    assert_refused(Z80, "m macro x\n endm\n m <a\n", "this < has no >");
}

Test(macro, percent_passes_a_value) {
    assert_arguments("%N*2,% -1,L%N+1", "14/65535/L8/");
    assert_arguments("7%3,%00001111,%10", "7%3/%00001111/10/");
    assert_code(Z80, "m macro x\n db '&x'\n endm\n .radix 16\n m %0FF\n", "30 46 46");
    assert_code(Z80, "m macro x\n db '&x'\n endm\n m %later\nlater equ 12\n", "31 32");
}

Test(macro, ampersand_joins) {
    assert_code(Z80, "m macro x,y\nl&x&y: db x&y,0&x&h\n endm\n m 1,2\n dw l12\n", "0C 01 00 00");
    assert_code(Z80, "m macro x\n db 'x','x&','a&x&b',x & 1\n endm\n m 3\n",
                "78 78 26 61 33 62 01");
}

Test(macro, ampersand_is_kept_for_an_inner_block) {
    static const char *const labels[] = {"x&y", "x&&y", "ab&y", "ab&&y"};
    for (size_t i = 0; i < COUNT_OF(labels); i++)
        assert_code(
            Z80,
            FORMAT("m macro x\n irpc y,12\n%s: db y\n endm\n endm\n m ab\n db ab2\n", labels[i]),
            "01 02 01");
    assert_code(Z80, "m macro x\nn macro y\n db y&x\n endm\n endm\n m 1\n n 2\n", "15");
}

Test(macro, local_names_are_new_in_each_call) {
    assert_code(Z80, "m macro\n local p,q\np: db q\nq:\n endm\n m\n m\n", "01 02");
    assert_refused(Z80, " local p\n", "LOCAL outside");
}

Test(macro, definitions) {
    assert_code(Z80, " macro m x,y,\n db x,y\n endm\n m 1,2\n", "01 02");
    assert_code(Z80, "m macro\n db 1\nm macro\n db 2\n endm\n endm\n m\n m\n", "01 02");
    assert_code(Z80, "nop macro\n db 1 ;; it's\n endm\nhere: NOP\n db here\n", "01 00");
    assert_refused(Z80, " m\nm macro\n endm\n", "unknown opcode");
    assert_refused(Z80, "m macro\n nop\n", "t.asm:1:1: error: this macro has no ENDM");
    assert_refused(Z80, " endm\n", "ENDM without");
}

Test(macro, recursion_and_exitm) {
    assert_code(Z80, "m macro n\n if n eq 0\n exitm\n endif\n db n\n m %n-1\n endm\n m 3\n",
                "03 02 01");
    assert_refused(Z80, " exitm\n", "EXITM outside");
}

Test(macro, nul_and_type) {
    assert_code(Z80, "m macro x\n db nul x\n endm\n m\n m 1\n m <>\n", "FF 00 FF");
    assert_code(Z80,
                " extrn e\n cseg\nc1: db type 1,type c1,type (c1+1),type e,type nosuch,type a\n",
                "20 21 21 80 00 20");
    assert_code(Z80, " db type and 3,nul\ntype equ 7\nnul equ 1\n", "03 01");
}

Test(macro, an_error_shows_the_chain_of_calls) {
    assert_refused(Z80, "in macro x\n ld a,x\n endm\nout macro\n in 300\n endm\n out\n",
                   "t.asm:2:7: error: value 300 (012CH) does not fit in a byte (-256 to 255)\n"
                   " ld a,300\n      ^\n"
                   "t.asm:5:2: note: in macro 'IN', called here\n in 300\n ^\n"
                   "t.asm:7:2: note: in macro 'OUT', called here\n");
}
