/* Every instruction form against GNU as, and its cycles against an emulator or Intel's table. */
#include <stdlib.h>
#ifdef HAVE_Z80EX
#include <z80ex/z80ex.h>
#endif

#include "tests/asm/support.h"

/* In a pattern, each {a|b|c} is replaced by each of its choices. */
#define R "{b|c|d|e|h|l|(hl)|a}"
#define PLAIN "{b|c|d|e|h|l|a}"
#define INDEXED "({ix|iy}{+0|+127|-128})"
#define HALF "{ixh|ixl|iyh|iyl}"
#define ALU "{add a,|adc a,|sub |sbc a,|and |xor |or |cp }"
#define SHIFT "{rlc|rrc|rl|rr|sla|sra|sli|srl}"
#define BIT "{0|1|2|3|4|5|6|7}"
#define CC "{nz|z|nc|c|po|pe|p|m}"

// clang-format off
static const char *const z80_patterns[] = {
    "ld " PLAIN "," R, "ld (hl)," PLAIN, "ld {b|c|d|e|h|l|(hl)|a|ixh|ixl|iyh|iyl},0x5A",
    "ld " PLAIN "," INDEXED, "ld " INDEXED ",{b|c|d|e|h|l|a|0x5A}",
    "ld {b|c|d|e|a}," HALF, "ld " HALF ",{b|c|d|e|a}", "ld ix{h|l},ix{h|l}", "ld iy{h|l},iy{h|l}",
    "ld a,{(bc)|(de)|(0x1234)|i|r}", "ld {(bc)|(de)|(0x1234)|i|r},a", "ld sp,{hl|ix|iy}",
    "ld {bc|de|hl|sp|ix|iy},{0x1234|(0x1234)}", "ld (0x1234),{bc|de|hl|sp|ix|iy}",
    "{push|pop} {bc|de|hl|af|ix|iy}", "ex {de,hl|af,af'|(sp),hl|(sp),ix|(sp),iy}",
    ALU R, ALU INDEXED, ALU HALF, ALU "0x5A", "{add|adc|sbc} hl,{bc|de|hl|sp}",
    "add ix,{bc|de|ix|sp}", "add iy,{bc|de|iy|sp}",
    "{inc|dec} " R, "{inc|dec} " INDEXED, "{inc|dec} " HALF, "{inc|dec} {bc|de|hl|sp|ix|iy}",
    SHIFT " " R, SHIFT " " INDEXED, SHIFT " ({ix|iy}+5)," PLAIN,
    "{bit|res|set} " BIT "," R, "{bit|res|set} " BIT "," INDEXED,
    "{res|set} " BIT ",({ix|iy}-5)," PLAIN,
    "{jp|call} 0x1234", "{jp|call} " CC ",0x1234", "jp ({hl|ix|iy})", "ret " CC,
    "{jr |jr nz,|jr z,|jr nc,|jr c,|djnz }{$|$+129|$-126}", "rst {0|8|16|24|32|40|48|56}",
    "in a,(0x5A)", "out (0x5A),a", "in {b|c|d|e|h|l|a|f},(c)", "out (c),{b|c|d|e|h|l|a|0}",
    "im {0|1|2}", "{nop|rlca|rrca|rla|rra|daa|cpl|scf|ccf|halt|di|ei|exx|neg|ret|retn|reti}",
    "{rrd|rld|ldi|ldd|ldir|lddr|cpi|cpd|cpir|cpdr|ini|ind|inir|indr|outi|outd|otir|otdr}", NULL,
};

#define M "{b|c|d|e|h|l|m|a}"
/* Intel's forms, each followed by the same in Zilog's mnemonics. */
static const char *const twin_patterns[] = {
    "mov " PLAIN "," M, "ld " PLAIN "," R, "mov m," PLAIN, "ld (hl)," PLAIN,
    "mvi " M ",0x5A", "ld " R ",0x5A", "{inr|dcr} " M, "{inc|dec} " R,
    "{add|adc|sub|sbb|ana|xra|ora|cmp} " M, ALU R,
    "{adi|aci|sui|sbi|ani|xri|ori|cpi} 0x5A", ALU "0x5A",
    "lxi {b|d|h|sp},0x1234", "ld {bc|de|hl|sp},0x1234",
    "{inx |dcx |dad }{b|d|h|sp}", "{inc |dec |add hl,}{bc|de|hl|sp}",
    "{push|pop} {b|d|h|psw}", "{push|pop} {bc|de|hl|af}",
    "ldax {b|d}", "ld a,({bc|de})", "stax {b|d}", "ld ({bc|de}),a",
    "{lda|lhld} 0x1234", "ld {a|hl},(0x1234)", "{sta|shld} 0x1234", "ld (0x1234),{a|hl}",
    "{jmp|call} 0x1234", "{jp|call} 0x1234", "{j|c}" CC " 0x1234", "{jp|call} " CC ",0x1234",
    "r" CC, "ret " CC, "rst " BIT, "rst 8*" BIT, "{in|out} 0x5A", "{in a,(0x5A)|out (0x5A),a}",
    "{nop|rlc|rrc|ral|rar|daa|cma|stc|cmc|hlt|di|ei|ret|xchg|xthl|pchl|sphl}",
    "{nop|rlca|rrca|rla|rra|daa|cpl|scf|ccf|halt|di|ei|ret|ex de,hl|ex (sp),hl|jp (hl)|ld sp,hl}",
    NULL,
};

