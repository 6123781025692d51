/* Tells a sound North Star disk from a damaged one, and from the others of the same size. Factory
 * disks have label entries, names that cannot be typed and stale addresses in empty entries; none
 * of that is a fault. */
#include <string.h>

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
    CPM_UNUSED = 0xE5,
    CPM_FORMAT_TYPE = 16 /* the least that the entry FORMAT has for a type */
};

static const char wrong_size[] = "its size is not 89600, 179200 or 358400 bytes";

static bool is_printable(Bytes text, uint8_t mask) {
    for (size_t i = 0; i < text.size; i++)
        if ((text.data[i] & mask) < ' ' || (text.data[i] & mask) > '~')
            return false;
    return true;
}

static bool starts_with(Bytes name, const char *prefix) {
    return name.size >= strlen(prefix) && memcmp(name.data, prefix, strlen(prefix)) == 0;
}

/* CP/M disks carry a dummy DOS directory, whose entries leave the CP/M files looking free. */
static bool announces_cpm(const NorthstarEntry *entry) {
    bool is_caption = entry->address == 0 || memchr(entry->name.data, ' ', entry->name.size);
    return is_caption && (starts_with(entry->name, "CP/M") || starts_with(entry->name, "CPM ") ||
                          (starts_with(entry->name, "FORMAT") && entry->type >= CPM_FORMAT_TYPE));
}

static bool is_cpm_directory(const uint8_t *sector) {
    bool has_file = false;
    for (const uint8_t *at = sector; at < sector + NORTHSTAR_BLOCK_SIZE; at += CPM_ENTRY_SIZE) {
        if (at[0] == CPM_UNUSED)
            continue;
        if (at[0] >= CPM_USERS || !is_printable((Bytes){at + 1, CPM_NAME_SIZE}, 0x7F) ||
            at[1 + CPM_NAME_SIZE] >= CPM_EXTENTS)
            return false;
        has_file = true;
    }
    return has_file;
}

/* What shows the disk to be CP/M's, or NULL. */
static const char *cpm_evidence(Arena *arena, Bytes image, const NorthstarGeometry *geometry) {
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

static void fault(const Volume *volume, const NorthstarEntry *entry, const char *what) {
    diag_error(volume->diag, IN_FILE(volume->path), "entry %u, '%s', %s", entry->slot,
               escape_name(volume->arena, entry->name), what);
}

static void check_against_earlier(const Volume *volume, const NorthstarEntry *entry) {
    for (uint32_t slot = 0; slot < entry->slot; slot++) {
        NorthstarEntry other = northstar_entry(buffer_bytes(&volume->image), slot);
        if (bytes_equal(other.name, entry->name))
            fault(volume, entry, arena_printf(volume->arena, "has the name of entry %u", slot));
        if (northstar_has_sectors(&other) && entry->address < other.address + other.length &&
            other.address < entry->address + entry->length)
            fault(volume, entry,
                  arena_printf(volume->arena, "overlaps '%s' at disk address %u",
                               escape_name(volume->arena, other.name),
                               entry->address > other.address ? entry->address : other.address));
    }
}

static void check_entry(const Volume *volume, const NorthstarGeometry *geometry,
                        const NorthstarEntry *entry) {
    if (!is_printable(entry->name, 0xFF))
        fault(volume, entry, "has an unprintable byte in its name");
    if (entry->address + entry->length > geometry->sectors)
        fault(volume, entry,
              arena_printf(volume->arena, "runs past the end: %u sectors at disk address %u of %u",
                           entry->length, entry->address, geometry->sectors));
    if (!northstar_has_sectors(entry))
        return;
    if (entry->is_double != geometry->is_double)
        fault(volume, entry,
              arena_printf(volume->arena, "has the wrong density bit for %s", geometry->title));
    if (entry->address < NORTHSTAR_DIRECTORY_SECTORS)
        fault(volume, entry, "overlaps the directory");
    check_against_earlier(volume, entry);
}

/* An empty entry may keep anything after its first byte. */
static bool is_plausible(Bytes image, const NorthstarEntry *entry) {
    uint32_t sectors = northstar_geometry(image.size) ? northstar_geometry(image.size)->sectors
                                                      : northstar_geometry_named("quad")->sectors;
    return !entry->in_use ||
           (is_printable(entry->name, 0xFF) && entry->address + entry->length <= sectors);
}

/* An image of the right size needs most entries plausible; any other needs all, and a file. */
static bool has_directory(Bytes image) {
    uint32_t slots = northstar_nearest_geometry(image)->slots, plausible = 0, files = 0;
    for (uint32_t slot = 0; slot < northstar_slot_count(image); slot++) {
        NorthstarEntry entry = northstar_entry(image, slot);
        plausible += is_plausible(image, &entry);
        files += entry.in_use && is_plausible(image, &entry);
    }
    if (!northstar_geometry(image.size))
        return plausible == slots && files;
    return plausible == slots || (2 * plausible >= slots && files);
}

bool northstar_check(const Volume *volume) {
    Bytes image = buffer_bytes(&volume->image);
    const NorthstarGeometry *geometry = northstar_geometry(image.size);
    if (!geometry)
        return diag_error(volume->diag, IN_FILE(volume->path), "the image has %zu bytes; %s",
                          image.size, wrong_size);
    unsigned errors = volume->diag->errors;
    const char *evidence = cpm_evidence(volume->arena, image, geometry);
    if (evidence)
        diag_error(volume->diag, IN_FILE(volume->path),
                   "this is a CP/M disk (%s); writing DOS files to it would destroy its own",
                   evidence);
    else if (!has_directory(image))
        diag_error(volume->diag, IN_FILE(volume->path),
                   "the first %d sectors are not a North Star DOS directory",
                   NORTHSTAR_DIRECTORY_SECTORS);
    for (uint32_t slot = 0; slot < geometry->slots; slot++) {
        NorthstarEntry entry = northstar_entry(image, slot);
        if (entry.in_use)
            check_entry(volume, geometry, &entry);
    }
    return volume->diag->errors == errors;
}

Match northstar_probe(Arena *arena, Bytes image, const char **why) {
    const NorthstarGeometry *geometry = northstar_geometry(image.size);
    const char *evidence = geometry ? cpm_evidence(arena, image, geometry) : NULL;
    bool is_ours = has_directory(image);
    if (!geometry)
        *why = wrong_size;
    else if (evidence)
        *why = arena_printf(arena, "it is a CP/M disk: %s", evidence);
    else if (!is_ours)
        *why = "it does not start with a DOS directory";
    else if (northstar_check(&(Volume){.arena = arena,
                                       .diag = (Diag[]){diag_new(arena)},
                                       .path = "",
                                       .image = buffer_copy(arena, image)}))
        return MATCH_YES;
    else
        *why = "its directory has faults";
    return is_ours ? MATCH_DAMAGED : MATCH_NO;
}
