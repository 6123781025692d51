/* The diskette: label, directory, interlace, source files, and faults. */
#include <string.h>

#include "tests/spd/support.h"

enum { ENTRY_0 = 4096, ENTRY_1 = 4160, ENTRY_2 = 4736, FIRST_TRACK = 50 };

static void new_disk(void) {
    shell_ok("track0 disk new --target spd d.spd");
}

/* Each sector is filled with its place in the file. */
static void write_numbered_sectors(const char *path, unsigned count) {
    Buffer data = {.arena = test_arena()};
    for (unsigned i = 0; i < count; i++)
        buffer_fill(&data, (uint8_t)i, SECTOR);
    write_bytes(path, buffer_bytes(&data));
}

Test(diskette, label_of_a_plain_machine) {
    shell_ok("track0 disk new --target spd --label AB12 d.spd");
    Bytes image = read_bytes("d.spd");
    cr_assert_eq(image.size, 262144);
    assert_bytes_at(image, 4 * SECTOR,
                    "41 42 31 32 20 20 20 20 FF FF FF FF FF 01 01 1E 01 FF FF 00");
    shell_ok("track0 disk new --target spd --model 10/24 e.spd");
    assert_bytes_at(read_bytes("e.spd"), 4 * SECTOR + 16, "74");
}

Test(diskette, entries_follow_the_directory_interlace) {
    new_disk();
    write_numbered_sectors("x", 33);
    shell_ok(
        "track0 disk put d.spd x a.d --file-label Hi; for n in B C; do track0 disk put d.spd x "
        "$n.D; done");
    Bytes image = read_bytes("d.spd");
    assert_bytes_at(image, ENTRY_0, "20 44 41 20 20 20 20 20 20 20 48 69 20");
    assert_bytes_at(image, ENTRY_0 + FIRST_TRACK, "03 00 04 00");
    assert_bytes_at(image, ENTRY_1 + FIRST_TRACK, "05 00 06");
    assert_bytes_at(image, ENTRY_2, "20 44 43");
}

Test(diskette, interlace_orders) {
    static const struct {
        unsigned interlace, first[8], last;
    } orders[] = {{5, {0, 5, 10, 15, 20, 25, 30, 3}, 27},
                  {0, {0, 5, 10, 15, 20, 25, 30, 3}, 27},
                  {1, {0, 1, 2, 3, 4, 5, 6, 7}, 31},
                  {9, {0, 9, 18, 27, 4, 13, 22, 31}, 23},
                  {11, {0, 11, 22, 1, 12, 23, 2, 13}, 21}};
    new_disk();
    write_numbered_sectors("x", 64);
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        shell_ok("track0 disk put d.spd x X.D --interlace %u", orders[i].interlace);
        const uint8_t *file = read_bytes("d.spd").data + FIRST_FILE;
        for (unsigned k = 0; k < 8; k++)
            cr_assert_eq(file[orders[i].first[k] * SECTOR], k);
        cr_assert_eq(file[orders[i].last * SECTOR], 31);
        cr_assert_eq(file[TRACK], 32);
        shell_ok("track0 disk get d.spd X.D -o y && cmp x y");
    }
    assert_fails(shell("track0 disk put d.spd x X.D --interlace 4"), "cannot have interlace 4");
}

Test(diskette, source_is_compressed) {
    new_disk();
    write_text("a.txt", "A     ****  \r\n");
    shell_ok("track0 disk put d.spd a.txt A.S");
    assert_bytes_at(read_bytes("d.spd"), FIRST_FILE, "41 85 C4 2A 0D 04");
    assert_bytes_at(read_bytes("d.spd"), ENTRY_0 + FIRST_TRACK, "03 0B 03");
    cr_assert_str_eq(shell_ok("track0 disk get d.spd A.S -o -"), "A     ****\n");
    patch_hex("d.spd", FIRST_FILE + 1, "81");
    cr_assert_str_eq(shell_ok("track0 disk get d.spd A.S -o -"), "A ****\n");
    shell_ok("track0 disk get --raw d.spd A.S -o raw && track0 disk put d.spd raw B.S");
    assert_bytes_at(read_bytes("d.spd"), FIRST_FILE + TRACK, "41 81 C4 2A 0D 04");
}

