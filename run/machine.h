/* The machine as a system's services see it. A service is a C function that stands for an entry
 * point: it takes its arguments from the registers, gives its results, and the machine then returns
 * to the caller, unless the service has jumped or stopped the run. */
#pragma once

#include "base/strtab.h"
#include "run/processor.h"
#include "run/run.h"

typedef struct Machine Machine;

/* Registers that a manual does not promise to keep. */
enum {
    SPOILS_A = 1 << REG_A,
    SPOILS_B = 1 << REG_B,
    SPOILS_E = 1 << REG_E,
    SPOILS_BC = 3 << PAIR_BC,
    SPOILS_DE = 3 << PAIR_DE,
    SPOILS_HL = 3 << PAIR_HL,
    SPOILED_FLAGS_SHIFT = 8,
    SPOILS_FLAGS = (FLAG_SIGN | FLAG_ZERO | FLAG_HALF | FLAG_PARITY | FLAG_CARRY)
                   << SPOILED_FLAGS_SHIFT,
    SPOILS_PSW = SPOILS_A | SPOILS_FLAGS,
    SPOILS_ALL = SPOILS_PSW | SPOILS_BC | SPOILS_DE | SPOILS_HL
};

typedef struct {
    const char *name; /* as in the system's symbol table; one in parentheses is not traced */
    void (*serve)(Machine *machine);
    unsigned spoils;
} Service;

/* What it takes to run one system's programs. */
typedef struct {
    const char *system;             /* its name; NULL for a bare CPU */
    const Service *const *services; /* lists, ended by NULL; each is ended by a nameless service */
    size_t state_size;
    uint32_t rom_size; /* from address 0 */
    uint16_t stubs;    /* from System.base: a page that no program uses, for machine_stub */
    unsigned first_drive, last_drive;
    size_t longest_name, longest_command;

    /* Why the system would not start this file, or NULL. */
    const char *(*refusal)(const DiskEntry *entry);
    /* Sets up the system's memory, the registers and the stack; the program is loaded after it.
     * `command` is the program's name and arguments. */
    void (*start)(Machine *machine, const char *command);
    /* Called every TICK_CYCLES, as a clock's interrupt would be. May be NULL. */
    void (*tick)(Machine *machine);
    /* Writes the video memory as lines of text. NULL if there is none. */
    void (*show_screen)(const Machine *machine, Buffer *out);
} Runtime;

extern const Runtime bare_runtime, system88_runtime, northstar_runtime, diskmon_runtime,
    dtc_runtime;

enum { TICK_CYCLES = 32000, MAX_STUBS = 255 };

typedef struct {
    Service service;
    uint16_t address, stub; /* they differ for an entry point that is a jump in RAM */
} Hookup;

typedef struct {
    int waiting_key; /* read from the host but not yet taken, or RUN_NO_KEY */
    bool input_ended, after_return, has_waited, watches_control_c;
    uint64_t next_look; /* the time before which the host is not asked for a key again */
    uint64_t last_output;
    bool line_is_open, printer_after_return;
} Console;

struct Machine {
    Processor cpu;
    const RunRequest *request;
    const Runtime *runtime;
    void *state; /* the runtime's own, zeroed */
    const Core *core;
    void *core_state;
    Console console;
    Volume disks[RUN_MAX_DISKS];
    size_t disk_count;
    unsigned first_drive;

    StringTable symbols;
    const char *names[ADDRESS_SPACE]; /* of addresses, for reports */
    Hookup hookups[MAX_STUBS];
    size_t hookup_count;
    uint8_t hookup_at[ADDRESS_SPACE]; /* good where MARK_ENTRY is set */

    uint64_t served_cycles; /* a rough price of the services' work, so that the limit bounds it */
    uint64_t next_tick;
    uint32_t noise;
    unsigned spoiled, depth;
    uint16_t resume_stub;
    bool jumped, resumed, stopped, failed;
};

