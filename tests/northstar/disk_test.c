/* North Star images: entries, allocation, and what is and is not damage. */
#include "tests/support/image.h"

enum { ENTRY = 16, ADDRESS = 8, SECTOR = 256 };

static void new_disk(const char *density) {
    shell_ok("rm -f d; track0 disk new --target northstar --density %s d", density);
}

static void set_entry(size_t slot, const char *name, const char *hex) {
    patch("d", slot * ENTRY, bytes_of_string(name));
    patch_hex("d", slot * ENTRY + ADDRESS, hex);
}

Test(northstar_disk, a_new_disk_is_all_blanks_in_three_sizes) {
    static const struct {
        const char *density;
        size_t size;
    } kinds[] = {{"single", 89600}, {"double", 179200}, {"quad", 358400}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        new_disk(kinds[i].density);
        write_filled("blank", ' ', kinds[i].size);
        shell_ok("cmp d blank && track0 disk check d");
        assert_contains(shell_ok("track0 disk ls --json d"), "\"northstar\"");
    }
    cr_assert_neq(shell("track0 disk new --target northstar --density high e").status, 0);
    cr_assert_not(file_exists("e"));
}

Test(northstar_disk, length_and_density_bit_follow_the_image) {
    write_filled("f", 0xC9, 3 * SECTOR);
    new_disk("single");
    shell_ok("track0 disk put --load 2A37H d f A");
    assert_bytes_at("d", 0, "41 20 20 20 20 20 20 20 04 00 03 00 01 37 2A");
    assert_bytes_at("d", 1023, "20 C9");
    new_disk("double");
    shell_ok("track0 disk put --load 2D37H d f A && track0 disk put d f B");
    assert_bytes_at("d", ADDRESS, "04 00 02 00 81 37 2D");
    assert_bytes_at("d", ENTRY + ADDRESS, "06 00 02 00 80 02");
    assert_bytes_at("d", 2047, "20 C9");
    assert_refused("d", "track0 disk put --density single d f C", "double density");
}

Test(northstar_disk, a_quad_file_crosses_to_the_second_side) {
    new_disk("quad");
    put_filled("d", "A", 1392 * SECTOR);
    assert_bytes_at("d", ADDRESS, "04 00 B8 02 80");
    assert_holds_filled("d", "A", 1392 * SECTOR);
    assert_refused("d", "echo >f; track0 disk put d f B", "full");
}

Test(northstar_disk, types_are_given_or_kept) {
    new_disk("double");
    write_filled("f", 1, 3 * SECTOR);
    shell_ok("track0 disk put --type 2 d f GAME && track0 disk put --load 5000H d f TOOL");
    assert_bytes_at("d", ADDRESS, "04 00 02 00 82 03");
    shell_ok("track0 disk get d TOOL -o got && track0 disk put d got TOOL");
    assert_bytes_at("d", ENTRY + ADDRESS, "06 00 02 00 81 00 50");
    shell_ok("track0 disk put d f TOOL");
    assert_bytes_at("d", ENTRY + ADDRESS, "06 00 02 00 80");
    assert_refused("d", "track0 disk put --type 128 d f X", "127");
    assert_refused("d", "track0 disk put --type 1 d f X", "--load");
    assert_refused("d", "track0 disk put --load 0FD00H d f X", "past 0FFFFH");
    assert_refused("d", "track0 disk put --load 3000H --start 3001H d f X", "JMP");
}

Test(northstar_disk, names_keep_their_case_and_must_be_typable) {
    new_disk("single");
    put_filled("d", "abc", SECTOR);
    put_filled("d", "ABC", 2 * SECTOR);
    assert_holds_filled("d", "abc", SECTOR);
    assert_refused("d", "track0 disk put d f NINECHARS", "1 to 8");
    assert_refused("d", "track0 disk put d f A,1", "comma");
    assert_refused("d", "track0 disk put d f 'A B'", "blank");
    assert_contains(shell("track0 disk put d f A_B").err, "cannot be typed");
}