Test(diskette, source_runs_and_limits) {
    new_disk();
    write_text("a.txt", arena_printf(test_arena(), "%0130d%125s\n\tX\n", 0, "!"));
    shell_ok("track0 disk put d.spd a.txt A.S");
    assert_bytes_at(read_bytes("d.spd"), FIRST_FILE, "FF 30 FF 30 C4 30 BF BD 21 0D 88 58 0D 04");
    write_text("a.txt", arena_printf(test_arena(), "\n%0256d\n", 0));
    assert_fails(shell("track0 disk put --text d.spd a.txt A.S"), "a record holds 255");
    write_text("a.txt", "caf\xC3\xA9\n");
    assert_fails(shell("track0 disk put --text d.spd a.txt A.S"), "a.txt:1:4");
}

Test(diskette, deleted_files_keep_their_tracks_until_packed) {
    new_disk();
    write_numbered_sectors("big", 60 * 32);
    write_numbered_sectors("small", 32);
    shell_ok("track0 disk put d.spd big A.D && track0 disk put d.spd small B.D && "
             "track0 disk rm d.spd A.D");
    assert_bytes_at(read_bytes("d.spd"), ENTRY_0, "2A");
    assert_fails(shell("track0 disk put d.spd small C.D"), "disk pack");
    shell_ok("track0 disk pack d.spd && track0 disk put d.spd big C.D");
    assert_bytes_at(read_bytes("d.spd"), ENTRY_0 + FIRST_TRACK, "03 00 03");
    shell_ok("track0 disk get d.spd B.D -o y && cmp small y && track0 disk check d.spd");
}

Test(diskette, a_replacement_keeps_its_place_and_label) {
    new_disk();
    write_numbered_sectors("one", 32);
    write_numbered_sectors("two", 64);
    shell_ok("for n in A B; do track0 disk put d.spd one $n.D --file-label $n; done; "
             "track0 disk put d.spd two A.D");
    assert_bytes_at(read_bytes("d.spd"), ENTRY_0 + 10, "41 20");
    assert_bytes_at(read_bytes("d.spd"), ENTRY_0 + FIRST_TRACK, "03 00 04");
    assert_bytes_at(read_bytes("d.spd"), ENTRY_1 + FIRST_TRACK, "05 00 05");
    assert_bytes_at(read_bytes("d.spd"), ENTRY_2, "00");
    shell_ok("track0 disk get d.spd B.D -o y && cmp one y");
}

Test(diskette, bad_names_and_contents_are_refused) {
    new_disk();
    write_text("x", "plain text\n");
    assert_fails(shell("track0 disk put d.spd x NINECHARS.D"), "1 to 8");
    assert_fails(shell("track0 disk put d.spd x A,B.D"), "1 to 8");
    assert_fails(shell("track0 disk put d.spd x A.TXT"), ".D (data)");
    assert_fails(shell("track0 disk put d.spd x A.O"), "NAME.D");
    assert_fails(shell("track0 disk put d.spd x A.R"), "module directory");
}

Test(diskette, check_names_each_fault) {
    static const struct {
        size_t offset;
        const char *bytes, *message;
    } faults[] = {
        {ENTRY_1, "21", "status 21"},
        {ENTRY_1 + 1, "58", "type 58"},
        {ENTRY_1 + 2, "41", "same name"},
        {ENTRY_1 + 3, "2C", "the name is not"},
        {ENTRY_1 + 10, "07", "label"},
        {ENTRY_1 + FIRST_TRACK, "03", "overlap"},
        {ENTRY_1 + FIRST_TRACK + 1, "02", "interlace 2"},
        {ENTRY_1 + FIRST_TRACK + 2, "40", "tracks 4-64"},
        {ENTRY_0, "00", "follows the end"},
        {4 * SECTOR, "00", "serial number"},
        {FIRST_FILE + TRACK, "01", "record 1 has the mark"},
    };
    write_text("x", "text\n");
    shell_ok(
        "track0 disk new --target spd good && for n in A B; do track0 disk put good x $n.S; done");
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        shell_ok("cp good d.spd");
        patch_hex("d.spd", faults[i].offset, faults[i].bytes);
        assert_fails(shell("track0 disk check d.spd"), faults[i].message);
        cr_assert_eq(shell("track0 disk put d.spd x C.S").status, 1);
    }
    patch_hex("d.spd", ENTRY_1, "3F");
    shell_ok("track0 disk check d.spd");
    assert_contains(shell_ok("track0 disk ls d.spd"), "suspect");
}
