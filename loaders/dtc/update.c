/* Changes a Micro File disk. Sectors come from the maps in the monitor's order and go back zeroed,
 * so the space of an erased file is free at once and no other file ever moves. */
#include <ctype.h>
#include <string.h>
#include <sys/param.h>

#include "loaders/dtc/dtc.h"
#include "loaders/dtc/walk.h"

enum { MAX_RECORDS = DTC_TABLE_POINTERS * DTC_TABLE_POINTERS };

bool dtc_create(Volume *volume) {
    const char *label = settings_get(volume->settings, "label");
    Bytes text = bytes_of_string(label ? label : "");
    bool fits = text.size < DTC_SECTOR_SIZE;
    for (size_t i = 0; i < text.size; i++)
        fits &= isprint(text.data[i]) != 0;
    if (!fits)
        return diag_error(volume->diag, NULL, "--label takes up to %d printable ASCII characters",
                          DTC_SECTOR_SIZE - 1);
    dtc_format(&volume->image);
    volume->image.data[0] = (uint8_t)text.size;
    memcpy(volume->image.data + 1, text.data, text.size);
    return true;
}

void dtc_erase(Volume *volume, uint8_t *entry) {
    DtcWalk walk = dtc_walk_new(volume, NULL);
    DtcSectors sectors = dtc_walk_file(&walk, entry, false).sectors;
    for (size_t i = 0; i < sectors.count; i++)
        dtc_release(&volume->image, sectors.items[i]);
    entry[0] = 0;
}

/* The sector that the pointer at `place` names, which is allocated if there is none yet. NULL if
 * the disk is full or `place` is NULL. */
static uint8_t *sector_for(Buffer *image, uint8_t *place) {
    if (place && !get_le16(place))
        put_le16(place, dtc_allocate(image));
    return place && get_le16(place) ? dtc_sector(image, get_le16(place)) : NULL;
}

/* `load` is NO_ADDRESS for all but a program. */
static bool write_chain(Buffer *image, uint8_t *place, Bytes data, int32_t load) {
    size_t done = 0;
    do {
        uint8_t *sector = sector_for(image, place);
        if (!sector)
            return false;
        size_t start = DTC_DATA, counted = 0;
        if (load != NO_ADDRESS && !done) {
            put_le16(sector + DTC_DATA, (unsigned)load);
            start += DTC_ADDRESS_SIZE;
            counted = DTC_COUNTED_ADDRESS;
        }
        size_t count = MIN(data.size - done, DTC_SECTOR_SIZE - start);
        if (count)
            memcpy(sector + start, data.data + done, count);
        sector[DTC_COUNT] = (uint8_t)(count + counted);
        done += count;
        place = sector + DTC_LINK;
    } while (done < data.size);
    return true;
}

static uint8_t *place_in(uint8_t *table, size_t index) {
    return table ? table + index * DTC_ADDRESS_SIZE : NULL;
}

/* Records of zeros stay absent, except the last, which keeps the file's length. */
static bool write_records(Buffer *image, uint8_t *place, Bytes data) {
    static const uint8_t zeros[DTC_SECTOR_SIZE];
    uint8_t *master = sector_for(image, place);
    for (size_t offset = 0, index = 0; offset < data.size; offset += DTC_SECTOR_SIZE, index++) {
        size_t count = MIN(data.size - offset, DTC_SECTOR_SIZE);
        if (offset + count < data.size && memcmp(data.data + offset, zeros, count) == 0)
            continue;
        uint8_t *table = sector_for(image, place_in(master, index / DTC_TABLE_POINTERS));
        uint8_t *record = sector_for(image, place_in(table, index % DTC_TABLE_POINTERS));
        if (!record)
            return false;
        memcpy(record, data.data + offset, count);
    }
    return master;
}

static bool store(Volume *volume, const DtcName *name, Bytes data, int32_t load) {
    uint8_t *entry = dtc_find(&volume->image, name);
    if (entry)
        dtc_erase(volume, entry);
    else
        entry = dtc_free_entry(&volume->image);
    uint32_t available = dtc_free_sectors(&volume->image);
    if (entry) {
        uint8_t *place = entry + DTC_ENTRY_POINTER;
        memcpy(entry, name->bytes, DTC_NAME_SIZE);
        put_le16(place, DTC_NONE);
        if (name->bytes[DTC_STEM_SIZE] == DTC_RANDOM
                ? write_records(&volume->image, place, data)
                : write_chain(&volume->image, place, data, load))
            return true;
    }
    return diag_error(volume->diag, IN_FILE(volume->path),
                      "the disk is full: '%s' has %zu bytes, and %u free sectors leave no room",
                      dtc_name_text(volume->arena, name->bytes), data.size, available);
}

bool dtc_write(Volume *volume, const char *name, const StoredFile *file) {
    DtcName stored;
    Bytes data = file->bytes;
    uint16_t load = 0;
    if (file->load != NO_ADDRESS && !strchr(name, '.'))
        name = arena_printf(volume->arena, "%s.%c", name, DTC_PROGRAM);
    if (!dtc_name_parse(name, &stored))
        return diag_error(volume->diag, IN_FILE(volume->path),
                          "'%s' is not a Micro File name: give 1 to %d characters, a period and "
                          "the type: P program, T text, B BASIC or R random",
                          name, DTC_STEM_SIZE);
    uint8_t type = stored.bytes[DTC_STEM_SIZE];
    if (type == DTC_RANDOM && data.size > (size_t)MAX_RECORDS * DTC_SECTOR_SIZE)
        return diag_error(volume->diag, IN_FILE(volume->path),
                          "'%s' is too long: a random file has up to %d records of %d bytes", name,
                          MAX_RECORDS, DTC_SECTOR_SIZE);
    if (type != DTC_PROGRAM)
        return store(volume, &stored, data, NO_ADDRESS);
    return dtc_program_unwrap(volume->diag, name, file, &data, &load) &&
           store(volume, &stored, data, load);
}

static bool has_files(uint8_t *sector) {
    for (unsigned i = 0; i < DTC_SECTOR_ENTRIES; i++)
        if (*dtc_entry(sector, i))
            return true;
    return false;
}

/* Files leave no holes. All there is to gain is the sectors that the directory no longer needs. */
bool dtc_pack(Volume *volume) {
    uint8_t *kept =
        dtc_sector(&volume->image, dtc_directory_sector(DTC_FIRST_DIRECTORY_SECTORS - 1));
    for (DtcPointer next; (next = get_le16(kept + DTC_LINK)) != DTC_NONE;) {
        uint8_t *sector = dtc_sector(&volume->image, next);
        if (has_files(sector)) {
            kept = sector;
        } else {
            put_le16(kept + DTC_LINK, get_le16(sector + DTC_LINK));
            dtc_release(&volume->image, next);
        }
    }
    return true;
}
