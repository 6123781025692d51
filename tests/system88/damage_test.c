/* Damaged disks and hostile names. With one-letter names, entry n is at 15 + 12 n, its first sector
 * 4 bytes on and its count 6. */
#include <criterion/criterion.h>
#include <string.h>

#include "tests/system88/image.h"

Test(damage, each_fault_is_named_and_stops_all_writing) {
    static const struct {
        int directory;
        size_t offset;
        const char *bytes, *message;
    } cases[] = {
        {-1, 1, "00", "the root at sector 0 has the checksum"},
        {-1, 7 * 256 + 900, "01", "D.DX at sector 7 has the checksum"},
        {0, 9, "09", "count of 9 entries, but holds 3"},
        {0, 11, "FF FF", "end pointer FFFFH"},
        {0, 13, "FF 01", "511 as the first free sector"},
        {0, 13, "0A 00", "D.DX, in sectors 7 to 10, runs past the first free sector"},
        {0, 51, "21", "no zero byte"},
        {0, 28, "41", "also called A.DT"},
        {0, 31, "04", "B.DT overlaps A.DT at sector 4"},
        {0, 31, "03", "B.DT overlaps the root directory"},
        {0, 33, "FF FF", "past the end of the image"},
        {0, 43, "00", "D.DX leads back to a directory at sector 0"},
        {0, 45, "03", "has 3 sectors"},
        {7, 7 * 256 + 17, "44 58 07 00 04", "D<C.DX leads back to a directory at sector 7"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        make_image("A.DT B.DT 'D<C.DT'");
        spoil(cases[i].directory, cases[i].offset, cases[i].bytes);
        assert_refused("image", "track0 disk check image", cases[i].message);
        assert_refused("image", "track0 disk put image - E.DT", "never written");
        assert_refused("image", "track0 disk rm image A.DT", "never written");
        assert_refused("image", "track0 disk pack --target system88 image", "never written");
        assert_contains(shell_ok("track0 disk ls image"), "A.DT");
        cr_assert_str_eq(shell_ok("track0 disk get -t image A.DT -o -"), "A.DT\n");
    }
}

Test(damage, a_file_that_is_cut_off_is_rescued_in_part) {
    make_image("A.DT B.DT");
    Outcome outcome = shell("truncate -s 1027 image && track0 disk get --all image -o out");
    cr_assert_eq(outcome.status, 0);
    assert_contains(outcome.err, "rescued 3 bytes of A.DT");
    cr_assert_str_eq(shell_ok("ls out && cat out/A.DT"), "A.DT\nA.D");
    assert_refused("image", "track0 disk get image B.DT", "the image ends");
    cr_assert_not(file_exists("B.DT"));
}

Test(damage, a_deleted_entry_over_a_live_file_does_no_harm) {
    make_image("A.DT");
    shell_ok("seq 999 | track0 disk put image - B.DT");
    spoil(0, 15, "81 41 44 58 06 00 04 00");
    shell_ok("echo new | track0 disk put image - B.DT && track0 disk check image");
    cr_assert_str_eq(shell_ok("track0 disk get -t image B.DT -o -"), "new\n");
}

Test(damage, a_live_file_inside_a_deleted_one_has_lost_its_way) {
    make_image("");
    shell_ok("seq 999 | track0 disk put image - A.DT && echo | track0 disk put image - B.DT && "
             "track0 disk rm image A.DT");
    spoil(0, 31, "05");
    assert_refused("image", "track0 disk pack image", "B.DT overlaps A.DT (deleted) at sector 5");
}

Test(damage, overlapping_entries_cannot_fill_the_host) {
    enum { FILES = 60 };
    shell_ok("track0 disk new --target system88 --sectors 4928 image");
    spoil(0, 9, "FF");
    for (size_t i = 0; i < FILES; i++)
        spoil(0, 15 + 12 * i, "01 41 44 54 04 00 00 13 00 00 00 00");
    assert_contains(shell_ok("track0 disk get --all image -o out 2>&1"), "more than 64 MiB");
    cr_assert_str_eq(shell_ok("ls out | wc -l"), "54\n");
}

Test(damage, names_stay_inside_the_folder_and_apart) {
    make_image("'QQ<A.DT' QQQA.DT QQQB.DT qqqb.DT QQQC.DT");
    spoil(0, 16, "2E 2E");
    spoil(0, 29, "2E 2E 2F");
    spoil(0, 74, "51 51 51 42");
    shell_ok("track0 disk get --all image -o out/here");
    cr_assert_str_eq(shell_ok("find . -type f | LC_ALL=C sort"), "./image\n"
                                                                 "./out/here/%2E.%2FA.DT\n"
                                                                 "./out/here/%2E./A.DT\n"
                                                                 "./out/here/QQQB.DT\n"
                                                                 "./out/here/QQQB.DT~3\n"
                                                                 "./out/here/qqqb.DT~2\n");
}

Test(damage, a_link_in_the_folder_is_not_followed) {
    make_image("'E<A.DT' 'D<A.DT'");
    shell_ok("mkdir out elsewhere && ln -s ../elsewhere out/D");
    assert_refused("image", "track0 disk get --all image -o out", "symbolic link");
    cr_assert_str_eq(shell_ok("ls -A out elsewhere"), "elsewhere:\n\nout:\nD\n");
    cr_assert_str_eq(shell_ok("track0 disk get image E.DX -o e && ls e"), "A.DT\n");
}

Test(damage, names_are_shown_escaped_and_found_so) {
    make_image("QQQQ.DT");
    spoil(0, 1, "1B");
    spoil(0, 16, "1B 22 00 9B");
    const char *table = shell_ok("track0 disk ls image");
    assert_contains(table, "\\x1B\"\\x00\\x9B.DT");
    cr_assert_null(strchr(table, '\033'));
    assert_contains(shell_ok("track0 disk ls --json image"), "\"\\\\x1B\\\"\\\\x00\\\\x9B.DT\"");
    cr_assert_str_eq(shell_ok("track0 disk get -t image '\\x1B\"\\x00\\x9B.DT' -o -"), "QQQQ.DT\n");
}
