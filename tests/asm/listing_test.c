/* Listings. */
#include "tests/asm/support.h"

static const char *listing_of(const char *options, const char *source) {
    Outcome outcome = assemble_text(options, source);
    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    return read_text("t.lst");
}

static bool lists(const char *controls, const char *part) {
    return strstr(listing_of(Z80, FORMAT("m macro x\n db x\nv&x equ 1\n endm\n%s m 7\n if 0\n"
                                         " skipped\n endif\n dw v7\n",
                                         controls)),
                  part);
}

Test(listing, whole) {
    cr_assert_str_eq(
        listing_of(Z80, " org 100h\nsize equ 2\nm macro x\n ld b,x\n endm\n"
                        "loop: m size\n djnz loop\n if 0\n nop\n endif\n db 'abcde',size\n"),
        "File t.asm\n"
        "    1  0100                      org 100h\n"
        "    2        = 0002             size equ 2\n"
        "    3                           m macro x\n"
        "    4                            ld b,x\n"
        "    5                            endm\n"
        "    6  0100                     loop: m size\n"
        "    6+ 0100  06 02         7     ld b,size\n"
        "    7  0102  10 FC         8/13  djnz loop\n"
        "    8                            if 0\n"
        "    9-                           nop\n"
        "   10                            endif\n"
        "   11  0104  61 62 63 64         db 'abcde',size\n"
        "       0108  65 02\n"
        "\nSymbols, with the lines that define (#) and use them\n\n"
        "loop                 0100  label     6# 7\n"
        "size                 0002  constant  2# 6 11\n");
}

Test(listing, radices) {
    static const char source[] = " org 0e01ch\nx: jmp x\n";
    assert_contains(listing_of(I8080, source), "E01C  C3 1C E0");
    assert_contains(listing_of(I8080 " --radix octal", source), "160034  303 034 340");
    assert_contains(listing_of(I8080 " --radix split-octal", source), "340.034  303 034 340");
    assert_contains(listing_of(I8080 " --target diskmon -w", source), "340.034  label");
}

Test(listing, controls) {
    cr_assert(lists("", " db 7") && lists("", "v7 equ") && lists("", "skipped"));
    cr_assert(lists(" .xall\n", " db 7") && !lists(" .xall\n", "v7 equ"));
    cr_assert(!lists(" .sall\n", " db 7") && lists(" .sall\n .lall\n", "v7 equ"));
    cr_assert(!lists(" .sfcond\n", "skipped") && lists(" .sfcond\n .tfcond\n", "skipped"));
    cr_assert(!lists(" .xlist\n", " m 7") && lists(" .xlist\n .list\n", " m 7"));
    cr_assert(lists(" .xcref\n", "#\n") && !lists("", "#\n"));
    cr_assert(lists(" page\n", "\f"));
}

Test(listing, what_the_linker_changes_is_marked) {
    const char *listing = listing_of(Z80, " cseg\n nop\nx: dw x\n");
    assert_contains(listing, "0001' 00 00'");
    assert_contains(listing, "0001' label");
}

Test(listing, includes_and_tables) {
    write_text("x.inc", " call COUT\n");
    const char *listing = listing_of("--target northstar", " include x.inc\n ret\n");
    assert_contains(listing, "File x.inc\n    1  2A00  CD 0D 20     17");
    assert_contains(listing, "File t.asm\n    2  2A03  C9");
    assert_contains(listing, "200D  table     x.inc:1\n");
}

Test(listing, long_data_is_cut) {
    assert_contains(listing_of(Z80, " ds 1000,1\n"), "... 936 more bytes");
}
