/* Follows chains of sectors, and the two levels of tables of a random file. */
#include "loaders/dtc/walk.h"

DtcWalk dtc_walk_new(const Volume *volume, Diag *diag) {
    DtcWalk walk = {volume, diag, arena_alloc(volume->arena, DTC_SECTORS * sizeof(char *)), true};
    walk.owners[0] = "the label";
    for (unsigned i = 0; i < DTC_MAPS; i++)
        walk.owners[dtc_sector_number(dtc_map_sector(i))] = "an allocation map";
    return walk;
}

void dtc_walk_fault(DtcWalk *walk, const char *owner, const char *format, ...) {
    walk->is_sound = false;
    if (!walk->diag)
        return;
    va_list arguments;
    va_start(arguments, format);
    diag_error(walk->diag, IN_FILE(walk->volume->path), "%s: %s", owner,
               arena_vprintf(walk->volume->arena, format, arguments));
    va_end(arguments);
}

/* NULL for no pointer, and after a fault. */
static const uint8_t *enter(DtcWalk *walk, DtcFile *file, DtcPointer pointer) {
    const uint8_t *sector = dtc_sector(&walk->volume->image, pointer);
    if (pointer == DTC_NONE)
        return NULL;
    const char *owner = sector ? walk->owners[dtc_sector_number(pointer)] : NULL;
    if (sector && !owner) {
        walk->owners[dtc_sector_number(pointer)] = file->name;
        VEC_PUSH(walk->volume->arena, &file->sectors, pointer);
        return sector;
    }
    dtc_walk_fault(walk, file->name, "track %u sector %u %s%s", dtc_track(pointer),
                   dtc_sector_in_track(pointer),
                   !sector               ? "is not in the image"
                   : owner == file->name ? "comes twice, so the links make a loop"
                                         : "already belongs to ",
                   owner && owner != file->name ? owner : "");
    return NULL;
}

DtcSectors dtc_walk_directory(DtcWalk *walk) {
    DtcFile directory = {.name = "the directory"};
    const uint8_t *sector = enter(walk, &directory, dtc_directory_sector(0));
    for (unsigned i = 1; sector; i++) {
        DtcPointer next = get_le16(sector + DTC_LINK);
        /* The first sectors have fixed places, so their files outlive a bad link. */
        if (i < DTC_FIRST_DIRECTORY_SECTORS && next != dtc_directory_sector(i)) {
            next = dtc_directory_sector(i);
            dtc_walk_fault(walk, directory.name, "the link to track %u sector %u is missing",
                           dtc_track(next), dtc_sector_in_track(next));
        }
        sector = enter(walk, &directory, next);
    }
    return directory.sectors;
}

static void take_data(DtcWalk *walk, DtcFile *file, const uint8_t *sector) {
    unsigned start = DTC_DATA, count = sector[DTC_COUNT];
    if (file->type == DTC_PROGRAM && file->sectors.count == 1) {
        file->load = get_le16(sector + DTC_DATA);
        start += DTC_ADDRESS_SIZE;
        count -= DTC_COUNTED_ADDRESS;
    }
    if (count > DTC_SECTOR_SIZE - start) {
        DtcPointer pointer = VEC_LAST(&file->sectors);
        count = DTC_SECTOR_SIZE - start;
        dtc_walk_fault(walk, file->name, "track %u sector %u counts %u bytes, but holds at most %u",
                       dtc_track(pointer), dtc_sector_in_track(pointer), sector[DTC_COUNT], count);
    }
    buffer_append(&file->data, sector + start, count);
}

static void walk_chain(DtcWalk *walk, DtcFile *file, DtcPointer first) {
    for (const uint8_t *sector = enter(walk, file, first); sector;
         sector = enter(walk, file, get_le16(sector + DTC_LINK)))
        take_data(walk, file, sector);
}

static const uint8_t *enter_from(DtcWalk *walk, DtcFile *file, const uint8_t *table, size_t index) {
    return enter(walk, file, get_le16(table + index * DTC_ADDRESS_SIZE));
}

static void walk_tables(DtcWalk *walk, DtcFile *file, DtcPointer first, bool with_records) {
    const uint8_t *master = enter(walk, file, first);
    for (size_t high = 0; master && high < DTC_TABLE_POINTERS; high++) {
        const uint8_t *table = enter_from(walk, file, master, high);
        for (size_t low = 0; table && low < DTC_TABLE_POINTERS; low++) {
            const uint8_t *record = enter_from(walk, file, table, low);
            if (!record || !with_records)
                continue;
            size_t offset = (high * DTC_TABLE_POINTERS + low) * DTC_SECTOR_SIZE;
            buffer_fill(&file->data, 0, offset - file->data.size);
            buffer_append(&file->data, record, DTC_SECTOR_SIZE);
        }
    }
}

DtcFile dtc_walk_file(DtcWalk *walk, const uint8_t *entry, bool with_records) {
    Arena *arena = walk->volume->arena;
    DtcFile file = {.name = dtc_name_text(arena, entry),
                    .type = entry[DTC_STEM_SIZE],
                    .load = NO_ADDRESS,
                    .data = {.arena = arena}};
    DtcPointer first = get_le16(entry + DTC_ENTRY_POINTER);
    if (first == DTC_NONE)
        dtc_walk_fault(walk, file.name, "it has no first sector");
    else if (file.type == DTC_RANDOM)
        walk_tables(walk, &file, first, with_records);
    else
        walk_chain(walk, &file, first);
    return file;
}
