/* Where sections go, and which layouts are refused. */
#include "tests/link/modules.h"

#include <string.h>

Test(layout, data_follows_all_code) {
    module_8080("a", "lda x|call helper##|dseg|x: db 0AAh");
    module_8080("b", "dseg|y: db 0BBh|cseg|helper:: lda y|ret");
    cr_assert_str_eq(linked("a.o b.o --origin 100h"), "3A 0A 01 CD 06 01 3A 0B 01 C9 AA BB");
}

Test(layout, the_target_gives_the_origin) {
    module_8080("a", "x: jmp x");
    cr_assert_str_eq(linked("a.o --target system88"), "C3 00 32");
    cr_assert_str_eq(linked("a.o --target northstar"), "C3 00 2A");
    cr_assert_str_eq(linked("a.o --target dtc"), "C3 00 28");
    cr_assert_str_eq(linked("a.o"), "C3 00 00");
}

Test(layout, reserved_space_takes_no_room) {
    module_8080("a", "dw buffer,__free##|dseg|buffer: ds 1000h");
    module_8080("b", "dseg|db 7");
    cr_assert_str_eq(linked("a.o b.o"), "05 00 05 10 07");
}

Test(layout, sections_are_aligned_and_placed) {
    module_8080("a", "dw table|section tables|align 8|table: db 1");
    module_8080("b", "db 2|section tables|db 3");
    cr_assert_str_eq(linked("a.o b.o"), "08 00 02 00 00 00 00 00 01 03");
    cr_assert_str_eq(linked("a.o b.o --section CSEG=0Ch --section tables=8"),
                     "01 03 00 00 08 00 02");
    assert_contains(refused("a.o b.o --section tables=9"), "alignment");
    assert_contains(shell("track0 link a.o --section table=8 -o x.bin").err, "no section 'table'");
}

Test(layout, data_can_be_placed_apart) {
    module_8080("a", "lda x|dseg|x: ds 2");
    cr_assert_str_eq(linked("a.o --section DSEG=8000h"), "3A 00 80");
}

Test(layout, common_blocks_share_their_place) {
    module_8080("a", "dw x,z|common /one/|x: ds 4|common /two/|z: ds 1");
    module_8080("b", "dw y|common /one/|ds 2|y: ds 2");
    module_8080("c", "common /one/|ds 9");
    cr_assert_str_eq(linked("a.o b.o"), "06 00 0A 00 08 00");
    assert_contains(shell("track0 link a.o c.o -o x.bin").err, "[-Wcommon-size]");
    cr_assert_str_eq(to_hex(read_bytes("x.bin")), "04 00 0D 00");
}

Test(layout, the_default_origin_gives_way_to_absolute_code) {
    module_8080("a", "aseg|org 0|jmp main##|ds 2");
    module_8080("b", "main:: ret");
    cr_assert_str_eq(linked("a.o b.o"), "C3 05 00 00 00 C9");
    assert_contains(refused("a.o b.o --origin 2"), "overlaps");
}

Test(layout, relocatable_code_uses_a_gap_when_nothing_else_is_left) {
    module_8080("a", "aseg|org 0|jmp main##|org 0FFFFh|db 1");
    module_8080("b", "main:: ret");
    cr_assert_eq(strncmp(linked("a.o b.o"), "C3 03 00 C9 00", 14), 0);
}

Test(layout, modules_may_not_overlap) {
    module_8080("a", "aseg|org 10h|db 1,2,3");
    module_8080("b", "aseg|org 12h|db 4");
    module_8080("c", "aseg|org 13h|db 4");
    const char *message = refused("a.o b.o");
    assert_contains(message, "b.asm:3: error:");
    assert_contains(message, "(0010H-0012H)");
    cr_assert_str_eq(linked("c.o a.o"), "01 02 03 04");
}

Test(layout, code_must_end_inside_memory) {
    module_8080("a", "dw 1,2");
    cr_assert_str_eq(linked("a.o --origin 0FFFCh"), "01 00 02 00");
    assert_contains(refused("a.o --origin 0FFFEh"), "2 bytes past 0FFFFH");
}

Test(layout, loading_over_the_system_is_warned_of) {
    module_8080("a", "nop|dseg|ds 100h");
    Outcome outcome = shell("track0 link a.o --target northstar --origin 1F80h -o x.bin");
    cr_assert_eq(outcome.status, 0);
    assert_contains(outcome.err, "would load over the DOS");
}

Test(layout, the_entry_comes_from_end_or_the_command_line) {
    module_8080("a", "nop|other:: nop");
    module_8080("b", "main: ret|end main");
    shell_ok("track0 link a.o b.o --target system88 --disk d.pm -o A.GO");
    shell_ok("track0 link a.o b.o --disk d.pm -o B.GO --entry other");
    assert_contains(shell_ok("track0 dump --disk d.pm A.GO"), "Start address: 3202H");
    assert_contains(shell_ok("track0 dump --disk d.pm B.GO"), "Start address: 3201H");
    assert_contains(refused("a.o --entry nowhere"), "'nowhere'");
}

Test(layout, several_modules_make_a_relocatable_file) {
    module_8080("a", "x:: jmp x|dw x|nop|nop");
    module_8080("b", "lxi h,x##+1|dseg|ds 5");
    shell_ok("track0 link a.o b.o --target system88 --disk d.pm -o P.RL");
    shell_ok("track0 disk get d.pm P.RL -o p");
    cr_assert_str_eq(to_hex((Bytes){read_bytes("p").data, 17}),
                     "C3 00 00 00 00 00 00 21 01 00 00 00 00 00 00 E6 00");
    assert_contains(shell_ok("track0 disk ls --json d.pm"), "\"load\": 15");
}

Test(layout, a_relocatable_file_is_always_made_for_address_0) {
    module_8080("a", "x: jmp y|dseg|y: dw x");
    shell_ok("track0 link a.o --target system88 --disk plain.pm -o P.RL");
    Outcome outcome = shell("track0 link a.o --target system88 --origin 4000H --section DSEG=9 "
                            "--disk placed.pm -o P.RL && cmp plain.pm placed.pm");
    cr_assert_eq(outcome.status, 0);
    assert_contains(outcome.err, "--origin has no effect");
}

Test(layout, macro88_reloc_modules_are_placed_like_any) {
    write_text("a.asm", "\tRELOC\n\tNOP\nHere\tJMP Here\n\tDW 1\n\tEND\n");
    shell_ok("track0 as -c --dialect macro88 a.asm -o a.o");
    cr_assert_str_eq(linked("a.o a.o --origin 100h"), "00 C3 01 01 01 00 00 C3 07 01 01 00");
}

Test(layout, a_relocatable_file_holds_only_whole_addresses) {
    module_8080("a", "x:: nop|y:: nop");
    module_8080("fine", "db y##-x##|dw x##*2-y##");
    module_8080("half", "nop|mvi a,high x##");
    module_8080("sum", "dw x##+y##");
    shell_ok("track0 link a.o fine.o --target system88 --disk d.pm -o P.RL");
    assert_contains(shell_ok("track0 dump --disk d.pm P.RL"),
                    "1 words move with the load address\n  0003");
    assert_contains(refused("a.o half.o --target system88 -f rl"), "half.asm:2: error:");
    assert_contains(refused("a.o sum.o --target system88 -f rl"), "cannot be relocated");
}
