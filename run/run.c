/* Chooses a system's runtime, builds a machine round the program and runs it. */
#include "run/run.h"

#include <string.h>

#include "base/escape.h"
#include "base/file.h"
#include "run/report.h"

static const Runtime *runtime_of(const System *system) {
    static const Runtime *const runtimes[] = {&system88_runtime, &northstar_runtime,
                                              &diskmon_runtime, &dtc_runtime};
    for (size_t i = 0; system && i < COUNT_OF(runtimes); i++)
        if (strcmp(runtimes[i]->system, system->name) == 0)
            return runtimes[i];
    return system ? NULL : &bare_runtime;
}

bool run_supports(Diag *diag, const System *system) {
    if (runtime_of(system))
        return true;
    if (system->cpu != CPU_8080 && system->cpu != CPU_Z80)
        return diag_error(diag, NULL,
                          "programs for %s (%s) cannot be run: there is no CPU for them, only an "
                          "8080 and a Z80",
                          system->name, system->title);
    return diag_error(diag, NULL,
                      "programs for %s (%s) cannot be run: its entry points are not served",
                      system->name, system->title);
}

const DiskEntry *run_find_program(const Volume *volume, const char *name) {
    const char *extension = volume->system->formats[0]->extension;
    const DiskEntry *entry = volume_find(volume, name);
    if (entry || !extension)
        return entry;
    return volume_find(volume, arena_printf(volume->arena, "%s.%s", name, extension));
}

bool run_read_program(const Volume *volume, const DiskEntry *entry, Program *program) {
    const System *system = volume->system;
    const char *refusal = runtime_of(system)->refusal(entry);
    if (refusal)
        return diag_error(volume->diag, IN_FILE(volume->path), "%s cannot be run: %s",
                          escape_name(volume->arena, bytes_of_string(entry->name)), refusal);
    FormatContext context = {volume->arena, volume->diag, system, volume->settings,
                             entry->name,   volume,       {0}};
    StoredFile file;
    return system->filesystem->read(volume, entry, &file) &&
           system->formats[0]->read(&context, &file, program);
}

/* Without an image a program still finds a disk, so that it can make files and read them back. */
static bool insert_blank_disk(Machine *machine) {
    const RunRequest *request = machine->request;
    machine->disks[0] = (Volume){request->arena,    request->diag,    request->system,
                                 request->settings, "the blank disk", {.arena = request->arena}};
    machine->disk_count = 1;
    return request->system->filesystem->create(&machine->disks[0]);
}

static bool insert_disks(Machine *machine) {
    const RunRequest *request = machine->request;
    const Runtime *runtime = machine->runtime;
    if (!request->system)
        return true;
    memcpy(machine->disks, request->disks, sizeof machine->disks);
    machine->disk_count = request->disk_count;
    if (!request->disk_count && !insert_blank_disk(machine))
        return false;
    machine->first_drive =
        request->first_drive == RUN_USUAL ? runtime->first_drive : (unsigned)request->first_drive;
    if (machine->first_drive >= runtime->first_drive &&
        machine->first_drive + machine->disk_count - 1 <= runtime->last_drive)
        return true;
    return diag_error(request->diag, NULL, "the disks do not fit: %s has drives %u to %u",
                      request->system->name, runtime->first_drive, runtime->last_drive);
}

/* The name is typed as on the system: no folder, and no extension that the system adds. */
static const char *command_line(const Machine *machine) {
    const RunRequest *request = machine->request;
    Buffer line = {.arena = request->arena};
    const char *stem = path_stem(request->arena, request->name);
    buffer_printf(&line, "%.*s", (int)machine->runtime->longest_name, stem);
    for (size_t i = 0; i < request->arguments.count; i++)
        buffer_printf(&line, " %s", request->arguments.items[i]);
    if (line.size <= machine->runtime->longest_command)
        return buffer_text(&line);
    diag_error(request->diag, IN_FILE(request->name),
               "the name and arguments come to %zu characters, but the command line holds %zu",
               line.size, machine->runtime->longest_command);
    return NULL;
}

static bool program_fits(const Machine *machine) {
    const RunRequest *request = machine->request;
    const Program *program = &request->program;
    const Location *file = IN_FILE(request->name);
    if (!program->bytes.size)
        return diag_error(request->diag, file, "the program is empty");
    const Format *format = format_for_file(request->system, request->name);
    if (format && format->relocatable && program->load < machine->runtime->rom_size)
        return diag_error(request->diag, file,
                          "this file is for a relocating loader; build it as a program to run it");
    if (program->load + program->bytes.size > ADDRESS_SPACE)
        return diag_error(request->diag, file, "its %zu bytes do not fit between %04XH and 0FFFFH",
                          program->bytes.size, program->load);
    if (program->load < machine->runtime->rom_size)
        return diag_error(request->diag, file,
                          "it would load at %04XH, in the ROM; RAM starts at %04XH", program->load,
                          machine->runtime->rom_size);
    return true;
}

static bool start(Machine *machine) {
    const RunRequest *request = machine->request;
    const char *command = command_line(machine);
    if (!command || !program_fits(machine) || !insert_disks(machine))
        return false;
    if (request->show_screen && !machine->runtime->show_screen)
        return diag_error(request->diag, NULL, "--screen shows video memory, and %s has none",
                          request->system ? request->system->name : "a bare CPU");
    machine_prepare(machine);
    machine->runtime->start(machine, command);
    machine_load(machine, &request->program);
    machine->cpu.pc = machine->cpu.previous_pc = request->program.start;
    machine->served_cycles = 0;
    report_take_names(machine);
    return true;
}

static void show_screen(const Machine *machine) {
    const RunHost *host = machine->request->host;
    Buffer text = {.arena = machine->request->arena};
    if (machine->console.line_is_open)
        buffer_byte(&text, '\n');
    machine->runtime->show_screen(machine, &text);
    host->write(host->context, CHANNEL_CONSOLE, buffer_bytes(&text));
}

/* On a terminal, the message would otherwise follow the program's last words on their line. */
static void start_line_for_message(const Machine *machine) {
    const RunHost *host = machine->request->host;
    if (host->screen_is_terminal && machine->console.line_is_open)
        host->write(host->context, CHANNEL_TRACE, bytes_of_string("\n"));
}

/* Without libz80ex, a Z80's program runs for as long as it keeps to the 8080's instructions. */
bool run_program(const RunRequest *request, uint64_t *cycles) {
    Machine *machine = ARENA_NEW(request->arena, Machine);
    machine->request = request;
    machine->runtime = runtime_of(request->system);
    machine->state = arena_alloc(request->arena, machine->runtime->state_size);
    const Core *core = machine->core =
        request->cpu == CPU_Z80 && z80_core() ? z80_core() : &i8080_core;
    if (!start(machine))
        return false;
    machine->core_state = core->open ? core->open(&machine->cpu) : NULL;
    machine_run(machine);
    if (core->close)
        core->close(machine->core_state);
    if (request->show_screen)
        show_screen(machine);
    else if (machine->failed)
        start_line_for_message(machine);
    report_ports(machine);
    *cycles = machine->cpu.cycles;
    return !machine->failed;
}
