/* The 8080 core against the Intel manual's examples and against libz80ex, and the trace's
 * disassembler against the assembler. */
#include <criterion/criterion.h>
#include <string.h>

#include "run/disassemble.h"
#include "tests/run/running.h"

static Processor *loaded(const char *hex) {
    Processor *cpu = ARENA_NEW(test_arena(), Processor);
    Bytes code = from_hex(hex);
    for (unsigned i = 0; i < code.size; i++)
        cpu_store(cpu, i, code.data[i]);
    cpu->sp = 0x8000;
    return cpu;
}

/* Where the 8080 and the Z80 differ: parity after arithmetic, the half carry of a subtraction and
 * of ANA, DAA after a subtraction, and the fixed bits. */
Test(i8080, flags) {
    static const struct {
        const char *code;
        uint8_t a, flags;
    } cases[] = {
        {"3E 6C C6 2E", 0x9A, 0x96}, {"3E 3E 97", 0x00, 0x56},       {"3E 04 37 DE 02", 0x01, 0x12},
        {"3E 02 FE 05", 0x02, 0x83}, {"3E 08 E6 00", 0x00, 0x56},    {"3E 01 E6 01", 0x01, 0x02},
        {"3E 9B B7 27", 0x01, 0x13}, {"3E 20 D6 01 27", 0x25, 0x12}, {"3E 0F 37 3C", 0x10, 0x13},
        {"AF 3D", 0xFF, 0x86},       {"01 FF FF C5 F1", 0xFF, 0xD7}, {"01 00 00 C5 F1", 0x00, 0x02},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Processor *cpu = loaded(cases[i].code);
        i8080_core.run(cpu, NULL, UINT64_MAX);
        cr_expect(cpu->r[REG_A] == cases[i].a && cpu->r[REG_F] == cases[i].flags,
                  "%s gives %02X %02X", cases[i].code, cpu->r[REG_A], cpu->r[REG_F]);
    }
}

Test(i8080, cycles) {
    static const struct {
        const char *code;
        uint64_t cycles;
    } cases[] = {{"41", 5},        {"46", 7},  {"34", 10},       {"03", 5},        {"09", 10},
                 {"E3", 18},       {"EB", 4},  {"22 00 10", 16}, {"C4 00 10", 17}, {"CC 00 10", 11},
                 {"CA 00 10", 10}, {"C0", 11}, {"C8", 5},        {"FF", 11},       {"76", 7}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Processor *cpu = loaded(cases[i].code);
        i8080_core.run(cpu, NULL, 1);
        cr_expect_eq(cpu->cycles, cases[i].cycles, "%s", cases[i].code);
    }
}

static void randomize(Processor *cpu, uint64_t *seed, unsigned opcode) {
    for (size_t i = 0; i < sizeof cpu->r; i++)
        cpu->r[i] = (uint8_t)random_below(seed, 256);
    cpu->r[REG_F] = (cpu->r[REG_F] & 0xD5) | (opcode == 0x27 ? 0 : FLAG_ALWAYS);
    cpu->sp = (uint16_t)random_below(seed, ADDRESS_SPACE);
    cpu->pc = (uint16_t)random_below(seed, ADDRESS_SPACE);
    cpu_store(cpu, cpu->pc, opcode);
}

static void assert_alike(const Processor *ours, const Processor *theirs, unsigned opcode) {
    enum { SHARED_FLAGS = FLAG_SIGN | FLAG_ZERO | FLAG_CARRY };
    cr_assert(memcmp(ours->r, theirs->r, REG_F) == 0 && ours->r[REG_A] == theirs->r[REG_A] &&
                  !((ours->r[REG_F] ^ theirs->r[REG_F]) & SHARED_FLAGS) && ours->sp == theirs->sp &&
                  ours->pc == theirs->pc && ours->call_count == theirs->call_count &&
                  memcmp(ours->memory, theirs->memory, ADDRESS_SPACE) == 0,
              "opcode %02X", opcode);
}

Test(i8080, agrees_with_the_z80_on_what_they_share) {
    if (!z80_core())
        cr_skip_test("built without libz80ex");
    Processor *ours = loaded(""), *theirs = loaded("");
    void *z80 = z80_core()->open(theirs);
    uint64_t seed = 1, compared = 0;
    for (unsigned i = 0; i < ADDRESS_SPACE; i++)
        cpu_store(ours, i, random_below(&seed, 256));
    for (unsigned round = 0; round < 40 * 256; round++) {
        randomize(ours, &seed, round % 256);
        *theirs = *ours;
        if (i8080_core.run(ours, NULL, ours->cycles + 1) != CORE_PAUSED)
            continue;
        z80_core()->run(theirs, z80, theirs->cycles + 1);
        assert_alike(ours, theirs, round % 256);
        compared++;
    }
    z80_core()->close(z80);
    cr_assert_eq(compared, 40 * 243);
}

Test(z80, runs_its_own_instructions_or_says_what_is_missing) {
    Outcome run =
        run_hex("--target northstar --cpu z80", "DD 21 00 41 DD E5 C1 D9 CD 13 20 D9 C3 0D 20");
    if (z80_core())
        cr_assert_str_eq(run.out, "A");
    else
        assert_contains(run.err, "libz80ex");
}

static void check_round_trip(bool zilog, const char *prefix, bool (*wanted)(unsigned opcode)) {
    Buffer source = {.arena = test_arena()}, bytes = {.arena = test_arena()};
    Processor *cpu = loaded("");
    for (unsigned opcode = 0; opcode < 256; opcode++) {
        Bytes code = from_hex(arena_printf(test_arena(), "%s%02X 05 A7 00", prefix, opcode));
        uint16_t address = (uint16_t)bytes.size;
        Buffer text = {.arena = test_arena()};
        memcpy(cpu->memory + address, code.data, code.size);
        size_t length = disassemble(cpu, address, zilog, &text);
        if (strchr(buffer_text(&text), '?') || (wanted && !wanted(opcode)))
            continue;
        buffer_printf(&source, " %s\n", buffer_text(&text));
        buffer_append(&bytes, code.data, length);
    }
    write_text("all.asm", buffer_text(&source));
    shell_ok("track0 as --cpu %s all.asm -o all.bin", zilog ? "z80" : "8080");
    cr_assert_str_eq(to_hex(read_bytes("all.bin")), to_hex(buffer_bytes(&bytes)), "prefix %s",
                     prefix);
}

static bool is_no_prefix(unsigned opcode) {
    return opcode != 0xED && opcode != 0xDD && opcode != 0xFD;
}

static bool has_memory_operand(unsigned opcode) {
    return (opcode & 7) == 6;
}

static bool takes_an_offset(unsigned opcode) {
    return opcode == 0x36 || (opcode >= 0x40 && opcode < 0xC0 && opcode != OPCODE_HALT &&
                              (has_memory_operand(opcode) || (opcode & 0xF8) == 0x70));
}

static bool is_plain_extended(unsigned opcode) {
    return opcode >= 0x80 || (opcode & 7) == 2 || (opcode & 7) == 7 || opcode < 0x4A;
}

Test(disassembler, gives_what_assembles_to_the_same_bytes) {
    check_round_trip(false, "", NULL);
    check_round_trip(true, "", is_no_prefix);
    check_round_trip(true, "CB ", NULL);
    check_round_trip(true, "ED ", is_plain_extended);
    check_round_trip(true, "DD ", takes_an_offset);
    check_round_trip(true, "FD CB FE ", has_memory_operand);
}