/* By opcode; a conditional call or return takes 6 more when it is taken. */
static const uint8_t cycles_of_8080[256] = {
    4,10,7,5,5,5,7,4, 0,10,7,5,5,5,7,4, 0,10,7,5,5,5,7,4, 0,10,7,5,5,5,7,4,
    0,10,16,5,5,5,7,4, 0,10,16,5,5,5,7,4, 0,10,13,5,10,10,10,4, 0,10,13,5,5,5,7,4,
    5,5,5,5,5,5,7,5, 5,5,5,5,5,5,7,5, 5,5,5,5,5,5,7,5, 5,5,5,5,5,5,7,5,
    5,5,5,5,5,5,7,5, 5,5,5,5,5,5,7,5, 7,7,7,7,7,7,7,7, 5,5,5,5,5,5,7,5,
    4,4,4,4,4,4,7,4, 4,4,4,4,4,4,7,4, 4,4,4,4,4,4,7,4, 4,4,4,4,4,4,7,4,
    4,4,4,4,4,4,7,4, 4,4,4,4,4,4,7,4, 4,4,4,4,4,4,7,4, 4,4,4,4,4,4,7,4,
    5,10,10,10,11,11,7,11, 5,10,10,0,11,17,7,11, 5,10,10,10,11,11,7,11, 5,0,10,10,11,0,7,11,
    5,10,10,18,11,11,7,11, 5,5,10,4,11,0,7,11, 5,10,10,4,11,11,7,11, 5,5,10,4,11,0,7,11,
};
// clang-format on

enum { Z80_FORMS = 1376, INTEL_FORMS = 244, BYTES_COLUMN = 13, CYCLES_COLUMN = 26 };

static size_t expand(const char *pattern, Buffer *out) {
    const char *open = strchr(pattern, '{'), *close = open ? strchr(open, '}') : NULL;
    if (!open || !close) {
        buffer_printf(out, " %s\n", pattern);
        return 1;
    }
    size_t count = 0;
    for (const char *choice = open + 1; choice <= close; choice += strcspn(choice, "|}") + 1)
        count += expand(FORMAT("%.*s%.*s%s", (int)(open - pattern), pattern,
                               (int)strcspn(choice, "|}"), choice, close + 1),
                        out);
    return count;
}

static const char *source_of(const char *const *patterns, size_t first, size_t step, size_t lines) {
    Buffer source = {.arena = test_arena()};
    size_t count = 0;
    for (size_t i = 0; patterns[i]; i += step)
        count += expand(patterns[i + first], &source);
    cr_assert_eq(count, lines, "%zu forms", count);
    return buffer_text(&source);
}

static const char *code_from_gnu(const char *source) {
    if (shell("command -v z80-unknown-coff-as").status)
        cr_skip_test("GNU as for the Z80 is not installed");
    write_text("gnu.s", source);
    shell_ok("z80-unknown-coff-as -march=z80+full gnu.s -o gnu.o && "
             "z80-unknown-coff-objcopy -O binary gnu.o gnu.bin");
    return to_hex(read_bytes("gnu.bin"));
}

Test(instruction, each_z80_form_is_as_in_gnu_as) {
    const char *source = source_of(z80_patterns, 0, 1, Z80_FORMS);
    assert_code(Z80, source, code_from_gnu(source));
}

Test(instruction, each_8080_form_is_as_its_twin_in_gnu_as) {
    const char *zilog = source_of(twin_patterns, 1, 2, INTEL_FORMS), *code = code_from_gnu(zilog);
    assert_code(I8080, source_of(twin_patterns, 0, 2, INTEL_FORMS), code);
    assert_code("--only-8080", zilog, code);
}

typedef struct {
    Bytes code;
    unsigned least, most;
} Row;

/* Reads the listing's next row. */
static Row next_row(const char **listing) {
    const char *row = *listing = strchr(*listing, '\n') + 1;
    char *end = NULL;
    unsigned least = (unsigned)strtoul(row + CYCLES_COLUMN, &end, 10);
    return (Row){from_hex(FORMAT("%.11s", row + BYTES_COLUMN)), least,
                 *end == '/' ? (unsigned)strtoul(end + 1, NULL, 10) : least};
}

