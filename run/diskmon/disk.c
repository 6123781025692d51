/* DISKMON's block transfers, overlays and directory routines. As on the machine, a directory is
 * worked on in the top 1K of the user's memory, which is put back afterwards. */
#include <string.h>

#include "run/diskmon/diskmon.h"
#include "run/drives.h"

enum { ID_ERROR = 2, DEVICE_ERROR = 3, KEEP_DIRECTORY = 0x80 };

/* A lone disk answers as unit 1 too: that is where one without the system has to go. */
static Volume *unit_disk(Machine *machine, unsigned unit) {
    bool is_lone = machine->disk_count == 1 && machine->request->first_drive == RUN_USUAL;
    return drive_disk(machine, is_lone && unit == 1 ? 0 : unit);
}

static void transfer_blocks(Machine *machine, Transfer transfer) {
    const Volume *disk = unit_disk(machine, reg(machine, REG_A));
    size_t size = (size_t)pair(machine, PAIR_BC) * DISKMON_BLOCK_SIZE;
    uint8_t *bytes =
        drive_bytes(machine, disk, (size_t)pair(machine, PAIR_DE) * DISKMON_BLOCK_SIZE, size);
    if (bytes)
        drive_transfer(machine, transfer, bytes, pair(machine, PAIR_HL), size);
    give_code(machine, bytes ? 0 : disk ? ID_ERROR : DEVICE_ERROR);
}

static void read_blocks(Machine *machine) {
    transfer_blocks(machine, TRANSFER_READ);
}

static void write_blocks(Machine *machine) {
    transfer_blocks(machine, TRANSFER_WRITE);
}

static void ovrlay(Machine *machine) {
    const Volume *disk = drive_disk(machine, 0);
    unsigned number = reg(machine, REG_A);
    Bytes overlay = disk ? diskmon_overlay(buffer_bytes(&disk->image), number) : (Bytes){0};
    machine->served_cycles += DISKMON_OVERLAY_SIZE;
    if (overlay.size)
        memory_put(machine, DISKMON_OVERLAY_ADDRESS, overlay.data, overlay.size);
    else
        machine_fail(machine, "OVRLAY finds no overlay %u %s; only a system disk holds overlays",
                     number, drive_phrase(machine, 0));
}

static uint8_t *directory_buffer(Machine *machine) {
    return machine->cpu.memory + ((const Diskmon *)machine->state)->buffer;
}

static void scratch(Machine *machine) {
    Diskmon *diskmon = machine->state;
    if (diskmon->is_borrowed)
        return;
    memcpy(diskmon->saved, directory_buffer(machine), DISKMON_DIRECTORY_SIZE);
    memcpy(diskmon->saved_marks, machine->cpu.marks + diskmon->buffer, DISKMON_DIRECTORY_SIZE);
    diskmon->is_borrowed = true;
}

static void wrdir(Machine *machine) {
    Diskmon *diskmon = machine->state;
    if (!diskmon->disk ||
        memcmp(diskmon->as_read, directory_buffer(machine), DISKMON_DIRECTORY_SIZE) == 0)
        return;
    memcpy(diskmon->as_read, directory_buffer(machine), DISKMON_DIRECTORY_SIZE);
    memcpy(diskmon->disk->image.data, diskmon->as_read, DISKMON_DIRECTORY_SIZE);
}

static void unscrh(Machine *machine) {
    Diskmon *diskmon = machine->state;
    wrdir(machine);
    if (diskmon->is_borrowed) {
        memcpy(directory_buffer(machine), diskmon->saved, DISKMON_DIRECTORY_SIZE);
        memcpy(machine->cpu.marks + diskmon->buffer, diskmon->saved_marks, DISKMON_DIRECTORY_SIZE);
    }
    diskmon->is_borrowed = false;
    diskmon->disk = NULL;
}

void diskmon_exit(Machine *machine) {
    wrdir(machine);
    machine_exit(machine);
}

static void readir(Machine *machine) {
    Diskmon *diskmon = machine->state;
    unsigned unit = reg(machine, REG_A) & ~(unsigned)KEEP_DIRECTORY;
    Volume *disk = unit_disk(machine, unit);
    wrdir(machine);
    const uint8_t *bytes = drive_bytes(machine, disk, 0, DISKMON_DIRECTORY_SIZE);
    if (!bytes) {
        machine_fail(machine, "error exit: DIRECTORY READ DEVICE ERROR ON #%u, which has no disk",
                     unit);
        return;
    }
    scratch(machine);
    memcpy(diskmon->as_read, bytes, DISKMON_DIRECTORY_SIZE);
    memory_put(machine, diskmon->buffer, bytes, DISKMON_DIRECTORY_SIZE);
    diskmon->disk = disk;
}

const Service diskmon_disk_services[] = {
    {"READ", read_blocks, SPOILS_ALL}, {"WRITE", write_blocks, SPOILS_ALL},
    {"OVRLAY", ovrlay, SPOILS_ALL},    {"SCRATCH", scratch, SPOILS_ALL},
    {"UNSCRH", unscrh, SPOILS_ALL},    {"READIR", readir, SPOILS_ALL},
    {"WRDIR", wrdir, SPOILS_ALL},      {0},
};

