/* EQU tables: what is read silently, what is suggested, and what is refused. */
#include <criterion/criterion.h>
#include <string.h>

#include "tests/syms/table.h"

Test(equ, numbers_and_expressions) {
    static const char *const cases[][2] = {
        {"0C20H", "0C20"},        {"0c20h", "0C20"},     {"0x1F", "001F"},
        {"$FF", "00FF"},          {"#7F", "007F"},       {"X'7F'", "007F"},
        {"777Q", "01FF"},         {"17O", "000F"},       {"101B", "0005"},
        {"%101", "0005"},         {"99D", "0063"},       {"65535", "FFFF"},
        {"340.034", "E01C"},      {"340.034S", "E01C"},  {"10023S", "0813"},
        {"'A'+80H", "00C1"},      {"'AB'", "4142"},      {"''''", "0027"},
        {"';'", "003B"},          {"BASE+3", "2003"},    {"base - 1", "1FFF"},
        {"2*(3+4)-1", "000D"},    {"10-3-2", "0005"},    {"-4/2", "FFFE"},
        {"0C400H/256", "00C4"},   {"17 MOD 5", "0002"},  {"1 SHL 4+1", "0011"},
        {"1 OR 6 AND 4", "0005"}, {"NOT 1+1", "FFFD"},   {"HIGH BASE+1", "0021"},
        {"LOW 1234H", "0034"},    {"BASE>>8|1", "0021"}, {"BASE&3000H", "2000"},
        {"5 XOR 1", "0004"},      {"1 SHL 16", "0000"},  {"0FFFFH*0FFFFH", "0001"},
    };
    Buffer text = {.arena = test_arena()}, listing = {.arena = test_arena()};
    buffer_string(&text, "BASE EQU 2000H\n");
    buffer_string(&listing, "BASE\t2000\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        buffer_printf(&text, "N%zu EQU %s\n", i, cases[i][0]);
        buffer_printf(&listing, "N%zu\t%s\n", i, cases[i][1]);
    }
    assert_lists(buffer_text(&text), buffer_text(&listing));
}

Test(equ, forms_of_a_definition) {
    assert_lists("?TIO EQU 1\n  ONE: equ 2 ; remark\nTWO:EQU(3)\nSIX .EQU 4 unmarked remark\n"
                 "TEN = 5\nFCB&UNI EQU 6\nSUM EQU FCB&UNI+1\nV SET 1\nV SET V+7\n",
                 "?TIO\t0001\nONE\t0002\nTWO\t0003\nSIX\t0004\nTEN\t0005\nFCB&"
                 "UNI\t0006\nSUM\t0007\nV\t0008\n");
    assert_lists(
        "0040 = MON EQU 40H\n| GET | EQU | 41H | a row |\nP1 EQU 1   P2 EQU 2 ! P3 EQU 3\n",
        "MON\t0040\nGET\t0041\nP1\t0001\nP2\t0002\nP3\t0003\n");
    assert_lists("base equ 1234h\npage equ high base\nrest equ low base of it\n",
                 "base\t1234\npage\t0012\nrest\t0034\n");
    assert_lists(" .RADIX 16\nP EQU 20\n .RADIX 8\nQ EQU 20\n", "P\t0020\nQ\t0010\n");
}

Test(equ, headings_and_prose_are_passed_over) {
    assert_lists(
        "ENTRY POINTS\n\nPage 12\nThe following EQU lines name the routines.\n"
        "MON EQU 40H \xE2\x80\xA2 the monitor\n   13\n\fDisk I/O:\n; OLD EQU 1\n* OLDER EQU 2\n"
        "A = 0\nHL = buffer address\nCarry = 1 if there is none\n ORG 2800H\n"
        "2800 3EAA MVI A,0AAH\nPUT EQU 43H 1 more\n",
        "MON\t0040\nPUT\t0043\n");
}