Test(northstar_disk, a_file_goes_to_the_end_then_a_hole_then_the_disk_is_packed) {
    new_disk("single");
    put_filled("d", "A", 100 * SECTOR);
    put_filled("d", "B", 100 * SECTOR);
    shell_ok("track0 disk rm d A");
    put_filled("d", "C", 100 * SECTOR);
    assert_bytes_at("d", ADDRESS, "CC 00 64 00");
    put_filled("d", "D", 60 * SECTOR);
    assert_bytes_at("d", 2 * ENTRY + ADDRESS, "04 00 3C 00");
    put_filled("d", "E", 86 * SECTOR);
    assert_bytes_at("d", 3 * ENTRY + ADDRESS, "08 01 56 00");
    assert_holds_filled("d", "B", 100 * SECTOR);
    assert_holds_filled("d", "C", 100 * SECTOR);
    assert_holds_filled("d", "D", 60 * SECTOR);
}

Test(northstar_disk, the_dos_stays_at_address_4_when_it_grows) {
    new_disk("single");
    put_filled("d", "DOS", 10 * SECTOR);
    put_filled("d", "BASIC", 50 * SECTOR);
    put_filled("d", "DOS", 12 * SECTOR);
    assert_bytes_at("d", ADDRESS, "04 00 0C 00");
    assert_holds_filled("d", "BASIC", 50 * SECTOR);
    assert_holds_filled("d", "DOS", 12 * SECTOR);
}

Test(northstar_disk, a_full_directory_still_takes_a_replacement) {
    new_disk("single");
    for (size_t slot = 0; slot < 64; slot++)
        set_entry(slot, arena_printf(test_arena(), "F%zu", slot), "04 00 00 00 00");
    put_filled("d", "F63", SECTOR);
    assert_refused("d", "track0 disk put d f MORE", "directory is full");
}

Test(northstar_disk, labels_odd_names_and_stale_entries_are_sound) {
    new_disk("quad");
    set_entry(0, "<*>", "00 00 04 00 83");
    set_entry(1, "BACKUP:M", "00 00 00 00 00");
    set_entry(2, "", "4E 2A 53");
    set_entry(3, "ENDMARK,", "09 00 01 00 85");
    put_filled("d", "NEW", 2 * SECTOR);
    assert_bytes_at("d", 2 * ENTRY + ADDRESS, "0A 00 01 00 80");
    put_filled("d", "ENDMARK,", 2 * SECTOR);
    shell_ok("track0 disk pack d && track0 disk check d");
    assert_bytes_at("d", ADDRESS, "00 00 04 00 83");
    assert_bytes_at("d", 3 * ENTRY + ADDRESS, "04 00 01 00 85");
    put_filled("d", "BACKUP:M", 2 * SECTOR);
    assert_holds_filled("d", "NEW", 2 * SECTOR);
    assert_holds_filled("d", "BACKUP:M", 2 * SECTOR);
}

Test(northstar_disk, an_entry_is_empty_by_its_first_byte_alone) {
    new_disk("single");
    set_entry(0, " \001OLD", "FF FF FF FF");
    shell_ok("track0 disk check d");
}

Test(northstar_disk, a_label_takes_no_sectors) {
    shell_ok("track0 disk new --target northstar --label WORK d");
    put_filled("d", "A", 346 * SECTOR);
    assert_bytes_at("d", 0, "57 4F 52 4B 20 20 20 20 00 00 00 00 00");
}

