/* Type-1 programs, and how origin, entry points and warnings follow the DOS. */
#include "tests/support/image.h"

/* The bytes of a program that shows where COUT is and where it is itself. */
static const char *addresses_with(const char *options) {
    write_text("p.asm", "HERE:\tDW\tCOUT,HERE\n");
    shell_ok("track0 as -Werror --target northstar p.asm %s", options);
    if (strstr(options, "--disk"))
        shell_ok("track0 disk get d P -o P");
    return to_hex((Bytes){read_bytes("P").data, 4});
}

Test(northstar_program, addresses_follow_the_options) {
    cr_assert_str_eq(addresses_with("-o P"), "0D 20 00 2A");
    cr_assert_str_eq(addresses_with("-o P --density double"), "0D 20 00 2D");
    cr_assert_str_eq(addresses_with("-o P --dos-origin 100H"), "0D 01 00 10");
    cr_assert_str_eq(addresses_with("-o P --dos-origin 5000H"), "0D 50 00 5A");
    cr_assert_str_eq(addresses_with("-o P --dos-origin 0F000H"), "0D F0 00 00");
    cr_assert_neq(shell("track0 as --target northstar --dos-origin 0FF00H p.asm -o Q").status, 0);
}

Test(northstar_program, addresses_follow_the_dos_on_the_image) {
    shell_ok("track0 disk new --target northstar --density quad d");
    write_filled("f", 0x01, 512);
    shell_ok("track0 disk put d f DATA");
    cr_assert_str_eq(addresses_with("--disk d -o P"), "0D 20 00 2D");
    patch("d", 0, bytes_of_string("DOS "));
    cr_assert_str_eq(addresses_with("--disk d -o P"), "0D 01 00 10");
    cr_assert_str_eq(addresses_with("--disk d -o P --dos-origin 2000H"), "0D 20 00 2D");
    patch("d", 0, bytes_of_string("GDOS"));
    shell_ok("track0 disk put --load 0 d f CD");
    cr_assert_str_eq(addresses_with("--disk d -o P"), "0D F8 00 00");
}

Test(northstar_program, a_missing_image_is_single_density) {
    write_text("p.asm", "\tORG\t3456H\n\tRET\n");
    shell_ok("track0 as --target northstar p.asm --disk d -o P");
    cr_assert_eq(read_bytes("d").size, 89600);
    assert_bytes_at("d", 8, "04 00 01 00 01 56 34");
    assert_bytes_at("d", 1024, "C9 00");
}

Test(northstar_program, an_entry_elsewhere_is_an_error_with_the_remedy) {
    shell_ok("track0 disk new --target northstar d");
    write_text("p.asm", "\tDB\t0\nMAIN:\tRET\n\tEND\tMAIN\n");
    assert_refused("d", "track0 as p.asm --disk d -o P", "JMP");
    assert_refused("d", "track0 as p.asm --disk d -o P", "p.asm:3");
}

Test(northstar_program, the_last_sector_may_reach_the_dos) {
    write_text("p.asm", "\tORG\t1F00H\n\tRET\n");
    cr_assert_str_empty(shell("track0 as --target northstar p.asm --disk s -o P").err);
    Outcome outcome = shell("track0 as --target northstar --density double p.asm --disk d -o P");
    cr_assert_eq(outcome.status, 0);
    assert_contains(outcome.err, "1F01H-20FFH, would load over the DOS; put the program at 1E00H");
}

Test(northstar_program, the_memory_map_follows_the_release) {
    write_text("p.asm", "\tORG\t2A00H\n\tRET\n");
    cr_assert_str_empty(shell("track0 as --target northstar p.asm -o P").err);
    assert_contains(shell("track0 as --target northstar --density double p.asm -o P").err,
                    "the DOS");
    write_text("p.asm", "\tORG\t0E800H\n\tRET\n");
    assert_contains(shell("track0 as --target northstar p.asm -o P").err, "disk controller");
}
