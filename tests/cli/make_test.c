/* The make fragment, `init`, the examples and the tutorial. */
#include <criterion/criterion.h>

#include "loaders/system.h"
#include "tests/support/sandbox.h"

static void write_makefile(const char *variables) {
    write_text("Makefile", arena_printf(test_arena(), "%sinclude $(shell track0 init --fragment)\n",
                                        variables));
}

static void write_project(void) {
    write_makefile("TARGET = system88\nIMAGE = work.pm\nASFLAGS = --dialect standard\n"
                   "PROGRAMS = ONE.GO SUB<TWO.GO MAIN.GO\nMAIN.GO_OVERLAYS = Menu\n"
                   "TEXTS = NOTE.TX\n");
    write_text("one.asm", "\tinclude ret.inc\n");
    write_text("ret.inc", "\tret\n");
    write_text("two.asm", "\tret\n");
    write_text("main.asm", "\tcseg\n\tcall pick##\n\tret\n");
    write_text("menu.asm", "\tcseg\npick::\tret\n");
    write_text("note.txt", "hello\n");
}

/* Makes all files a minute older, in their order, so that no test depends on the clock's grain. */
static void age_files(void) {
    shell_ok("find . -type f -exec touch -r {} -d '-1 minute' {} ';'");
}

/* The outputs of the commands that make runs after `change`. */
static const char *rebuilt_after(const char *change) {
    age_files();
    return shell_ok("%s; make -j4 >log && make -q && sed -n 's/.* -o \\([^ ]*\\).*/\\1/p' log | "
                    "tr -d \"'\" | xargs",
                    change);
}

Test(make, rebuilds_just_what_a_change_touches) {
    write_project();
    shell_ok("make -j4");
    cr_assert_str_eq(rebuilt_after("true"), "\n");
    cr_assert_str_eq(rebuilt_after("touch ret.inc"), "ONE.GO\n");
    cr_assert_str_eq(rebuilt_after("touch menu.asm"), "build/menu.o MAIN.GO\n");
    cr_assert_str_eq(rebuilt_after("rm work.pm"), "ONE.GO SUB<TWO.GO MAIN.GO\n");
    cr_assert_str_eq(rebuilt_after("track0 disk rm work.pm ONE.GO"), "ONE.GO SUB<TWO.GO MAIN.GO\n");
    cr_assert_str_eq(rebuilt_after("sed -i '1i ONE.GO_FLAGS = -D X' Makefile"), "ONE.GO\n");
    cr_assert_str_eq(rebuilt_after("mv ret.inc one.asm"), "ONE.GO\n");
    cr_assert_str_eq(rebuilt_after("mv one.asm 1.asm; sed -i '1i ONE.GO_SOURCES = 1.asm' Makefile"),
                     "ONE.GO\n");
    cr_assert_str_eq(rebuilt_after("echo bye >note.txt"), "\n");
    cr_assert_str_eq(shell_ok("track0 disk get --text work.pm NOTE.TX -o -"), "bye\n");
}

Test(make, parallel_build_gives_the_same_image_and_clean_removes_it) {
    write_project();
    const char *sources = shell_ok("ls -A");
    shell_ok("make");
    Bytes serial = read_bytes("work.pm");
    shell_ok("make clean");
    cr_assert_str_eq(shell_ok("ls -A"), sources);
    shell_ok("make -j8");
    cr_assert(bytes_equal(serial, read_bytes("work.pm")));
}

Test(make, failed_step_is_tried_again) {
    write_project();
    shell_ok("make");
    age_files();
    write_text("two.asm", "\tbad line\n");
    cr_assert_neq(shell("make").status, 0);
    cr_assert_neq(shell("make").status, 0);
    cr_assert_str_eq(rebuilt_after("echo ' ret' >two.asm"), "SUB<TWO.GO\n");
}

Test(make, overlay_follows_the_root_that_it_needs) {
    shell_ok("cp \"$SOURCE_ROOT\"/examples/system88-macro88-overlay/[Mrs]* . && make");
    cr_assert_str_eq(rebuilt_after("touch root.asm"), "ROOT.GO Shou.OV\n");
    cr_assert_str_eq(rebuilt_after("touch shout.asm"), "Shou.OV\n");
}

