/* Whole or not at all: each write, flush and rename goes wrong in turn, and writers meet. */
#include <criterion/criterion.h>
#include <string.h>

#include "tests/disk/samples.h"

enum { WRITERS = 40 };

/* Hidden files are the temporary ones. */
static const char STATE[] = "cd run && find . -type f ! -name '.*' | sort | xargs -r cksum";
static const char STRAYS[] = "find run -type f -name '.*'";

typedef struct {
    const char *command, *environment;
    const char *before, *after;
} Trial;

static void reset(void) {
    shell_ok("rm -rf run mark && cp -R start run");
}

static void assert_each_file_whole(const Trial *trial, const char *state) {
    for (const char *line = state; *line; line = strchr(line, '\n') + 1) {
        const char *file = arena_copy(test_arena(), line, strcspn(line, "\n") + 1);
        cr_assert(strstr(trial->before, file) || strstr(trial->after, file), "%s", file);
    }
    if (strstr(trial->before, "./image"))
        assert_contains(state, "./image");
}

/* False once the command makes fewer calls than `at`. */
static bool inject(const Trial *trial, const char *fault, int at) {
    reset();
    Outcome outcome = shell("cd run && %s FAULT=%s FAULT_AT=%d FAULT_MARK=../mark "
                            "ASAN_OPTIONS=verify_asan_link_order=0 LD_PRELOAD=../inject.so %s; "
                            "exit $?",
                            trial->environment, fault, at, trial->command);
    const char *state = shell_ok(STATE);
    assert_each_file_whole(trial, state);
    if (strcmp(fault, "kill") != 0)
        cr_assert_str_eq(shell_ok(STRAYS), "", "%s at %d of %s", fault, at, trial->command);
    if (outcome.status == 0 || strcmp(fault, "short") == 0)
        cr_assert_str_eq(state, trial->after, "%s at %d of %s", fault, at, trial->command);
    else if (strcmp(fault, "error") == 0)
        cr_assert(outcome.status == 1 && strstr(outcome.err, "error: ") &&
                      strcmp(state, trial->before) == 0,
                  "at %d of %s: %s", at, trial->command, outcome.err);
    return file_exists("mark");
}

static void try_every_fault(const char *setup, const char *environment, const char *command) {
    static const char *const faults[] = {"error", "kill", "interrupt", "short"};
    shell_ok("${CC:-cc} -D_GNU_SOURCE -shared -fPIC -o inject.so "
             "\"$SOURCE_ROOT/tests/faults/inject.c\" && mkdir start && cd start && "
             "seq 500 >data && %s",
             setup);
    reset();
    Trial trial = {command, environment, shell_ok(STATE), NULL};
    shell_ok("cd run && %s", command);
    trial.after = shell_ok(STATE);
    cr_assert_str_neq(trial.before, trial.after);
    int injected = 0;
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        for (int at = 1; inject(&trial, faults[i], at); at++)
            injected++;
    cr_assert_geq(injected, 4 * (int)COUNT_OF(faults));
    cr_log_info("%d faults in %s", injected, command);
}

#define IMAGE_WITH_FILES \
    "track0 disk put --target system88 image data A.DT && track0 disk put image data B.DT"

Test(faults, replacing_a_file) {
    try_every_fault(IMAGE_WITH_FILES " && seq 900 >data", "", "track0 disk put image data A.DT");
}

Test(faults, packing) {
    try_every_fault(IMAGE_WITH_FILES " && track0 disk rm image A.DT", "", "track0 disk pack image");
}

Test(faults, making_an_image) {
    try_every_fault("true", "", "track0 disk new --target northstar image");
}

Test(faults, making_an_image_without_renameat2) {
    try_every_fault("true", "FAULT_PLAIN=1", "track0 disk new --target dtc image");
}

Test(faults, several_host_files) {
    try_every_fault(IMAGE_WITH_FILES " && echo old >A.DT", "", "track0 disk get --all image");
}

Test(faults, a_build_with_a_listing_and_a_dependency_file) {
    try_every_fault(
        "printf '\\tRET\\n' >p.asm && echo old >p.lst && track0 disk new --target diskmon image",
        "", "track0 as p.asm --disk image -o P.GO -l p.lst -MD");
}

Test(faults, the_next_writer_clears_up_after_a_killed_one) {
    shell_ok("seq 9 >data && " IMAGE_WITH_FILES " && echo half >.image.track0-new");
    cr_assert_str_eq(shell_ok("track0 disk rm image A.DT && ls -A"), "data\nimage\n");
}

Test(faults, a_limit_on_file_size) {
    shell_ok("seq 9 >data && " IMAGE_WITH_FILES " && cp image old");
    assert_fails(shell("ulimit -f 8 && track0 disk rm image A.DT"), "File too large");
    cr_assert_str_eq(shell_ok("cmp image old && ls -A"), "data\nimage\nold\n");
}

/* Half of them come through a link, which dangles at first. */
Test(faults, forty_writers_on_an_image_that_does_not_exist) {
    for (size_t i = 0; sample_at(i); i++) {
        const Sample *sample = sample_at(i);
        Outcome outcome = shell("rm -rf ./* && ln -s image0 image1 && for i in $(seq %d); do "
                                "echo \"file $i.\" | track0 disk put --target %s image$((i %% 2)) "
                                "- F$i%s || echo failed & done; wait; ls -A",
                                WRITERS, sample->target, sample->extension);
        cr_assert_str_eq(outcome.err, "");
        cr_assert_str_eq(outcome.out, "image0\nimage1\n");
        shell_ok("track0 disk check image0 && track0 disk get --all image0 -o out");
        for (int n = 1; n <= WRITERS; n++)
            assert_contains(
                read_text(arena_printf(test_arena(), "out/F%d%s", n, sample->extension)),
                arena_printf(test_arena(), "file %d.", n));
    }
}

Test(faults, forty_builds_into_an_image_that_does_not_exist) {
    write_text("p.asm", "\tDB\tN\n");
    cr_assert_str_eq(
        shell_ok("for i in $(seq %d); do track0 as --target northstar -D N=$i p.asm "
                 "--disk image -o P$i 2>&1 & done; wait; track0 disk get --all image -o out",
                 WRITERS),
        "");
    for (int n = 1; n <= WRITERS; n++)
        cr_assert_eq(read_bytes(arena_printf(test_arena(), "out/P%d", n)).data[0], n);
}
