/* Changes a North Star disk. A new file goes after the innermost one, as CR would put it, and a
 * replaced one stays where it is. When that is not possible a hole is used, and only when no hole
 * is large enough are other files moved. */
#include <stdlib.h>
#include <string.h>

#include "loaders/extent.h"
#include "loaders/northstar/northstar.h"

enum { SECTORS_PER_SIDE = 350 };

static Bytes image_of(const Volume *volume) {
    return buffer_bytes(&volume->image);
}

static const NorthstarGeometry *geometry_of(const Volume *volume) {
    return northstar_geometry(volume->image.size);
}

static uint8_t *raw_entry(const Volume *volume, uint32_t slot) {
    return volume->image.data + slot * NORTHSTAR_ENTRY_SIZE;
}

static bool check_name(const Volume *volume, const char *name) {
    if (!*name || strlen(name) > NORTHSTAR_NAME_SIZE || !northstar_has_name_characters(name))
        return diag_error(volume->diag, IN_FILE(volume->path),
                          "'%s' is not a North Star name: give 1 to %d ASCII characters, without "
                          "blank or comma",
                          name, NORTHSTAR_NAME_SIZE);
    if (strpbrk(name, "@_"))
        diag_warning(volume->diag, WARN_FILE_NAME, IN_FILE(volume->path),
                     "'%s' cannot be typed at the DOS prompt, where @ and _ edit the line", name);
    return true;
}

static void store_entry(Volume *volume, const NorthstarEntry *entry) {
    uint8_t *raw = raw_entry(volume, entry->slot);
    memset(raw, NORTHSTAR_BLANK, NORTHSTAR_NAME_SIZE);
    memcpy(raw, entry->name.data, entry->name.size);
    put_le16(raw + NORTHSTAR_ENTRY_ADDRESS, entry->address);
    put_le16(raw + NORTHSTAR_ENTRY_LENGTH, entry->length);
    raw[NORTHSTAR_ENTRY_TYPE] =
        entry->type | (geometry_of(volume)->is_double ? NORTHSTAR_DOUBLE_DENSITY : 0);
    raw[NORTHSTAR_ENTRY_INFO] = (uint8_t)entry->go;
    /* Like CR, leave the byte after it alone. */
    if (entry->type == NORTHSTAR_TYPE_PROGRAM)
        put_le16(raw + NORTHSTAR_ENTRY_INFO, entry->go);
}

bool northstar_create(Volume *volume) {
    const NorthstarGeometry *geometry = northstar_chosen_geometry(volume->settings, volume->diag);
    const char *label = settings_get(volume->settings, "label");
    if (!geometry || (label && !check_name(volume, label)))
        return false;
    buffer_fill(&volume->image, NORTHSTAR_BLANK, geometry->sectors * geometry->sector_size);
    if (label)
        store_entry(volume, &(NorthstarEntry){.name = bytes_of_string(label)});
    return true;
}

bool northstar_remove(Volume *volume, const DiskEntry *entry) {
    memset(raw_entry(volume, entry->handle), NORTHSTAR_BLANK, NORTHSTAR_NAME_SIZE);
    return true;
}

static int by_address(const void *left, const void *right) {
    const NorthstarEntry *a = left, *b = right;
    return a->address != b->address ? (int)a->address - (int)b->address
                                    : (int)a->slot - (int)b->slot;
}

/* Lays the files end to end from `address`, in the order that they have on the disk. */
static void pack_from(Volume *volume, uint32_t address) {
    NorthstarEntry entries[NORTHSTAR_MAX_SLOTS];
    Buffer before = buffer_copy(volume->arena, image_of(volume));
    uint32_t count = geometry_of(volume)->slots, size = geometry_of(volume)->sector_size;
    for (uint32_t slot = 0; slot < count; slot++)
        entries[slot] = northstar_entry(image_of(volume), slot);
    qsort(entries, count, sizeof *entries, by_address);
    for (const NorthstarEntry *entry = entries; entry < entries + count; entry++) {
        if (!entry->in_use || entry->address < NORTHSTAR_DIRECTORY_SECTORS)
            continue;
        memcpy(volume->image.data + address * size, before.data + entry->address * size,
               entry->length * size);
        put_le16(raw_entry(volume, entry->slot) + NORTHSTAR_ENTRY_ADDRESS, address);
        address += entry->length;
    }
}

bool northstar_pack(Volume *volume) {
    pack_from(volume, NORTHSTAR_DIRECTORY_SECTORS);
    return true;
}

/* The disk has room for `length` sectors, though perhaps not in one run. */
static uint32_t make_room(Volume *volume, const NorthstarEntry *old, uint32_t length) {
    Bytes image = image_of(volume);
    if (old->in_use && northstar_is_free(image, old->address, length))
        return old->address;
    if (northstar_is_dos(old)) {
        pack_from(volume, old->address + length);
        return old->address;
    }
    if (northstar_is_free(image, northstar_next_free(image), length))
        return northstar_next_free(image);
    for (uint32_t address = 0; address < geometry_of(volume)->sectors; address++)
        if (northstar_is_free(image, address, length))
            return address;
    northstar_pack(volume);
    return northstar_next_free(image);
}

/* The entry of that name, whatever its spelling, or else an empty one. */
static bool find_slot(const Volume *volume, const char *name, NorthstarEntry *entry) {
    if (northstar_find(image_of(volume), bytes_of_string(name), entry) && entry->in_use)
        return true;
    if (!check_name(volume, name))
        return false;
    return northstar_find(image_of(volume), bytes_of_string(""), entry) ||
           diag_error(volume->diag, IN_FILE(volume->path),
                      "no room for '%s': the directory is full with %u entries", name,
                      geometry_of(volume)->slots);
}

bool northstar_write(Volume *volume, const char *name, const StoredFile *file) {
    uint32_t sector_size = geometry_of(volume)->sector_size;
    NorthstarEntry old;
    if (!find_slot(volume, name, &old))
        return false;
    NorthstarEntry entry = old;
    entry.name = bytes_of_string(name);
    entry.length = extent_blocks_for(file->bytes.size, sector_size);
    if (!northstar_choose_type(volume, file, &old, &entry))
        return false;
    old.name = entry.name; /* outlives the entry */
    northstar_remove(volume, &(DiskEntry){.handle = old.slot});
    uint32_t available = northstar_free_sectors(image_of(volume));
    if (entry.length > available)
        return diag_error(volume->diag, IN_FILE(volume->path),
                          "the disk is full: '%s' needs %u sectors, and there is room for %u", name,
                          entry.length, available);
    entry.address = make_room(volume, &old, entry.length);
    store_entry(volume, &entry);
    extent_write(volume, sector_size, entry.address, file->bytes);
    if (entry.address + entry.length > SECTORS_PER_SIDE &&
        northstar_dos_is_one_sided(image_of(volume)))
        diag_warning(
            volume->diag, WARN_UNLOADABLE, IN_FILE(volume->path),
            "'%s' lies on the second side, but this disk's DOS is set for one-sided drives; "
            "set byte 34H of the DOS to 0C0H for two-sided units 1 and 2",
            name);
    return true;
}
