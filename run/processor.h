/* A processor with its 64K of memory, and the one interface behind which both cores stand. A core
 * knows nothing of any system: it runs until it meets a byte that is not plain code. */
#pragma once

#include "base/buffer.h"
#include "base/number.h"

enum { CALLS_KEPT = 8, PORT_COUNT = 256, OPEN_BUS = 0xFF };

/* Numbered as in the opcodes, with the flags in the place of M. */
typedef enum { REG_B, REG_C, REG_D, REG_E, REG_H, REG_L, REG_F, REG_A } Register;
typedef enum { PAIR_BC = REG_B, PAIR_DE = REG_D, PAIR_HL = REG_H } Pair;

enum {
    FLAG_CARRY = 0x01,
    FLAG_ALWAYS = 0x02, /* on the 8080 */
    FLAG_PARITY = 0x04,
    FLAG_HALF = 0x10,
    FLAG_ZERO = 0x40,
    FLAG_SIGN = 0x80
};

enum {
    OPCODE_HALT = 0x76,
    OPCODE_JUMP = 0xC3,
    OPCODE_RETURN = 0xC9,
    OPCODE_CALL = 0xCD,
    OPCODE_ENABLE_INTERRUPTS = 0xFB
};

/* What an address holds. Storing a byte makes it MARK_CODE, unless it is MARK_READ_ONLY. */
enum { MARK_EMPTY = 0, MARK_CODE = 1, MARK_ENTRY = 2, MARK_READ_ONLY = 4 };

typedef struct {
    uint16_t from, to;
} Call;

typedef struct {
    uint8_t r[8];
    uint16_t sp, pc;
    uint16_t ix, iy;      /* Z80 only, and only for reports */
    uint16_t previous_pc; /* of the last instruction that ran */
    uint64_t cycles;
    Call calls[CALLS_KEPT]; /* a ring */
    uint64_t call_count;
    bool port_used[PORT_COUNT];
    uint8_t memory[ADDRESS_SPACE], marks[ADDRESS_SPACE];
} Processor;

typedef enum {
    CORE_PAUSED,  /* the time is up, or PC is not at MARK_CODE */
    CORE_HALTED,  /* PC is at the instruction */
    CORE_Z80_ONLY /* the same */
} CoreStop;

typedef struct {
    bool is_z80;
    /* Makes and frees the core's own state. Both may be NULL. */
    void *(*open)(Processor *cpu);
    void (*close)(void *state);
    /* Runs whole instructions while `cycles` is below `until`. */
    CoreStop (*run)(Processor *cpu, void *state, uint64_t until);
} Core;

extern const Core i8080_core;
/* NULL in a build without libz80ex. */
const Core *z80_core(void);

static inline uint16_t cpu_pair(const Processor *cpu, Pair pair) {
    return get_be16(&cpu->r[pair]);
}

static inline void cpu_set_pair(Processor *cpu, Pair pair, unsigned value) {
    put_be16(&cpu->r[pair], value);
}

/* A and the flags. */
static inline uint16_t cpu_psw(const Processor *cpu) {
    return (uint16_t)(cpu->r[REG_A] << 8 | cpu->r[REG_F]);
}

static inline void cpu_set_psw(Processor *cpu, unsigned value) {
    cpu->r[REG_A] = (uint8_t)(value >> 8);
    cpu->r[REG_F] = (uint8_t)value;
}

/* Addresses wrap round at 64K. */
static inline uint8_t cpu_byte(const Processor *cpu, unsigned address) {
    return cpu->memory[(uint16_t)address];
}

static inline uint16_t cpu_word(const Processor *cpu, unsigned address) {
    return (uint16_t)(cpu_byte(cpu, address) | cpu_byte(cpu, address + 1) << 8);
}

static inline void cpu_store(Processor *cpu, unsigned address, unsigned byte) {
    uint16_t at = (uint16_t)address;
    if (cpu->marks[at] & MARK_READ_ONLY)
        return;
    cpu->memory[at] = (uint8_t)byte;
    cpu->marks[at] = MARK_CODE;
}

static inline void cpu_store_word(Processor *cpu, unsigned address, unsigned word) {
    cpu_store(cpu, address, word);
    cpu_store(cpu, address + 1, word >> 8);
}

static inline void cpu_push(Processor *cpu, unsigned word) {
    cpu->sp -= 2;
    cpu_store_word(cpu, cpu->sp, word);
}

static inline uint16_t cpu_pop(Processor *cpu) {
    cpu->sp += 2;
    return cpu_word(cpu, cpu->sp - 2U);
}

static inline void cpu_store_jump(Processor *cpu, unsigned address, unsigned target) {
    cpu_store(cpu, address, OPCODE_JUMP);
    cpu_store_word(cpu, address + 1, target);
}

/* Remembers that the last instruction called the address in PC. */
static inline void cpu_note_call(Processor *cpu) {
    cpu->calls[cpu->call_count++ % CALLS_KEPT] = (Call){cpu->previous_pc, cpu->pc};
}
