/* track0 syms convert and diff, and JSON. */
#include <criterion/criterion.h>

#include "tests/syms/table.h"

static const char *random_table(uint64_t *seed, Buffer *listing) {
    static const char letters[] = "ABCDEHOQUaehx?@_";
    Buffer text = {.arena = test_arena()};
    for (unsigned i = 0; i < 500; i++) {
        char stem[8] = {0};
        for (uint32_t length = 1 + random_below(seed, 7); length-- > 0;)
            stem[length] = letters[random_below(seed, sizeof letters - 1)];
        uint32_t value = random_below(seed, 0x10000);
        buffer_printf(&text, "%s_%u %s %u\n", stem, i, random_below(seed, 4) ? "EQU" : "SET",
                      value);
        buffer_printf(listing, "%s_%u\t%04X\n", stem, i, value);
    }
    return buffer_text(&text);
}

Test(convert, random_tables_survive_every_format) {
    uint64_t seed = 1978;
    Buffer listing = {.arena = test_arena()};
    write_text("a.equ", random_table(&seed, &listing));
    Outcome outcome =
        shell("track0 syms convert a.equ -o B.SY && track0 syms convert B.SY -o c.json && "
              "track0 syms convert c.json -o d.equ && track0 syms convert d.equ E.SY && "
              "cmp B.SY E.SY && track0 syms list E.SY");
    cr_assert_str_empty(outcome.err);
    cr_assert_str_eq(outcome.out, buffer_text(&listing));
}

Test(convert, text_formats) {
    write_text("t.equ", "MON = 0E01CH ; the monitor\nV SET 5\n");
    cr_assert_str_eq(shell_ok("track0 syms convert t.equ -f equ"),
                     "MON\tEQU\t0E01CH\t; the monitor\nV\tSET\t0005H\n");
    cr_assert_str_eq(shell_ok("track0 syms convert t.equ -f sym"), "E01C MON\n0005 V\n");
    cr_assert_str_eq(shell_ok("track0 syms convert t.equ -f json"),
                     "{\"symbols\": [\n"
                     "  {\"name\": \"MON\", \"kind\": \"constant\", \"value\": 57372, "
                     "\"description\": \"the monitor\"},\n"
                     "  {\"name\": \"V\", \"kind\": \"variable\", \"value\": 5}\n]}\n");
}

Test(convert, json_keeps_every_byte_of_a_macro) {
    Buffer file = buffer_copy(test_arena(), from_hex("05 01 01 6D 08"));
    for (unsigned byte = 0; byte < 256; byte++)
        buffer_byte(&file, byte);
    buffer_pad(&file, 0, 256);
    write_bytes("A.SY", buffer_bytes(&file));
    shell_ok("track0 syms convert A.SY -o b.json && track0 syms convert b.json -o C.SY");
    cr_assert(bytes_equal(read_bytes("C.SY"), buffer_bytes(&file)));
    write_bytes("D.SY", from_hex("06 00 01 6D 08 0A"));
    cr_assert_str_eq(shell_ok("track0 syms convert D.SY -f json | track0 syms list -"),
                     "m\tmacro\n");
}

Test(convert, losses_and_bad_names_are_reported) {
    write_text("t.json", "[{\"name\": \"a-b\", \"value\": 1}, {\"name\": \"HL\", \"value\": 2},"
                         "{\"name\": \"LOCK\", \"value\": 3}, {\"name\": \"Lock\", \"value\": 4},"
                         "{\"name\": \"LOCK\", \"value\": 5}, {\"name\": \"m\", \"kind\": "
                         "\"macro\", \"body\": \"\"}]");
    Outcome outcome = shell("track0 syms convert t.json -f equ");
    cr_assert_str_eq(outcome.out,
                     "; a-b\tEQU\t0001H\nHL\tEQU\t0002H\nLOCK\tEQU\t0003H\nLock\tEQU\t0004H\n");
    assert_contains(outcome.err, "'a-b' cannot be a name");
    assert_contains(outcome.err, "'HL' is a reserved word");
    assert_contains(outcome.err, "'Lock' differs from 'LOCK' only in case");
    assert_contains(outcome.err, "later value 0005H is left out");
    assert_contains(outcome.err, "1 macro is left out");
    assert_rejected(shell("track0 syms convert -Werror t.json -o t.equ"), "lossy");
    cr_assert_not(file_exists("t.equ"));
}

Test(convert, json_input) {
    assert_lists("{\"MON\": 64, \"WH0\": \"0C20H\"}", "MON\t0040\nWH0\t0C20\n");
    assert_lists("[Page 3]\nMON EQU 1\n", "MON\t0001\n");
    assert_rejected(list_text("{\"MON\": 65536}", ""), "symbol 1 (MON): its value");
    assert_rejected(list_text("{\"MON\": 1,\n\"MON\": 2}", ""), "t.equ:2:5: error: bad JSON");
    assert_rejected(list_text("[{\"value\": 1}]", ""), "needs a \"name\"");
    assert_rejected(list_text("[{\"name\": \"a b\", \"value\": 1}]", ""), "without blanks");
    assert_rejected(list_text("[{\"name\": \"m\", \"kind\": \"thing\"}]", ""), "its kind");
    assert_rejected(list_text("[{\"name\": \"m\", \"kind\": \"macro\"}]", ""), "needs a \"body\"");
}

Test(convert, usage_and_safety) {
    write_text("t.equ", "MON EQU 1\n");
    cr_assert_eq(shell("track0 syms convert t.equ -o t.xyz").status, 2);
    cr_assert_eq(shell("track0 syms convert t.equ -f xyz").status, 2);
    cr_assert_eq(shell("track0 syms convert t.equ a.sy -o b.sy").status, 2);
    cr_assert_eq(shell("track0 syms convert t.equ -o ./t.equ").status, 1);
    cr_assert_str_eq(read_text("t.equ"), "MON EQU 1\n");
}

Test(diff, tells_what_moved_went_and_came) {
    write_text("old.equ", "SAME EQU 1\nMOVED EQU 2\nGONE EQU 3\nKIND EQU 4\n");
    write_text("new.equ", "NEW EQU 5\nMOVED EQU 6\nSAME EQU 1\nKIND SET 4\n");
    cr_assert_str_eq(shell_ok("track0 syms diff old.equ new.equ"),
                     "moved\tMOVED\t0002\t0006\nremoved\tGONE\t0003\nchanged\tKIND\t0004\t0004\nadd"
                     "ed\tNEW\t0005\n");
    cr_assert_str_empty(shell_ok("track0 syms diff old.equ old.equ"));
}

Test(diff, compares_macros_unless_told_not_to) {
    const char *filter = "system88 system88-twin | grep -e giveup -e '\tWH0' -e '\tdb'";
    cr_assert_str_eq(shell_ok("track0 syms diff %s", filter),
                     "changed\tgiveup\tmacro\tmacro\nmoved\tWH0\t0C20\t2E0C\n");
    cr_assert_str_eq(shell_ok("track0 syms diff --values %s", filter), "moved\tWH0\t0C20\t2E0C\n");
}
