/* The 8080 core, with exact flags and cycles. An opcode is decoded by its octal digits: the first
 * is the quarter, the second a register, pair, condition or operation, and the third the column.
 * The twelve opcodes that Intel left undefined all mean something else on a Z80, so they
 * stop it. */
#include "run/processor.h"

enum { OPERAND_M = 6, PAIR_SP_OR_PSW = 3, TAKEN_CYCLES = 6 };
enum { ALU_ADD, ALU_ADC, ALU_SUB, ALU_SBB, ALU_ANA, ALU_XRA, ALU_ORA, ALU_CMP };
enum { REAL_FLAGS = FLAG_SIGN | FLAG_ZERO | FLAG_HALF | FLAG_PARITY | FLAG_CARRY };

/* 0 marks an undefined opcode. A conditional call or return that is taken adds TAKEN_CYCLES. */
// clang-format off
static const uint8_t cycles_of[256] = {
    4, 10,  7,  5,  5,  5,  7,  4,  0, 10,  7,  5,  5,  5,  7,  4,
    0, 10,  7,  5,  5,  5,  7,  4,  0, 10,  7,  5,  5,  5,  7,  4,
    0, 10, 16,  5,  5,  5,  7,  4,  0, 10, 16,  5,  5,  5,  7,  4,
    0, 10, 13,  5, 10, 10, 10,  4,  0, 10, 13,  5,  5,  5,  7,  4,
    5,  5,  5,  5,  5,  5,  7,  5,  5,  5,  5,  5,  5,  5,  7,  5,
    5,  5,  5,  5,  5,  5,  7,  5,  5,  5,  5,  5,  5,  5,  7,  5,
    5,  5,  5,  5,  5,  5,  7,  5,  5,  5,  5,  5,  5,  5,  7,  5,
    7,  7,  7,  7,  7,  7,  7,  7,  5,  5,  5,  5,  5,  5,  7,  5,
    4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
    4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
    4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
    4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
    5, 10, 10, 10, 11, 11,  7, 11,  5, 10, 10,  0, 11, 17,  7, 11,
    5, 10, 10, 10, 11, 11,  7, 11,  5,  0, 10, 10, 11,  0,  7, 11,
    5, 10, 10, 18, 11, 11,  7, 11,  5,  5, 10,  4, 11,  0,  7, 11,
    5, 10, 10,  4, 11, 11,  7, 11,  5,  5, 10,  4, 11,  0,  7, 11,
};
// clang-format on

static inline uint8_t fetch(Processor *cpu) {
    return cpu->memory[cpu->pc++];
}

static inline uint16_t fetch_word(Processor *cpu) {
    cpu->pc += 2;
    return cpu_word(cpu, cpu->pc - 2U);
}

static inline uint8_t operand(const Processor *cpu, unsigned index) {
    return index == OPERAND_M ? cpu->memory[cpu_pair(cpu, PAIR_HL)] : cpu->r[index];
}

static inline void set_operand(Processor *cpu, unsigned index, unsigned value) {
    if (index == OPERAND_M)
        cpu_store(cpu, cpu_pair(cpu, PAIR_HL), value);
    else
        cpu->r[index] = (uint8_t)value;
}

static inline unsigned pair_or_sp(const Processor *cpu, unsigned index) {
    return index == PAIR_SP_OR_PSW ? cpu->sp : cpu_pair(cpu, 2 * index);
}

static inline void set_pair_or_sp(Processor *cpu, unsigned index, unsigned value) {
    if (index == PAIR_SP_OR_PSW)
        cpu->sp = (uint16_t)value;
    else
        cpu_set_pair(cpu, 2 * index, value);
}

static inline unsigned carry(const Processor *cpu) {
    return cpu->r[REG_F] & FLAG_CARRY;
}

static inline void set_carry(Processor *cpu, unsigned bit) {
    cpu->r[REG_F] = (uint8_t)((cpu->r[REG_F] & ~(unsigned)FLAG_CARRY) | (bit & 1));
}

/* Bit 4 of `half` and bit 0 of `carry_bit` become those flags. */
static inline uint8_t set_flags(Processor *cpu, unsigned value, unsigned half, unsigned carry_bit) {
    uint8_t result = (uint8_t)value;
    cpu->r[REG_F] = (uint8_t)((result & FLAG_SIGN) | (result ? 0U : FLAG_ZERO) |
                              (__builtin_parity(result) ? 0U : FLAG_PARITY) | (half & FLAG_HALF) |
                              (carry_bit & 1) | FLAG_ALWAYS);
    return result;
}

static inline uint8_t add(Processor *cpu, unsigned value, unsigned carry_in) {
    unsigned sum = cpu->r[REG_A] + value + carry_in;
    return set_flags(cpu, sum, cpu->r[REG_A] ^ value ^ sum, sum >> 8);
}