Test(northstar_disk, each_fault_is_named_and_stops_writing) {
    static const char *const faults[][3] = {
        {"B", "05 00 02 00 00", "overlaps 'A'"},
        {"B", "02 00 01 00 00", "overlaps the directory"},
        {"B", "5D 01 02 00 00", "past the end"},
        {"B", "10 00 02 00 80", "density bit"},
        {"A", "10 00 02 00 00", "name of entry 0"},
        {"B\033", "10 00 02 00 00", "unprintable"},
        {"CP/M 2.2", "00 00 00 00 00", "CP/M disk"},
        {"FORMAT", "00 00 00 00 10", "CP/M disk"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        new_disk("single");
        put_filled("d", "A", 2 * SECTOR);
        set_entry(1, faults[i][0], faults[i][1]);
        assert_refused("d", "track0 disk check d", faults[i][2]);
        assert_refused("d", "track0 disk put d f C", faults[i][2]);
        assert_holds_filled("d", "A", 2 * SECTOR);
    }
}

Test(northstar_disk, a_cpm_directory_behind_blank_tracks_stops_writing) {
    new_disk("double");
    write_filled("f", 0xE5, 512);
    patch("d", 20 * 512, read_bytes("f"));
    patch_hex("d", 20 * 512, "00 50 49 50 20 20 20 20 20 43 4F 4D 00");
    assert_refused("d", "track0 disk put d f A", "track 2 holds a CP/M directory");
}

Test(northstar_disk, zeros_are_no_directory) {
    write_filled("d", 0, 179200);
    assert_refused("d", "track0 disk ls d", "--target");
    assert_refused("d", "echo >f; track0 disk put --target northstar d f A", "directory");
}

Test(northstar_disk, a_cut_image_gives_up_its_whole_files) {
    new_disk("double");
    put_filled("d", "A", 4 * SECTOR);
    shell_ok("head -c 5000 d >e && mv e d");
    assert_holds_filled("d", "A", 4 * SECTOR);
    assert_refused("d", "track0 disk put d f B", "5000 bytes");
}

Test(northstar_disk, a_deleted_file_goes_by_its_entry) {
    new_disk("single");
    put_filled("d", "A", 2 * SECTOR);
    shell_ok("track0 disk rm d A && track0 disk get --deleted d ENTRY0 -o got && cmp got f");
}

Test(northstar_disk, text_has_cr_lf_and_an_end_mark) {
    new_disk("single");
    write_text("f", "A\n\nB\n");
    shell_ok("track0 disk put --text d f T && track0 disk get --text d T -o got && cmp got f");
    assert_bytes_at("d", 4 * SECTOR, "41 0D 0A 0D 0A 42 0D 0A 1A 00");
}

Test(northstar_disk, a_cpm_disk_with_code_in_its_directory_is_named_as_such) {
    write_filled("d", 0xC3, 358400);
    set_entry(2, "CP/M 2.2", "00 00 00 00 80");
    assert_refused("d", "echo | track0 disk put d - A", "error: this is a CP/M disk");
    cr_assert_str_eq(shell_ok("track0 disk check d 2>&1 | wc -l"), "1\n");
}

Test(northstar_disk, a_patched_basic_program_keeps_its_count_of_blocks) {
    new_disk("double");
    put_filled("d", "GAME", 8 * SECTOR);
    patch_hex("d", ADDRESS + 4, "82 03");
    shell_ok("track0 disk get d GAME && track0 disk put d GAME");
    assert_bytes_at("d", ADDRESS, "04 00 04 00 82 03");
    assert_contains(shell_ok("echo | track0 disk put d - GAME 2>&1"), "give --type 2 to keep it");
}

Test(northstar_disk, a_one_sided_dos_cannot_reach_the_second_side) {
    new_disk("quad");
    put_filled("d", "DOS", 2 * SECTOR);
    patch_hex("d", 2048, "01");
    for (size_t at = 0x0D; at <= 0x28; at += 3)
        patch_hex("d", 2048 + at, "C3");
    write_filled("f", 0, 345 * 512);
    cr_assert_str_eq(shell_ok("track0 disk put d f FIRST 2>&1"), "");
    assert_contains(shell_ok("echo | track0 disk put d - SECOND 2>&1"), "one-sided");
    patch_hex("d", 2048 + 0x34, "C0");
    cr_assert_str_eq(shell_ok("echo | track0 disk put d - SECOND 2>&1"), "");
}
