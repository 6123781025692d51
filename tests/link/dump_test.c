/* track0 dump, on each kind of file. */
#include "tests/link/modules.h"

#include <string.h>

Test(dump, an_object_shows_bytes_values_and_symbols) {
    module_8080("a", "main:: call output##+2|mvi a,high (x-1)|dseg|x: ds 9|end main");
    const char *dump = shell_ok("track0 dump a.o");
    assert_contains(dump, "a.o: track0 object file, format version 1\nModule a, for the 8080");
    assert_contains(dump, "Section CSEG: code, 5 bytes\n  0000  CD ");
    assert_contains(dump, "fixup at 0001: word (call) = output + 0002H  ; a.asm:1\n");
    assert_contains(dump, "fixup at 0004: byte = HIGH (DSEG ");
    assert_contains(dump, "Section DSEG: data, 9 bytes, uninitialised\n");
    assert_contains(dump, "public    main = CSEG");
    assert_contains(dump, "external  output");
}

Test(dump, a_library_shows_each_member) {
    module_8080("one", "first:: ret");
    module_8080("two", "second:: ret");
    const char *dump = shell_ok("ar rc lib.a one.o two.o && track0 dump lib.a");
    assert_contains(dump, "of 2 members");
    assert_contains(strstr(dump, "Module two.o"), "second");
}

Test(dump, programs_are_shown_at_their_address_on_the_host_and_in_images) {
    const char *const cases[][3] = {{"system88", "P.GO", "3200"}, {"system88", "P.OV", "2000"},
                                    {"northstar", "P", "2A00"},   {"diskmon", "P.GO", "0100"},
                                    {"diskmon", "P.OB", "0100"},  {"dtc", "P.P", "2800"},
                                    {"spd", "P.O", "0100"}};
    module_8080("p", "db 'Text'");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *target = cases[i][0], *name = cases[i][1];
        const char *row = arena_printf(test_arena(), "  %s  54 65 78 74", cases[i][2]);
        shell_ok("rm -f d; track0 link p.o --target %s --disk d -o %s", target, name);
        assert_contains(shell_ok("track0 dump --disk d %s", name), row);
        shell_ok("track0 link p.o --target %s -o %s", target, name);
        assert_contains(shell_ok("track0 dump %s %s", name, name[1] ? "" : "--target northstar"),
                        row);
    }
}

Test(dump, host_formats_are_known_by_name_or_contents) {
    module_8080("p", "db 'Text'");
    shell_ok("track0 link p.o --origin 1234h -o p.hex && cp p.hex p && track0 link p.o -o p.com");
    assert_contains(shell_ok("track0 dump p.hex"), "1234  54 65 78 74");
    assert_contains(shell_ok("track0 dump p"), "1234  54 65 78 74");
    assert_contains(shell_ok("track0 dump p.com"), "0100  54 65 78 74");
    assert_contains(shell_ok("track0 dump -f bin p.hex"), "0000  3A 30 34");
}

Test(dump, symbol_files_and_data_in_an_image_are_shown) {
    write_text("s.asm", "Twice\tMACRO\n\tNOP\n\tENDM\nPort\tEQU 0F8H\n\tDEFS S\n\tDEF Port\n"
                        "\tDEF Twice\n\tEND\n");
    shell_ok("track0 as -w --target system88 --disk d.pm s.asm -o X.GO && "
             "track0 disk put d.pm s.asm S.TX");
    const char *dump = shell_ok("track0 dump --disk d.pm S.SY");
    assert_contains(dump, "  00F8   Port\n  macro  Twice\n\t\tNOP\n");
    assert_contains(shell_ok("track0 dump --disk d.pm S.TX"), "0000  54 77 69 63 65");
}

Test(dump, what_it_cannot_explain_is_an_error_with_a_hint) {
    write_text("mystery", "hello");
    write_text("bad.o", "hello");
    shell_ok("track0 disk new --target dtc d.img");
    const char *const cases[][2] = {{"mystery", "-f bin"},
                                    {"bad.o", "not a track0 object"},
                                    {"d.img", "--disk IMAGE NAME"},
                                    {"--disk d.img NONE.P", "no file NONE.P"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Outcome outcome = shell("track0 dump %s", cases[i][0]);
        assert_fails(outcome, cases[i][1]);
    }
    cr_assert_eq(shell("track0 dump -f elf mystery").status, 2);
}

Test(dump, a_relocatable_file_on_the_host_needs_its_load_address_for_the_words) {
    module_8080("a", "nop|x: jmp x");
    shell_ok("track0 link a.o --target system88 -o P.RL");
    assert_contains(shell_ok("track0 dump P.RL"), "00 C3 01 00");
    assert_contains(shell_ok("track0 dump --load 4 P.RL"), "load address\n  0002\n");
}

Test(dump, a_compressed_source_is_shown_as_text) {
    write_text("a.txt", "A     ****\n");
    shell_ok("track0 disk put --target spd d.spd a.txt A.S");
    assert_contains(shell_ok("track0 dump --disk d.spd A.S"), "\tA     ****\n");
}
