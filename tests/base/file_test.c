/* Paths, reading, and the steps of a replacement. tests/disk makes each system call in
 * those fail. */
#include <criterion/criterion.h>

#include "base/file.h"
#include "base/replace.h"
#include "tests/support/sandbox.h"

Test(path, comes_apart) {
    static const char *const cases[][4] = {
        {"a.b/c.d.e", "a.b", "c.d", "e"},
        {"a.b/c", "a.b", "c", ""},
        {"/c.e", "/", "c", "e"},
        {"c.", ".", "c", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_assert_str_eq(path_folder(test_arena(), cases[i][0]), cases[i][1]);
        cr_assert_str_eq(path_stem(test_arena(), cases[i][0]), cases[i][2]);
        cr_assert_str_eq(path_extension(cases[i][0]), cases[i][3]);
    }
}

Test(path, joins) {
    cr_assert_str_eq(path_join(test_arena(), "a", "b"), "a/b");
    cr_assert_str_eq(path_join(test_arena(), "/", "b"), "/b");
    cr_assert_str_eq(path_join(test_arena(), ".", "b"), "b");
    cr_assert_str_eq(path_join(test_arena(), "a", "/b"), "/b");
}

Test(file, says_why_it_cannot_be_read) {
    Buffer contents;
    shell_ok("truncate -s %d huge", FILE_MAX_SIZE + 1);
    assert_contains(file_read(test_arena(), "huge", &contents), "64 MiB");
    assert_contains(file_read(test_arena(), "absent", &contents), "No such file");
    assert_contains(file_read(test_arena(), ".", &contents), "directory");
}

static Replacement staged(const char *path, const char *text) {
    Replacement replacement;
    cr_assert_null(replace_open(test_arena(), path, &replacement));
    cr_assert_null(replace_stage(&replacement, bytes_of_string(text)));
    return replacement;
}

Test(replace, nothing_shows_before_it_is_published) {
    write_text("f", "old");
    Replacement dropped = staged("f", "dropped"), kept = staged("f", "new");
    replace_close(&dropped);
    cr_assert_str_eq(read_text("f"), "old");
    cr_assert_null(replace_publish(&kept));
    replace_close(&kept);
    cr_assert_str_eq(shell_ok("ls -A; cat f"), "f\nnew");
}

Test(replace, undo_removes_a_new_file) {
    shell_ok("ln -s f link");
    Replacement replacement = staged("link", "new");
    cr_assert_null(replace_publish(&replacement));
    cr_assert_str_eq(read_text("f"), "new");
    replace_undo(&replacement);
    replace_close(&replacement);
    cr_assert_str_eq(shell_ok("ls -A"), "link\n");
}

Test(replace, the_second_maker_of_a_precious_file_loses) {
    Replacement replacement;
    cr_assert_not(file_exists("f"));
    cr_assert_null(replace_open_locked(test_arena(), "f", &replacement));
    cr_assert_null(replace_stage(&replacement, bytes_of_string("second")));
    write_text("f", "first");
    cr_assert_not_null(replace_publish(&replacement));
    cr_assert(replacement.lost_race);
    replace_close(&replacement);
    cr_assert_str_eq(shell_ok("ls -A; cat f"), "f\nfirst");
}

Test(replace, knows_one_file_under_two_names) {
    shell_ok("mkdir d && touch f && ln f hard && ln -s ../later d/soft");
    cr_assert(replace_same_file(test_arena(), "f", "hard"));
    cr_assert(replace_same_file(test_arena(), "later", "d/soft"));
    cr_assert_not(replace_same_file(test_arena(), "later", "d/later"));
}
