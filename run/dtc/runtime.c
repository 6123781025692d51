/* The Micro File's monitor: how it starts a program and an overlay, its exits and its clock. */
#include <ctype.h>
#include <string.h>

#include "run/drives.h"
#include "run/dtc/dtc.h"

enum { ROM_END = 0x1C00, STUBS = 0x1B00, LONGEST_COMMAND = 240 };
/* Entry points without a name of their own: the guide calls the second EROS, like 0070H. */
enum { SNAPSHOT_RESTART = 0x38, SECOND_EROS = 0x180F };
/* As the guide's sample run shows them. */
enum { COMMAND_NAME = 0x2506, ENTRY_E = 0x06, ENTRY_FLAGS = 0x46, SMALLEST_TOP = 0x3FFF };
enum { LARGEST_TOP = 0xFFFF, STACK_ROOM = 0x100, OVERLAY_CYCLES = 100000 };

static void mon(Machine *machine) {
    machine_fail(machine, "error exit through MON; a program that succeeds ends with RET");
}

static void serr(Machine *machine) {
    machine_fail(machine, "error exit through SERR: SYSTEM ERROR AT %04X",
                 cpu_word(&machine->cpu, machine->cpu.sp));
}

static void derr(Machine *machine) {
    machine_fail(machine, "error exit through DERR: DSKERR %u AT %04X", reg(machine, REG_A),
                 cpu_word(&machine->cpu, machine->cpu.sp));
}

static void cderr(Machine *machine) {
    machine_fail(machine, "error exit through CDERR: CMDERR, a mistake in the command line");
}

static void enter_overlay(Machine *machine, const char *name, const Program *overlay) {
    uint16_t sp = machine->cpu.sp;
    if (overlay->origin <= sp + 1 && overlay->end > sp) {
        machine_fail(
            machine,
            "the overlay %s would load over the stack; if the machine has more memory, say "
            "so with --memory-top",
            name);
        return;
    }
    machine_load(machine, overlay);
    machine_jump(machine, overlay->start);
}

static void overl(Machine *machine) {
    Arena scratch = {0};
    Diag quiet = diag_new(&scratch);
    DtcName stored;
    memory_get(machine, machine_symbol(machine, "SFILE"), stored.bytes, sizeof stored.bytes);
    const char *name = dtc_name_text(&scratch, stored.bytes);
    const Volume *disk = drive_disk(machine, dtc_active_drive(machine));
    Volume volume = disk ? *disk : (Volume){0};
    volume.arena = &scratch;
    volume.diag = &quiet;
    const DiskEntry *entry = disk ? volume_find(&volume, name) : NULL;
    Program overlay;
    machine->served_cycles += OVERLAY_CYCLES;
    if (entry && run_read_program(&volume, entry, &overlay))
        enter_overlay(machine, name, &overlay);
    else
        machine_fail(machine, "OVERL finds no %s %s %s", entry ? "sound program in" : "file", name,
                     drive_phrase(machine, dtc_active_drive(machine)));
    arena_free(&scratch);
}

/* The panel's display is not shown. */
static const Service services[] = {
    {"MON", mon, 0},
    {"SERR", serr, 0},
    {"DERR", derr, 0},
    {"CDERR", cderr, 0},
    {"OVERL", overl, SPOILS_ALL},
    {"DSPZ", machine_ignore, SPOILS_ALL & ~SPOILS_DE},
    {"DSPHL", machine_ignore, SPOILS_ALL & ~SPOILS_DE},
    {"DSPP", machine_ignore, SPOILS_ALL & ~SPOILS_DE},
    {"DSPM", machine_ignore, SPOILS_ALL & ~SPOILS_DE},
    {0},
};

static void tick(Machine *machine) {
    uint16_t left = cell_word(machine, "UTIMR");
    uint8_t a = reg(machine, REG_A);
    if (left)
        set_cell_word(machine, "UTIMR", left - 1U);
    if (left == 1)
        machine_call(machine, cell_word(machine, "XTIM"));
    machine->cpu.r[REG_A] = a;
}

static const char *refusal(const DiskEntry *entry) {
    return entry->load == NO_ADDRESS ? "RUN starts only files of type P" : NULL;
}

/* The smallest system, unless the program leaves no room for a stack in it. */
static unsigned usual_top(const Program *program) {
    size_t end = program->load + program->bytes.size;
    return end + STACK_ROOM > SMALLEST_TOP ? LARGEST_TOP : SMALLEST_TOP;
}

static void start(Machine *machine, const char *command) {
    Processor *cpu = &machine->cpu;
    char *line = arena_printf(machine->request->arena, "RUN %s\r\n", command);
    for (char *name = line + strlen("RUN "); !isspace((uint8_t)*name); name++)
        *name = (char)toupper((uint8_t)*name);
    memory_put(machine, COMMAND_NAME - strlen("RUN "), line, strlen(line));
    set_cell_byte(machine, "MCDSK", machine->first_drive);
    cpu_set_pair(cpu, PAIR_BC, COMMAND_NAME);
    cpu_set_pair(cpu, PAIR_DE, (unsigned)strlen(command) << 8 | ENTRY_E);
    cpu_set_pair(cpu, PAIR_HL, machine->request->program.start);
    cpu->r[REG_F] = ENTRY_FLAGS;
    cpu->sp = machine_memory_top(machine, usual_top(&machine->request->program));
    cpu_push(cpu, machine_stub(machine, &(Service){"(end)", machine_exit, 0}));
    machine_bind(machine, SNAPSHOT_RESTART, &(Service){"SNAPS", dtc_snapshot, 0});
    machine_bind(machine, SECOND_EROS, &(Service){.name = "EROS at 180FH"});
}

const Runtime dtc_runtime = {
    .system = "dtc",
    .services = (const Service *const[]){services, dtc_terminal_services, dtc_command_services,
                                         dtc_sector_services, dtc_file_services, NULL},
    .state_size = sizeof(MicroFile),
    .rom_size = ROM_END,
    .stubs = STUBS,
    .last_drive = DTC_LAST_DISK,
    .longest_name = DTC_STEM_SIZE,
    .longest_command = LONGEST_COMMAND,
    .refusal = refusal,
    .start = start,
    .tick = tick,
};
