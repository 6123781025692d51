/* The Micro File's logical I/O: files named by a control block (FCB) that HL points to. Whole
 * sectors pass through the caller's buffer, with their link and count. */
#include <ctype.h>
#include <string.h>

#include "run/drives.h"
#include "run/dtc/dtc.h"

enum {
    FCB_DISK = 2,
    FCB_NAME = 3,
    FCB_FIRST = 9,
    FCB_CURRENT = 11,
    FCB_NEXT = 13,
    FCB_BUFFER = 15
};
enum { RENAME_NEW_NAME = 9, ANY_DISK = 0xFF };

/* From 3 on, each routine gives the return codes its own meanings. */
enum { DONE, IO_ERROR, BAD_FCB };
enum { NOT_FOUND = 3, IS_OPEN = 4, TOO_MANY_OPEN = 5 }; /* OPEN, ERASE */
enum { NOT_OPEN = 3 };                                  /* CLOSE, TOP */
enum { EXISTS = 3, NO_ROOM = 4 };                       /* CREAT */
enum { NEW_EXISTS = 4, OLD_IS_OPEN = 5 };               /* RENAM */
enum { END_OF_FILE = 3, DISK_FULL = 3, NOT_OPEN_FOR_TRANSFER = 4 };

static unsigned field(const Machine *machine, unsigned offset) {
    return pair(machine, PAIR_HL) + offset;
}

static void set_position(Machine *machine, DtcPointer current, DtcPointer next) {
    cpu_store_word(&machine->cpu, field(machine, FCB_CURRENT), current);
    cpu_store_word(&machine->cpu, field(machine, FCB_NEXT), next);
}

/* The place of the open file with this entry; for NULL, a free place. */
static DtcOpenFile *place_of(Machine *machine, const uint8_t *entry) {
    MicroFile *monitor = machine->state;
    for (size_t i = 0; i < DTC_MAX_OPEN; i++)
        if (monitor->open[i].entry == entry)
            return &monitor->open[i];
    return NULL;
}

static DtcOpenFile *open_file(Machine *machine) {
    MicroFile *monitor = machine->state;
    for (size_t i = 0; i < DTC_MAX_OPEN; i++)
        if (monitor->open[i].entry && monitor->open[i].fcb == pair(machine, PAIR_HL))
            return &monitor->open[i];
    return NULL;
}

static bool is_name(const Machine *machine, unsigned offset) {
    return isgraph(cpu_byte(&machine->cpu, field(machine, offset)));
}

typedef struct {
    Volume *disk;
    uint8_t *entry; /* NULL if the disk has no such file */
} Named;

static unsigned look_up(Machine *machine, Named *file) {
    unsigned drive = cpu_byte(&machine->cpu, field(machine, FCB_DISK));
    *file = (Named){drive_disk(machine, drive), NULL};
    if (drive > DTC_LAST_DISK || !is_name(machine, FCB_NAME))
        return BAD_FCB;
    if (!file->disk)
        return IO_ERROR;
    file->entry = dtc_find_at(machine, file->disk, field(machine, FCB_NAME));
    return DONE;
}

/* Puts the number of the first disk that has the file into the FCB. */
static bool search_disks(Machine *machine) {
    for (unsigned i = 0; i < machine->disk_count; i++)
        if (dtc_find_at(machine, &machine->disks[i], field(machine, FCB_NAME))) {
            cpu_store(&machine->cpu, field(machine, FCB_DISK), machine->first_drive + i);
            return true;
        }
    return false;
}

static unsigned open_named(Machine *machine) {
    Named file;
    if (cpu_byte(&machine->cpu, field(machine, FCB_DISK)) == ANY_DISK && !search_disks(machine))
        return NOT_FOUND;
    unsigned code = look_up(machine, &file);
    if (code || !file.entry)
        return code ? code : NOT_FOUND;
    if (place_of(machine, file.entry) || open_file(machine))
        return IS_OPEN;
    DtcOpenFile *place = place_of(machine, NULL);
    if (!place)
        return TOO_MANY_OPEN;
    *place = (DtcOpenFile){pair(machine, PAIR_HL), file.entry, file.disk};
    DtcPointer first = get_le16(file.entry + DTC_ENTRY_POINTER);
    cpu_store_word(&machine->cpu, field(machine, FCB_FIRST), first);
    set_position(machine, DTC_NONE, first);
    return DONE;
}

/* Inferred: the new file is not open. */
static unsigned create_named(Machine *machine) {
    Named file;
    unsigned code = look_up(machine, &file);
    if (code || file.entry)
        return code ? code : EXISTS;
    uint8_t *entry = dtc_free_entry(&file.disk->image);
    DtcPointer first = entry ? dtc_allocate(&file.disk->image) : DTC_NONE;
    if (!first)
        return NO_ROOM;
    memory_get(machine, field(machine, FCB_NAME), entry, DTC_NAME_SIZE);
    put_le16(entry + DTC_ENTRY_POINTER, first);
    cpu_store_word(&machine->cpu, field(machine, FCB_FIRST), first);
    return DONE;
}