Test(equ, damaged_lines_are_named_with_their_reading) {
    static const char *const cases[][3] = {
        {"N EQU ØC2ØH", "N EQU 0C20H", "N\t0C20"},
        {"N EQU \xD8"
         "C20H",
         "N EQU 0C20H", "N\t0C20"},
        {"WHØ EQU 1", "WH0 EQU 1", "WH0\t0001"},
        {"N EQU 5вн", "N EQU 5BH", "N\t005B"},
        {"МОN ЕQU 1", "MON EQU 1", "MON\t0001"},
        {"N EOU 67H", "N EQU 67H", "N\t0067"},
        {"N EQU. 7", "N EQU 7", "N\t0007"},
        {"N E QU 7", "N EQU 7", "N\t0007"},
        {"N; EQU 7", "N EQU 7", "N\t0007"},
        {"N;EQU;7", "N EQU 7", "N\t0007"},
        {"**N** EQU 7", "N EQU 7", "N\t0007"},
        {".equ N, 7", "N EQU 7", "N\t0007"},
        {"N EQU7", "N EQU 7", "N\t0007"},
        {"NEQU 7H", "N EQU 7H", "N\t0007"},
        {"N 50H ; lost", "N EQU 50H", "N\t0050"},
        {"0PEN EQU 1", "OPEN EQU 1", "OPEN\t0001"},
        {"N EQU 80CH~", "N EQU 80CH", "N\t080C"},
        {"N EQU OFFH", "N EQU 0FFH", "N\t00FF"},
        {"N EQU 8l2H", "N EQU 812H", "N\t0812"},
        {"N EQU E01CH", "N EQU 0E01CH", "N\tE01C"},
        {"N EQU 0C20", "N EQU 0C20H", "N\t0C20"},
        {"N EQU 10 20H", "N EQU 1020H", "N\t1020"},
        {"N EQU 200 H", "N EQU 200H", "N\t0200"},
        {"N EQU 340034", "N EQU 340034S", "N\tE01C"},
        {"N EQU 340034Q", "N EQU 340034S", "N\tE01C"},
        {"N EQU 9 – 3", "N EQU 9 - 3", "N\t0006"},
        {"N EQU ‘A’", "N EQU 'A'", "N\t0041"},
        {"N\xC2\xA0"
         "EQU 1",
         "N EQU 1", "N\t0001"},
        {"N\xE2\x80\x8B EQU 1", "N EQU 1", "N\t0001"},
        {"N EQU 3 - N is three", "N EQU 3", "N\t0003"},
        {"Disk I/O: N EQU 1", "N EQU 1", "N\t0001"},
        {"N\n EQU\n 64H", "N EQU 64H", "N\t0064"},
        {"N EQU\n 64", "N EQU 64", "N\t0040"},
        {".RADIX 16\nN EQU 1B", "N EQU 1BH", "N\t001B"},
        {"N = 5 at most", "N EQU 5", "N\t0005"},
        {"N\n 64H", "N EQU 64H", "N\t0064"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *reading = arena_printf(test_arena(), "'%s'", cases[i][1]);
        assert_rejected(list_text(cases[i][0], ""), reading);
        Outcome accepted = list_text(cases[i][0], "--accept-suggestions");
        assert_contains(accepted.err, reading);
        assert_contains(accepted.err, "[-Wtable-reading]");
        cr_assert_str_eq(accepted.out, arena_printf(test_arena(), "%s\n", cases[i][2]));
    }
}

Test(equ, a_message_gives_place_character_and_option) {
    Outcome outcome = list_text("ONE EQU 1\nTWO EQU\xC2\xA0"
                                "2\nSUM EQU TWO+1\n",
                                "");
    assert_rejected(outcome, "t.equ:2:8: error: U+00A0 (no-break space");
    assert_contains(outcome.err, "--accept-suggestions");
    cr_assert_null(strstr(outcome.err, "t.equ:3"));
}

Test(equ, scanned_columns_are_put_together) {
    Outcome outcome =
        list_text("Heading:\n ONE\n  10H\n EQU\n  a remark\n TWO\n  Remark\n EQU\n 17\n\n",
                  "--accept-suggestions");
    cr_assert_str_eq(outcome.out, "ONE\t0010\nTWO\t0011\n");
    outcome = list_text("ONE\nEQU\n10H\n20H; early\nTWO\nEQU\nits remark\nSIX\nEQU\n\n12\n30H ;\n",
                        "--accept-suggestions");
    cr_assert_str_eq(outcome.out, "ONE\t0010\nTWO\t0020\nSIX\t0030\n");
}

Test(equ, what_has_no_reading_is_an_error_even_with_the_option) {
    static const char *const cases[][2] = {
        {"BASE EQU 1\nN EQU BAZE+1", "did you mean 'BASE'?"},
        {"N EQU LATER\nLATER EQU 1", "not defined earlier"},
        {"Ab EQU 1\naB EQU 2\nN EQU ab", "differ in case"},
        {"N EQU 1/0", "division by zero"},
        {"N EQU 12345H", "not a 16-bit number"},
        {"N EQU 400.000", "not a 16-bit number"},
        {"N EQU (1+2", "')' is missing"},
        {"N EQU 1+", "value is missing"},
        {"N EQU", "has no value"},
        {"  EQU 40H", "has no name"},
        {"N EQU $+1", "location counter"},
        {"N EQU 1,000", "touches the value"},
        {"N EQU 340 034", "two numbers"},
        {"N EQU 1 EQ 1", "comparisons"},
        {"N EQU 'ABC'", "one or two characters"},
        {"N EQU 'é'", "U+00E9"},
        {"A-B EQU 1", "'A-B' is not a name"},
        {".RADIX 8\nN EQU 19", "'19'"},
        {".RADIX 40", "2 to 16"},
        {"just some words", "no symbols found"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_rejected(list_text(cases[i][0], "--accept-suggestions"), cases[i][1]);
}

Test(equ, two_values_for_a_name_give_both_lines) {
    const char *text = "EROS EQU 70H\nMFI EQU 1\nEROS EQU 180FH\nMFI EQU 1\n";
    const char *clash = "'EROS' is 0070H on line 1, but 180FH on line 3";
    assert_rejected(list_text(text, ""), clash);
    Outcome accepted = list_text(text, "--accept-suggestions");
    assert_contains(accepted.err, clash);
    assert_contains(accepted.err, "t.equ:1: note:");
    cr_assert_str_eq(accepted.out, "EROS\t0070\nMFI\t0001\n");
    assert_rejected(list_text(text, "--accept-suggestions -Werror=table-duplicate"), clash);
}

Test(equ, a_missing_radix_casts_doubt_on_other_numbers) {
    Outcome outcome = list_text("Warm EQU 0403\nWH0 EQU 0C20\nONE EQU 1\n", "--accept-suggestions");
    assert_contains(outcome.err, "t.equ:1: warning: 'Warm' is read as written");
    cr_assert_null(strstr(outcome.err, "'ONE'"));
}

Test(equ, conditionals_are_not_ignored_silently) {
    assert_contains(list_text(" IF 0\nN EQU 1\n ENDIF\n", "").err, "t.equ:3:2: warning");
}

Test(equ, an_empty_file_is_an_empty_table_with_a_warning) {
    Outcome outcome = list_text("", "");
    assert_contains(outcome.err, "warning: the table is an empty file");
    cr_assert_eq(outcome.status, 0);
    assert_lists("; nothing yet\n", "");
}

Test(equ, deep_nesting_is_an_error) {
    assert_rejected(shell("{ printf 'N EQU '; head -c 500000 /dev/zero | tr '\\0' '('; } > t.equ; "
                          "track0 syms list t.equ"),
                    "nested too deeply");
}

Test(equ, every_way_of_saving_gives_the_same_table) {
    static const char *const filters[] = {
        "sed 's/$/\\r/'",
        "tr '\\n' '\\r'",
        "{ printf '\\357\\273\\277'; cat; }",
        "iconv -f UTF-8 -t UTF-16",
        "iconv -f UTF-8 -t UTF-16BE",
        "iconv -f UTF-8 -t LATIN1",
        "head -c -1",
        "sed 's/^/\\f/'",
        "{ cat; printf '\\032X EQU 1'; }",
        "{ cat; head -c 99 /dev/zero; }",
    };
    write_text("t.equ", "MON EQU 40H ; grüßt\nGET EQU MON+3\n");
    const char *expected = shell_ok("track0 syms convert -f json t.equ");
    assert_contains(expected, "\"value\": 64, \"description\": \"gr\\u00FC\\u00DFt\"");
    for (size_t i = 0; i < COUNT_OF(filters); i++)
        cr_assert_str_eq(
            shell_ok("%s < t.equ > u.equ && track0 syms convert -f json u.equ", filters[i]),
            expected, "%s", filters[i]);
    cr_assert_str_eq(
        shell_ok("echo 'MON EQU 40H' | LC_ALL=C tr '\\0-\\177' '\\200-\\377' | track0 syms list -"),
        "MON\t0040\n");
}

Test(equ, a_long_table_of_short_lines_keeps_every_name) {
    enum { NAMES = 5000 };
    Buffer text = {.arena = test_arena()}, listing = {.arena = test_arena()};
    buffer_string(&text, "n0=0\n");
    buffer_string(&listing, "n0\t0000\n");
    for (unsigned i = 1; i < NAMES; i++) {
        buffer_printf(&text, "n%u=n%u+1\nN%u=0\n", i, i - 1, i);
        buffer_printf(&listing, "n%u\t%04X\nN%u\t0000\n", i, i, i);
    }
    assert_lists(buffer_text(&text), buffer_text(&listing));
}
