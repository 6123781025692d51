/* Random modules give the same object file whether they are assembled in place, taken in by IN, or
 * linked. */
#include <string.h>

#include "tests/spd/support.h"

/* Small enough that all code is in the sector at 0200, which one-word instructions can reach. */
enum { ROUNDS = 60, MODULES = 3, LABELS = 4, STATEMENTS_PER_LABEL = 4 };

/* @ is an address, ^ an even one, # a byte, ~ a digit; the others are as they stand. */
static const char *const patterns[] = {
    "LD @",      "ST* @",       "LD ~,X",     "LD =#",    "LDX =@",   "LDX ^",    "JMP ^",
    "JSR* ^",    "LDI #",       "JZ ^",       "JNZ* ^",   "CJEQ #,^", "ENB",      "SKP",
    "CIO ~,~",   "JTACK ~,~,^", "DAC @",      "DAC* @",   "WORD @,#", "WORD $-2", "BYTE #",
    "RBYTE ~,#", "RWORD 2,@",   "LTXT 'ab~'", "LTX8 '~'", "BSS ~",    "TOP",      "TOP",
};

static void put_operand(Buffer *out, char kind, uint64_t *seed) {
    if (kind == '~')
        buffer_printf(out, "%u", random_below(seed, 6));
    else if (kind == '#' && random_below(seed, 3))
        buffer_printf(out, "X'%X'", random_below(seed, 256));
    else if (kind == '#')
        buffer_printf(out, "N%u+1", random_below(seed, MODULES));
    else
        buffer_printf(out, "L%u", random_below(seed, MODULES * LABELS));
    if (kind == '@')
        buffer_printf(out, "+%u", random_below(seed, 3));
}

/* Returns whether it switches between the two sections. */
static bool put_statement(Buffer *out, uint64_t *seed) {
    const char *pattern = patterns[random_below(seed, COUNT_OF(patterns))];
    buffer_byte(out, ' ');
    for (const char *at = pattern; *at; at++)
        if (strchr("@^#~", *at))
            put_operand(out, *at, seed);
        else
            buffer_byte(out, (uint8_t)*at);
    buffer_byte(out, '\n');
    return strcmp(pattern, "TOP") == 0;
}

/* A label of the top sector cannot reach code in another sector, so the top holds data only. */
static const char *random_module(unsigned number, uint64_t *seed) {
    Buffer text = {.arena = test_arena()};
    for (unsigned i = 0; i < MODULES * LABELS; i++)
        buffer_printf(&text, " %s L%u\n", i / LABELS == number ? "DEF" : "XTN", i);
    for (unsigned i = 0; i < MODULES; i++)
        buffer_printf(&text, " %s N%u\n", i == number ? "DEF" : "XTN", i);
    buffer_printf(&text, "N%u EQU %u\n", number, random_below(seed, 255));
    for (unsigned label = number * LABELS; label < (number + 1) * LABELS; label++) {
        bool in_top = label % LABELS && random_below(seed, 3) == 0;
        buffer_printf(&text, in_top ? " TOP\nL%u DAC L0\n LD =%u\n ETOP\n" : "L%u WORD %u\n", label,
                      label);
        for (unsigned i = 0; i < STATEMENTS_PER_LABEL; i++)
            if (put_statement(&text, seed))
                buffer_string(&text, " DAC $\n BYTE 1\n TOP\n");
    }
    return buffer_text(&text);
}

Test(in, equals_the_same_text_in_place) {
    for (uint64_t round = 1; round <= ROUNDS; round++) {
        uint64_t seed = round;
        for (unsigned i = 0; i < MODULES; i++)
            write_text(arena_printf(test_arena(), "m%u.asm", i), random_module(i, &seed));
        write_text("in.asm", " IN LIB\n");
        Outcome outcome = shell("set -e; t='track0 as'; set -- " SPD " --origin 512\n"
                                "$t \"$@\" m0.asm m1.asm m2.asm -o WHOLE.O\n"
                                "$t " SPD " m0.asm m1.asm m2.asm -o LIB.R\n"
                                "$t \"$@\" in.asm -o IN.O; cmp WHOLE.O IN.O\n"
                                "track0 link \"$@\" LIB.R -o LINK.O; cmp WHOLE.O LINK.O\n"
                                "$t " SPD " in.asm -o ONE.R\n"
                                "track0 link \"$@\" ONE.R -o AGAIN.O; cmp WHOLE.O AGAIN.O");
        cr_assert_eq(outcome.status, 0, "round %u: %s%s", (unsigned)round, outcome.out,
                     outcome.err);
    }
}