static DiskmonName name_at(const Machine *machine, Pair pointer) {
    DiskmonName name;
    memory_get(machine, pair(machine, pointer), name.bytes, sizeof name.bytes);
    return name;
}

/* Returns whether it succeeded, which clears the carry flag. */
typedef bool DirectoryStep(Machine *machine, DiskmonDirectory *directory);

static void with_directory(Machine *machine, DirectoryStep *step, bool changes) {
    DiskmonDirectory directory;
    readir(machine);
    if (machine->stopped)
        return;
    diskmon_directory_load((Bytes){directory_buffer(machine), DISKMON_DIRECTORY_SIZE}, &directory);
    bool done = step(machine, &directory);
    if (done && changes)
        diskmon_directory_store(&directory, directory_buffer(machine));
    if (!(reg(machine, REG_A) & KEEP_DIRECTORY))
        unscrh(machine);
    give_flag(machine, FLAG_CARRY, !done);
}

static DiskmonEntry *find_named(const Machine *machine, DiskmonDirectory *directory) {
    DiskmonName name = name_at(machine, PAIR_HL);
    return diskmon_find(directory, &name);
}

static bool give_area(Machine *machine, const DiskmonEntry *entry) {
    if (!entry)
        return false;
    give_pair(machine, PAIR_BC, entry->blocks);
    give_pair(machine, PAIR_DE, entry->first);
    return true;
}

static bool look_up_file(Machine *machine, DiskmonDirectory *directory) {
    return give_area(machine, find_named(machine, directory));
}

static bool delete_file(Machine *machine, DiskmonDirectory *directory) {
    DiskmonEntry *entry = find_named(machine, directory);
    if (entry)
        diskmon_release(directory, entry);
    return entry != NULL;
}

static bool rename_file(Machine *machine, DiskmonDirectory *directory) {
    DiskmonName name = name_at(machine, PAIR_DE);
    DiskmonEntry *entry = find_named(machine, directory);
    if (entry && diskmon_find(directory, &name))
        machine_fail(machine, "error exit: %s ALREADY EXISTS",
                     diskmon_name_text(machine->request->arena, &name));
    else if (entry)
        entry->name = name;
    return entry != NULL;
}

static const DiskmonEntry *largest_room(const DiskmonDirectory *directory) {
    const DiskmonEntry *best = NULL;
    for (const DiskmonEntry *entry = directory->entries;
         entry < directory->entries + directory->count; entry++)
        if (diskmon_is_empty(entry) && entry->blocks > (best ? best->blocks : 0))
            best = entry;
    return best;
}

static bool find_room(Machine *machine, DiskmonDirectory *directory) {
    uint16_t blocks = pair(machine, PAIR_BC);
    return give_area(machine,
                     blocks ? diskmon_find_room(directory, blocks) : largest_room(directory));
}

static bool starts_room(const DiskmonDirectory *directory, const DiskmonEntry *file) {
    for (const DiskmonEntry *entry = directory->entries;
         entry < directory->entries + directory->count; entry++)
        if (diskmon_is_empty(entry) && entry->first == file->first && entry->blocks >= file->blocks)
            return true;
    return false;
}

/* Inferred: the new file replaces an older one of its name. */
static bool close_file(Machine *machine, DiskmonDirectory *directory) {
    DiskmonEntry file = {name_at(machine, PAIR_HL), pair(machine, PAIR_DE), pair(machine, PAIR_BC)};
    if (diskmon_is_empty(&file) || !starts_room(directory, &file)) {
        machine_fail(machine,
                     "error exit: IMPROPER CLOSE; CLOSE needs a name, and blocks that begin "
                     "an empty area and lie within it");
        return false;
    }
    delete_file(machine, directory);
    if (!diskmon_claim(directory, &file))
        machine_fail(machine, "error exit: DIRECTORY FULL");
    return !machine->stopped;
}

/* Unit 0 always has the system disk. If the user has not given it, it has no files. */
static void lookup_routine(Machine *machine) {
    if (machine->first_drive && !(reg(machine, REG_A) & ~KEEP_DIRECTORY))
        give_flag(machine, FLAG_CARRY, true);
    else
        with_directory(machine, look_up_file, false);
}

static void delete_routine(Machine *machine) {
    with_directory(machine, delete_file, true);
}

static void rename_routine(Machine *machine) {
    with_directory(machine, rename_file, true);
}

static void entry_routine(Machine *machine) {
    with_directory(machine, find_room, false);
}

static void close_routine(Machine *machine) {
    with_directory(machine, close_file, true);
}

enum { SPOILS_ALL_BUT_A = SPOILS_ALL & ~SPOILS_A };

const Service diskmon_directory_routines[] = {
    {"LOOKUP", lookup_routine, SPOILS_ALL_BUT_A}, {"DELETE", delete_routine, SPOILS_ALL_BUT_A},
    {"RENAME", rename_routine, SPOILS_ALL_BUT_A}, {"ENTRY", entry_routine, SPOILS_ALL_BUT_A},
    {"CLOSE", close_routine, SPOILS_ALL_BUT_A},   {0},
};