/* The 8080 adds the complement and then inverts the carry, but not the half carry. */
static inline uint8_t subtract(Processor *cpu, unsigned value, unsigned borrow) {
    uint8_t result = add(cpu, value ^ 0xFF, !borrow);
    cpu->r[REG_F] ^= FLAG_CARRY;
    return result;
}

// clang-format off
static inline void arithmetic(Processor *cpu, unsigned operation, unsigned value) {
    uint8_t *a = &cpu->r[REG_A];
    switch (operation) {
    case ALU_ADD: *a = add(cpu, value, 0); break;
    case ALU_ADC: *a = add(cpu, value, carry(cpu)); break;
    case ALU_SUB: *a = subtract(cpu, value, 0); break;
    case ALU_SBB: *a = subtract(cpu, value, carry(cpu)); break;
    case ALU_ANA: *a = set_flags(cpu, *a & value, (*a | value) << 1, 0); break;
    case ALU_XRA: *a = set_flags(cpu, *a ^ value, 0, 0); break;
    case ALU_ORA: *a = set_flags(cpu, *a | value, 0, 0); break;
    default: subtract(cpu, value, 0);
    }
}
// clang-format on

/* INR adds 1 and DCR adds FFH. */
static inline void count(Processor *cpu, unsigned index, unsigned step) {
    unsigned old = operand(cpu, index), sum = old + step;
    set_operand(cpu, index, set_flags(cpu, sum, old ^ step ^ sum, carry(cpu)));
}

static void adjust_decimal(Processor *cpu) {
    bool low = (cpu->r[REG_F] & FLAG_HALF) || (cpu->r[REG_A] & 0x0F) > 9;
    bool high = carry(cpu) || cpu->r[REG_A] > 0x99;
    cpu->r[REG_A] = add(cpu, (low ? 0x06U : 0) | (high ? 0x60U : 0), 0);
    set_carry(cpu, high);
}

static inline void rotate(Processor *cpu, unsigned result, unsigned carry_bit) {
    cpu->r[REG_A] = (uint8_t)result;
    set_carry(cpu, carry_bit);
}

static inline void add_to_hl(Processor *cpu, unsigned value) {
    unsigned sum = cpu_pair(cpu, PAIR_HL) + value;
    cpu_set_pair(cpu, PAIR_HL, sum);
    set_carry(cpu, sum >> 16);
}

static inline bool holds(const Processor *cpu, unsigned condition) {
    static const uint8_t flags[] = {FLAG_ZERO, FLAG_CARRY, FLAG_PARITY, FLAG_SIGN};
    return ((cpu->r[REG_F] & flags[condition >> 1]) != 0) == (condition & 1);
}

static inline void call(Processor *cpu, unsigned address) {
    cpu_push(cpu, cpu->pc);
    cpu->pc = (uint16_t)address;
    cpu_note_call(cpu);
}

static inline void jump_if(Processor *cpu, unsigned condition) {
    uint16_t address = fetch_word(cpu);
    if (holds(cpu, condition))
        cpu->pc = address;
}

static inline void call_if(Processor *cpu, unsigned condition) {
    uint16_t address = fetch_word(cpu);
    if (!holds(cpu, condition))
        return;
    cpu->cycles += TAKEN_CYCLES;
    call(cpu, address);
}

static inline void return_if(Processor *cpu, unsigned condition) {
    if (!holds(cpu, condition))
        return;
    cpu->cycles += TAKEN_CYCLES;
    cpu->pc = cpu_pop(cpu);
}

static inline unsigned status_word(const Processor *cpu) {
    return (unsigned)cpu->r[REG_A] << 8 | (cpu->r[REG_F] & REAL_FLAGS) | FLAG_ALWAYS;
}

static inline void set_status_word(Processor *cpu, unsigned word) {
    cpu->r[REG_A] = (uint8_t)(word >> 8);
    cpu->r[REG_F] = (uint8_t)((word & REAL_FLAGS) | FLAG_ALWAYS);
}

/* Returns what HL held. */
static inline unsigned exchange_hl(Processor *cpu, unsigned value) {
    unsigned old = cpu_pair(cpu, PAIR_HL);
    cpu_set_pair(cpu, PAIR_HL, value);
    return old;
}

// clang-format off
#define ROWS(first, step) (first): case (first) + (step): case (first) + 2 * (step)
#define FOUR_PAIRS(first) ROWS(first, 020): case (first) + 060
#define EIGHT_ROWS(first) FOUR_PAIRS(first): case FOUR_PAIRS((first) + 010)

