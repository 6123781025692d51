/* The Z80 core: libz80ex behind the Core interface. The registers that both processors have live
 * in the Processor between runs; the others stay in the library. */
#include "run/processor.h"

#ifdef HAVE_Z80EX

#include <stdlib.h>
#include <z80ex/z80ex.h>

enum { COLUMN_MASK = 0307, CALL_IF = 0304, RESTART = 0307, HALT_CYCLES = 4 };

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *z80, Z80EX_WORD address, int is_opcode, void *cpu) {
    (void)z80, (void)is_opcode;
    return cpu_byte(cpu, address);
}

static void write_memory(Z80EX_CONTEXT *z80, Z80EX_WORD address, Z80EX_BYTE byte, void *cpu) {
    (void)z80;
    cpu_store(cpu, address, byte);
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *z80, Z80EX_WORD port, void *cpu) {
    (void)z80;
    ((Processor *)cpu)->port_used[port % PORT_COUNT] = true;
    return OPEN_BUS;
}

static void write_port(Z80EX_CONTEXT *z80, Z80EX_WORD port, Z80EX_BYTE byte, void *cpu) {
    (void)byte;
    read_port(z80, port, cpu);
}

static void *open_core(Processor *cpu) {
    Z80EX_CONTEXT *z80 = z80ex_create(read_memory, cpu, write_memory, cpu, read_port, cpu,
                                      write_port, cpu, NULL, NULL);
    if (!z80)
        abort();
    return z80;
}

static void close_core(void *z80) {
    z80ex_destroy(z80);
}

static void copy_in(const Processor *cpu, Z80EX_CONTEXT *z80) {
    z80ex_set_reg(z80, regAF, cpu_psw(cpu));
    z80ex_set_reg(z80, regBC, cpu_pair(cpu, PAIR_BC));
    z80ex_set_reg(z80, regDE, cpu_pair(cpu, PAIR_DE));
    z80ex_set_reg(z80, regHL, cpu_pair(cpu, PAIR_HL));
    z80ex_set_reg(z80, regSP, cpu->sp);
    z80ex_set_reg(z80, regPC, cpu->pc);
    z80ex_set_reg(z80, regIX, cpu->ix);
    z80ex_set_reg(z80, regIY, cpu->iy);
}

static void copy_out(Processor *cpu, Z80EX_CONTEXT *z80) {
    cpu_set_psw(cpu, z80ex_get_reg(z80, regAF));
    cpu_set_pair(cpu, PAIR_BC, z80ex_get_reg(z80, regBC));
    cpu_set_pair(cpu, PAIR_DE, z80ex_get_reg(z80, regDE));
    cpu_set_pair(cpu, PAIR_HL, z80ex_get_reg(z80, regHL));
    cpu->sp = z80ex_get_reg(z80, regSP);
    cpu->ix = z80ex_get_reg(z80, regIX);
    cpu->iy = z80ex_get_reg(z80, regIY);
}

static bool may_call(uint8_t opcode) {
    unsigned column = opcode & COLUMN_MASK;
    return opcode == OPCODE_CALL || column == CALL_IF || column == RESTART;
}

/* The library takes a prefix as a step of its own. Two steps finish any instruction; memory full
 * of prefixes must not hold the run. */
static void step(Processor *cpu, Z80EX_CONTEXT *z80) {
    bool calls = may_call(cpu->memory[cpu->pc]);
    uint16_t sp = calls ? z80ex_get_reg(z80, regSP) : 0;
    cpu->previous_pc = cpu->pc;
    cpu->cycles += (unsigned)z80ex_step(z80);
    if (z80ex_last_op_type(z80))
        cpu->cycles += (unsigned)z80ex_step(z80);
    cpu->pc = z80ex_get_reg(z80, regPC);
    if (calls && z80ex_get_reg(z80, regSP) != sp)
        cpu_note_call(cpu);
}

/* The library never gets a plain HALT, since only an interrupt would wake it again. */
static CoreStop run(Processor *cpu, void *z80, uint64_t until) {
    copy_in(cpu, z80);
    bool halted = false;
    while (!halted && cpu->cycles < until && cpu->marks[cpu->pc] == MARK_CODE) {
        halted = cpu->memory[cpu->pc] == OPCODE_HALT;
        if (halted)
            cpu->cycles += HALT_CYCLES;
        else
            step(cpu, z80);
    }
    copy_out(cpu, z80);
    return halted ? CORE_HALTED : CORE_PAUSED;
}

const Core *z80_core(void) {
    static const Core core = {.is_z80 = true, .open = open_core, .close = close_core, .run = run};
    return &core;
}

#else

const Core *z80_core(void) {
    return NULL;
}

#endif
