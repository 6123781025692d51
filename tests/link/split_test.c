/* The property that makes separate assembly safe: a random program, cut into modules at random
 * places, links to the bytes that it gives when assembled whole. */
#include "tests/link/modules.h"

enum { PROGRAMS = 40, STATEMENTS = 60, MOST_MODULES = 6, JR_REACH = 8 };

/* Statement n has the code label Ln, the data label Dn and the constant Kn. */
typedef struct {
    uint64_t seed;
    Buffer texts[MOST_MODULES];
    uint32_t module_of[STATEMENTS];
    uint32_t current;
    Buffer whole, line;
} Generator;

static uint32_t pick(Generator *generator, uint32_t limit) {
    return random_below(&generator->seed, limit);
}

static void put_name(Generator *generator, char kind, uint32_t number) {
    buffer_printf(&generator->line, "%c%u", kind, number);
    if (generator->module_of[number] != generator->module_of[generator->current])
        buffer_printf(&generator->texts[generator->module_of[generator->current]], "\textrn %c%u\n",
                      kind, number);
}

static void put_expression(Generator *generator, unsigned depth) {
    static const char *const binary[] = {"+", "-", "*", " and ", " or ", " xor ", " lt ", " eq "};
    static const char *const around[][2] = {
        {"(high (", "))"}, {"(low (", "))"},   {"(not (", "))"},   {"(-(", "))"},
        {"((", ")/7)"},    {"((", ") shr 3)"}, {"((", ") mod 9)"}, {"((", ") shl 2)"}};
    uint32_t choice = pick(generator, depth ? 5 : 2);
    if (choice == 0) {
        buffer_printf(&generator->line, "%u", pick(generator, 1000));
    } else if (choice == 1) {
        char kind = "LDK"[pick(generator, 3)];
        put_name(generator, kind, pick(generator, STATEMENTS));
    } else if (choice == 2) {
        const char *const *parts = around[pick(generator, COUNT_OF(around))];
        buffer_string(&generator->line, parts[0]);
        put_expression(generator, depth - 1);
        buffer_string(&generator->line, parts[1]);
    } else {
        buffer_byte(&generator->line, '(');
        put_expression(generator, depth - 1);
        buffer_string(&generator->line, binary[pick(generator, COUNT_OF(binary))]);
        put_expression(generator, depth - 1);
        buffer_byte(&generator->line, ')');
    }
}

static void put_instruction(Generator *generator) {
    static const char *const forms[][2] = {{"call 0+", ""},        {"ld hl,0+", ""},
                                           {"ld a,(", ")"},        {"dw ", ""},
                                           {"db low (", ")"},      {"ld b,high (", ")"},
                                           {"set 7 and (", "),c"}, {"ld (ix+(127 and (", "))),5"}};
    uint32_t choice = pick(generator, COUNT_OF(forms) + 2);
    if (choice < COUNT_OF(forms)) {
        buffer_string(&generator->line, forms[choice][0]);
        put_expression(generator, 3);
        buffer_string(&generator->line, forms[choice][1]);
    } else if (choice == COUNT_OF(forms)) {
        uint32_t near = generator->current + pick(generator, 2 * JR_REACH);
        near = near < JR_REACH ? 0 : near - JR_REACH;
        buffer_string(&generator->line, "jr nz,");
        put_name(generator, 'L', near < STATEMENTS ? near : STATEMENTS - 1);
    } else {
        buffer_printf(&generator->line, "ds %u", pick(generator, 6));
    }
}

static void put_statement(Generator *generator, uint32_t number) {
    Buffer *line = &generator->line, *text = &generator->texts[generator->module_of[number]];
    generator->current = number;
    line->size = 0;
    buffer_printf(line, "\tcseg\nL%u:\t", number);
    put_instruction(generator);
    buffer_printf(line, "\n\tdseg\nD%u:\t%s", number, pick(generator, 2) ? "dw " : "ds 2 ;");
    put_expression(generator, 2);
    buffer_printf(line, "\nK%u\tequ ", number);
    put_name(generator, number && pick(generator, 2) ? 'K' : 'L',
             number ? pick(generator, number) : 0);
    buffer_printf(line, "+%u\n", pick(generator, 50));
    buffer_printf(text, "\tpublic L%u,D%u,K%u\n%s", number, number, number, buffer_text(line));
    buffer_string(&generator->whole, buffer_text(line));
}

static void write_program(uint64_t seed) {
    Arena *arena = test_arena();
    Generator generator = {.seed = seed, .whole = {.arena = arena}, .line = {.arena = arena}};
    for (size_t i = 0; i < MOST_MODULES; i++)
        generator.texts[i] = (Buffer){.arena = arena};
    for (uint32_t i = 1; i < STATEMENTS; i++) {
        uint32_t before = generator.module_of[i - 1];
        generator.module_of[i] = before + (before + 1 < MOST_MODULES && !pick(&generator, 10));
    }
    for (uint32_t i = 0; i < STATEMENTS; i++)
        put_statement(&generator, i);
    write_text("whole.asm", buffer_text(&generator.whole));
    for (size_t i = 0; i < MOST_MODULES; i++)
        write_text(arena_printf(arena, "m%zu.asm", i), buffer_text(&generator.texts[i]));
}

Test(split, modules_link_to_the_bytes_of_the_whole) {
    for (uint64_t seed = 1; seed <= PROGRAMS; seed++) {
        uint64_t state = seed;
        uint32_t origin = random_below(&state, 0xF000);
        write_program(seed);
        shell_ok("track0 as --origin %u whole.asm -o whole.bin && for m in m?.asm; do "
                 "track0 as -c $m -o ${m%%.asm}.o || exit; done && "
                 "track0 link --origin %u m?.o -o split.bin",
                 origin, origin);
        cr_assert_gt(read_bytes("whole.bin").size, STATEMENTS);
        cr_assert_str_eq(to_hex(read_bytes("split.bin")), to_hex(read_bytes("whole.bin")),
                         "seed %u", (unsigned)seed);
    }
}
