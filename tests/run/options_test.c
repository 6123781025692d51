/* How the program is found and loaded, what the options do, and when an image changes. */
#include <criterion/criterion.h>

#include "tests/run/running.h"

/* Writes its own first sector to disk address 300 through DCOM, and goes on with `rest`. */
#define NORTHSTAR_WRITE(address, rest) "3E 01 01 01 00 11 00 2A 21 " address " CD 22 20 " rest

static void make_northstar_disk(const char *hex) {
    write_bytes("p.bin", from_hex(hex));
    shell_ok(
        "track0 disk new --target northstar d.nsi && track0 disk put --load 2A00H d.nsi p.bin P "
        "&& cp d.nsi before");
}

/* A snapshot is PC, A, the flags, BC, DE, HL and SP. */
Test(loading, dtc_snapshots_show_the_registers_at_the_start) {
    write_bytes("ab.bin", from_hex("FF 3E 12 21 56 34 FF C9"));
    shell_ok("track0 disk new --target dtc d.img && track0 disk put d.img ab.bin AB.P");
    const char *shown = "2801 00 46 2506 0206 2800 3FFD\n2807 12 46 2506 0206 3456 3FFD\n";
    cr_assert_str_eq(shell_ok("track0 run --disk d.img AB"), shown);
    cr_assert_str_eq(shell_ok("track0 run --disk d.img AB.P"), shown);
    cr_assert_str_eq(shell_ok("track0 run --target dtc ./ab.bin"), shown);
}

Test(loading, dtc_counts_the_command_as_its_guide_does) {
    write_bytes("XPROG.P", from_hex("FF C9"));
    assert_contains(shell_ok("track0 run --target dtc XPROG.P AAA BBB CCC"), "2506 1106");
    assert_contains(shell_ok("track0 run --target dtc --memory-top 7FFFH XPROG.P"), "7FFD\n");
}

Test(loading, words_after_the_program_are_its_own) {
    write_bytes("tail.com", from_hex("21 80 00 6E 01 81 00 09 36 24 11 81 00 0E 09 C3 05 00"));
    cr_assert_str_eq(shell_ok("track0 run tail.com --trace -x"), " --TRACE -X");
}

Test(loading, a_command_line_that_is_too_long) {
    make_northstar_disk("C9");
    shell_ok("track0 run --disk d.nsi P %026d", 0);
    assert_contains(shell("track0 run --disk d.nsi P %027d", 0).err, "holds 28");
}

Test(loading, origin_and_start_place_a_host_file) {
    cr_assert_eq(run_hex("--origin 4000H --start 4001H", "76 C3 04 40 C9").status, 0);
    run_fails("--origin 4000H", "76", "HLT at 4000H");
}

Test(loading, a_program_must_lie_in_ram) {
    run_fails("", "", "the program is empty");
    run_fails("--origin 0FFFFH", "00 C9", "2 bytes do not fit");
    run_fails("--target diskmon -f bin --origin 0", "C9", "in the ROM; RAM starts at 0100H");
    cr_assert_eq(run_hex("--origin 0FFFFH", "C9").status, 0);
}

Test(loading, sources_and_objects_get_advice) {
    write_text("p.asm", " RET\n");
    assert_contains(shell("track0 run p.asm").err, "assemble it");
    assert_contains(shell("track0 as -c p.asm -o p.o && track0 run p.o").err, "link it");
}

Test(loading, the_disks_must_suit_each_other) {
    make_northstar_disk("C9");
    shell_ok("track0 disk new --target dtc d.img");
    run_fails("--disk d.nsi --disk d.img", "C9", "this is a dtc image, but d.nsi is for northstar");
    run_fails("--disk d.nsi --disk ./d.nsi", "C9", "cannot be in two drives");
}

Test(loading, entry_points_follow_the_dos) {
    cr_assert_str_eq(run_hex("--target northstar --dos-origin 100H", "06 41 CD 0D 01 C3 28 01").out,
                     "A");
}

