/* The Micro File's physical transfers, allocation maps and directory. The maps are changed on the
 * disk at once, so reading and writing them only checks that the disk is there. */
#include <string.h>

#include "loaders/dtc/dtc.h"
#include "run/drives.h"
#include "run/dtc/dtc.h"

enum { NOT_PRESENT = 1, COMMAND_ERROR = 9, INVALID_SECTOR = 11, ALREADY_FREE = 12, FAILED = 0xFF };
/* The guide does not say where the directory buffer is, nor where the control blocks end. */
enum { DIRECTORY_BUFFER = 0x2300, LOWEST_BUFFER = 0x2300, SEARCH_CYCLES = 5000 };

unsigned dtc_active_drive(const Machine *machine) {
    return cell_byte(machine, "MCDSK");
}

static unsigned drive_status(Machine *machine, unsigned drive) {
    return drive > DTC_LAST_DISK ? COMMAND_ERROR : drive_disk(machine, drive) ? 0 : NOT_PRESENT;
}

static void check_drive(Machine *machine) {
    give_code(machine, drive_status(machine, reg(machine, REG_A)));
}

static void unload_heads(Machine *machine) {
    give_code(machine, 0);
}

/* Sector DE of disk A. Gives the return code. */
static uint8_t *addressed_sector(Machine *machine) {
    const Volume *disk = drive_disk(machine, reg(machine, REG_A));
    uint8_t *sector = disk ? dtc_sector(&disk->image, pair(machine, PAIR_DE)) : NULL;
    machine->served_cycles += DTC_SECTOR_SIZE;
    give_code(machine,
              disk && !sector ? COMMAND_ERROR : drive_status(machine, reg(machine, REG_A)));
    return sector;
}

static void read_sector(Machine *machine) {
    const uint8_t *sector = addressed_sector(machine);
    if (sector && pair(machine, PAIR_HL) < LOWEST_BUFFER)
        give_code(machine, COMMAND_ERROR);
    else if (sector)
        memory_put(machine, pair(machine, PAIR_HL), sector, DTC_SECTOR_SIZE);
}

static void write_sector(Machine *machine) {
    uint8_t *sector = addressed_sector(machine);
    if (sector)
        memory_get(machine, pair(machine, PAIR_HL), sector, DTC_SECTOR_SIZE);
}

static void zero_sector(Machine *machine) {
    uint8_t *sector = addressed_sector(machine);
    if (sector)
        memset(sector, 0, DTC_SECTOR_SIZE);
}

/* Gives the drive's status, which the caller may replace. */
static Volume *disk_in(Machine *machine, unsigned drive) {
    machine->served_cycles += SEARCH_CYCLES;
    give_code(machine, drive_status(machine, drive));
    return drive_disk(machine, drive);
}

static void check_maps(Machine *machine) {
    disk_in(machine, dtc_active_drive(machine));
}

static void allocate(Machine *machine, unsigned drive, Pair result) {
    Volume *disk = disk_in(machine, drive);
    DtcPointer pointer = disk ? dtc_allocate(&disk->image) : DTC_NONE;
    if (pointer)
        give_pair(machine, result, pointer);
    else if (disk)
        give_code(machine, FAILED);
}

static void release(Machine *machine, unsigned drive, DtcPointer pointer) {
    Volume *disk = disk_in(machine, drive);
    if (disk && (!pointer || !dtc_sector(&disk->image, pointer)))
        give_code(machine, INVALID_SECTOR);
    else if (disk && !dtc_release(&disk->image, pointer))
        give_code(machine, ALREADY_FREE);
}

static void gmss(Machine *machine) {
    allocate(machine, dtc_active_drive(machine), PAIR_DE);
}

static void alloc(Machine *machine) {
    allocate(machine, reg(machine, REG_A), PAIR_HL);
}

static void rmss(Machine *machine) {
    release(machine, dtc_active_drive(machine), pair(machine, PAIR_DE));
}

