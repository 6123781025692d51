/* Type-P programs, from source. */
#include "tests/support/image.h"

Test(dtc_program, shot_from_the_guide) {
    write_text("p.asm", "\tMVI\tA,0AAH\n\tDB\t0FFH\n\tLXI\tB,0BBCCH\n\tDB\t0FFH\n"
                        "\tLXI\tD,0DDEEH\n\tDB\t0FFH\n\tLXI\tH,0FFFFH\n\tDB\t0FFH\n\tRET\n");
    shell_ok("track0 as -Werror --target dtc p.asm --disk d -o SHOT.P");
    assert_bytes_at("d", 159874, "53 48 4F 54 20 50 04 27");
    assert_bytes_at("d", 160256, "00 00 10 00 28 3E AA FF 01 CC BB FF 11 EE DD FF 21 FF FF FF C9");
    shell_ok("cp d before && track0 as p.asm --disk d -o shot && cmp d before");
}

Test(dtc_program, an_overlay_keeps_its_address_on_the_host) {
    write_text("p.asm", "\tORG\t3100H\n\tJMP\tOVERL\n");
    shell_ok("track0 as --target dtc p.asm -o over.p");
    cr_assert_str_eq(to_hex(read_bytes("over.p")), "44 54 43 2D 50 1A 00 31 C3 79 00");
    assert_contains(shell_ok("track0 dump --target dtc over.p"), "3100");
}

Test(dtc_program, an_entry_elsewhere_is_an_error_with_the_remedy) {
    shell_ok("track0 disk new --target dtc d");
    write_text("p.asm", "\tDB\t0\nMAIN:\tRET\n\tEND\tMAIN\n");
    assert_refused("d", "track0 as p.asm --disk d -o A.P", "JMP");
}

Test(dtc_program, loading_over_the_system_is_a_warning) {
    write_text("p.asm", "\tORG\t2250H\n\tRET\n");
    assert_contains(shell("track0 as --target dtc p.asm -o a.p").err, "the monitor's buffers");
}
