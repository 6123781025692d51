/* Reads the geometry and the directory of a North Star image. Any bytes will do. */
#include "loaders/northstar/layout.h"

#include <string.h>
#include <strings.h>

enum { SINGLE, DOUBLE, QUAD };

static const NorthstarGeometry geometries[] = {
    [SINGLE] = {"single", "single density", 256, 350, 64, false},
    [DOUBLE] = {"double", "double density", 512, 350, NORTHSTAR_MAX_SLOTS, true},
    [QUAD] = {"quad", "quad capacity", 512, 700, NORTHSTAR_MAX_SLOTS, true},
};

static size_t size_of(const NorthstarGeometry *geometry) {
    return (size_t)geometry->sector_size * geometry->sectors;
}

const NorthstarGeometry *northstar_geometry(size_t image_size) {
    for (size_t i = 0; i < COUNT_OF(geometries); i++)
        if (size_of(&geometries[i]) == image_size)
            return &geometries[i];
    return NULL;
}

const NorthstarGeometry *northstar_geometry_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(geometries); i++)
        if (strcasecmp(geometries[i].name, name) == 0)
            return &geometries[i];
    return NULL;
}

const NorthstarGeometry *northstar_nearest_geometry(Bytes image) {
    const NorthstarGeometry *exact = northstar_geometry(image.size);
    if (exact)
        return exact;
    if (image.size < NORTHSTAR_ENTRY_SIZE || !northstar_entry(image, 0).is_double)
        return &geometries[SINGLE];
    return &geometries[image.size > size_of(&geometries[DOUBLE]) ? QUAD : DOUBLE];
}

uint32_t northstar_slot_count(Bytes image) {
    uint32_t slots = northstar_nearest_geometry(image)->slots;
    size_t present = image.size / NORTHSTAR_ENTRY_SIZE;
    return present < slots ? (uint32_t)present : slots;
}

NorthstarEntry northstar_entry(Bytes image, uint32_t slot) {
    const uint8_t *raw = image.data + slot * NORTHSTAR_ENTRY_SIZE;
    size_t name_size = NORTHSTAR_NAME_SIZE;
    while (name_size && raw[name_size - 1] == NORTHSTAR_BLANK)
        name_size--;
    return (NorthstarEntry){
        .slot = slot,
        .name = {raw, name_size},
        .address = get_le16(raw + NORTHSTAR_ENTRY_ADDRESS),
        .length = get_le16(raw + NORTHSTAR_ENTRY_LENGTH),
        .type = raw[NORTHSTAR_ENTRY_TYPE] & (NORTHSTAR_DOUBLE_DENSITY - 1),
        .is_double = raw[NORTHSTAR_ENTRY_TYPE] & NORTHSTAR_DOUBLE_DENSITY,
        .in_use = raw[0] != NORTHSTAR_BLANK,
        .go = get_le16(raw + NORTHSTAR_ENTRY_INFO),
    };
}

bool northstar_find(Bytes image, Bytes name, NorthstarEntry *entry) {
    for (uint32_t slot = 0, count = northstar_slot_count(image); slot < count; slot++) {
        NorthstarEntry candidate = northstar_entry(image, slot);
        if (bytes_equal(candidate.name, name)) {
            *entry = candidate;
            return true;
        }
    }
    return false;
}

uint32_t northstar_next_free(Bytes image) {
    uint32_t next = NORTHSTAR_DIRECTORY_SECTORS;
    for (uint32_t slot = 0, count = northstar_slot_count(image); slot < count; slot++) {
        NorthstarEntry entry = northstar_entry(image, slot);
        if (entry.in_use && entry.address + entry.length > next)
            next = entry.address + entry.length;
    }
    return next;
}

bool northstar_is_label(const NorthstarEntry *entry) {
    return entry->in_use && entry->address == 0 && entry->length <= NORTHSTAR_DIRECTORY_SECTORS &&
           entry->type != NORTHSTAR_TYPE_PROGRAM;
}

bool northstar_has_sectors(const NorthstarEntry *entry) {
    return entry->in_use && entry->length && !northstar_is_label(entry);
}

bool northstar_is_dos(const NorthstarEntry *entry) {
    return northstar_has_sectors(entry) && entry->address == NORTHSTAR_DIRECTORY_SECTORS &&
           memmem(entry->name.data, entry->name.size, "DOS", strlen("DOS"));
}

bool northstar_is_free(Bytes image, uint32_t address, uint32_t length) {
    if (address < NORTHSTAR_DIRECTORY_SECTORS ||
        address + length > northstar_nearest_geometry(image)->sectors)
        return false;
    for (uint32_t slot = 0, count = northstar_slot_count(image); slot < count; slot++) {
        NorthstarEntry entry = northstar_entry(image, slot);
        if (northstar_has_sectors(&entry) && address < entry.address + entry.length &&
            entry.address < address + length)
            return false;
    }
    return true;
}

bool northstar_has_name_characters(const char *name) {
    return bytes_are_printable(bytes_of_string(name)) && !strpbrk(name, " ,");
}