static inline void execute(Processor *cpu, unsigned opcode) {
    unsigned row = opcode >> 3 & 7, pair = row >> 1, a = cpu->r[REG_A];
    switch (opcode) {
    case 0000: case 0363: case 0373: break; /* NOP; DI and EI, since nothing interrupts */
    case FOUR_PAIRS(0001): set_pair_or_sp(cpu, pair, fetch_word(cpu)); break;        /* LXI */
    case FOUR_PAIRS(0011): add_to_hl(cpu, pair_or_sp(cpu, pair)); break;             /* DAD */
    case 0002: case 0022: cpu_store(cpu, pair_or_sp(cpu, pair), a); break;           /* STAX */
    case 0012: case 0032: cpu->r[REG_A] = cpu_byte(cpu, pair_or_sp(cpu, pair)); break; /* LDAX */
    case 0042: cpu_store_word(cpu, fetch_word(cpu), cpu_pair(cpu, PAIR_HL)); break;  /* SHLD */
    case 0052: cpu_set_pair(cpu, PAIR_HL, cpu_word(cpu, fetch_word(cpu))); break;    /* LHLD */
    case 0062: cpu_store(cpu, fetch_word(cpu), a); break;                            /* STA */
    case 0072: cpu->r[REG_A] = cpu_byte(cpu, fetch_word(cpu)); break;                /* LDA */
    case FOUR_PAIRS(0003): set_pair_or_sp(cpu, pair, pair_or_sp(cpu, pair) + 1); break; /* INX */
    case FOUR_PAIRS(0013): set_pair_or_sp(cpu, pair, pair_or_sp(cpu, pair) - 1); break; /* DCX */
    case EIGHT_ROWS(0004): count(cpu, row, 1); break;                                /* INR */
    case EIGHT_ROWS(0005): count(cpu, row, 0xFF); break;                             /* DCR */
    case EIGHT_ROWS(0006): set_operand(cpu, row, fetch(cpu)); break;                 /* MVI */
    case 0007: rotate(cpu, a << 1 | a >> 7, a >> 7); break;                          /* RLC */
    case 0017: rotate(cpu, a >> 1 | a << 7, a); break;                               /* RRC */
    case 0027: rotate(cpu, a << 1 | carry(cpu), a >> 7); break;                      /* RAL */
    case 0037: rotate(cpu, a >> 1 | carry(cpu) << 7, a); break;                      /* RAR */
    case 0047: adjust_decimal(cpu); break;                                           /* DAA */
    case 0057: cpu->r[REG_A] ^= 0xFF; break;                                         /* CMA */
    case 0067: cpu->r[REG_F] |= FLAG_CARRY; break;                                   /* STC */
    case 0077: cpu->r[REG_F] ^= FLAG_CARRY; break;                                   /* CMC */
    case EIGHT_ROWS(0300): return_if(cpu, row); break;
    case EIGHT_ROWS(0302): jump_if(cpu, row); break;
    case EIGHT_ROWS(0304): call_if(cpu, row); break;
    case EIGHT_ROWS(0306): arithmetic(cpu, row, fetch(cpu)); break;
    case EIGHT_ROWS(0307): call(cpu, 8 * row); break;                                /* RST */
    case ROWS(0301, 020): cpu_set_pair(cpu, 2 * pair, cpu_pop(cpu)); break;          /* POP */
    case ROWS(0305, 020): cpu_push(cpu, cpu_pair(cpu, 2 * pair)); break;             /* PUSH */
    case 0361: set_status_word(cpu, cpu_pop(cpu)); break;                            /* POP PSW */
    case 0365: cpu_push(cpu, status_word(cpu)); break;                               /* PUSH PSW */
    case OPCODE_JUMP: cpu->pc = fetch_word(cpu); break;
    case OPCODE_CALL: call(cpu, fetch_word(cpu)); break;
    case OPCODE_RETURN: cpu->pc = cpu_pop(cpu); break;
    case 0323: cpu->port_used[fetch(cpu)] = true; break;                             /* OUT */
    case 0333: cpu->port_used[fetch(cpu)] = true; cpu->r[REG_A] = OPEN_BUS; break;   /* IN */
    case 0343: cpu_push(cpu, exchange_hl(cpu, cpu_pop(cpu))); break;                 /* XTHL */
    case 0353: cpu_set_pair(cpu, PAIR_DE, exchange_hl(cpu, cpu_pair(cpu, PAIR_DE))); break; /* XCHG */
    case 0351: cpu->pc = cpu_pair(cpu, PAIR_HL); break;                              /* PCHL */
    case 0371: cpu->sp = cpu_pair(cpu, PAIR_HL); break;                              /* SPHL */
    default:
        if (opcode < 0200)
            set_operand(cpu, row, operand(cpu, opcode & 7));                         /* MOV */
        else
            arithmetic(cpu, row, operand(cpu, opcode & 7));
    }
}
// clang-format on

static CoreStop run(Processor *cpu, void *state, uint64_t until) {
    (void)state;
    while (cpu->cycles < until && cpu->marks[cpu->pc] == MARK_CODE) {
        uint8_t opcode = cpu->memory[cpu->pc];
        if (!cycles_of[opcode])
            return CORE_Z80_ONLY;
        cpu->cycles += cycles_of[opcode];
        if (opcode == OPCODE_HALT)
            return CORE_HALTED;
        cpu->previous_pc = cpu->pc++;
        execute(cpu, opcode);
    }
    return CORE_PAUSED;
}

const Core i8080_core = {.run = run};
