/* Names between modules, the values that the linker finishes, and the reports. */
#include "tests/link/modules.h"

#include <string.h>

Test(symbols, any_expression_is_finished) {
    module_z80("a",
               "extrn p,q,n|db high p,low p,q-p|dw (p+q)/2,n shl 4 or 1|jr q|ld a,(ix+n)|bit n,a");
    module_z80("b", "public n|n: equ 3|p:: ds 4|q:: ret");
    cr_assert_str_eq(linked("a.o b.o --origin 1200h"),
                     "12 0E 04 10 12 31 00 18 09 DD 7E 03 CB 5F 00 00 00 00 C9");
}

Test(symbols, values_are_range_checked_at_their_line) {
    module_z80("values", "public wide,zero|wide: equ 300|zero: equ 0|ds 200|far:: ret");
    const char *const cases[][2] = {
        {"ld a,wide##", "does not fit in a byte"}, {"jr far##", "relative jump of 200"},
        {"ld a,(iy+wide##)", "index offset 300"},  {"dw 1/zero##", "division by zero"},
        {"assert wide## lt 256", "ssert"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        module_z80("use", arena_printf(test_arena(), "nop|%s", cases[i][0]));
        const char *message = refused("use.o values.o");
        assert_contains(message, "use.asm:2: error:");
        assert_contains(message, cases[i][1]);
    }
}

Test(symbols, an_undefined_name_is_reported_at_its_use) {
    module_8080("a", "extrn outptu,unused|nop|call outptu|call outptu");
    module_8080("b", "output:: ret");
    cr_assert_str_eq(refused("a.o b.o"),
                     "a.asm:3: error: undefined symbol 'outptu'; did you mean 'output'?\n");
}

Test(symbols, a_name_defined_twice_shows_both_places) {
    module_8080("a", "twice:: ret");
    module_8080("b", "nop|TWICE:: ret");
    const char *message = refused("a.o b.o");
    assert_contains(message, "b.asm:2: error: 'TWICE' is defined twice");
    assert_contains(message, "a.asm:1: note:");
}

Test(symbols, publics_may_be_defined_by_externals_but_not_in_a_circle) {
    module_8080("a", "public x|x: equ y##+1|db x");
    module_8080("b", "public y|y: equ 4");
    module_8080("c", "public y|y: equ x##-1");
    cr_assert_str_eq(linked("a.o b.o"), "05");
    assert_contains(refused("a.o c.o"), "in terms of itself");
}

Test(symbols, long_names_differ_in_their_last_letter) {
    module_8080("a", "dw a_name_far_longer_than_six_1##,A_NAME_FAR_LONGER_THAN_SIX_2##");
    module_8080("b", "a_name_far_longer_than_six_1:: nop|a_name_far_longer_than_six_2:: nop");
    cr_assert_str_eq(linked("a.o b.o"), "04 00 05 00 00 00");
}

Test(symbols, macro88_names_keep_their_case) {
    write_text("a.asm", "\tEXTRN Get,GET\n\tDW Get,GET\n\tEND\n");
    write_text("b.asm", "\tPUBLIC Get,GET\nGet\tNOP\nGET\tRET\n\tEND\n");
    shell_ok("for m in a b; do track0 as -c --dialect macro88 $m.asm -o $m.o || exit; done");
    cr_assert_str_eq(linked("a.o b.o"), "04 00 05 00 00 C9");
}

Test(symbols, tables_serve_what_no_module_defines) {
    module_8080("a", "call cout##|dw port##");
    module_8080("own", "cout:: ret");
    write_text("io.equ", "PORT EQU 0F8H\n");
    cr_assert_str_eq(linked("a.o --target northstar --syms io.equ"), "CD 0D 20 F8 00");
    cr_assert_str_eq(linked("a.o own.o --target northstar --syms io.equ"), "CD 05 2A F8 00 C9");
}

Test(symbols, they_go_out_in_three_forms) {
    module_8080("a", "nop|main:: ret");
    shell_ok(
        "for f in p.SY p.equ p.sym; do track0 link a.o --origin 100h --symbols $f -o p.bin; done");
    assert_contains(shell_ok("track0 syms list p.SY"), "main\t0101\n");
    assert_contains(shell_ok("track0 syms list p.equ"), "main\t0101\n");
    assert_contains(read_text("p.sym"), "0101 main\n");
}

Test(symbols, the_map_shows_sections_symbols_members_and_room) {
    module_8080("main", "call output##|dseg|buffer:: ds 16");
    module_8080("output", "output:: ret");
    shell_ok("ar rc io.a output.o && track0 link main.o io.a --target northstar --map m -o p");
    const char *map = read_text("m");
    assert_contains(map, "2A03  2A03      1  CSEG             io.a(output.o)\n");
    assert_contains(map, "2A04  2A13     16  DSEG             main (uninitialised)\n");
    assert_contains(map, "io.a(output.o): taken for output, needed by main\n");
    assert_contains(map, "2A04  buffer");
    assert_contains(map, "48620 bytes free (BDECH) below E800H");
}

Test(symbols, division_and_remainder_are_signed_as_in_m80) {
    module_8080("values", "public m7,m2|m7: equ -7|m2: equ -2");
    module_8080("user", "db m7## mod m2##,m7## mod 2,7 mod m2##,m7##/2,m7##/m2##");
    cr_assert_str_eq(linked("user.o values.o"), "01 FF FF FD 03");
}

Test(symbols, of_names_that_differ_only_in_case_the_exact_one_wins) {
    write_text("t.equ", "Rtn EQU 1\nRTN EQU 2\nSame EQU 3\nSAME EQU 3\n");
    module_8080("exact", "db RTN##,same##");
    module_8080("loose", "db rtn##");
    cr_assert_str_eq(linked("exact.o --syms t.equ"), "02 03");
    assert_contains(refused("loose.o --syms t.equ"),
                    "loose.asm:1: error: 'rtn' could be Rtn or RTN");
    write_text("two.asm", "\tPUBLIC Rtn,RTN\nRtn\tNOP\nRTN\tNOP\n\tEND\n");
    shell_ok("track0 as -c --dialect macro88 two.asm -o two.o");
    assert_contains(refused("loose.o two.o"), "'rtn' could be Rtn or RTN");
}
