/* Every command on every system. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "tests/disk/samples.h"

/* The commands find the sample in $TARGET, $NAME and $TEXT. */
static void select_sample(const Sample *sample) {
    setenv("TARGET", sample->target, 1);
    setenv("NAME", arena_printf(test_arena(), "DATA%s", sample->extension), 1);
    setenv("TEXT", arena_printf(test_arena(), "NOTE%s", sample->text_extension), 1);
    shell_ok("rm -rf ./* && track0 disk new --target $TARGET image");
}

Test(commands, a_file_goes_in_comes_out_and_goes_away) {
    uint64_t seed = 1;
    for (size_t i = 0; sample_at(i); i++) {
        select_sample(sample_at(i));
        write_bytes("data", random_bytes(test_arena(), &seed, 3000));
        Outcome outcome = shell("track0 disk put image data $NAME && track0 disk check image && "
                                "track0 disk get image $NAME && cmp -n 3000 data $NAME");
        cr_assert(outcome.status == 0 && !outcome.out[0] && !outcome.err[0], "%s", outcome.err);
        assert_contains(shell_ok("track0 disk ls --json image"),
                        arena_printf(test_arena(),
                                     "{\"system\": \"%s\", \"files\": [{\"name\": "
                                     "\"DATA%s\", \"blocks\": ",
                                     sample_at(i)->target, sample_at(i)->extension));
        shell_ok("track0 disk rm image $NAME && track0 disk pack image");
        assert_contains(shell_ok("track0 disk ls --json --target $TARGET image"), "\"files\": []");
        assert_fails(shell("track0 disk rm --target $TARGET image $NAME"), "no file 'DATA");
    }
}

Test(commands, the_same_inputs_give_the_same_image) {
    for (size_t i = 0; sample_at(i); i++) {
        select_sample(sample_at(i));
        shell_ok("seq 500 >data && track0 disk put image data $NAME && "
                 "track0 disk put --target $TARGET other data $NAME && cmp image other");
    }
}

Test(commands, text_is_converted_however_it_was_saved) {
    static const char *const saved[] = {"ONE\\nTWO 2\\n", "ONE\\r\\nTWO 2\\r\\n\\32\\32",
                                        "\\357\\273\\277ONE\\rTWO 2",
                                        "\\377\\376O\\0N\\0E\\0\\n\\0T\\0W\\0O\\0 \\0\\62\\0"};
    for (size_t i = 0; sample_at(i); i++) {
        select_sample(sample_at(i));
        for (size_t j = 0; j < COUNT_OF(saved); j++)
            cr_assert_str_eq(shell_ok("printf '%s' | track0 disk put --text image - $TEXT && "
                                      "track0 disk get --text image $TEXT -o -",
                                      saved[j]),
                             "ONE\nTWO 2\n", "%s, text %zu", sample_at(i)->target, j);
    }
}

Test(commands, a_hex_file_becomes_the_system_s_program) {
    static const char *const programs[][2] = {
        {"system88", "P.GO"}, {"northstar", "P"}, {"diskmon", "P.GO"}, {"dtc", "P.P"}};
    write_text("P.hex", ":03400000C30040BA\n:00400001BF\n");
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        shell_ok("rm -f image && track0 disk put --target %s image P.hex", programs[i][0]);
        const char *hex = shell_ok("track0 disk get -f hex image %s -o -", programs[i][1]);
        cr_assert(strncmp(hex + 3, "400000C30040", 12) == 0, "%s: %s", programs[i][0], hex);
        cr_assert_str_eq(shell_ok("track0 disk get image %s -o b.hex && cat b.hex", programs[i][1]),
                         hex);
    }
}

Test(commands, a_program_that_is_put_over_the_system_is_a_warning) {
    static const char *const cases[][3] = {
        {"system88", "P.GO --load 2800H", "the directory buffer"},
        {"northstar", "P --load 29FFH", "the DOS"},
        {"northstar", "P --load 1F80H", "the unused end"},
        {"diskmon", "P --load 0E000H", "DISKMON"},
        {"dtc", "P.P --load 2000H", "the monitor's buffers"},
    };
    write_text("low.hex", ":01200000C916\n:00000001FF\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_passes_saying(
            shell("echo | track0 disk put --target %s %zu - %s", cases[i][0], i, cases[i][1]),
            cases[i][2]);
    assert_passes_saying(shell("track0 disk put 1 low.hex"),
                         "(2000H-2000H) would load over the DOS");
}

Test(commands, an_address_that_the_system_does_not_keep_is_a_warning) {
    assert_passes_saying(shell("echo | track0 disk put --target dtc --load 3000H image - A.T"),
                         "keeps no address");
}

Test(commands, a_missing_extension_is_suggested) {
    shell_ok("echo | track0 disk put --target diskmon image - A.TX");
    assert_fails(shell("track0 disk rm image a"), "did you mean 'A.TX'");
}

Test(commands, a_failure_changes_nothing) {
    for (size_t i = 0; sample_at(i); i++) {
        select_sample(sample_at(i));
        shell_ok("seq 9 | track0 disk put image - $NAME && cp image old");
        assert_fails(shell("seq 99999 | track0 disk put image - $NAME"), "error");
        assert_fails(shell("track0 disk rm image $NAME $TEXT"), "no file");
        assert_fails(shell("track0 disk get image $TEXT -o out"), "no file");
        cr_assert_str_eq(shell_ok("cmp image old && ls -A"), "image\nold\n");
    }
}

Test(commands, bad_usage) {
    select_sample(sample_at(0));
    assert_bad_usage(shell("track0 disk get image"), "--all");
    assert_bad_usage(shell("track0 disk get -f tape image A"), "hex");
    assert_bad_usage(shell("track0 disk put --load 70000 image a"), "--load");
    assert_bad_usage(shell("track0 disk put --text --raw image a"), "only one");
    assert_bad_usage(shell("track0 disk put image -"), "NAME");
    assert_bad_usage(shell("track0 disk ls --target sytem88 image"), "system88");
}
