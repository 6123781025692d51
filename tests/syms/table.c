/* Every table goes through a file and track0 syms list. */
#include "tests/syms/table.h"

#include <criterion/criterion.h>

Outcome list_text(const char *text, const char *options) {
    write_text("t.equ", text);
    return shell("track0 syms list %s t.equ", options);
}

void assert_lists(const char *text, const char *listing) {
    Outcome outcome = list_text(text, "");
    cr_assert_str_empty(outcome.err, "%s gave %s", text, outcome.err);
    cr_assert_str_eq(outcome.out, listing, "%s gave %s", text, outcome.out);
    cr_assert_eq(outcome.status, 0);
}

void assert_rejected(Outcome outcome, const char *message) {
    assert_fails(outcome, message);
    cr_assert_str_empty(outcome.out);
}
