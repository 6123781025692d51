/* System 88's overlay calls, with the stack frames of the real ones. The system's own overlays
 * Exec, Gfid and Emsg are served in C, but take the overlay area as the real ones would. */
#include <stdio.h>
#include <string.h>

#include "loaders/system88/formats.h"
#include "run/console.h"
#include "run/drives.h"
#include "run/system88/system88.h"

enum { NAME_SIZE = S88_OVERLAY_NAME_SIZE, OVERLAY_ENTRY = S88_OVERLAY_ORIGIN + NAME_SIZE };

/* What Exec 96 shows for the codes that the services here return. */
static const char *error_text(unsigned error) {
    static const struct {
        unsigned code;
        const char *text;
    } texts[] = {
        {S88_BAD_PARAMETERS, "DIO says: Bad parameters!"},
        {S88_NO_DISK, "No disk in drive, or door open!"},
        {S88_NOT_RUNNABLE, "I can't run that file"},
        {S88_NOT_FOUND, "I can't find that file"},
        {S88_NOT_FOUND | (S88_BAD_PARAMETERS & 0xFF), "I can't access that device!"},
        {S88_NOT_FOUND | (S88_NO_DISK & 0xFF), "No disk in drive, or door open!"},
        {S88_DIRECTORY_DESTROYED, "Disk directory destroyed!"},
        {S88_BAD_DRIVE, "Bad disk identifier"},
        {S88_NAME_TOO_LONG, "Name too long"},
        {S88_BAD_EXTENSION, "Illegal extension"},
        {S88_NO_NAME, "Name null or weird!"},
        {S88_DIRECTORY_FULL, "The directory is full"},
        {S88_FILE_EXISTS, "I can't write: the disk is full"},
        {S88_WILD_DRIVE, "\"<?>\" is not allowed here"},
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        if (texts[i].code == error)
            return texts[i].text;
    return NULL;
}

void s88_error_exit(Machine *machine, unsigned error, const char *detail) {
    const char *text = error == S88_FILE_EXISTS ? "the file exists" : error_text(error);
    machine_fail(machine, "error exit through Err with code %04X%s%s%s", error, text ? ": " : "",
                 text ? text : "", detail);
}

static void emsg(Machine *machine) {
    uint16_t error = pair(machine, PAIR_DE);
    char unknown[sizeof "? No message for error FFFF"];
    snprintf(unknown, sizeof unknown, "? No message for error %04X", error);
    set_cell_word(machine, "LERR", cell_word(machine, "ERROR"));
    set_cell_word(machine, "ERROR", error);
    console_send_text(machine, s88_put, error_text(error) ? error_text(error) : unknown);
}

static const Service *own_overlay(const uint8_t *name) {
    static const Service overlays[] = {
        {"Exec", machine_exit, 0}, {"Gfid", s88_gfid, SPOILS_ALL}, {"Emsg", emsg, SPOILS_ALL}};
    for (size_t i = 0; i < COUNT_OF(overlays); i++)
        if (memcmp(overlays[i].name, name, NAME_SIZE) == 0)
            return &overlays[i];
    return NULL;
}

static void enter_own_overlay(Machine *machine) {
    const Service *overlay = own_overlay(machine->cpu.memory + S88_OVERLAY_ORIGIN);
    if (overlay)
        machine_serve(machine, overlay);
    else
        machine_fail(machine, "the program changed the name of the system's overlay at OVRLY");
}

static void load_own_overlay(Machine *machine, const uint8_t *name) {
    s88_load_directory(machine, cell_byte(machine, "SYSRES"), 0);
    machine_unload(machine, S88_OVERLAY_ORIGIN, S88_OVERLAY_SIZE);
    memory_put(machine, S88_OVERLAY_ORIGIN, name, NAME_SIZE);
    cpu_store_jump(&machine->cpu, OVERLAY_ENTRY, ((const System88 *)machine->state)->overlay_stub);
}

/* Returns the address of the name block. */
static unsigned put_file_name(Machine *machine, const uint8_t *name) {
    unsigned block = machine_symbol(machine, "OVNM");
    cpu_store(&machine->cpu, block, NAME_SIZE);
    memory_put(machine, block + 1, name, NAME_SIZE);
    memory_put(machine, block + 1 + NAME_SIZE, "OV", strlen("OV"));
    return block;
}

static void load_overlay_file(Machine *machine, const uint8_t *name) {
    unsigned drive = cell_byte(machine, "SYSRES");
    uint16_t start = 0;
    unsigned error = s88_load_file(machine, drive, put_file_name(machine, name), &start);
    if (error)
        s88_error_exit(machine, error,
                       arena_printf(machine->request->arena, " (the overlay %.*s.OV %s)", NAME_SIZE,
                                    (const char *)name, drive_phrase(machine, drive)));
}

/* Only a disk's own Emsg.OV has all the texts, and the guide invites users to write theirs. */
static bool is_emsg_on_disk(Machine *machine, const uint8_t *name) {
    return memcmp(name, "Emsg", NAME_SIZE) == 0 &&
           s88_load_directory(machine, cell_byte(machine, "SYSRES"), 0) == S88_OK &&
           s88_find_entry(machine, put_file_name(machine, name), false);
}

static void bring_in(Machine *machine, const uint8_t *name) {
    if (memcmp(machine->cpu.memory + S88_OVERLAY_ORIGIN, name, NAME_SIZE) == 0)
        return;
    if (own_overlay(name) && !is_emsg_on_disk(machine, name))
        load_own_overlay(machine, name);
    else
        load_overlay_file(machine, name);
}

/* The name follows the call, and the return address is moved past it. */
static void take_name(Machine *machine, uint8_t *name) {
    uint16_t caller = cpu_word(&machine->cpu, machine->cpu.sp);
    memory_get(machine, caller, name, NAME_SIZE);
    cpu_store_word(&machine->cpu, machine->cpu.sp, caller + (unsigned)NAME_SIZE);
}

static void push_way_back(Machine *machine) {
    Processor *cpu = &machine->cpu;
    cpu_push(cpu, cpu_word(cpu, S88_OVERLAY_ORIGIN));
    cpu_push(cpu, cpu_word(cpu, S88_OVERLAY_ORIGIN + 2));
    cpu_push(cpu, machine_symbol(machine, "Rtn"));
}

static void gover(Machine *machine) {
    uint8_t name[NAME_SIZE];
    take_name(machine, name);
    bring_in(machine, name);
    machine_jump(machine, OVERLAY_ENTRY);
}

static void ovrto(Machine *machine) {
    uint8_t name[NAME_SIZE];
    take_name(machine, name);
    push_way_back(machine);
    bring_in(machine, name);
    machine_jump(machine, OVERLAY_ENTRY);
}

static void rtn(Machine *machine) {
    uint8_t name[NAME_SIZE];
    put_le16(name + 2, cpu_pop(&machine->cpu));
    put_le16(name, cpu_pop(&machine->cpu));
    bring_in(machine, name);
}

void s88_enter_from_exec(Machine *machine) {
    System88 *system = machine->state;
    system->overlay_stub = machine_stub(machine, &(Service){"(OVENT)", enter_own_overlay, 0});
    load_own_overlay(machine, (const uint8_t *)"Exec");
    machine->cpu.sp = machine_symbol(machine, "STACK");
    cpu_push(&machine->cpu, machine_symbol(machine, "Warm"));
    cpu_push(&machine->cpu, machine_symbol(machine, "Warm"));
    push_way_back(machine);
}

const Service s88_overlay_services[] = {
    {"Ovrto", ovrto, 0}, {"Gover", gover, 0}, {"Rtn", rtn, 0}, {0}};