Test(make, follows_libraries_tables_and_data) {
    write_makefile("TARGET = dtc\nIMAGE = work.img\nPROGRAMS = MAIN.P\nDATA = FONT.B\n"
                   "MAIN.P_MODULES = main.asm lib.a\nLDFLAGS = --syms ports.equ\n");
    write_text("main.asm", "\tcseg\n\tout port##\n\tjmp done##\n");
    write_text("done.asm", "\tcseg\ndone::\tret\n");
    write_text("ports.equ", "PORT EQU 7\n");
    write_text("font.b", "old");
    shell_ok("track0 as -c done.asm -o done.o && ar rc lib.a done.o && make");
    cr_assert_str_eq(rebuilt_after("touch lib.a"), "MAIN.P\n");
    cr_assert_str_eq(rebuilt_after("echo 'PORT EQU 9' >ports.equ"), "MAIN.P\n");
    cr_assert_str_eq(rebuilt_after("printf new >font.b"), "\n");
    shell_ok("track0 disk get work.img MAIN.P -o main.bin");
    cr_assert_str_eq(to_hex(read_bytes("main.bin")), "D3 09 C3 05 28 C9");
    cr_assert_str_eq(shell_ok("track0 disk get work.img FONT.B -o -"), "new");
}

Test(make, base_image_is_left_alone) {
    write_project();
    shell_ok(
        "track0 disk put --text --target system88 base.pm note.txt OLD.TX && chmod a-w base.pm");
    Bytes before = read_bytes("base.pm");
    shell_ok("make BASE_IMAGE=base.pm");
    assert_contains(shell_ok("track0 disk ls work.pm"), "OLD.TX");
    assert_contains(shell_ok("track0 disk ls work.pm"), "Menu.OV");
    assert_contains(shell("make BASE_IMAGE=base.pm IMAGE=./base.pm clean").err, "same file");
    shell_ok("make BASE_IMAGE=base.pm clean");
    cr_assert(bytes_equal(before, read_bytes("base.pm")));
}

Test(make, works_in_a_folder_with_a_blank_in_its_name) {
    shell_ok("track0 init --target dtc 'my work' && cd 'my work' && "
             "track0 disk new --target dtc base.img && export BASE_IMAGE=base.img && "
             "make test && make -q");
    assert_contains(shell("make -C 'my work' IMAGE='my disk.img'").err, "blank in IMAGE");
}

Test(make, clean_comes_first_under_j) {
    write_project();
    shell_ok("make && make -j4 clean all && make -q");
}

Test(make, image_of_the_same_name_elsewhere_is_the_users) {
    write_project();
    shell_ok("make && mkdir mine && cp work.pm mine && make IMAGE=mine/work.pm clean");
    cr_assert(file_exists("mine/work.pm"));
}

Test(make, image_of_the_user_is_never_deleted) {
    write_project();
    shell_ok("track0 disk put --text --target system88 work.pm note.txt OLD.TX && cp work.pm b.pm");
    assert_contains(shell("make BASE_IMAGE=b.pm").err, "was not made here");
    shell_ok("make && make -q && make clean");
    assert_contains(shell_ok("track0 disk ls work.pm"), "OLD.TX");
}

Test(make, wrong_output_fails_the_test) {
    shell_ok("track0 init --target dtc && echo GOODBYE >tests/hello.expected");
    Outcome outcome = shell("make test");
    cr_assert_neq(outcome.status, 0);
    assert_contains(outcome.out, "+HELLO, WORLD");
}

Test(init, project_works_for_every_target) {
    for (size_t i = 0; system_at(i); i++) {
        const char *name = system_at(i)->name;
        Outcome outcome = shell("track0 init --target %s new/%s && cd new/%s && make -s run test",
                                name, name, name);
        cr_assert_eq(outcome.status, 0, "%s: %s", name, outcome.err);
        cr_assert_str_empty(outcome.err);
        assert_contains(outcome.out, "HELLO");
    }
}

Test(init, overwrites_nothing) {
    write_text("hello.asm", "mine");
    cr_assert_eq(shell("track0 init --target dtc").status, 1);
    cr_assert_str_eq(shell_ok("ls; cat hello.asm"), "hello.asm\nmine");
}

static Outcome in_each_example(const char *command) {
    return shell("for m in examples/*/Makefile; do (cd ${m%%/*} && pwd && %s) || exit; done",
                 command);
}

Test(examples, pass_their_tests_without_a_warning_and_fail_a_wrong_one) {
    shell_ok("cp -R \"$SOURCE_ROOT\"/examples .");
    Outcome outcome = in_each_example("make -s clean && make -j2 test");
    cr_assert_eq(outcome.status, 0, "%s%s", outcome.out, outcome.err);
    cr_assert_str_empty(outcome.err);
    outcome = in_each_example("sed -i 1d tests/*.expected && ! make test");
    cr_assert_eq(outcome.status, 0, "%s%s", outcome.out, outcome.err);
}

Test(tutorial, prints_what_its_commands_print) {
    shell_ok("cd \"$SOURCE_ROOT\" && .ci/check-docs docs/tutorial.md >&2");
}
