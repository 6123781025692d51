/* Recognises CP/M disks, which have the sizes of DOS disks and must not be written to as such. */
#include <string.h>

#include "base/ascii.h"
#include "base/escape.h"
#include "loaders/northstar/northstar.h"

enum { SECTORS_PER_TRACK = 10 };

/* CP/M's directory follows its system tracks. */
enum {
    CPM_LAST_DIRECTORY_TRACK = 4,
    CPM_ENTRY_SIZE = 32,
    CPM_NAME_SIZE = 11,
    CPM_USERS = 16,
    CPM_EXTENTS = 32,
    CPM_ATTRIBUTE_BIT = 0x80, /* of each character of a name */
    CPM_UNUSED = 0xE5,
    CPM_FORMAT_TYPE = 16 /* the least that the entry FORMAT has for a type */
};

/* CP/M disks carry a dummy DOS directory, whose entries leave the CP/M files looking free. */
static bool announces_cpm(const NorthstarEntry *entry) {
    bool is_caption = entry->address == 0 || memchr(entry->name.data, ' ', entry->name.size);
    return is_caption &&
           (bytes_start_with(entry->name, "CP/M") || bytes_start_with(entry->name, "CPM ") ||
            (bytes_start_with(entry->name, "FORMAT") && entry->type >= CPM_FORMAT_TYPE));
}

static bool is_cpm_name(const uint8_t *name) {
    for (size_t i = 0; i < CPM_NAME_SIZE; i++)
        if (!is_printable((char)(name[i] & ~CPM_ATTRIBUTE_BIT)))
            return false;
    return true;
}

static bool is_cpm_directory(const uint8_t *sector) {
    bool has_file = false;
    for (const uint8_t *at = sector; at < sector + NORTHSTAR_BLOCK_SIZE; at += CPM_ENTRY_SIZE) {
        if (at[0] == CPM_UNUSED)
            continue;
        if (at[0] >= CPM_USERS || !is_cpm_name(at + 1) || at[1 + CPM_NAME_SIZE] >= CPM_EXTENTS)
            return false;
        has_file = true;
    }
    return has_file;
}

const char *northstar_cpm_evidence(Arena *arena, Bytes image, const NorthstarGeometry *geometry) {
    for (uint32_t slot = 0; slot < geometry->slots; slot++) {
        NorthstarEntry entry = northstar_entry(image, slot);
        if (announces_cpm(&entry))
            return arena_printf(arena, "entry %u is '%s'", slot, escape_name(arena, entry.name));
    }
    for (uint32_t track = 1; track <= CPM_LAST_DIRECTORY_TRACK; track++) {
        uint32_t address = track * SECTORS_PER_TRACK;
        if (northstar_is_free(image, address, 1) &&
            is_cpm_directory(image.data + address * geometry->sector_size))
            return arena_printf(arena, "track %u holds a CP/M directory", track);
    }
    return NULL;
}