/* Marks the ROM, binds the entry points and starts the clock. */
void machine_prepare(Machine *machine);
/* Runs until the machine stops. */
void machine_run(Machine *machine);

/* The value of a symbol that the system's table is known to have. */
uint16_t machine_symbol(const Machine *machine, const char *name);
/* Gives a service that has no documented address one among the stubs. */
uint16_t machine_stub(Machine *machine, const Service *service);
/* Serves an address. In RAM it gets a jump to a stub, which a program may read and patch. */
void machine_bind(Machine *machine, uint16_t address, const Service *service);
/* Whether the program has pointed this entry point somewhere else. */
bool machine_is_patched(const Machine *machine, const char *entry);
/* Does the work of a service, or fails if it has none; for a service that leads to others. */
void machine_serve(Machine *machine, const Service *service);
/* Runs a subroutine of the program from inside a service, and keeps all registers but A. */
void machine_call(Machine *machine, uint16_t address);
/* The same for an entry point, if the program has patched it. Else false. */
bool machine_call_patch(Machine *machine, const char *entry);
/* Goes on at an address, in place of returning to the service's caller. */
void machine_jump(Machine *machine, unsigned address);
/* Makes memory zero and unfit to jump into, as when the system has put its own code there. */
void machine_unload(Machine *machine, unsigned address, size_t size);
/* The last address of RAM that the user gave, else `usual`. */
uint16_t machine_memory_top(const Machine *machine, unsigned usual);
/* The cycles so far, with the price of the services. */
uint64_t machine_time(const Machine *machine);

/* The system's normal exit. */
void machine_exit(Machine *machine);
/* A service with nothing to do here, such as unloading a disk head. */
void machine_ignore(Machine *machine);
/* Stops the run with an error, the registers and the last calls. Only the first failure counts. */
void machine_fail(Machine *machine, const char *format, ...) PRINTF_LIKE(2);

/* Puts a program's bytes at its load address. */
void machine_load(Machine *machine, const Program *program);
/* Copy to and from the machine's memory. */
void memory_put(Machine *machine, unsigned address, const void *bytes, size_t size);
void memory_get(const Machine *machine, unsigned address, void *bytes, size_t size);

/* The system's cells, by their names in its symbol table. */
static inline uint8_t cell_byte(const Machine *machine, const char *cell) {
    return cpu_byte(&machine->cpu, machine_symbol(machine, cell));
}

static inline uint16_t cell_word(const Machine *machine, const char *cell) {
    return cpu_word(&machine->cpu, machine_symbol(machine, cell));
}

static inline void set_cell_byte(Machine *machine, const char *cell, unsigned value) {
    cpu_store(&machine->cpu, machine_symbol(machine, cell), value);
}

static inline void set_cell_word(Machine *machine, const char *cell, unsigned value) {
    cpu_store_word(&machine->cpu, machine_symbol(machine, cell), value);
}

static inline uint8_t reg(const Machine *machine, Register which) {
    return machine->cpu.r[which];
}

static inline uint16_t pair(const Machine *machine, Pair which) {
    return cpu_pair(&machine->cpu, which);
}

/* A service's results. What it gives is not scrambled. */
static inline void give(Machine *machine, Register which, unsigned value) {
    machine->cpu.r[which] = (uint8_t)value;
    machine->spoiled &= ~(1U << which);
}

static inline void give_pair(Machine *machine, Pair which, unsigned value) {
    cpu_set_pair(&machine->cpu, which, value);
    machine->spoiled &= ~(3U << which);
}

static inline void give_flag(Machine *machine, unsigned flag, bool set) {
    machine->cpu.r[REG_F] = (uint8_t)((machine->cpu.r[REG_F] & ~flag) | (set ? flag : 0));
    machine->spoiled &= ~(flag << SPOILED_FLAGS_SHIFT);
}

/* A code in A, with the zero flag set if it is 0. */
static inline void give_code(Machine *machine, unsigned code) {
    give(machine, REG_A, code);
    give_flag(machine, FLAG_ZERO, code == 0);
}
