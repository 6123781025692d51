/* Starts a DISKMON program and finds the routines that it calls through SUBRTN. */
#include <string.h>
#include <sys/param.h>

#include "base/file.h"
#include "run/diskmon/diskmon.h"

enum { RESIDENT = 0xE000, STUBS = 0xE100, STACK_TOP = 0xE500, PAGE = 0x100 };
enum { RESTART = 0x00, BREAKPOINT = 0x30, LAST_UNIT = 3, LONGEST_LINE = 62 };
enum { FIRST_COMMAND = 28, LAST_COMMAND = 56 };

/* The manual's figure of the registers that hold the code and the flags is lost. */
static void error(Machine *machine) {
    machine_fail(machine, "error exit through the routine ERROR");
}

static const Service other_routines[] = {
    {"ERROR", error, 0},
    {"EXECUT", NULL, 0},
    {"PHIRD", NULL, 0},
    {"PHIWRT", NULL, 0},
    {"REWIND", NULL, 0},
    {"SUDRD", NULL, 0},
    {"BYTERD", NULL, 0},
    {"LEADER", NULL, 0},
    {"BYTEWR", NULL, 0},
    {"BRKPNT", NULL, 0},
    {0},
};

static const Service *find_routine(const Machine *machine, unsigned number) {
    static const Service *const lists[] = {diskmon_directory_routines, diskmon_console_routines,
                                           other_routines};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (const Service *routine = lists[i]; routine->name; routine++)
            if (machine_symbol(machine, routine->name) == number)
                return routine;
    return NULL;
}

/* The routine's overlay takes the buffer; only a caller inside DISKMON gets its own back. */
static void subrtn(Machine *machine) {
    uint16_t caller = cpu_word(&machine->cpu, machine->cpu.sp);
    unsigned number = cpu_byte(&machine->cpu, caller);
    const Service *routine = find_routine(machine, number);
    if (!routine) {
        machine_fail(machine, "SUBRTN routine %u%s is not served", number,
                     number >= FIRST_COMMAND && number <= LAST_COMMAND ? ", a keyboard command,"
                                                                       : "");
        return;
    }
    machine_serve(machine, routine);
    if (caller < RESIDENT || caller >= DISKMON_OVERLAY_ADDRESS + DISKMON_OVERLAY_SIZE)
        machine_unload(machine, DISKMON_OVERLAY_ADDRESS, DISKMON_OVERLAY_SIZE);
    cpu_store_word(&machine->cpu, machine->cpu.sp, caller + 1U);
}

static void return_from_program(Machine *machine) {
    machine_fail(machine, "the program ended with RET, but DISKMON promises no return address; end "
                          "it with JP 0");
}

static const char *refusal(const DiskEntry *entry) {
    return strcmp(path_extension(entry->name), "GO") == 0 ? NULL : "RUN starts only .GO files";
}

/* The top four whole pages of the user's memory, which lies between page 0 and DISKMON. */
static uint16_t directory_address(const Machine *machine) {
    unsigned end = (machine_memory_top(machine, RESIDENT - 1) + 1U) / PAGE * PAGE;
    if (end < PAGE + DISKMON_DIRECTORY_SIZE)
        return PAGE;
    return (uint16_t)(MIN(end, RESIDENT) - DISKMON_DIRECTORY_SIZE);
}

static void start(Machine *machine, const char *command) {
    const RunRequest *request = machine->request;
    Diskmon *diskmon = machine->state;
    diskmon->buffer = directory_address(machine);
    set_cell_word(machine, "DIRBUF", diskmon->buffer);
    machine_bind(machine, RESTART, &(Service){"RESTART", diskmon_exit, 0});
    machine_bind(machine, BREAKPOINT, &(Service){.name = "BRKPNT"});
    machine->cpu.sp = STACK_TOP;
    cpu_push(&machine->cpu, machine_stub(machine, &(Service){"(end)", return_from_program, 0}));
    if (strchr(command, ' '))
        diag_warning(request->diag, WARN_IGNORED, IN_FILE(request->name),
                     "DISKMON passes no arguments to a program");
}

static const Service services[] = {{"SUBRTN", subrtn, 0}, {0}};

const Runtime diskmon_runtime = {
    .system = "diskmon",
    .services =
        (const Service *const[]){services, diskmon_console_services, diskmon_disk_services, NULL},
    .state_size = sizeof(Diskmon),
    .rom_size = PAGE,
    .stubs = STUBS,
    .last_drive = LAST_UNIT,
    .longest_name = DISKMON_STEM_SIZE,
    .longest_command = LONGEST_LINE,
    .refusal = refusal,
    .start = start,
};
