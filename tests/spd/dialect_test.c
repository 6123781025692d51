/* The source language, and each class of instruction with the made-up table. */
#include "tests/spd/support.h"

static void assert_code(const char *source, const char *hex) {
    Bytes code = assembled("m.bin", source);
    cr_assert_str_eq(to_hex(code), hex, "%s gave %s", source, to_hex(code));
}

Test(dialect, the_two_known_encodings_need_no_table) {
    write_text("m.asm", " CIO 7,7 bootstrap from diskette\n SKP over one word\n CIO 1,2\n");
    shell_ok("track0 as --target spd m.asm -o m.bin");
    cr_assert_str_eq(to_hex(read_bytes("m.bin")), "C9 77 88 00 C9 12");
}

Test(dialect, the_other_mnemonics_say_how_to_fill_in_the_table) {
    static const char *const lines[] = {"JTACK 1,7,$", "JFACK 1,7,$", "LD $",  "ST $",  "LDX $",
                                        "STX $",       "JMP* $",      "JSR $", "LDI 1", "CJEQ 1,$",
                                        "ENB",         "DSB",         "IOR"};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        write_text("m.asm", arena_printf(test_arena(), " %s\n", lines[i]));
        assert_fails(shell("track0 as --target spd m.asm -o M.O"), "--opcodes");
    }
}

Test(dialect, syntax) {
    assert_code("* a comment\nD&X1 EQU X'7F' a remark, and more\n WORD D&X1+1,'AB',**,$\n",
                "00 80 41 42 00 00 01 00");
    assert_code(" WORD $X,DBF&RTN,FCB&LTR,FDB&LBL,SCB&REC,DIR&FTR\n",
                "7F FE 00 94 00 04 00 0A 00 0C 00 32");
    assert_code("A DAC ** entry point\n DAC* A\n dac b\nB EQU 2*(3+4)\n", "00 00 81 00 00 0E");
}

Test(dialect, data) {
    assert_code(" BYTE 1,-1,'AB'\n LTXT 'IT''S' remark\n LTX8 ' '\n RBYTE 3,9\n RWORD 2,X'1234'\n",
                "01 FF 41 42 49 54 27 53 20 09 09 09 12 34 12 34");
    cr_assert_str_eq(records_of(" BYTE 1\nA DAC A\n BSS 3\n BYTE 2\n"),
                     "00 01 00 02 01 00 01 02 03 01 02 00 01 07 02 02 00 01 00 00");
    assert_refused("M.O", " BYTE 256\n", "m.asm:1");
    assert_refused("M.O", " CIO 16,0\n", "0 to 15");
}

Test(dialect, the_entry_is_the_first_location_assembled) {
    cr_assert_str_eq(records_of(" ORG 512\n BYTE 1\n ORG 256\n BYTE 2\n END\n"),
                     "00 01 00 02 02 00 02 00 02 01 00 02 00 00");
    cr_assert_str_eq(records_of(" WORD 0\nGO SKP\n END GO\n"),
                     "00 01 00 05 00 00 88 00 00 01 02 00");
}

Test(dialect, macros_and_conditions) {
    assert_code(
        "TWICE MACRO V\n BYTE V,V\n ENDM\n TWICE 3\n IF 0\n BYTE 9\n ELSE\n BYTE 4\n ENDIF\n",
        "03 03 04");
}

Test(dialect, every_class) {
    assert_code("A LDI 5\n JZ A\n JNZ* B\n CJEQ ' ',B\n ENB remark\nB JTACK 3,7,$\n",
                "80 05 88 01 01 00 88 02 81 10 A0 20 01 10 C0 01 CA 37 01 10");
}

Test(dialect, address_fields) {
    assert_code("A LD A+1\n JMP* A\n JSR* $X-2\n ST 5,X\n LDX A\n LDX $X\n STX X'ABC'\n",
                "13 01 47 00 55 FC 28 05 30 80 32 FF 6A BC");
    assert_refused("M.O", " SKP\n LD X'200'\n", "m.asm:2");
    assert_refused("M.O", " LDX $+1\n", "odd");
    assert_refused("M.O", " STX X'1000'\n", "0 to 4095");
    assert_refused("M.O", " STX* 0\n", "indirect=");
    assert_refused("M.O", " JMP 0,X\n", "index=");
}

Test(dialect, top_and_literals) {
    cr_assert_str_eq(records_of(" LD =7\n TOP\nT DAC B\n ETOP\nB JSR* T\n LDX =B\n"),
                     "00 01 00 07 10 03 54 00 32 02 00 7E 00 07 01 02 00 07 01 02 00 01 00 00");
    assert_refused("M.O", " LD X'100'\n LD T\n TOP\n BSS 600\nT BYTE 0\n", "TOP");
}

Test(dialect, misplaced_segments) {
    assert_refused("M.O", " SEG\n SEG\n ESEG\n", "m.asm:2");
    assert_refused("M.O", " ESEG\n", "m.asm:1");
    assert_refused("M.O", " SKP\n SEG\n SKP\n END\n", "m.asm:2");
}

Test(dialect, faults_in_a_table) {
    static const char *const cases[][2] = {
        {"LD oneword 10", "t.txt:2:4: error: expected a class"},
        {"LDI immediate 1234", "2 hexadecimal digits"},
        {"LDI immediate F3", "F1-F9"},
        {"LDI immediate C9", "both start with C9"},
        {"LDI immediate 10 address=FF", "only one-word"},
        {"LD one-word 10", "needs address="},
        {"LD one-word 10 address=0505", "one run of bits"},
        {"LD one-word 10 address=1FFF", "share a bit"},
        {"LD one-word 10 address=FF page=100", "expected address="},
        {"A generic 1000\nA generic 1001", "already on line 2"},
        {"LD\xC2\xA0one-word 10", "no-break space"},
        {"ORG generic 1000", "pseudo-operation"},
    };
    write_text("m.asm", " SKP\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("t.txt", arena_printf(test_arena(), "# made up\r\n%s", cases[i][0]));
        assert_fails(shell("track0 as --target spd --opcodes t.txt m.asm -o M.O"), cases[i][1]);
    }
}

Test(dialect, the_predefined_symbols_need_no_target) {
    write_text("a.asm", " WORD $X,DBF&STR\n");
    shell_ok("track0 as --dialect spd a.asm -o a.bin");
    cr_assert_str_eq(to_hex(read_bytes("a.bin")), "7F FE 00 C0");
}

Test(dialect, another_cpu_needs_another_dialect) {
    write_text("a.asm", " RET\n");
    assert_fails(shell("track0 as --target spd --cpu 8080 a.asm -o A.O"), "--dialect standard");
}

Test(dialect, refs_takes_a_table) {
    write_text("io.equ", "D&D EQU 7\n");
    cr_assert_str_eq(to_hex(assembled("m.bin", " REFS io  the channels\nREF CIO 1,D&D\n")),
                     "C9 17");
}
