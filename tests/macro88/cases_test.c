/* Each cases/NAME.expect is what Macro-88 5.1 made of NAME.asm. After "error" it may go on with
 * the file that the original wrote all the same. */
#include <glob.h>
#include <string.h>

#include "tests/macro88/support.h"

static const char refusal[] = "error\n";

static void expect_output(const char *options, const char *source, const char *expected) {
    Outcome outcome = assemble_files(arena_printf(test_arena(), "%s '%s'", options, source));
    const char *found = outcome.status ? outcome.err : image_contents();
    cr_expect_str_eq(found, expected, "%s %s gave\n%s", options, source, found);
}

static void expect_refusal(const char *source) {
    Outcome outcome = assemble_files(arena_printf(test_arena(), "--strict '%s'", source));
    cr_expect(outcome.status == 1 && strstr(outcome.err, ".asm:") && !file_exists("out.pm"),
              "%s: status %d\n%s", source, outcome.status, outcome.err);
}

static void for_each_case(void (*check)(const char *source, const char *expected)) {
    glob_t sources;
    cr_assert_eq(
        glob(shell_ok("printf %%s \"$SOURCE_ROOT/tests/macro88/cases/*.asm\""), 0, NULL, &sources),
        0);
    for (size_t i = 0; i < sources.gl_pathc; i++) {
        const char *source = sources.gl_pathv[i];
        int stem = (int)(strlen(source) - strlen("asm"));
        check(source, read_text(arena_printf(test_arena(), "%.*sexpect", stem, source)));
    }
    globfree(&sources);
}

static bool is_refusal(const char *expected) {
    return strncmp(expected, refusal, strlen(refusal)) == 0;
}

static void check_plain(const char *source, const char *expected) {
    if (!is_refusal(expected))
        expect_output("", source, expected);
}

static void check_strict(const char *source, const char *expected) {
    if (is_refusal(expected))
        expect_refusal(source);
    else
        expect_output("--strict", source, expected);
}

static void check_keep_going(const char *source, const char *expected) {
    if (is_refusal(expected) && expected[strlen(refusal)])
        expect_output("--strict --keep-going", source, expected + strlen(refusal));
}

Test(cases, give_the_original_output) {
    for_each_case(check_plain);
}

Test(cases, give_the_original_verdict_under_strict) {
    for_each_case(check_strict);
}

Test(cases, give_the_original_output_in_spite_of_errors) {
    for_each_case(check_keep_going);
}
