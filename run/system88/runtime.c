/* Starts a System 88 program as Exec does, and keeps the cells that interrupts would. */
#include <string.h>

#include "base/file.h"
#include "run/console.h"
#include "run/system88/system88.h"

enum { ROM_END = 0x0C00, STUBS = 0x0B00 };
enum { BOARDS = 0x1000, BOARDS_END = 0x2000 };
enum { COMMAND_SIZE = 64, LONGEST_NAME = 30, KEY_BUFFER_LAST = 63, TIMER_SIZE = 4 };
enum { ROM_VERSION = 0x81, USUAL_TOP = 0xFFFF, BOOTED = 0xFF };

static void ioret(Machine *machine) {
    Processor *cpu = &machine->cpu;
    cpu_set_pair(cpu, PAIR_HL, cpu_pop(cpu));
    cpu_set_pair(cpu, PAIR_DE, cpu_pop(cpu));
    cpu_set_pair(cpu, PAIR_BC, cpu_pop(cpu));
    cpu_set_psw(cpu, cpu_pop(cpu));
}

static void err(Machine *machine) {
    s88_error_exit(machine, pair(machine, PAIR_DE), "");
}

static const Service services[] = {
    {"Warm", machine_exit, 0}, {"Err", err, 0}, {"Ioret", ioret, 0}, {0}};

/* Returns whether TIMER has come round to 0. */
static bool count_tick(Machine *machine) {
    Processor *cpu = &machine->cpu;
    unsigned timer = machine_symbol(machine, "TIMER");
    for (unsigned i = 0; i < TIMER_SIZE; i++) {
        cpu_store(cpu, timer + i, cpu_byte(cpu, timer + i) + 1U);
        if (cpu_byte(cpu, timer + i))
            return false;
    }
    return true;
}

/* The handler leaves through Ioret. */
static void interrupt(Processor *cpu, uint16_t handler) {
    cpu_push(cpu, cpu->pc);
    cpu_push(cpu, cpu_psw(cpu));
    cpu_push(cpu, cpu_pair(cpu, PAIR_BC));
    cpu_push(cpu, cpu_pair(cpu, PAIR_DE));
    cpu_push(cpu, cpu_pair(cpu, PAIR_HL));
    cpu->pc = handler;
}

/* A program sees that a key is waiting when KBIP and KBIG differ. */
static void tick(Machine *machine) {
    unsigned buffer = machine_symbol(machine, "KBUF");
    if (count_tick(machine))
        interrupt(&machine->cpu, cell_word(machine, "WAKEUP"));
    if (console_key_is_typed(machine))
        set_cell_word(machine, "KBIP",
                      buffer + ((cell_word(machine, "KBIG") - 1U) & KEY_BUFFER_LAST));
}

static const char *refusal(const DiskEntry *entry) {
    static const char *const data_types[] = {"OV", "SY", "DT", "DX", "ZO", "2U", "PS", "BS"};
    for (size_t i = 0; i < COUNT_OF(data_types); i++)
        if (strcmp(path_extension(entry->name), data_types[i]) == 0)
            return "Exec does not start files with this extension";
    return entry->load > 0 ? NULL
                           : "its load address is 0, so Exec would read it as a command file; a "
                             "Macro-88 program needs IDNT";
}

static void put_command(Machine *machine, const char *command) {
    char line[COMMAND_SIZE] = {0};
    size_t name_end = strcspn(command, " ");
    unsigned address = machine_symbol(machine, "CMND");
    *(char *)mempcpy(line, command, strlen(command)) = '\r';
    memory_put(machine, address, line, sizeof line);
    set_cell_word(machine, "CMPTR",
                  address + (unsigned)(name_end + strspn(command + name_end, " ")));
}

static void set_cells(Machine *machine) {
    System88 *system = machine->state;
    system->key_filter = machine_stub(machine, &(Service){"(KBEX)", machine_ignore, 0});
    machine->cpu.memory[machine_symbol(machine, "VERLOC")] = ROM_VERSION;
    set_cell_word(machine, "MEMTOP", machine_memory_top(machine, USUAL_TOP));
    set_cell_byte(machine, "SYSRES", machine->first_drive);
    set_cell_byte(machine, "DEFPATH", S88_PATH_END);
    set_cell_byte(machine, "ONCE", BOOTED);
    set_cell_word(machine, "KBIP", machine_symbol(machine, "KBUF") + KEY_BUFFER_LAST);
    set_cell_word(machine, "KBIG", machine_symbol(machine, "KBUF") + KEY_BUFFER_LAST);
    set_cell_word(machine, "KBEX", system->key_filter);
    set_cell_word(machine, "PVEC", machine_symbol(machine, "Iexec"));
    set_cell_word(machine, "UVEC", machine_symbol(machine, "Ioret"));
    set_cell_word(machine, "WAKEUP", machine_symbol(machine, "Ioret"));
}

/* Of the boards only the video is there. BASIC would wait for a floating-point board that
 * read 0. */
static void start(Machine *machine, const char *command) {
    memset(machine->cpu.memory + BOARDS, OPEN_BUS, BOARDS_END - BOARDS);
    set_cells(machine);
    put_command(machine, command);
    s88_screen_start(machine);
    s88_enter_from_exec(machine);
    cpu_set_pair(&machine->cpu, PAIR_HL, machine->request->program.start);
}

const Runtime system88_runtime = {
    .system = "system88",
    .services = (const Service *const[]){services, s88_console_services, s88_disk_services,
                                         s88_overlay_services, NULL},
    .state_size = sizeof(System88),
    .rom_size = ROM_END,
    .stubs = STUBS,
    .first_drive = 1,
    .last_drive = S88_LAST_DRIVE,
    .longest_name = LONGEST_NAME,
    .longest_command = COMMAND_SIZE - 1,
    .refusal = refusal,
    .start = start,
    .tick = tick,
    .show_screen = s88_screen_show,
};
