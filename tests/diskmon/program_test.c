/* DISKMON's program formats, from source. */
#include "tests/support/image.h"

static Outcome assemble(const char *source, const char *output) {
    write_text("p.asm", source);
    return shell("track0 as --target diskmon p.asm -o %s", output);
}

static void assert_builds(const char *source, const char *output) {
    Outcome outcome = assemble(source, output);
    cr_assert_str_empty(outcome.err);
    cr_assert_eq(outcome.status, 0);
}

Test(diskmon_program, go_is_padded_to_pages_at_both_ends) {
    assert_builds("\tORG\t2FFH\n\tDB\t1\nMAIN:\tDB\t2\n\tEND\tMAIN\n", "p.go");
    cr_assert_eq(read_bytes("p.go").size, 768);
    assert_bytes_at("p.go", 0, "00 03 02 03 00");
    assert_bytes_at("p.go", 510, "00 01 02 00");
    assert_contains(shell_ok("track0 dump --target diskmon p.go"), "start   003.000 (0300H)");
}

Test(diskmon_program, routine_numbers_and_text_with_bit_7) {
    assert_builds("\tCALL\tSUBRTN\n\tDB\tLOOKUP\n\tDBH\t'C'\n\tDW\t340.034S\n", "p.go");
    assert_bytes_at("p.go", 0, "00 01 01 01");
    assert_bytes_at("p.go", 256, "CD 22 E0 03 C3 1C E0");
}

Test(diskmon_program, a_name_without_extension_becomes_go) {
    assert_builds("\tJP\t0\n", "PROG --disk d");
    assert_bytes_at("d", 2, "D0 D2 CF C7 00 00 C7 CF 02 00");
}

Test(diskmon_program, ob_is_whole_blocks_from_the_first_byte) {
    assert_builds("\tORG\t72107S\n\tDB\t7\n", "p.ob");
    cr_assert_eq(read_bytes("p.ob").size, 256);
    assert_bytes_at("p.ob", 0, "07 00");
}

Test(diskmon_program, loading_over_the_system_is_a_warning) {
    assert_contains(assemble("\tORG\t0E000H\n\tRET\n", "p.go").err, "DISKMON");
    assert_contains(assemble("\tORG\t0E700H\n\tRET\n", "p.go").err, "overlay buffer");
    assert_contains(assemble("\tORG\t0\n\tRET\n", "p.go").err, "boot PROM");
}

Test(diskmon_program, an_overlay_gets_its_number_at_both_ends) {
    static const char *const sources[] = {
        "\tDB\t24\nL:\tJP\tL\n",
        "\tORG\t0E601H\nL:\tJP\tL\n",
        "\tORG\t0E600H\n\tDB\t24\nL:\tJP\tL\n\tORG\t0E7FFH\n\tDB\t24\n",
    };
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        shell_ok("rm -f d");
        assert_builds(sources[i], "24.OV --system --disk d");
        assert_bytes_at("d", 63 * 256, "18 C3 01 E6 00");
        assert_bytes_at("d", 65 * 256 - 2, "00 18 00");
    }
    assert_builds(sources[0], "mine.ov");
    assert_contains(shell_ok("track0 dump --target diskmon mine.ov"), "overlay 24 (octal 30)");
}

Test(diskmon_program, an_overlay_that_does_not_fit_its_slot_is_refused) {
    static const char *const cases[][3] = {
        {"\tRET\n", "20.OV", "begin with a DB"},
        {"\tDB\t21\n", "20.OV", "20, not 21"},
        {"\tDB\t25\n", "25.OV", "1 to 24"},
        {"\tDB\t20\n\tDS\t510\n\tRET\n", "20.OV", "1 byte too big"},
        {"\tDB\t20\n\tDS\t512\n\tRET\n", "20.OV", "too big"},
        {"\tORG\t100H\n\tDB\t20\n", "20.OV", "E600H"},
        {"\tDB\t20\n", "MINE.OV --system --disk d", "20.OV"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Outcome outcome = assemble(cases[i][0], cases[i][1]);
        cr_assert_eq(outcome.status, 1, "%s", cases[i][0]);
        assert_contains(outcome.err, cases[i][2]);
    }
}