static void deall(Machine *machine) {
    release(machine, reg(machine, REG_A), pair(machine, PAIR_HL));
}

uint8_t *dtc_find_at(Machine *machine, const Volume *disk, unsigned address) {
    DtcName name;
    memory_get(machine, address, name.bytes, sizeof name.bytes);
    machine->served_cycles += SEARCH_CYCLES;
    return dtc_find(&disk->image, &name);
}

void dtc_erase_file(Machine *machine, const Volume *disk, uint8_t *entry) {
    Arena scratch = {0};
    Volume volume = *disk;
    volume.arena = &scratch;
    machine->served_cycles += SEARCH_CYCLES;
    dtc_erase(&volume, entry);
    arena_free(&scratch);
}

/* Copies an entry's sector to the buffer, and gives its place there in HL and the sector in DE. */
static void give_entry(Machine *machine, const Volume *disk, const uint8_t *entry) {
    unsigned place = (unsigned)(entry - disk->image.data), number = place / DTC_SECTOR_SIZE;
    memory_put(machine, DIRECTORY_BUFFER, entry - place % DTC_SECTOR_SIZE, DTC_SECTOR_SIZE);
    give_pair(machine, PAIR_HL, DIRECTORY_BUFFER + place % DTC_SECTOR_SIZE);
    cpu_set_pair(&machine->cpu, PAIR_DE,
                 dtc_pointer(number / DTC_TRACK_SECTORS, number % DTC_TRACK_SECTORS));
}

/* The file SFILE on disk MCDSK. Gives the return code. */
static uint8_t *active_file(Machine *machine, const Volume **disk) {
    *disk = disk_in(machine, dtc_active_drive(machine));
    uint8_t *entry = *disk ? dtc_find_at(machine, *disk, machine_symbol(machine, "SFILE")) : NULL;
    if (*disk && !entry)
        give_code(machine, FAILED);
    return entry;
}

static void gent(Machine *machine) {
    const Volume *disk = NULL;
    const uint8_t *entry = active_file(machine, &disk);
    if (!entry)
        return;
    give_entry(machine, disk, entry);
    give_pair(machine, PAIR_DE, get_le16(entry + DTC_ENTRY_POINTER));
}

static void eros(Machine *machine) {
    const Volume *disk = NULL;
    uint8_t *entry = active_file(machine, &disk);
    if (entry)
        dtc_erase_file(machine, disk, entry);
}

static void ghole(Machine *machine) {
    Volume *disk = disk_in(machine, dtc_active_drive(machine));
    const uint8_t *entry = disk ? dtc_free_entry(&disk->image) : NULL;
    if (entry)
        give_entry(machine, disk, entry);
    else if (disk)
        give_code(machine, FAILED);
}

const Service dtc_sector_services[] = {
    {"READ", read_sector, SPOILS_PSW},
    {"WRITE", write_sector, SPOILS_PSW},
    {"FORM", write_sector, SPOILS_PSW},
    {"ZSECT", zero_sector, SPOILS_PSW},
    {"RTZ", check_drive, SPOILS_PSW},
    {"UNLOD", check_drive, SPOILS_PSW},
    {"HEDS", unload_heads, SPOILS_PSW},
    {"RMAPS", check_maps, SPOILS_PSW},
    {"WMAPS", check_maps, SPOILS_PSW},
    {"CLEAN", machine_ignore, SPOILS_ALL},
    {"GMSS", gmss, SPOILS_PSW | SPOILS_DE},
    {"RMSS", rmss, SPOILS_PSW},
    {"ALLOC", alloc, SPOILS_ALL},
    {"DEALL", deall, SPOILS_ALL},
    {"GENT", gent, SPOILS_ALL},
    {"GHOLE", ghole, SPOILS_ALL},
    {"EROS", eros, SPOILS_ALL},
    {0},
};
