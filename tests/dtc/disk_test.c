/* Micro File images: the reconstructed layout byte for byte, each type of file, and faults. */
#include "tests/support/image.h"

#define AT(track, sector) ((size_t)(32 * (track) + (sector)) * 128)

static void new_disk(void) {
    shell_ok("rm -f d; track0 disk new --target dtc d");
}

static unsigned free_in_first_map(void) {
    return get_le16(read_bytes("d").data + AT(39, 0) + 4);
}

Test(dtc_disk, an_empty_disk) {
    shell_ok("track0 disk new --target dtc --label 'My disk' d");
    cr_assert_eq(read_bytes("d").size, 315392);
    assert_bytes_at("d", 0, "07 4D 79 20 64 69 73 6B 00");
    assert_bytes_at("d", AT(39, 0), "27 01 39 00 58 02 55 55 FF FF");
    assert_bytes_at("d", AT(39, 8), "26 FF 14 00 60 02");
    assert_bytes_at("d", AT(39, 16), "3A 01 4C 00 60 02");
    assert_bytes_at("d", AT(39, 24), "13 FF 00 00 7F 02");
    assert_bytes_at("d", AT(39, 24) + 6 + 19 * 4, "7F FF FF FF 00");
    static const char *const links[] = {"09 27", "11 27", "19 27", "00 00"};
    for (size_t i = 0; i < COUNT_OF(links); i++)
        assert_bytes_at("d", AT(39, 1 + 8 * i), links[i]);
    assert_contains(shell_ok("track0 disk ls d"), "My disk");
    cr_assert_neq(shell("track0 disk new --target dtc --label $(printf %%0128d 0) e").status, 0);
}

Test(dtc_disk, a_programs_first_sector_holds_two_bytes_fewer) {
    static const unsigned sizes[][2] = {{0, 1}, {123, 1}, {124, 2}, {248, 2}, {249, 3}};
    new_disk();
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        put_filled("d", "A.P", sizes[i][0]);
        cr_assert_eq(free_in_first_map(), 600 - sizes[i][1]);
        assert_holds_filled("d", "A.P", sizes[i][0]);
    }
}

Test(dtc_disk, sectors_come_in_the_documented_order_and_go_back_zeroed) {
    new_disk();
    shell_ok("cp d blank");
    put_filled("d", "A.T", 2455 * 125);
    assert_bytes_at("d", AT(39, 4), "0C 27 7D 41");
    assert_bytes_at("d", AT(39, 28), "05 27");
    assert_bytes_at("d", AT(39, 31), "00 28");
    assert_bytes_at("d", AT(57, 31), "00 26");
    assert_bytes_at("d", AT(20, 31), "00 3A");
    assert_bytes_at("d", AT(76, 31), "00 13");
    assert_bytes_at("d", AT(0, 31), "00 00 7D");
    assert_refused("d", ": >f; track0 disk put d f B.T", "full");
    shell_ok("track0 disk rm d A.T");
    patch_hex("blank", AT(39, 1) + 2, "00 20 20 20 20 54 04 27");
    shell_ok("cmp d blank");
}

Test(dtc_disk, the_directory_grows_past_60_files_and_pack_shrinks_it) {
    new_disk();
    shell_ok(": >f; for i in $(seq 60); do track0 disk put d f F$i.T || exit; done");
    assert_bytes_at("d", AT(39, 25), "00 00");
    put_filled("d", "LAST.T", 5);
    assert_bytes_at("d", AT(39, 25), "10 29");
    shell_ok("track0 disk rm d F1.T && track0 disk pack d");
    assert_holds_filled("d", "LAST.T", 5);
    shell_ok("track0 disk rm d LAST.T && track0 disk pack d");
    assert_bytes_at("d", AT(39, 25), "00 00");
    cr_assert_eq(free_in_first_map(), 600 - 59);
}