static unsigned erase_named(Machine *machine) {
    Named file;
    unsigned code = look_up(machine, &file);
    if (code || !file.entry)
        return code ? code : NOT_FOUND;
    if (place_of(machine, file.entry))
        return IS_OPEN;
    dtc_erase_file(machine, file.disk, file.entry);
    return DONE;
}

static unsigned rename_named(Machine *machine) {
    Named file;
    unsigned code = is_name(machine, RENAME_NEW_NAME) ? look_up(machine, &file) : BAD_FCB;
    if (code || !file.entry)
        return code ? code : NOT_FOUND;
    if (dtc_find_at(machine, file.disk, field(machine, RENAME_NEW_NAME)))
        return NEW_EXISTS;
    if (place_of(machine, file.entry))
        return OLD_IS_OPEN;
    memory_get(machine, field(machine, RENAME_NEW_NAME), file.entry, DTC_NAME_SIZE);
    return DONE;
}

static unsigned read_next(Machine *machine, const DtcOpenFile *file) {
    DtcPointer next = cpu_word(&machine->cpu, field(machine, FCB_NEXT));
    const uint8_t *sector = dtc_sector(&file->disk->image, next);
    if (!next || !sector)
        return next ? IO_ERROR : END_OF_FILE;
    machine->served_cycles += DTC_SECTOR_SIZE;
    memory_put(machine, cpu_word(&machine->cpu, field(machine, FCB_BUFFER)), sector,
               DTC_SECTOR_SIZE);
    set_position(machine, next, get_le16(sector + DTC_LINK));
    return DONE;
}

/* DTC_NONE if the chain is broken or has no end. */
static DtcPointer last_sector(Machine *machine, const DtcOpenFile *file) {
    DtcPointer pointer = get_le16(file->entry + DTC_ENTRY_POINTER);
    for (unsigned steps = 0; steps < DTC_SECTORS; steps++, machine->served_cycles++) {
        const uint8_t *sector = dtc_sector(&file->disk->image, pointer);
        if (!sector || !get_le16(sector + DTC_LINK))
            return sector ? pointer : DTC_NONE;
        pointer = get_le16(sector + DTC_LINK);
    }
    return DTC_NONE;
}

static bool is_unwritten(const Machine *machine, const DtcOpenFile *file, DtcPointer last) {
    static const uint8_t zeros[DTC_SECTOR_SIZE];
    return last == get_le16(file->entry + DTC_ENTRY_POINTER) &&
           cpu_word(&machine->cpu, field(machine, FCB_NEXT)) == last &&
           memcmp(dtc_sector(&file->disk->image, last), zeros, sizeof zeros) == 0;
}

/* Inferred: the first write fills the sector that CREAT gave, and the system sets the links. */
static unsigned append(Machine *machine, const DtcOpenFile *file) {
    Buffer *image = &file->disk->image;
    DtcPointer last = last_sector(machine, file);
    if (!last)
        return IO_ERROR;
    DtcPointer added = is_unwritten(machine, file, last) ? last : dtc_allocate(image);
    uint8_t *sector = dtc_sector(image, added);
    machine->served_cycles += DTC_SECTORS;
    if (!added || !sector)
        return DISK_FULL;
    put_le16(dtc_sector(image, last) + DTC_LINK, added);
    memory_get(machine, cpu_word(&machine->cpu, field(machine, FCB_BUFFER)), sector,
               DTC_SECTOR_SIZE);
    put_le16(sector + DTC_LINK, DTC_NONE);
    set_position(machine, added, DTC_NONE);
    return DONE;
}

static void open_service(Machine *machine) {
    give_code(machine, open_named(machine));
}

static void close_service(Machine *machine) {
    DtcOpenFile *file = open_file(machine);
    if (file)
        file->entry = NULL;
    give_code(machine, file ? DONE : NOT_OPEN);
}

static void create_service(Machine *machine) {
    give_code(machine, create_named(machine));
}

static void erase_service(Machine *machine) {
    give_code(machine, erase_named(machine));
}

static void rename_service(Machine *machine) {
    give_code(machine, rename_named(machine));
}

static void top_service(Machine *machine) {
    const DtcOpenFile *file = open_file(machine);
    if (file)
        set_position(machine, DTC_NONE, get_le16(file->entry + DTC_ENTRY_POINTER));
    give_code(machine, file ? DONE : NOT_OPEN);
}

static void read_service(Machine *machine) {
    const DtcOpenFile *file = open_file(machine);
    give_code(machine, file ? read_next(machine, file) : NOT_OPEN_FOR_TRANSFER);
}

static void write_service(Machine *machine) {
    const DtcOpenFile *file = open_file(machine);
    give_code(machine, file ? append(machine, file) : NOT_OPEN_FOR_TRANSFER);
}

const Service dtc_file_services[] = {
    {"OPEN", open_service, SPOILS_ALL},
    {"CLOSE", close_service, SPOILS_ALL},
    {"CREAT", create_service, SPOILS_ALL},
    {"ERASE", erase_service, SPOILS_ALL},
    {"RENAM", rename_service, SPOILS_ALL},
    {"TOP", top_service, SPOILS_ALL},
    {"DREAD", read_service, SPOILS_ALL},
    {"DWRIT", write_service, SPOILS_ALL},
    {0},
};
