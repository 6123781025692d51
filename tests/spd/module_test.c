/* Relocatable files: their bytes, what they cannot hold, and taking modules from them. */
#include "tests/spd/support.h"

Test(module, directory_and_preamble) {
    Bytes file = assembled("M.R", " NAME D&GO\n CNFG 20\n XTN A\n DEF GO,T,N\nN EQU X'1234'\n"
                                  " BSS 2\nGO WORD A+2\n TOP\nT BYTE A\n");
    cr_assert_str_eq(to_hex(file), "44 26 47 CF 00 00 0B FF 00 00 2B 00 04 00 01 14 "
                                   "C1 47 CF E1 02 D4 E2 00 CE E4 12 34 FF "
                                   "F2 00 02 F5 E3 01 F9 00 02 F7 F3 E3 01 FF");
}

Test(module, items) {
    static const char *const cases[][2] = {
        {" CIO 7,7\n", "C9 07 07 FF"},
        {" SKP\n", "F5 E4 88 00 FF"},
        {" DAC $+X'123'\n DAC* 5\n", "F8 E5 01 23 F8 E8 05 FF"},
        {" BYTE X'F0',X'DF'\n", "F3 FF F0 F3 DF FF"},
        {" LTXT 'A'\n RWORD 3,1\n RBYTE 2,1\n", "01 41 01 F1 F6 00 03 E0 01 F4 00 02 01 FF"},
        {" LD $\n ST* 5,X\n LD =7\n", "10 E1 00 20 C8 05 10 F0 07 FF"},
        {" LDI -1\n JZ $\n CJEQ 1,$\n", "80 FF FF 88 01 E1 02 A0 01 E1 06 FF"},
        {" DSB\n JTACK 1,7,$\n", "C0 02 CA 01 07 E1 02 FF"},
        {" ORG $+4\n BYTE 0\n", "F2 00 04 F3 00 FF"},
        {"* nothing\n", "FF"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *text = module_text_of(cases[i][0]);
        cr_assert_str_eq(text, cases[i][1], "%s gave %s", cases[i][0], text);
        shell_ok("track0 dump " SPD " M.R");
    }
}

Test(module, a_value_repeated_no_times_must_still_be_defined) {
    assert_refused("M.O", " SKP\n RWORD 0,NOWHERE\n", "undefined symbol 'NOWHERE'");
    assert_refused("M.R", " SKP\n RBYTE 0,NOWHERE\n", "undefined symbol 'NOWHERE'");
}

Test(module, what_the_format_cannot_hold_is_an_error_at_its_line) {
    static const char *const lines[] = {
        " BYTE A",  " LDI A",          " WORD A*2",       " WORD E+A",
        " DAC 0-E", " WORD E+X'E000'", "B EQU E\n DEF B",
    };
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        assert_refused("M.R", arena_printf(test_arena(), " XTN E\nA SKP\n%s\n", lines[i]),
                       "m.asm:3");
    assert_refused("M.R", " ORG 256\n SKP\n", "m.asm:2");
    assert_refused("M.R", " SEG\n SKP\n ESEG\n", "overlay");
    assert_refused("M.R", " SKP\n ORG $-2\n SKP\n", "goes back");
}

static void make_library(const char *output) {
    write_text("one.asm", " DEF ONE\n XTN TWO\nONE DAC TWO\n");
    write_text("two.asm", " DEF TWO\n RBYTE 128,0\nTWO WORD 2\n");
    write_text("code.asm", " DEF CODE\nCODE LDI 1\n");
    shell_ok("track0 as " SPD " one.asm two.asm code.asm %s", output);
}

Test(module, link_takes_only_what_is_needed) {
    make_library("--disk d.spd -o LIB.R");
    write_text("m.asm", " XTN ONE\n DAC ONE\n");
    shell_ok("track0 as --target spd m.asm -o M.R && track0 link --target spd -I d.spd M.R LIB.R "
             "-o m.bin");
    cr_assert_eq(read_bytes("m.bin").size, 134);
    assert_bytes_at(read_bytes("m.bin"), 0, "01 02 01 84");
    write_text("m.asm", " XTN CODE\n DAC CODE\n");
    assert_fails(shell("track0 as --target spd m.asm -o M.R && "
                       "track0 link --target spd -I d.spd M.R LIB.R -o m.bin"),
                 "opcode 80");
}

Test(module, in_takes_a_file_or_some_of_its_modules) {
    make_library("-o LIB.R");
    cr_assert_eq(assembled("m.bin", " BYTE 1\n IN LIB all three\n").size, 136);
    cr_assert_str_eq(to_hex(assembled("m.bin", " IN LIB,CODE,ONE\nTWO DAC CODE\n")),
                     "80 01 01 04 01 00");
    cr_assert_str_eq(to_hex(assembled("m.bin", " LIBRARY LIB\n IN CODE\n")), "80 01");
    assert_refused("M.O", " IN LIB,ONE\n", "TWO");
    assert_refused("M.O", " IN LIB,THREE\n", "no module THREE");
    assert_refused("M.O", " IN NOWHERE\n", "NOWHERE");
    assert_refused("M.O", "CODE SKP\n IN LIB,CODE\n", "already defined");
    write_text("m.asm", " IN LIB,CODE\n");
    assert_fails(shell("track0 as --target spd m.asm -o M.O"), "--opcodes");
}

Test(module, in_finds_a_module_in_any_relocatable_file) {
    make_library("--disk d.spd -o LIB.R");
    write_text("m.asm", " IN CODE\n");
    write_text("code.o", "no relocatable file");
    shell_ok("track0 as " SPD " -I d.spd m.asm -o m.bin");
    cr_assert_str_eq(to_hex(read_bytes("m.bin")), "80 01");
    shell_ok("track0 disk get d.spd LIB.R -o LIB.R");
    cr_assert_str_eq(to_hex(assembled("m.bin", " IN CODE\n")), "80 01");
}

Test(module, an_update_keeps_the_others_even_without_their_table) {
    make_library("-o LIB.R");
    shell_ok(
        "cp LIB.R OLD.R && track0 as --target spd --update one.asm -o LIB.R && cmp LIB.R OLD.R");
    write_text("one.asm", " DEF ONE\nONE WORD 7\n");
    write_text("four.asm", " WORD 4\n");
    shell_ok("track0 as --target spd --update one.asm four.asm -o LIB.R");
    cr_assert_str_eq(to_hex(assembled("m.bin", " IN LIB,ONE,CODE,FOUR\n")), "00 07 80 01 00 04");
    assert_fails(shell("track0 as --target spd one.asm one.asm -o LIB.R"), "two modules");
}

Test(module, the_directory_names_physical_sectors_at_any_interlace) {
    write_text("a.asm", arena_printf(test_arena(), " LTXT '%0120d'\n", 0));
    write_text("b.asm", " WORD 5\n");
    shell_ok("track0 as --target spd a.asm b.asm --disk d.spd -o LIB.R");
    assert_bytes_at(read_bytes("d.spd"), FIRST_FILE, "C1 00 00 0C C2 00 09 0D FF 00 09 17");
    shell_ok("track0 as --target spd a.asm b.asm --disk d.spd -o LIB.R --interlace 3");
    assert_bytes_at(read_bytes("d.spd"), FIRST_FILE, "C1 00 00 0C C2 00 03 0D FF 00 03 17");
    write_text("m.asm", " IN LIB,B\n");
    shell_ok("track0 as --target spd -I d.spd m.asm -o m.bin");
    cr_assert_str_eq(to_hex(read_bytes("m.bin")), "00 05");
}

Test(module, fill_and_the_printed_code_for_dac_are_read) {
    write_bytes("LIB.R", from_hex("CD 00 00 0A FF 00 00 21 FF FF 00 06 00 00 00 C5 FF FF FF "
                                  "F5 E3 01 F9 E1 04 F9 E7 00 01 F9 00 02 FF"));
    cr_assert_str_eq(to_hex(assembled("m.bin", "E EQU 9\n IN LIB\n")), "00 09 01 04 00 0B");
}

Test(module, damage_is_named) {
    static const struct {
        size_t offset;
        const char *bytes, *message;
    } faults[] = {
        {2, "20", "module directory"},    {3, "02", "no room"},      {7, "7F", "outside the file"},
        {9, "01", "more bytes"},          {9, "04", "fewer bytes"},  {12, "01", "CNFG"},
        {15, "03", "word specification"}, {15, "E3", "an external"}, {15, "F0", "a literal"},
        {15, "E4", "cut short"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        assembled("M.R", " WORD 1\n");
        patch_hex("M.R", faults[i].offset, faults[i].bytes);
        assert_fails(shell("track0 dump --target spd M.R"), faults[i].message);
    }
}

Test(module, z80_objects_are_wrapped_as_data) {
    write_text("z.asm", " public go\n extrn n\n db 1,1,2\n ds 2\ngo: ld a,n\n jr go\n");
    Outcome outcome = shell("track0 as -c z.asm -o z.obj && track0 link --target spd z.obj -o Z.R");
    assert_contains(outcome.err, "an SPD cannot run it");
    cr_assert_str_eq(to_hex(assembled("m.bin", "N EQU 9\n DAC GO\n IN Z\n")),
                     "01 07 01 01 02 00 00 3E 09 18 FC");
    write_text("z.asm", " nop\ngo: db low go\n");
    assert_fails(shell("track0 as -c z.asm -o z.obj && track0 link --target spd z.obj -o Z.R"),
                 "z.asm:2");
}

Test(module, z80_code_with_addresses_is_linked_before_it_is_wrapped) {
    write_text("y.asm", "far:: ret\n");
    write_text("z.asm", " nop\ngo:: jp far##\n");
    Outcome outcome = shell("track0 as -c y.asm -o y.obj && track0 as -c z.asm -o z.obj && "
                            "track0 link --target spd --origin 2000H z.obj y.obj -o Z.R");
    assert_contains(outcome.err, "z.asm:2: warning: an SPD module cannot relocate");
    assert_contains(outcome.err, "an SPD cannot run it");
    cr_assert_str_eq(to_hex(assembled("m.bin", " DAC GO\n IN Z\n")), "20 01 00 C3 04 20 C9");
}
