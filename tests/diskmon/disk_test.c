/* DISKMON images: the directory's bytes, allocation, overlay slots and faults. */
#include "tests/support/image.h"

enum { BLOCK = 256 };

#define NO_NAME "00 00 00 00 00 00 00 00 "

static void new_disk(const char *options) {
    shell_ok("rm -f d; track0 disk new --target diskmon %s d", options);
}

Test(diskmon_disk, the_three_empty_media) {
    new_disk("");
    cr_assert_eq(read_bytes("d").size, 256256);
    assert_bytes_at("d", 0, "05 01 " NO_NAME "E4 03 00");
    new_disk("--system");
    assert_bytes_at("d", 0, "41 01 " NO_NAME "A8 03 00");
    new_disk("--phideck --blocks 300");
    cr_assert_eq(read_bytes("d").size, 300 * BLOCK);
    assert_bytes_at("d", 0, "08 01 " NO_NAME "24 01 00");
    put_filled("d", "A.OB", 292 * BLOCK);
    assert_bytes_at("d", 8 * BLOCK - 1, "00 41");
    assert_contains(shell_ok("track0 disk ls --json d"), "\"diskmon\"");
}

Test(diskmon_disk, options_that_make_no_medium_are_refused) {
    static const char *const options[] = {"--phideck --system", "--blocks 9",
                                          "--phideck --blocks 8", "--phideck --blocks 65536"};
    for (size_t i = 0; i < COUNT_OF(options); i++)
        cr_assert_neq(shell("track0 disk new --target diskmon %s d", options[i]).status, 0);
    cr_assert_not(file_exists("d"));
}

Test(diskmon_disk, the_manuals_save_example) {
    new_disk("");
    write_filled("f", 0xC3, 31 * BLOCK);
    shell_ok("track0 disk put --load 1000S d f prog.go");
    assert_bytes_at("d", 0, "05 02 D0 D2 CF C7 00 00 C7 CF 20 00 " NO_NAME "C4 03");
    assert_bytes_at("d", 1280, "00 01 01 1F 00");
    assert_bytes_at("d", 1535, "00 C3");
    assert_contains(shell_ok("track0 disk ls d"), "001.000");
    shell_ok("cp d before && track0 disk get d PROG.GO -o got");
    new_disk("");
    shell_ok("track0 disk put d got PROG.GO && cmp d before");
    assert_refused("d", "track0 disk put d f BARE.GO", "--load");
    assert_refused("d", "track0 disk put --load 200H d got MOVED.GO", "0100H");
}

