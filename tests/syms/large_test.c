/* The assembler takes a large table's names only as the source mentions them. That must
 * not show. */
#include <criterion/criterion.h>

#include "tests/support/sandbox.h"

static Outcome assemble_with(unsigned padding, const char *options, const char *source) {
    Buffer table = {.arena = test_arena()};
    buffer_string(&table, "Rtn EQU 1\nRTN EQU 2\nOWN EQU 3\nLATE EQU 4\nCOUT EQU 5\nPUT EQU 6\n");
    for (unsigned i = 0; i < padding; i++)
        buffer_printf(&table, "UNUSED%u EQU %u\n", i, i);
    write_text("t.equ", buffer_text(&table));
    write_text("a.asm", source);
    return shell("track0 syms convert t.equ -o T.SY && track0 as %s a.asm -o a.bin && "
                 "od -An -tx1 a.bin",
                 options);
}

Test(large, a_table_acts_the_same_at_any_size) {
    static const char *const cases[][3] = {
        {"--syms t.equ", " db Rtn,RTN,late,OWN\nOWN equ 9\n", " 01 02 04 09\n"},
        {"--syms T.SY --target northstar", " db COUT,low CIN\n", " 05 10\n"},
        {"", " db LATE\n ifdef PUT\n db 0\n endif\n refs T\n db PUT\n", " 04 06\n"},
        {"--syms t.equ", "m macro x\n db P&x\n endm\n m UT\n", " 06\n"},
        {"--syms t.equ --dialect macro88", " DB Rtn,RTN\n END\n", " 01 02\n"},
        {"--syms t.equ", " db rtn\n", "could be Rtn"},
        {"--syms t.equ", " db LAET\n", "did you mean 'LATE'"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Outcome small = assemble_with(0, cases[i][0], cases[i][1]);
        Outcome large = assemble_with(5000, cases[i][0], cases[i][1]);
        assert_contains(large.status ? large.err : large.out, cases[i][2]);
        cr_assert_str_eq(large.out, small.out);
        cr_assert_str_eq(large.err, small.err);
    }
}
