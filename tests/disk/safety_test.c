/* What protects an image, or an input, from the user's slips. */
#include "tests/disk/samples.h"
#include "tests/support/image.h"

static void make_image(void) {
    shell_ok("seq 99 >data && track0 disk put --target system88 image data A.DT && cp image old");
}

Test(safety, links_are_followed_and_permissions_kept) {
    make_image();
    shell_ok("mkdir sub && ln -s ../image sub/link && ln -s sub/link link && chmod 640 image");
    shell_ok("track0 disk put link data B.DT && test -L link && test -L sub/link");
    assert_contains(shell_ok("track0 disk ls image"), "B.DT");
    cr_assert_str_eq(shell_ok("stat -c %%a image"), "640\n");
}

Test(safety, a_new_image_obeys_the_umask) {
    cr_assert_str_eq(shell_ok("umask 027 && track0 disk new --target dtc a && stat -c %%a a"),
                     "640\n");
}

Test(safety, a_hard_link_keeps_the_old_image_and_says_so) {
    make_image();
    assert_passes_saying(shell("ln image other && track0 disk rm image A.DT"), "hard links");
    shell_ok("cmp other old");
}

Test(safety, a_read_only_image_is_read_but_not_written) {
    make_image();
    assert_fails(shell("chmod 444 image && track0 disk rm image A.DT"), "read-only");
    shell_ok("track0 disk ls image && cmp image old");
}

Test(safety, only_a_plain_file_can_be_changed) {
    shell_ok("mkfifo pipe && mkdir folder && ln -s loop loop");
    assert_fails(shell("track0 disk pack pipe"), "not a plain file");
    assert_fails(shell("track0 disk pack folder"), "folder");
    assert_fails(shell("track0 disk pack loop"), "symbolic links");
    assert_fails(shell("track0 disk pack missing"), "No such file");
    cr_assert_not(file_exists("missing"));
}

Test(safety, new_overwrites_only_by_force) {
    make_image();
    assert_fails(shell("track0 disk new --target system88 image"), "--force");
    assert_bad_usage(shell("track0 disk new fresh"), "--target");
    shell_ok("cmp image old && track0 disk new --force --target system88 image");
    assert_contains(shell_ok("track0 disk ls image"), "0 files");
}

Test(safety, an_output_spares_its_input_and_other_images) {
    make_image();
    shell_ok("ln -s image link && cp image other && printf X | dd of=other conv=notrunc");
    assert_fails(shell("track0 disk get image A.DT -o ./link"), "overwrite the input");
    assert_fails(shell("track0 disk get image A.DT -o old"), "this is a disk image");
    assert_fails(shell("track0 disk get image A.DT -o other"), "this is a disk image");
    assert_fails(shell("seq 20000 >ruin.PM && track0 disk get image A.DT -o ruin.PM"),
                 "this is a disk image");
    assert_fails(shell("track0 disk put image link X.DT"), "into itself");
    shell_ok("cmp image old");
}

Test(safety, pipes_and_descriptors_are_written_not_replaced) {
    make_image();
    shell_ok("track0 disk get -t image A.DT -o - | cmp - data");
    shell_ok("echo first >log && track0 disk get -t image A.DT -o /dev/stdout >>log && "
             "(echo first; cat data) | cmp - log");
    shell_ok("mkfifo pipe; cat pipe >got & track0 disk get -t image A.DT -o pipe; wait; "
             "test -p pipe && cmp got data");
    shell_ok("track0 disk get image A.DT -o /dev/null && test -c /dev/null");
}

Test(safety, containers_are_named_with_their_remedy) {
    static const char *const cases[][3] = {
        {"IMD 1.18: 01/01/2000", "IMD", "IMDU"}, {"TD\\0\\0\\25", "TD0", "dsktrans"},
        {"td\\0\\0\\25", "TD0", "dsktrans"},     {"HXCPICFE", "HFE", "hxcfe"},
        {"\\37\\213\\10", "gzip", "gunzip"},     {"PK\\3\\4", "zip", "unzip"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        shell_ok("printf '%s' >image && truncate -s 89600 image && cp image old", cases[i][0]);
        assert_fails(shell("track0 disk ls image"), cases[i][1]);
        assert_fails(shell("track0 disk pack --target northstar image"), cases[i][2]);
        shell_ok("cmp image old");
    }
}

Test(safety, an_unknown_image_says_what_was_tried) {
    shell_ok("seq 30000 | head -c 89600 >image && cp image old");
    Outcome outcome = shell("track0 disk ls image");
    assert_fails(outcome, "--target");
    for (size_t i = 0; sample_at(i); i++) {
        assert_contains(outcome.err, arena_printf(test_arena(), "tried %s", sample_at(i)->target));
        assert_fails(shell("track0 disk pack --target %s image", sample_at(i)->target), "error");
    }
    shell_ok("cmp image old");
}

/* A System 88 directory whose checksum and filler are blanks is an empty one for North Star too. */
Test(safety, an_image_that_could_be_two_systems_needs_a_target) {
    write_filled("image", ' ', 89600);
    patch_hex("image", 1, "E5 00 00 00 00 00 00 00 00 00 0F 28 04 00 00");
    assert_refused("image", "echo | track0 disk put image - A.DT", "more than one system");
    Outcome outcome = shell("track0 disk ls image");
    assert_fails(outcome, "--target");
    assert_contains(outcome.err, "tried system88: it fits");
    assert_contains(outcome.err, "tried northstar: it fits");
    assert_contains(shell_ok("track0 disk ls --target northstar image"), "0 files");
}

Test(safety, an_image_is_not_written_as_another_system_s) {
    for (size_t i = 0; sample_at(i); i++) {
        shell_ok("track0 disk put --target %s %zu \"$SOURCE_ROOT/LICENSE\" A%s && cp %zu old",
                 sample_at(i)->target, i, sample_at(i)->extension, i);
        for (size_t j = 0; sample_at(j); j++)
            if (i != j)
                assert_fails(shell("track0 disk pack --target %s %zu", sample_at(j)->target, i),
                             "error");
        shell_ok("cmp %zu old", i);
    }
}

Test(safety, an_option_of_another_system_is_refused) {
    assert_fails(shell("track0 disk new --target dtc --sectors 700 image"), "system88");
    cr_assert_not(file_exists("image"));
}
