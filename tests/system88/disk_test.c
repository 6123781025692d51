/* The bytes of sound System 88 disks, and their limits. */
#include <criterion/criterion.h>

#include "tests/system88/image.h"

Test(disk, a_blank_disk_of_each_size) {
    static const unsigned sizes[] = {350, 700, 1400, 2464, 4928};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        shell_ok("track0 disk new --force --target system88-twin --label AB --sectors %u image",
                 sizes[i]);
        cr_assert_eq(read_bytes("image").size, sizes[i] * 256);
        cr_assert_str_eq(bytes_at(0, 16), "BE 41 42 00 00 00 00 00 00 00 00 0F 28 04 00 00");
    }
    assert_refused("image", "track0 disk new --target system88 --sectors 351 other", "350, 700");
    assert_refused("image", "track0 disk new --target system88 --label ABCDEFGHI other", "up to 8");
}

Test(disk, data_comes_before_its_new_directories) {
    make_image("");
    shell_ok("seq 99 | track0 disk put --load 3200H --start 0x3203 image - 'A<B<C.GO'");
    cr_assert_str_eq(bytes_at(9, 19), "01 00 1B 28 0E 00 01 41 44 58 06 00 04 00 01 01 01 01 00");
    cr_assert_str_eq(bytes_at(10 * 256 + 9, 19),
                     "01 00 1B 28 00 00 21 43 47 4F 04 00 02 00 00 32 03 32 00");
    cr_assert_str_eq(
        shell_ok("track0 disk ls --json image"),
        "{\"system\": \"system88\", \"files\": ["
        "{\"name\": \"A.DX\", \"blocks\": 4, \"load\": 257, \"start\": 257}, "
        "{\"name\": \"A<B.DX\", \"blocks\": 4, \"load\": 257, \"start\": 257}, "
        "{\"name\": \"A<B<C.GO\", \"blocks\": 2, \"load\": 12800, \"start\": 12803}]}\n");
}

Test(disk, flags) {
    make_image("");
    shell_ok("echo | track0 disk put --system --no-new image - A.DT");
    cr_assert_str_eq(bytes_at(15, 1), "41");
    shell_ok("echo | track0 disk put image - A.DT");
    cr_assert_str_eq(bytes_at(15, 1), "61");
    shell_ok("echo | track0 disk put --no-system image - A.DT && track0 disk rm image A.DT");
    cr_assert_str_eq(bytes_at(15, 1), "A1");
}

Test(disk, text_has_carriage_returns) {
    make_image("");
    shell_ok("printf 'A\\r\\n\\tB' | track0 disk put --text image - A.TX");
    cr_assert_str_eq(bytes_at(1024, 6), "41 0D 09 42 0D 00");
    assert_contains(shell("printf 'A\\n\\302\\240' | track0 disk put -t image - A.TX").err,
                    ":2: warning: the system's text is ASCII, but this holds U+00A0");
}

Test(disk, names_that_the_system_could_not_open) {
    static const char *const cases[][2] = {
        {"NAME", "extension"},
        {"A.ASM", "extension"},
        {"A.DX", "directory"},
        {"A B.TX", "cannot hold"},
        {"A+B.TX", "'+'"},
        {"A.B.TX", "'.'"},
        {"A>B.TX", "'>'"},
        {"A<<B.TX", "empty"},
        {".TX", "empty"},
        {"2<A.TX", "drive"},
        {"#<A.TX", "drive"},
        {"ABCDEFGHIJABCDEFGHIJABCDEFGHIJK.TX", "31 characters"},
        {"ABC<ABCDEFGHIJABCDEFGHIJABCDE.TX", "31 characters"},
    };
    make_image("'ABC<ABCDEFGHIJABCDEFGHIJABCD.TX' 'A/B-&_.tx' '<2<X.TX'");
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused("image",
                       arena_printf(test_arena(), "track0 disk put image - '%s'", cases[i][0]),
                       cases[i][1]);
}

Test(disk, a_name_without_extension_is_the_first_of_that_name) {
    make_image("P.TX P.DT");
    cr_assert_str_eq(shell_ok("track0 disk get -t image P -o -"), "P.TX\n");
    assert_refused("image", "track0 disk rm image P", "P.TX");
    assert_refused("image", "track0 disk get image p.TX", "did you mean 'P.TX'");
    assert_contains(shell("echo | track0 disk put --load 3200H image - P.GO").err, "comes first");
}

