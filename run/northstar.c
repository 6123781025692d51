/* North Star DOS. Its entry points are jumps in RAM, which programs patch: output goes through
 * COUT's and hard errors through HDERR's. Where the manual is silent, this does what DOS 5.1 does
 * on a single-density disk and DOS 5.0 on a double-density one. */
#include <string.h>

#include "loaders/northstar/layout.h"
#include "run/console.h"
#include "run/drives.h"

/* From the DOS's origin. The vendor's utilities know the single-density DOS by its jump at 4. */
enum { SINGLE_DENSITY_JUMP = 4, INPUT_POINTER = 0x31 };
/* The runtime's own room there. */
enum { STACK_TOP = 0x400, SECTOR_BUFFER = 0x400, INPUT_BUFFER = 0x600, STUBS = 0x700 };
enum { LINES = 24, LONGEST_LINE = 31, SINGLE_DENSITY_UNITS = 3, DOUBLE_DENSITY_UNITS = 4 };

typedef struct {
    unsigned unit, sector; /* of the directory sector in the buffer; unit 0 if there is none */
    const char *fault;     /* of the hard error on its way to HDERR */
} Dos;

static unsigned at(const Machine *machine, unsigned offset) {
    return machine->request->system->base + offset;
}

static const NorthstarGeometry *geometry_of(const Volume *disk) {
    return northstar_nearest_geometry(buffer_bytes(&disk->image));
}

static unsigned density_of(const Volume *disk) {
    return geometry_of(disk)->is_double ? NORTHSTAR_DOUBLE_DENSITY : 0;
}

static bool is_double_density(const Machine *machine) {
    return geometry_of(&machine->disks[0])->is_double;
}

static bool is_unit(const Machine *machine, unsigned unit) {
    return unit &&
           unit <= (is_double_density(machine) ? DOUBLE_DENSITY_UNITS : SINGLE_DENSITY_UNITS);
}

static void cout(Machine *machine) {
    console_put_serial(machine, reg(machine, REG_B));
    give(machine, REG_A, reg(machine, REG_B));
}

static void cin(Machine *machine) {
    give(machine, REG_A, console_key(machine) & ASCII_MASK);
}

static void contc(Machine *machine) {
    give_flag(machine, FLAG_ZERO, console_take_control_c(machine));
}

static void hderr(Machine *machine) {
    const Dos *dos = machine->state;
    machine_fail(machine, "error exit through HDERR, a hard disk error%s%s", dos->fault ? ": " : "",
                 dos->fault ? dos->fault : "");
}

static void doserr(Machine *machine) {
    const Dos *dos = machine->state;
    machine_fail(machine, "error exit through DOSERR, where the DOS prints '?'%s%s",
                 dos->fault ? ": " : "", dos->fault ? dos->fault : "");
}

static void leave_by(Machine *machine, const char *entry, const char *fault) {
    ((Dos *)machine->state)->fault = fault;
    machine_jump(machine, machine_symbol(machine, entry));
}

/* NULL once the DOS has taken an error exit. */
static Volume *disk_in(Machine *machine, unsigned unit) {
    Volume *disk = drive_disk(machine, unit);
    if (!is_unit(machine, unit))
        leave_by(machine, "DOSERR", "there is no such unit");
    else if (!disk)
        leave_by(machine, "HDERR", "the unit has no disk; give one with another --disk");
    return is_unit(machine, unit) ? disk : NULL;
}

static bool ends_name(uint8_t character) {
    return character == ' ' || character == '\r';
}

/* Reads NAME or NAME,UNIT. False if it is neither. */
static bool parse_name(const Machine *machine, uint8_t *text, Bytes *name, unsigned *unit) {
    memory_get(machine, pair(machine, PAIR_HL), text, NORTHSTAR_NAME_SIZE + 3);
    size_t length = 0;
    while (length < NORTHSTAR_NAME_SIZE && !ends_name(text[length]) && text[length] != ',')
        length++;
    *name = (Bytes){text, length};
    *unit = text[length] == ',' ? text[length + 1] - (unsigned)'0' : reg(machine, REG_A);
    return ends_name(text[text[length] == ',' ? length + 2 : length]);
}