Test(loading, files_that_are_not_programs) {
    write_text("t", "text\n");
    write_bytes("p.GO", from_hex("C9"));
    shell_ok("track0 disk new --target system88 d.pm && track0 disk put --text d.pm t NOTE.TX && "
             "track0 disk new --target northstar d.nsi && track0 disk put d.nsi t NOTE");
    assert_contains(shell("track0 run --disk d.pm NOTE").err, "load address is 0");
    assert_contains(shell("track0 run --disk d.nsi NOTE").err, "type 1");
    assert_contains(shell("track0 run --disk d.nsi NOTES").err, "did you mean 'NOTE'");
    assert_contains(shell("track0 run p.GO").err, "--target");
    assert_contains(shell("track0 run d.pm").err, "--disk IMAGE PROGRAM");
    shell_ok("track0 run --disk d.pm p.GO");
}

Test(options, bad_usage) {
    static const char *const options[] = {"--cpu 6502",      "--write",       "--max-cycles soon",
                                          "--max-cycles -1", "--target pdp8", "--origin 10000H"};
    for (size_t i = 0; i < COUNT_OF(options); i++)
        cr_assert_eq(run_hex(options[i], "C9").status, 2, "%s", options[i]);
    run_fails("--target dtc --drive 4", "C9", "drives 0 to 3");
    run_fails("--target dtc --screen", "C9", "has none");
}

Test(options, scramble_finds_a_reliance) {
    const char *keeps_b_over_tinit = "06 41 CD 13 20 C3 0D 20";
    cr_assert_str_eq(run_hex("--target northstar", keeps_b_over_tinit).out, "A");
    cr_assert_str_neq(run_hex("--target northstar --scramble", keeps_b_over_tinit).out, "A");
    const char *keeps_carry_over_cout = "06 00 37 CD 0D 20 D8 76";
    cr_assert_eq(run_hex("--target northstar", keeps_carry_over_cout).status, 0);
    run_fails("--target northstar --scramble", keeps_carry_over_cout, "HLT");
}

Test(options, traces_and_cycles_go_to_standard_error) {
    Outcome run =
        run_hex("--target northstar --trace --trace-instructions --cycles", "06 41 CD 0D 20 C9");
    cr_assert_str_eq(run.out, "A");
    assert_contains(run.err, "2A00 0641     MVI B,41H");
    assert_contains(run.err, "COUT     A=00 BC=4100");
    assert_contains(run.err, "\n34 cycles\n");
}

Test(options, screen_shows_text_and_stores) {
    const char *writes_then_stores = "3E 41 CD 24 0C 3E 09 CD 24 0C 3E 42 CD 24 0C "
                                     "21 42 18 36 DA 23 36 00 C9";
    cr_assert_str_eq(run_hex("--target system88 --screen", writes_then_stores).out,
                     "A\tB\nA       B\n  Z#\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n");
}

Test(options, screen_scrolls) {
    const char *letters_a_to_t = "06 41 78 CD 24 0C 3E 0D CD 24 0C 04 78 FE 55 C2 02 32 C9";
    assert_contains(run_hex("--target system88 --screen", letters_a_to_t).out,
                    "S\nT\nF\nG\nH\nI\nJ\nK\nL\nM\nN\nO\nP\nQ\nR\nS\nT\n\n");
}

Test(options, printer) {
    const char *prints_a_line = "3E 41 CD 3C 0C 3E 0D C3 34 0C";
    assert_contains(run_hex("--target system88", prints_a_line).err, "--printer FILE");
    cr_assert_str_eq(run_hex("--target system88 --printer paper", prints_a_line).out, "");
    cr_assert_str_eq(read_text("paper"), "A\n");
}

Test(options, ports_have_no_device) {
    Outcome run = run_hex("", "D3 40 DB 02 3C C8 76");
    cr_assert_eq(run.status, 0);
    assert_contains(run.err, "port 02H, 40H");
}