Test(disk, a_full_disk) {
    make_image("A.DT B.DT");
    shell_ok("track0 disk rm image A.DT && head -c $((344 * 256)) /dev/zero >big");
    assert_refused("image", "track0 disk put image big 'D<C.DT'",
                   "needs 348 sectors, but only 344 of 350");
    shell_ok("track0 disk put image big C.DT && track0 disk put image big C.DT && echo >>big");
    assert_refused("image", "track0 disk put image big C.DT", "would free 1 more");
    shell_ok("track0 disk pack image && track0 disk put image big C.DT");
}

/* 15 + 24 * 41 = 999 bytes; a file may bring that to 1008 and a directory to 1023. */
Test(disk, a_full_directory) {
    make_image("$(seq -f 'ABCDEFGHIJABCDEFGHIJABCDEFGH%g.DT' 10 33)");
    assert_refused("image", "track0 disk put image - A.DT", "24 entries fill 999 of 1008 bytes");
    assert_refused("image", "track0 disk put image - 'ABCDEFGHIJKLMN<A.DT'", "999 of 1023");
    shell_ok("echo | track0 disk put image - 'ABCDEFGHIJKLM<A.DT' && track0 disk check image");
}

Test(disk, an_image_that_was_cut_off_grows) {
    make_image("A.DT");
    shell_ok("truncate -s 1300 image && track0 disk put image \"$SOURCE_ROOT/LICENSE\" B.DT");
    cr_assert_eq(read_bytes("image").size, 350 * 256);
    Outcome outcome = shell("truncate -s 8192 image && seq 20000 | track0 disk put image - C.DT");
    assert_contains(outcome.err, "no longer fits a diskette of 350");
    cr_assert_eq(read_bytes("image").size, 700 * 256);
}

Test(disk, the_files_of_a_deleted_directory_survive_a_rebuild) {
    make_image("P.DT 'D<E<A.DT' Z.DT");
    shell_ok("track0 disk rm image D.DX && seq 999 | track0 disk put image - P.DT");
    cr_assert_str_eq(shell_ok("track0 disk get -t --deleted image 'D<E<A.DT' -o -"), "D<E<A.DT\n");
    assert_contains(shell_ok("track0 disk ls --deleted --json image"), "\"deleted\": true");
    shell_ok("echo P.DT | track0 disk put image - P.DT && track0 disk pack image && mv image old");
    make_image("P.DT Z.DT");
    shell_ok("cmp image old");
}

Test(disk, empty_files_keep_their_order) {
    make_image("");
    shell_ok("for name in A B C; do track0 disk put image - $name.DT; done; "
             "echo | track0 disk put image - B.DT");
    cr_assert_str_eq(bytes_at(19, 4), "04 00 00 00");
    cr_assert_str_eq(bytes_at(31, 4), "04 00 01 00");
    cr_assert_str_eq(bytes_at(43, 4), "05 00 00 00");
}

Test(disk, addresses_come_from_a_hex_file_or_from_options) {
    make_image("");
    write_text("P.hex", ":0233000000C902\n:00330101CB\n");
    assert_contains(shell_ok("track0 disk put image P.hex && track0 disk ls --json image"),
                    "\"P.GO\", \"blocks\": 1, \"load\": 13056, \"start\": 13057");
    assert_contains(shell_ok("track0 disk put --load 16384 image P.hex && echo | "
                             "track0 disk put image - P.GO && track0 disk ls --json image"),
                    "\"load\": 16384, \"start\": 16385");
    assert_refused("image", "track0 disk put --load 0FFFFH image P.hex", "past 0FFFFH");
    assert_contains(shell("echo | track0 disk put image - Q.GO").err, "no load address");
    shell_ok("track0 disk put --raw image P.hex P.HX && track0 disk get -t image P.HX -o - | "
             "cmp - P.hex");
}

Test(disk, what_would_surprise_on_the_system_is_a_warning) {
    static const char *const cases[][2] = {
        {"true | track0 disk put image - E.DT", "own PACK"},
        {"echo Test | track0 disk put image - Test.ov", "spell the extension .OV"},
        {"echo | track0 disk put image - R.RL", "find its bit map"},
        {"echo | track0 disk put image - p.go", "no load address"},
        {"echo | track0 disk put --sectors 700 image - A.DT", "this one has 350"},
        {"head -c 65500 /dev/zero | track0 disk put --load 1 image - L.GO", "at most 255"},
    };
    make_image("");
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(shell_ok("%s 2>&1", cases[i][0]), cases[i][1]);
    cr_assert_str_eq(shell_ok("echo | track0 disk put --sectors 350 image - A.DT 2>&1"), "");
}