static void check_8080_cycles(const char *options, size_t spelling) {
    cr_assert_eq(assemble_text(options, source_of(twin_patterns, spelling, 2, INTEL_FORMS)).status,
                 0);
    const char *listing = read_text("t.lst");
    for (size_t i = 0; i < INTEL_FORMS; i++) {
        Row row = next_row(&listing);
        unsigned opcode = row.code.data[0], taken = (opcode & 0xC3) == 0xC0 ? 6 : 0;
        cr_assert(row.least == cycles_of_8080[opcode] && row.most == row.least + taken, "%.50s",
                  listing);
    }
}

Test(instruction, cycles_of_the_8080) {
    check_8080_cycles(I8080, 0);
    check_8080_cycles("--only-8080", 1);
}

#ifdef HAVE_Z80EX
static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int m1, void *context) {
    (void)cpu, (void)m1;
    const Bytes *code = context;
    return address < code->size ? code->data[address] : 0x55;
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *context) {
    (void)cpu, (void)port, (void)context;
    return 0;
}

static void write_nothing(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE byte, void *context) {
    (void)cpu, (void)address, (void)byte, (void)context;
}

/* Between them, these flags and counters take each branch both ways. */
static Row emulated(Bytes code) {
    static const uint16_t states[][2] = {{0x0000, 0x0001}, {0x00FF, 0x0102}};
    Row row = {code, UINT8_MAX, 0};
    for (size_t i = 0; i < COUNT_OF(states); i++) {
        Z80EX_CONTEXT *cpu = z80ex_create(read_memory, &code, write_nothing, NULL, read_port, NULL,
                                          write_nothing, NULL, NULL, NULL);
        z80ex_set_reg(cpu, regAF, states[i][0]);
        z80ex_set_reg(cpu, regBC, states[i][1]);
        unsigned cycles = 0;
        do
            cycles += (unsigned)z80ex_step(cpu);
        while (z80ex_last_op_type(cpu));
        z80ex_destroy(cpu);
        row.least = cycles < row.least ? cycles : row.least;
        row.most = cycles > row.most ? cycles : row.most;
    }
    return row;
}

Test(instruction, cycles_of_the_z80) {
    cr_assert_eq(assemble_text(Z80, source_of(z80_patterns, 0, 1, Z80_FORMS)).status, 0);
    const char *listing = read_text("t.lst");
    for (size_t i = 0; i < Z80_FORMS; i++) {
        Row row = next_row(&listing), real = emulated(row.code);
        cr_assert(row.least == real.least && row.most == real.most, "%.55s takes %u/%u", listing,
                  real.least, real.most);
    }
}
#endif

Test(instruction, other_spellings) {
    assert_code(Z80, " add b\n sub a,b\n sll b\n sl1 b\n jp hl\n ex af,af\n ex hl,de\n in (c)\n",
                "80 90 CB 30 CB 30 E9 08 EB ED 70");
    assert_code(Z80, " ld a,(ix)\n ld a,( iy - 1 + 2 )\n", "DD 7E 00 FD 7E 01");
    assert_code(I8080, " mov 7,0\n push 2\n lxi bc,1\n mvi a,jmp\n db (lxi d)\n",
                "78 D5 01 01 00 3E C3 11");
    assert_code(I8080, "b equ 2\n mov a,b\n pop a\n", "7A F1");
}

Test(instruction, forms_that_do_not_exist) {
    Buffer forms = {.arena = test_arena()};
    size_t count = expand(
        "{ld (hl),(hl)|ld ixh,h|ld ixh,iyl|ld ixh,(ix+1)|ld (ix+1),(iy+1)|ld hl,de|ld b,(bc)|"
        "add ix,hl|add ix,iy|adc ix,bc|ex de,ix|rlc ixh|bit 1,(ix+1),b|rlc (hl),b|in ixh,(c)|"
        "jp (ix+1)|jr po,$|push sp|inc af|im 3|rst 1|out (c),1|bit 8,a|ld a|nop 1|ld a,b,c|"
        "ld a,256|ld a,(ix+256)|ld a,(ix-129)|jr $+130|jr $-127}",
        &forms);
    for (const char *form = buffer_text(&forms); count--; form = strchr(form, '\n') + 1)
        assert_refused(Z80, FORMAT("%.*s", (int)strcspn(form, "\n"), form), "error:");
    assert_refused(I8080, " ldax h\n", "the register pair B or D");
    assert_refused(I8080, " rst 8\n", "0 to 7");
}

Test(instruction, the_syntax_follows_the_options_and_the_source) {
    assert_code(Z80, " jp 1\n .8080\n jp 1\n .z80\n cpi\n", "C3 01 00 F2 01 00 ED A1");
    assert_code("--target northstar --cpu z80", " exx\n", "D9");
    assert_refused("--target northstar", " exx\n", "--cpu z80");
    assert_refused(Z80, " mvi a,1\n", "--cpu 8080");
}

Test(instruction, only_8080_refuses_the_rest) {
    static const char *const forms[] = {"jr $",     "djnz $", "exx",  "ex af,af'",
                                        "ld a,ixh", "rlc b",  "ldir", "ld bc,(1)"};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        assert_refused("--only-8080", FORMAT(" %s\n", forms[i]), "8080");
}