static bool transfer_directory_sector(Machine *machine, Transfer transfer) {
    const Dos *dos = machine->state;
    const Volume *disk = drive_disk(machine, dos->unit);
    size_t size = geometry_of(disk)->sector_size;
    uint8_t *bytes = drive_bytes(machine, disk, dos->sector * size, size);
    if (!bytes)
        leave_by(machine, "HDERR", "the image ends inside its directory");
    return bytes && drive_transfer(machine, transfer, bytes, at(machine, SECTOR_BUFFER), size);
}

static void give_entry(Machine *machine, unsigned unit, const NorthstarEntry *entry) {
    Dos *dos = machine->state;
    unsigned size = geometry_of(drive_disk(machine, unit))->sector_size;
    unsigned place = entry->slot * NORTHSTAR_ENTRY_SIZE;
    *dos = (Dos){.unit = unit, .sector = place / size};
    if (!transfer_directory_sector(machine, TRANSFER_READ))
        return;
    give_pair(machine, PAIR_HL, at(machine, SECTOR_BUFFER) + place % size + NORTHSTAR_NAME_SIZE);
    give_flag(machine, FLAG_CARRY, false);
}

static void dlook(Machine *machine) {
    uint8_t text[NORTHSTAR_NAME_SIZE + 3];
    Bytes name;
    unsigned unit = 0;
    ((Dos *)machine->state)->unit = 0;
    give_flag(machine, FLAG_CARRY, true);
    const Volume *disk = parse_name(machine, text, &name, &unit) ? disk_in(machine, unit) : NULL;
    if (!disk)
        return;
    NorthstarEntry entry;
    drive_bytes(machine, disk, 0, NORTHSTAR_DIRECTORY_SECTORS * NORTHSTAR_BLOCK_SIZE);
    set_cell_byte(machine, "DEN", density_of(disk));
    give(machine, REG_A, unit);
    if (northstar_find(buffer_bytes(&disk->image), name, &entry))
        give_entry(machine, unit, &entry);
    else
        give_pair(machine, PAIR_HL, northstar_next_free(buffer_bytes(&disk->image)));
}

static void dwrit(Machine *machine) {
    if (((const Dos *)machine->state)->unit)
        transfer_directory_sector(machine, TRANSFER_WRITE);
    else
        machine_fail(machine, "DWRIT must follow a DLOOK that found an entry, with no other use of "
                              "the disk in between");
}

static void transfer_sectors(Machine *machine, const Volume *disk, bool as_double) {
    size_t size = geometry_of(disk)->sector_size, total = reg(machine, REG_A) * size;
    uint8_t *bytes = drive_bytes(machine, disk, pair(machine, PAIR_HL) * size, total);
    give_flag(machine, FLAG_CARRY, !bytes);
    if (bytes && as_double != geometry_of(disk)->is_double)
        leave_by(machine, "HDERR", "bit 7 of C does not match the disk's density");
    else if (bytes &&
             !drive_transfer(machine, reg(machine, REG_B), bytes, pair(machine, PAIR_DE), total))
        leave_by(machine, "HDERR", "the disk and memory differ in a verify");
}

static void dcom(Machine *machine) {
    unsigned density = density_of(&machine->disks[0]);
    unsigned unit = reg(machine, REG_C) & ~density;
    ((Dos *)machine->state)->unit = 0;
    give_flag(machine, FLAG_CARRY, true);
    if (!reg(machine, REG_A) || reg(machine, REG_B) > TRANSFER_VERIFY || !is_unit(machine, unit))
        return;
    const Volume *disk = disk_in(machine, unit);
    if (disk)
        transfer_sectors(machine, disk, reg(machine, REG_C) & density);
}

static void put_through_cout(Machine *machine, unsigned character) {
    machine->cpu.r[REG_A] = 0;
    machine->cpu.r[REG_B] = (uint8_t)character;
    if (!machine_call_patch(machine, "COUT"))
        console_put_serial(machine, character);
}