Test(options, system88_has_no_floating_point_board) {
    cr_assert_eq(run_hex("--target system88", "3A FF 1F 3C C8 76").status, 0);
}

Test(console, a_cr_lf_is_one_key_and_the_rest_stays_unread) {
    write_bytes("p.bin", from_hex("CD 20 0C CD 24 0C FE 2E C2 00 32 C9"));
    cr_assert_str_eq(
        shell_ok("printf 'a\\r\\nb\\rc\\n.rest' | (track0 run --target system88 p.bin; cat)"),
        "a\nb\nc\n.rest");
}

Test(console, the_key_buffers_pointers_show_a_waiting_key) {
    write_bytes("p.bin", from_hex("3A 82 2D 21 84 2D BE CA 00 32 CD 20 0C C3 24 0C"));
    cr_assert_str_eq(shell_ok("printf k | track0 run --target system88 p.bin"), "k");
    assert_contains(shell("track0 run --target system88 --max-cycles 200000 p.bin </dev/null").err,
                    "limit");
}

/* Like a listing, the program takes any key that waits after each dot. Then it shows a key. */
Test(console, piped_keys_are_not_typed_ahead_while_the_program_prints) {
    write_text("p.asm", " MVI B,0\nLINE: MVI C,0\nWORK: DCR C\n JNZ WORK\n MVI A,'.'\n"
                        " CALL WH1\n LDA KBIP\n LXI H,KBIG\n CMP M\n CNZ WH0\n DCR B\n JNZ LINE\n"
                        " CALL WH0\n JMP WH1\n");
    shell_ok("track0 as --target system88 --dialect standard p.asm -o p.GO");
    cr_assert_str_eq(shell_ok("printf k >keys; track0 run --target system88 p.GO <keys | tr -d ."),
                     "k");
}

Test(console, cpm_reads_a_line) {
    write_bytes("p.com",
                from_hex("11 00 02 3E 09 12 0E 0A CD 05 00 3A 01 02 C6 30 5F 0E 02 C3 05 00"));
    cr_assert_str_eq(shell_ok("echo abc | track0 run p.com"), "abc3");
}

Test(console, a_full_output_device_fails_the_run) {
    write_bytes("p.bin", from_hex("3E 41 C3 24 0C"));
    cr_assert_eq(shell("track0 run --target system88 p.bin >/dev/full").status, 1);
}

Test(writing, only_when_asked) {
    make_northstar_disk(NORTHSTAR_WRITE("2C 01", "C9"));
    shell_ok("track0 run --disk d.nsi P && cmp d.nsi before");
    shell_ok("track0 run --disk d.nsi --write P");
    cr_assert_eq(read_bytes("d.nsi").data[300 * 256], 0x3E);
}

Test(writing, not_after_a_failure) {
    make_northstar_disk(NORTHSTAR_WRITE("2C 01", "76"));
    cr_assert_eq(shell("track0 run --disk d.nsi --write P").status, 1);
    shell_ok("cmp d.nsi before");
}

Test(writing, not_a_damaged_result) {
    make_northstar_disk(NORTHSTAR_WRITE("00 00", "C9"));
    Outcome run = shell("track0 run --disk d.nsi --write P");
    assert_fails(run, "dropped");
    shell_ok("cmp d.nsi before");
}

/* The program prints a character and waits for a key, which comes after the other writer
 * is done. */
Test(writing, not_over_another_writers_change) {
    make_northstar_disk(NORTHSTAR_WRITE("2C 01", "06 0A CD 0D 20 C3 10 20"));
    Outcome run = shell("mkfifo said; (read -r line <said; track0 disk put d.nsi p.bin OTHER; "
                        "cp d.nsi before; echo) | track0 run --disk d.nsi --write P >said");
    assert_fails(run, "changed while the program ran");
    shell_ok("cmp d.nsi before && track0 disk get d.nsi OTHER -o other");
}
