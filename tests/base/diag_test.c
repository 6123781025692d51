/* The form of diagnostics, the -W options and suggestions. */
#include <criterion/criterion.h>
#include <string.h>

#include "base/diag.h"
#include "base/suggest.h"
#include "tests/support/sandbox.h"

Test(diag, shows_place_line_caret_and_chain) {
    Diag diag = diag_new(test_arena());
    Location call = {"a.asm", 9, .text = bytes_of_string("\tM")};
    Location at = {"b.inc", 2, 9, bytes_of_string("\xC3\xA9\tDB\t1,X"), &call, "in macro M"};
    diag_error(&diag, &at, "no %s", "X");
    cr_assert_str_eq(buffer_text(&diag.log), "b.inc:2:9: error: no X\n"
                                             "\xC3\xA9\tDB\t1,X\n"
                                             " \t  \t  ^\n"
                                             "a.asm:9: note: in macro M\n"
                                             "\tM\n");
    cr_assert_eq(diag.errors, 1);
}

Test(diag, a_long_line_is_cut_round_the_caret) {
    Diag diag = diag_new(test_arena());
    const char *line = arena_printf(test_arena(), "%500s%500s", "X", "");
    diag_error(&diag, &(Location){"a", 1, 500, .text = bytes_of_string(line)}, "bad");
    cr_assert_str_eq(
        buffer_text(&diag.log),
        arena_printf(test_arena(), "a:1:500: error: bad\n...%61s%59s...\n%64s\n", "X", "", "^"));
}

Test(diag, a_deep_chain_keeps_both_ends) {
    Diag diag = diag_new(test_arena());
    Location chain[21];
    for (uint32_t i = 0; i < COUNT_OF(chain); i++)
        chain[i] = (Location){"a", i + 1, .from = i + 1 < COUNT_OF(chain) ? &chain[i + 1] : NULL};
    diag_error(&diag, chain, "bad");
    assert_contains(buffer_text(&diag.log), "a:5: note: from here\n... 13 more levels ...\na:19:");
    assert_contains(buffer_text(&diag.log), "a:21:");
}

Test(diag, errors_past_the_limit_are_only_counted) {
    Diag diag = diag_new(test_arena());
    for (int i = 1; i <= DIAG_MAX_SHOWN + 5; i++) {
        diag_error(&diag, NULL, "fault %d", i);
        diag_note(&diag, NULL, "about %d", i);
    }
    cr_assert_eq(diag.errors, DIAG_MAX_SHOWN + 5);
    cr_assert_str_eq(strstr(buffer_text(&diag.log), "about 100"),
                     "about 100\ntrack0: more than 100 errors; the rest are not shown\n");
}

Test(diag, options_set_a_warnings_level) {
    static const char *const warning = "track0: warning: odd [-Wimage]\ntrack0: note: why\n";
    static const char *const error = "track0: error: odd [-Werror=image]\ntrack0: note: why\n";
    const char *const cases[][3] = {
        {"all", "no-user", warning},          {"no-image", "all", ""},
        {"no-image", "image", warning},       {"error", "all", error},
        {"error", "no-error", warning},       {"error=image", "no-error", error},
        {"no-error=image", "error", warning}, {"error", "no-image", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Diag diag = diag_new(test_arena());
        cr_assert(diag_set_option(&diag, cases[i][0]) && diag_set_option(&diag, cases[i][1]));
        diag_warning(&diag, WARN_IMAGE, NULL, "odd");
        diag_note(&diag, NULL, "why");
        cr_assert_str_eq(buffer_text(&diag.log), cases[i][2], "case %zu", i);
        cr_assert_eq(diag.errors, cases[i][2] == error);
    }
}

Test(diag, a_mistyped_warning_is_refused) {
    Diag diag = diag_new(test_arena());
    cr_assert_not(diag_set_option(&diag, "no-imgae"));
    assert_contains(buffer_text(&diag.log), "did you mean 'image'?");
}

static const char *suggested(const char *wanted) {
    static const char *const known[] = {"HL", "START", "STARTED", "PRINTER"};
    Suggestion near = {.wanted = wanted};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        suggest_consider(&near, known[i]);
    return near.best ? near.best : "";
}

Test(suggest, takes_the_nearest_within_a_distance_that_grows_with_the_name) {
    static const char *const cases[][2] = {
        {"hl", "HL"},           {"HX", ""},     {"STRAT", "START"},     {"STXXT", ""},
        {"STARTEX", "STARTED"}, {"PRNTR1", ""}, {"PRINTXX", "PRINTER"}, {"START", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        cr_assert_str_eq(suggested(cases[i][0]), cases[i][1], "%s", cases[i][0]);
    cr_assert_str_empty(suggested(arena_printf(test_arena(), "%1000s", "START")));
}
