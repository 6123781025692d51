/* What is accepted beyond the original's language. */
#include "tests/macro88/support.h"

static void assert_only_strict_refuses(const char *source, const char *hex) {
    cr_assert_str_empty(assert_code("", source, hex));
    assert_refused("--strict", source, "m.asm:");
}

Test(leniency, lower_case) {
    assert_only_strict_refuses(" mov a,b\n Push psw\n END\n", "78 F5");
    assert_only_strict_refuses("x equ 6\n db x and 3,not x\n END\n", "02 F9");
    assert_only_strict_refuses(" if 0\n DB 1\n else\n DB 2\n endif\n end\n", "02");
    assert_only_strict_refuses("m macro\n db #1\n endm\n m 7\n END\n", "07");
}

Test(leniency, mixed_case) {
    assert_only_strict_refuses(" IF 0\n DB 1\n endif\n DB 2\n END\n", "02");
    assert_only_strict_refuses(" IF 0\n DB 1\n else\n DB 2\n ENDIF\n ret\n END\n", "02 C9");
    assert_only_strict_refuses("m MACRO\n DB 1\n endm\n m\n END\n", "01");
}

Test(leniency, lower_case_stays_skipped_where_the_original_accepts_the_source) {
    cr_assert_str_empty(assert_code("", " IF 0\n if you like\n ENDIF\n RET\n END\n", "C9"));
    assert_contains(assert_code("", " IF 0\n else\n DB 2\n ENDIF\n RET\n END\n", "C9"),
                    "m.asm:2:2: warning: 'else' is skipped");
}

Test(leniency, names_keep_their_case) {
    assert_code("", "x EQU 1\nX EQU 2\n db x,X\n", "01 02");
    assert_code("", "db MACRO\n DB #1,9\n ENDM\n db 1\n", "01 09");
}

Test(leniency, operands) {
    assert_only_strict_refuses(" RST 1\n RST 3+4\n END\n", "CF FF");
    assert_only_strict_refuses(" LXI HL,101H\n PUSH BC\n END\n", "21 01 01 C5");
    assert_only_strict_refuses(" DB 0x1F,17O\n END\n", "1F 0F");
    assert_only_strict_refuses(" DB 1+NOT 2,- -1\n END\n", "FE 01");
    assert_only_strict_refuses(" DS 2,7\n END\n", "07 07");
    assert_refused("", " RST 8\n", "m.asm:1:6");
}

Test(leniency, end_names_the_start) {
    assert_only_strict_refuses(" ORG 3200H\n NOP\nGO RET\n END GO\n", "00 C9");
    assemble_files("m.asm");
    assert_contains(image_contents(), "load 3200\nstart 3201\n");
}

Test(leniency, layout) {
    assert_only_strict_refuses(" DB 1\n\f\n\f DB 2\n END\n", "01 02");
    assert_only_strict_refuses(" DB 1\n END\n\n  \n; the end\n", "01");
    assert_only_strict_refuses(" DB 1\n", "01");
    assert_only_strict_refuses(" DB 1\n END", "01");
    assert_only_strict_refuses(" DB 1\n  X: DB X\n END\n", "01 01");
}

Test(leniency, symbol_files) {
    assert_only_strict_refuses(" REFS SYSTEM;all\n REF WH0,WH1\n DW WH1\n END\n", "24 0C");
    write_text("t.asm", " DEFS Mine\nX EQU 7\n DEF X\n END\n");
    shell_ok("track0 as --target system88 t.asm -o T.GO");
    assert_only_strict_refuses(" REFS MINE\n REF\n DB X\n END\n", "07");
    assert_refused("--strict", " REFS system\n END\n", "another case");
}

Test(leniency, a_data_section_takes_no_room_in_the_file) {
    write_text("m.asm", " CSEG\n LDA V\n DS 1\n DSEG\nV DS 2\n END\n");
    shell_ok("track0 as --target system88 m.asm -o m.bin");
    cr_assert_str_eq(to_hex(read_bytes("m.bin")), "3A 04 32 00");
}

Test(leniency, include) {
    write_text("part.TX", "X EQU 5\n DB 4\n");
    assert_only_strict_refuses(" INCLUDE part\n DB X\n END\n", "04 05");
}

Test(leniency, any_line_end_serves_under_strict) {
    assert_code("--strict", "A DB 1\r\nB DB A+B\r\n END\r\n", "01 01");
    assert_code("--strict", "A DB 1\rB DB A+B\r END\r", "01 01");
}

Test(leniency, what_could_hide_a_mistake_stays_an_error) {
    assert_refused("", " DB 1\n* too long\n END\n", "'*' starts no comment");
    assert_refused("", " DB 1\n END\n DB 2\n", "text after END");
    assert_refused("", " MOV A,B copy it\n", "';' before a remark");
}

Test(leniency, the_limits_are_lifted) {
    assert_code("--strict", " DB ((((((((1))))))))\n END\n", "01");
    assert_code("--strict",
                "N SET 0\nm MACRO\nN SET N+1\n IF N<40\n m\n ENDIF\n ENDM\n m\n DB N\n END\n",
                "28");
    const char *long_line = arena_printf(test_arena(), " DB '%0200d'\n DB $\n END\n", 0);
    cr_assert_eq(assemble_text("--strict", long_line).status, 0);
    assert_contains(image_contents(), "3030C8\n");
}
