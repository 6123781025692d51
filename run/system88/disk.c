/* System 88's sector transfers and the ROM's look-up. Directories are searched where the real
 * system searches them, in the buffer SBUF1, so a program can read the entry it is pointed to. */
#include "loaders/system88/directory.h"
#include "run/drives.h"
#include "run/system88/system88.h"

enum { DIO_SIZE = 5 };

void s88_give_status(Machine *machine, unsigned error) {
    give_flag(machine, FLAG_CARRY, error);
    if (error)
        give_pair(machine, PAIR_DE, error);
}

static unsigned transfer_sectors(Machine *machine, Transfer transfer, unsigned drive,
                                 unsigned sector, unsigned count, unsigned address) {
    const Volume *disk = drive_disk(machine, drive);
    size_t size = (size_t)count * S88_SECTOR;
    uint8_t *bytes = drive_bytes(machine, disk, (size_t)sector * S88_SECTOR, size);
    if (!disk)
        return S88_NO_DISK;
    if (!bytes || !count)
        return S88_BAD_PARAMETERS;
    return drive_transfer(machine, transfer, bytes, address, size) ? S88_OK : S88_VERIFY_FAILED;
}

static unsigned give_size(Machine *machine, const Volume *disk) {
    if (!disk)
        return S88_NO_DISK;
    give_pair(machine, PAIR_HL, (unsigned)(disk->image.size / S88_SECTOR));
    return S88_OK;
}

static void wh9(Machine *machine) {
    unsigned command = reg(machine, REG_B), drive = reg(machine, REG_C);
    unsigned error = S88_BAD_PARAMETERS;
    if (command <= TRANSFER_VERIFY)
        error = transfer_sectors(machine, command, drive, pair(machine, PAIR_HL),
                                 reg(machine, REG_A), pair(machine, PAIR_DE));
    else if (command == DIO_SIZE)
        error = give_size(machine, drive_disk(machine, drive));
    s88_give_status(machine, error);
}

static void dio(Machine *machine) {
    if (!machine_is_patched(machine, "WH9")) {
        wh9(machine);
        return;
    }
    machine->spoiled = 0;
    machine_jump(machine, machine_symbol(machine, "WH9"));
}

static uint8_t checksum(Machine *machine) {
    machine->served_cycles += S88_DIRECTORY_SIZE;
    return s88_checksum(machine->cpu.memory + S88_DIRECTORY_BUFFER);
}

static unsigned transfer_directory(Machine *machine, Transfer transfer, unsigned drive,
                                   unsigned sector) {
    unsigned error = transfer_sectors(machine, transfer, drive, sector, S88_DIRECTORY_SECTORS,
                                      S88_DIRECTORY_BUFFER);
    set_cell_byte(machine, "NFDIR", error ? 0 : drive | (sector ? S88_IN_SUBDIRECTORY : 0U));
    return error ? S88_NOT_FOUND | (error & 0xFF) : S88_OK;
}

unsigned s88_load_directory(Machine *machine, unsigned drive, unsigned sector) {
    bool is_there = !sector && drive && cell_byte(machine, "NFDIR") == drive;
    unsigned error = is_there ? S88_OK : transfer_directory(machine, TRANSFER_READ, drive, sector);
    if (error)
        return error;
    set_cell_byte(machine, "NFCK", checksum(machine));
    if (cell_byte(machine, "NFCK") == cpu_byte(&machine->cpu, S88_DIRECTORY_BUFFER + S88_CHECKSUM))
        return S88_OK;
    set_cell_byte(machine, "NFDIR", 0);
    return S88_DIRECTORY_DESTROYED;
}

unsigned s88_save_directory(Machine *machine, unsigned drive, unsigned sector) {
    set_cell_byte(machine, "NFCK", checksum(machine));
    cpu_store(&machine->cpu, S88_DIRECTORY_BUFFER + S88_CHECKSUM, cell_byte(machine, "NFCK"));
    return transfer_directory(machine, TRANSFER_WRITE, drive, sector);
}

unsigned s88_words_of(const Machine *machine, unsigned name) {
    return name + 1 + (cpu_byte(&machine->cpu, name) & S88_NAME_LENGTH) + S88_EXTENSION_SIZE;
}

static bool is_named(const Processor *cpu, unsigned entry, unsigned name, bool any_extension) {
    unsigned flags = cpu_byte(cpu, entry), length = cpu_byte(cpu, name) & S88_NAME_LENGTH;
    if (flags & S88_DELETED || (flags & S88_NAME_LENGTH) != length)
        return false;
    for (unsigned i = length + (any_extension ? 0 : S88_EXTENSION_SIZE); i; i--)
        if (cpu_byte(cpu, entry + i) != cpu_byte(cpu, name + i))
            return false;
    return true;
}

uint16_t s88_find_entry(const Machine *machine, unsigned name, bool any_extension) {
    for (unsigned entry = S88_DIRECTORY_BUFFER + S88_ENTRIES;
         entry < S88_DIRECTORY_BUFFER + S88_DIRECTORY_SIZE && cpu_byte(&machine->cpu, entry);
         entry = s88_words_of(machine, entry) + S88_WORDS_SIZE)
        if (is_named(&machine->cpu, entry, name, any_extension))
            return (uint16_t)entry;
    return 0;
}

static unsigned look_in_root(Machine *machine, unsigned drive, unsigned name, uint16_t *entry) {
    unsigned error = s88_load_directory(machine, drive & S88_DRIVE_MASK, 0);
    *entry = error ? 0 : s88_find_entry(machine, name, drive & S88_ANY_EXTENSION);
    return error || *entry ? error : S88_NOT_FOUND;
}

/* Only the low byte of the sector count is used. */
unsigned s88_load_file(Machine *machine, unsigned drive, unsigned name, uint16_t *start) {
    const Processor *cpu = &machine->cpu;
    uint16_t entry = 0;
    unsigned error = look_in_root(machine, drive, name, &entry),
             words = s88_words_of(machine, entry);
    if (error || !cpu_word(cpu, words + S88_LOAD))
        return error ? error : S88_NOT_RUNNABLE;
    *start = cpu_word(cpu, words + S88_START);
    return transfer_sectors(
        machine, TRANSFER_READ, drive & S88_DRIVE_MASK, cpu_word(cpu, words + S88_FIRST_SECTOR),
        cpu_byte(cpu, words + S88_SECTOR_COUNT), cpu_word(cpu, words + S88_LOAD));
}

static void look(Machine *machine) {
    uint16_t entry = 0;
    unsigned error = look_in_root(machine, reg(machine, REG_A), pair(machine, PAIR_HL), &entry);
    give_pair(machine, PAIR_DE, entry);
    s88_give_status(machine, error);
}

static void runr(Machine *machine) {
    uint16_t start = 0;
    unsigned error = s88_load_file(machine, reg(machine, REG_A), pair(machine, PAIR_HL), &start);
    if (!error)
        give_pair(machine, PAIR_HL, start);
    s88_give_status(machine, error);
}

static void ckdr(Machine *machine) {
    give(machine, REG_A, checksum(machine));
}

const Service s88_disk_services[] = {
    {"Dio", dio, SPOILS_ALL},
    {"WH9", wh9, SPOILS_ALL},
    {"Look", look, SPOILS_ALL & ~SPOILS_HL},
    {"Runr", runr, SPOILS_ALL},
    {"Ckdr", ckdr, SPOILS_FLAGS},
    {0},
};