Test(dtc_disk, name_and_type_together_identify_a_file) {
    new_disk();
    put_filled("d", "A.T", 3);
    put_filled("d", "A.B", 300);
    put_filled("d", "a.x", 7);
    assert_holds_filled("d", "A.T", 3);
    assert_holds_filled("d", "A.B", 300);
    assert_contains(shell_ok("track0 disk ls --json d"), "\"A.X\"");
    static const char *const bad[] = {"SIXCHR.T", "A.TX", "A", ".T", "'A B.T'"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_refused("d", arena_printf(test_arena(), "track0 disk put d f %s", bad[i]),
                       "not a Micro File name");
}

Test(dtc_disk, get_and_put_keep_a_programs_address) {
    static const char *const programs[][2] = {
        {"--load 3100H", "C9"},
        {"--load 2800H", "44 54 43 2D 50 1A 00 31 44 54 43 2D 50 1A 00 40"}, /* a header as code */
    };
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        new_disk();
        write_bytes("f", from_hex(programs[i][1]));
        shell_ok("track0 disk put %s d f A.P && track0 disk get d A.P -o got", programs[i][0]);
        assert_bytes_at("d", AT(39, 4), i ? "00 00 08 00 28 44" : "00 00 01 00 31 C9");
        shell_ok("cp d before");
        new_disk();
        shell_ok("track0 disk put d got A.P && cmp d before");
    }
    assert_refused("d", "track0 disk put --load 0FFFFH d f A.P", "past 0FFFFH");
}

Test(dtc_disk, a_random_file_keeps_its_records_by_index) {
    new_disk();
    write_filled("r", 0, 66 * 128);
    patch_hex("r", 128, "11");
    patch_hex("r", 65 * 128, "22");
    shell_ok("track0 disk put d r DATA.R && track0 disk get d DATA.R -o got && cmp got r");
    assert_bytes_at("d", AT(39, 4), "0C 27 1C 27 00 00");
    assert_bytes_at("d", AT(39, 12), "00 00 14 27 00 00");
    assert_bytes_at("d", AT(39, 20), "11");
    assert_bytes_at("d", AT(39, 5), "22");
    shell_ok("track0 disk rm d DATA.R");
    cr_assert_eq(free_in_first_map(), 600);
    write_filled("r", 0, 4096 * 128 + 1);
    assert_refused("d", "track0 disk put d r DATA.R", "4096 records");
}

Test(dtc_disk, each_fault_is_named_and_stops_writing) {
    static const struct {
        size_t offset;
        const char *bytes, *message;
    } faults[] = {
        {0, "80", "the label"},
        {AT(39, 20), "0C 27", "loop"},
        {AT(39, 20), "04 27", "already belongs to A.T"},
        {AT(39, 20), "00 4D", "track 77 sector 0 is not in the image"},
        {AT(39, 12), "00 00", "track 39 sector 20 is marked used"},
        {AT(39, 12) + 2, "7E", "counts 126 bytes"},
        {AT(39, 1), "00 00", "link to track 39 sector 9"},
        {AT(39, 25), "01 27", "loop"},
        {AT(39, 1) + 10, "41", "name twice"},
        {AT(39, 1) + 11, "07", "unprintable"},
        {AT(39, 1) + 16, "00 00", "no first sector"},
        {AT(39, 0) + 6, "41", "marked free, but belongs to A.T"},
        {AT(39, 8) + 4, "00", "counts 512 free sectors"},
        {AT(39, 8) + 1, "01", "not a range of tracks"},
        {AT(39, 16), "39 01 4B", "track 57 is in 2"},
        {AT(3, 3) + 9, "01", "track 3 sector 3 is marked free, but is not zero"},
    };
    new_disk();
    put_filled("d", "A.T", 5);
    put_filled("d", "B.T", 200);
    Bytes sound = read_bytes("d");
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        write_bytes("d", sound);
        patch_hex("d", faults[i].offset, faults[i].bytes);
        assert_refused("d", "track0 disk check d", faults[i].message);
        assert_refused("d", "track0 disk put d f C.T", "reconstruction");
        shell_ok("track0 disk ls d");
    }
}

Test(dtc_disk, text_has_cr_lf_and_no_end_mark) {
    new_disk();
    write_text("f", "A\nB\n");
    shell_ok("track0 disk put --text d f T.T && track0 disk get --text d T.T -o got && cmp got f");
    assert_bytes_at("d", AT(39, 4), "00 00 06 41 0D 0A 42 0D 0A 00");
}