Test(diskmon_disk, names) {
    new_disk("");
    put_filled("d", "LONGER.X1", BLOCK);
    put_filled("d", "BARE", BLOCK);
    put_filled("d", "FILE.OV", BLOCK);
    assert_holds_filled("d", "BARE", BLOCK);
    static const char *const bad[] = {"SEVENCH.OB", "A.OBJ", "1A.OB", "A-B.OB", ".OB", "A.B.C"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_refused("d", arena_printf(test_arena(), "track0 disk put d f %s", bad[i]),
                       "not a DISKMON name");
}

Test(diskmon_disk, padding_with_80_names_the_same_file) {
    new_disk("");
    put_filled("d", "A.OB", BLOCK);
    patch_hex("d", 3, "80 80 80 80 80");
    put_filled("d", "A.OB", 2 * BLOCK);
    assert_bytes_at("d", 0, "05 02");
}

Test(diskmon_disk, empty_entries_are_reused_merged_and_packed) {
    new_disk("");
    put_filled("d", "A.OB", 300 * BLOCK);
    put_filled("d", "B.OB", 300 * BLOCK);
    put_filled("d", "C.OB", 300 * BLOCK);
    shell_ok("track0 disk rm d A.OB");
    put_filled("d", "D.OB", 100 * BLOCK);
    assert_bytes_at("d", 0, "05 05 C4 00 00 00 00 00 CF C2 64 00 " NO_NAME "C8 00");
    put_filled("d", "E.OB", 296 * BLOCK);
    assert_bytes_at("d", 0, "05 04");
    assert_holds_filled("d", "B.OB", 300 * BLOCK);
    assert_holds_filled("d", "C.OB", 300 * BLOCK);
    assert_refused("d", "track0 disk put d f F.OB", "full");
    shell_ok("for name in B D E C; do track0 disk rm d $name.OB || exit; done");
    assert_bytes_at("d", 0, "05 01 " NO_NAME "E4 03 " NO_NAME);
}

Test(diskmon_disk, the_last_entry_is_for_the_free_space_or_a_file_that_takes_it_all) {
    new_disk("");
    write_filled("f", 1, 1);
    shell_ok("for i in $(seq 101); do track0 disk put d f F$i.OB || exit; done");
    assert_refused("d", "track0 disk put d f LAST.OB", "directory is full");
    put_filled("d", "F7.OB", 5 * BLOCK);
    put_filled("d", "LAST.OB", 891 * BLOCK);
    assert_bytes_at("d", 0, "05 66");
    put_filled("d", "F7.OB", 5 * BLOCK);
    assert_holds_filled("d", "LAST.OB", 891 * BLOCK);
}

Test(diskmon_disk, overlays_go_into_their_slots) {
    new_disk("");
    write_filled("ten", 10, 512);
    write_filled("twenty", 20, 512);
    assert_refused("d", "track0 disk put d twenty 20.OV", "system disk");
    new_disk("--system");
    assert_refused("d", "track0 disk put d ten 10.OV", "--replace-system-overlay");
    assert_refused("d", "track0 disk put d ten 20.OV", "first and the last");
    assert_refused("d", "track0 disk put d ten 25.OV", "1 to 24");
    shell_ok("track0 disk put --replace-system-overlay d ten 10.OV");
    shell_ok("track0 disk put d twenty 20.OV && track0 disk get d 20.OV -o got && cmp got twenty");
    assert_bytes_at("d", 35 * BLOCK - 1, "00 0A");
    assert_bytes_at("d", 37 * BLOCK - 1, "0A 00");
    assert_bytes_at("d", 55 * BLOCK - 1, "00 14");
    assert_bytes_at("d", 0, "41 01");
    assert_contains(shell_ok("track0 disk ls d"), "20.OV");
    assert_refused("d", "track0 disk rm d 10.OV", "--replace-system-overlay");
    shell_ok("track0 disk rm d 20.OV");
    assert_bytes_at("d", 55 * BLOCK, "00");
}

Test(diskmon_disk, each_fault_is_named_and_stops_writing) {
    static const struct {
        size_t offset;
        const char *bytes, *message;
    } faults[] = {
        {1, "67", "103 directory entries"}, {12, "42", "bit 7"},
        {12, "C1", "earlier entry"},        {20, "FF 7F", "past the end"},
        {30, "00 00", "end at block 7"},    {14, "C3", "after its padding"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        new_disk("");
        put_filled("d", "A.OB", BLOCK);
        put_filled("d", "B.OB", BLOCK);
        patch_hex("d", faults[i].offset, faults[i].bytes);
        assert_refused("d", "track0 disk check d", faults[i].message);
        assert_refused("d", "track0 disk put d f C.OB", faults[i].message);
        assert_holds_filled("d", "A.OB", BLOCK);
    }
}

Test(diskmon_disk, a_bad_first_byte_does_not_hide_the_system) {
    new_disk("");
    put_filled("d", "A.OB", BLOCK);
    patch_hex("d", 0, "07");
    assert_refused("d", "track0 disk check d", "byte 0 starts the files at block 7");
}

Test(diskmon_disk, other_ibm_disks_are_not_taken_for_it) {
    write_filled("d", 0xE5, 256256);
    assert_refused("d", "track0 disk ls d", "--target");
    write_filled("d", 0, 256256);
    assert_refused("d", "track0 disk ls d", "--target");
}

Test(diskmon_disk, text_has_bit_7_set) {
    new_disk("");
    write_text("f", "C\n\nD\n");
    shell_ok("track0 disk put --text d f T.TX && track0 disk get --text d T.TX -o g && cmp g f");
    assert_bytes_at("d", 5 * BLOCK, "C3 8D 8D C4 8D 00");
    write_text("f", "A\n\xC2\xA0\n");
    assert_refused("d", "track0 disk put --text d f T.TX", "no-break space");
}

Test(diskmon_disk, a_bare_program_that_reads_as_a_header_still_gets_one) {
    new_disk("");
    write_filled("f", 0xC9, 2 * BLOCK);
    patch_hex("f", 0, "C3 03 01 01");
    shell_ok("track0 disk put --load 100H d f P.GO");
    assert_bytes_at("d", 5 * BLOCK, "00 01 01 02 00");
    assert_bytes_at("d", 6 * BLOCK, "C3 03 01 01 C9");
    write_filled("f", 0, 2 * BLOCK);
    shell_ok("track0 disk put --load 200H d f P.GO");
    assert_bytes_at("d", 5 * BLOCK, "00 02 02 03 00");
    shell_ok(
        "cp d old && track0 disk get d P.GO && track0 disk put --load 200H d P.GO && cmp d old");
    assert_refused("d", "track0 disk put --load 300H d P.GO", "says load 0200H");
}

Test(diskmon_disk, a_program_that_begins_like_a_cassette_can_be_built_again) {
    write_text("p.asm", "\tEX\tAF,AF'\n\tLD\tBC,0C1C1H\n\tDS\t2000\n\tRET\n");
    shell_ok("track0 as p.asm -o p.bin && track0 as p.asm -o p.bin");
    assert_bytes_at("p.bin", 0, "08 01 C1 C1 00");
}

Test(diskmon_disk, a_bad_header_is_a_warning_and_the_file_can_be_removed) {
    new_disk("");
    shell_ok("echo | track0 disk put --load 100H d - P.GO");
    patch_hex("d", 5 * BLOCK + 3, "09");
    assert_contains(shell_ok("track0 disk check d 2>&1"), "LOAD would refuse 'P.GO' at block 5");
    cr_assert_str_eq(shell_ok("track0 disk rm -w d P.GO && track0 disk check d 2>&1"), "");
}