static void list_entry(Machine *machine, const NorthstarEntry *entry) {
    Arena scratch = {0};
    Buffer line = buffer_copy(&scratch, entry->name);
    bool shows_density = is_double_density(machine);
    buffer_fill(&line, ' ', NORTHSTAR_NAME_SIZE - line.size);
    buffer_printf(&line, "%4u%4u", entry->address,
                  entry->length << (shows_density && entry->is_double));
    if (shows_density)
        buffer_string(&line, entry->is_double ? " D" : " S");
    buffer_printf(&line, "%4u", entry->type);
    if (entry->type == NORTHSTAR_TYPE_PROGRAM)
        buffer_printf(&line, " %4X", entry->go);
    buffer_string(&line, "\r\n");
    for (size_t i = 0; i < line.size; i++)
        put_through_cout(machine, line.data[i]);
    arena_free(&scratch);
}

static void list(Machine *machine) {
    const Volume *disk = disk_in(machine, reg(machine, REG_A));
    ((Dos *)machine->state)->unit = 0;
    for (uint32_t slot = 0; disk && slot < northstar_slot_count(buffer_bytes(&disk->image));
         slot++) {
        NorthstarEntry entry = northstar_entry(buffer_bytes(&disk->image), slot);
        machine->served_cycles += NORTHSTAR_ENTRY_SIZE;
        if (entry.in_use)
            list_entry(machine, &entry);
    }
}

static const Service services[] = {
    {"COUT", cout, SPOILS_FLAGS},
    {"CIN", cin, SPOILS_FLAGS},
    {"TINIT", machine_ignore, SPOILS_ALL},
    {"CONTC", contc, SPOILS_ALL},
    {"HDERR", hderr, 0},
    {"DLOOK", dlook, SPOILS_ALL},
    {"DWRIT", dwrit, SPOILS_ALL},
    {"DCOM", dcom, SPOILS_ALL},
    {"LIST", list, SPOILS_ALL},
    {"DOS", machine_exit, 0},
    {"OFTEN", machine_ignore, 0},
    {"DOSERR", doserr, 0},
    {0},
};

static const char *refusal(const DiskEntry *entry) {
    return entry->load == NO_ADDRESS ? "GO starts only files of type 1" : NULL;
}

static void set_cells(Machine *machine) {
    if (!is_double_density(machine))
        machine_bind(machine, (uint16_t)at(machine, SINGLE_DENSITY_JUMP),
                     &(Service){.name = "at the DOS's origin + 4"});
    set_cell_byte(machine, "RWCHK", 1);
    set_cell_byte(machine, "DEN", density_of(&machine->disks[0]));
    set_cell_byte(machine, "AUTOS", 1);
    cpu_store_word(&machine->cpu, at(machine, INPUT_POINTER), at(machine, INPUT_BUFFER));
    set_cell_byte(machine, "PAGES", LINES);
}

/* HL points past the blank that follows the name, or at the CR. */
static void start(Machine *machine, const char *command) {
    Processor *cpu = &machine->cpu;
    const char *line = arena_printf(machine->request->arena, "GO %s\r", command);
    size_t name_end = strlen("GO ") + strcspn(command, " ");
    memory_put(machine, at(machine, INPUT_BUFFER), line, strlen(line));
    cpu_set_pair(cpu, PAIR_HL,
                 at(machine, INPUT_BUFFER) + (unsigned)name_end + (line[name_end] == ' '));
    set_cells(machine);
    cpu->sp = (uint16_t)at(machine, STACK_TOP);
    cpu_push(cpu, machine_symbol(machine, "DOS"));
}

const Runtime northstar_runtime = {
    .system = "northstar",
    .services = (const Service *const[]){services, NULL},
    .state_size = sizeof(Dos),
    .stubs = STUBS,
    .first_drive = 1,
    .last_drive = DOUBLE_DENSITY_UNITS,
    .longest_name = NORTHSTAR_NAME_SIZE,
    .longest_command = LONGEST_LINE - (sizeof "GO " - 1),
    .refusal = refusal,
    .start = start,
};
