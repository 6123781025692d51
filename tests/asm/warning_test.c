/* The assembler's warnings, and the options that govern all warnings. */
#include "base/warnings.h"
#include "tests/asm/support.h"

static const struct {
    const char *name, *options, *source, *code;
} samples[] = {
    {"original-fault", I8080, " mov m,m\n", "76"},
    {"original-fault", I8080, " push sp\n", "F5"},
    {"overwrite", Z80, " db 1\n org 0\n db 2\n", "02"},
    {"index-range", Z80, " ld a,(ix+128)\n", "DD 7E 80"},
    {"index-range", Z80, " ld a,(ix+n)\nn equ 255\n", "DD 7E FF"},
    {"parentheses", Z80, " cp (5)\n", "FE 05"},
    {"precedence", Z80, " db 1<<2+1\n", "05"},
    {"ambiguous", Z80, "m macro x\n dw x\n endm\n m %1010\n", "F2 03"},
    {"ambiguous", Z80, "m macro x\n db x\n endm\nk equ 1\n m !k\n", "01"},
    {"ambiguous", Z80, "m macro x\n dw x&0fh\n endm\n m 5\n", "0F 05"},
    {"ambiguous", Z80, "i equ 5\n ld a,i\n", "ED 57"},
    {"signed-division", Z80, " dw n/2\nn equ 8000h\n", "00 C0"},
    {"number-overflow", Z80, " dw 70000\n", "70 11"},
    {"non-ascii", Z80, " db '\xC3\xA9'\n", "C3 A9"},
    {"lone-label", Z80, "rett\n nop\n", "00"},
    {"ignored", Z80, "m macro x\n db x\n endm\n m 1,2\n", "01"},
    {"user", Z80, " warning careful\n nop\n", "00"},
    {"entry-point", "--target northstar", "COUT equ 1\n nop\n", "00"},
};

Test(warning, each_can_be_silenced_or_made_an_error) {
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        const char *name = samples[i].name, *options = samples[i].options;
        assert_warns(options, samples[i].source, samples[i].code, name);
        assert_code(FORMAT("%s -Wno-%s", options, name), samples[i].source, samples[i].code);
        assert_refused(FORMAT("%s -Werror=%s", options, name), samples[i].source, name);
    }
}

Test(warning, options_for_all) {
    static const char source[] = " cp (5)\n";
    assert_code("-w", source, "FE 05");
    assert_refused("-Werror", source, "parentheses");
    assert_warns("-Werror -Wno-error=parentheses", source, "FE 05", "parentheses");
    assert_warns("-Wno-parentheses -Wparentheses -Werror=user", source, "FE 05", "parentheses");
    Outcome unknown = assemble_text("-Wno-parenthesis", source);
    cr_assert_eq(unknown.status, 2);
    assert_contains(unknown.err, "parentheses");
}

Test(warning, is_given_once_however_many_passes_run) {
    const char *messages = assemble_text(Z80, " ds n\n cp (5)\nn equ 1\n").err;
    const char *first = strstr(messages, "warning:");
    cr_assert(first && !strstr(first + 1, "warning:"), "%s", messages);
}

Test(warning, period_idioms_are_quiet) {
    assert_code(I8080, " lxi h,65536-5\n mvi a,0e800h/256\n ani not 80h\nloop\n jmp loop\n",
                "21 FB FF 3E E8 E6 7F C3 07 00");
}

Test(warning, the_manual_lists_each) {
#define CHECK_LISTED(id, name, enabled, meaning) assert_contains(page, "`" name "`");
    const char *page = shell_ok("cat \"$SOURCE_ROOT/docs/warnings.md\"");
    WARNING_TABLE(CHECK_LISTED)
}
