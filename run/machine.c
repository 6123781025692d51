/* The machine's loop: it lets the core run, and serves the entry points at which the core stops. */
#include "run/machine.h"

#include <string.h>

#include "run/console.h"
#include "run/entry_points.h"
#include "run/report.h"

enum { SERVICE_CYCLES = 100, MAX_DEPTH = 16 };
enum { NOISE_MULTIPLIER = 1664525, NOISE_INCREMENT = 1013904223 }; /* linear congruential */

static void resume(Machine *machine) {
    if (!machine->depth)
        machine_fail(machine, "the program returned to a system routine that had not called it");
    machine->resumed = machine->jumped = true;
}

void machine_prepare(Machine *machine) {
    memset(machine->cpu.marks, MARK_READ_ONLY, machine->runtime->rom_size);
    entry_points_bind(machine);
    machine->resume_stub = machine_stub(machine, &(Service){"(return to the system)", resume, 0});
    machine->cpu.r[REG_F] = FLAG_ALWAYS;
    machine->console.waiting_key = RUN_NO_KEY;
    machine->next_tick = TICK_CYCLES;
}

/* The same in every run, and never 0 in the bits that count, so that a register always changes. */
static uint8_t next_noise(Machine *machine) {
    machine->noise = machine->noise * NOISE_MULTIPLIER + NOISE_INCREMENT;
    return (uint8_t)(1 + (machine->noise >> 16) % 255);
}

static void scramble(Machine *machine) {
    for (unsigned which = REG_B; which <= REG_A; which++)
        if (machine->spoiled & 1U << which)
            machine->cpu.r[which] ^= next_noise(machine);
    machine->cpu.r[REG_F] ^= (uint8_t)(machine->spoiled >> SPOILED_FLAGS_SHIFT);
}

void machine_serve(Machine *machine, const Service *service) {
    if (machine->request->trace_calls && service->name[0] != '(')
        report_call(machine, service->name);
    machine->served_cycles += SERVICE_CYCLES;
    machine->spoiled = service->spoils;
    if (service->serve)
        service->serve(machine);
    else
        machine_fail(machine, "the entry point %s is not served", service->name);
}

static void enter(Machine *machine, const Hookup *hookup) {
    Processor *cpu = &machine->cpu;
    cpu->pc = hookup->address;
    machine->jumped = false;
    machine_serve(machine, &hookup->service);
    if (machine->request->scramble)
        scramble(machine);
    cpu->previous_pc = hookup->address;
    if (!machine->jumped)
        cpu->pc = cpu_pop(cpu);
}

/* EI and HLT together are how a program waits for its system's clock. */
static bool waits_for_clock(const Machine *machine) {
    const Processor *cpu = &machine->cpu;
    uint16_t last_size = (uint16_t)(cpu->pc - cpu->previous_pc);
    bool follows_operand = last_size == 2 || last_size == 3;
    return machine->runtime->tick && !follows_operand &&
           cpu_byte(cpu, cpu->pc - 1U) == OPCODE_ENABLE_INTERRUPTS;
}

static void wait_for_clock(Machine *machine) {
    if (machine_time(machine) < machine->next_tick)
        machine->served_cycles = machine->next_tick - machine->cpu.cycles;
    machine->cpu.previous_pc = machine->cpu.pc++;
    console_idle(machine);
}

static void run_core(Machine *machine) {
    const RunRequest *request = machine->request;
    uint64_t until = machine->next_tick;
    if (request->cycle_limit && request->cycle_limit < until)
        until = request->cycle_limit;
    until -= machine->served_cycles;
    if (request->trace_instructions) {
        report_instruction(machine);
        until = machine->cpu.cycles + 1;
    }
    CoreStop stop = machine->core->run(&machine->cpu, machine->core_state, until);
    if (stop == CORE_HALTED && waits_for_clock(machine))
        wait_for_clock(machine);
    else if (stop != CORE_PAUSED)
        report_core_stop(machine, stop);
}

static void tick(Machine *machine) {
    machine->next_tick = machine_time(machine) + TICK_CYCLES;
    console_attend(machine);
    if (machine->runtime->tick && !machine->stopped)
        machine->runtime->tick(machine);
}

static void advance(Machine *machine) {
    uint16_t pc = machine->cpu.pc;
    uint8_t *mark = &machine->cpu.marks[pc];
    uint64_t limit = machine->request->cycle_limit;
    if (limit && machine_time(machine) >= limit)
        report_cycle_limit(machine);
    else if (machine_time(machine) >= machine->next_tick)
        tick(machine);
    else if (*mark == MARK_CODE)
        run_core(machine);
    else if (!(*mark & MARK_ENTRY))
        report_unloaded(machine);
    else if (entry_point_is_patched(machine, pc))
        *mark = MARK_CODE;
    else
        enter(machine, &machine->hookups[machine->hookup_at[pc]]);
}

void machine_run(Machine *machine) {
    while (!machine->stopped && !machine->resumed)
        advance(machine);
    machine->resumed = false;
}

void machine_call(Machine *machine, uint16_t address) {
    Processor *cpu = &machine->cpu;
    if (machine->depth == MAX_DEPTH)
        machine_fail(machine, "the system and the program's hooks call each other without end");
    uint8_t registers[REG_A];
    memcpy(registers, cpu->r, sizeof registers);
    uint16_t pc = cpu->pc, previous_pc = cpu->previous_pc;
    unsigned spoiled = machine->spoiled;
    cpu_push(cpu, machine->resume_stub);
    cpu->pc = address;
    machine->depth++;
    machine_run(machine);
    machine->depth--;
    memcpy(cpu->r, registers, sizeof registers);
    cpu->pc = pc;
    cpu->previous_pc = previous_pc;
    machine->spoiled = spoiled;
    machine->jumped = false;
}

bool machine_call_patch(Machine *machine, const char *entry) {
    if (!machine_is_patched(machine, entry))
        return false;
    machine_call(machine, machine_symbol(machine, entry));
    return true;
}

void machine_jump(Machine *machine, unsigned address) {
    machine->cpu.pc = (uint16_t)address;
    machine->jumped = true;
}

void machine_unload(Machine *machine, unsigned address, size_t size) {
    memset(machine->cpu.memory + address, 0, size);
    memset(machine->cpu.marks + address, MARK_EMPTY, size);
}

uint16_t machine_memory_top(const Machine *machine, unsigned usual) {
    int32_t top = machine->request->memory_top;
    return (uint16_t)(top == RUN_USUAL ? usual : (unsigned)top);
}

uint64_t machine_time(const Machine *machine) {
    return machine->cpu.cycles + machine->served_cycles;
}

void machine_exit(Machine *machine) {
    machine->stopped = true;
}

void machine_ignore(Machine *machine) {
    (void)machine;
}

void machine_load(Machine *machine, const Program *program) {
    for (size_t i = 0; i < program->filled.count; i++) {
        Span span = program->filled.items[i];
        memory_put(machine, program->load + span.start - program->origin,
                   program->bytes.data + (span.start - program->origin), span.end - span.start);
    }
}

void memory_put(Machine *machine, unsigned address, const void *bytes, size_t size) {
    for (unsigned i = 0; i < size; i++)
        cpu_store(&machine->cpu, address + i, ((const uint8_t *)bytes)[i]);
}

void memory_get(const Machine *machine, unsigned address, void *bytes, size_t size) {
    for (unsigned i = 0; i < size; i++)
        ((uint8_t *)bytes)[i] = cpu_byte(&machine->cpu, address + i);
}
