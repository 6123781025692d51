/* Tells a sound North Star disk from a damaged one, and from the others of the same size. Factory
 * disks have label entries, names that cannot be typed and stale addresses in empty entries; none
 * of that is a fault. */
#include "base/escape.h"
#include "loaders/northstar/northstar.h"

static const char wrong_size[] = "its size is not 89600, 179200 or 358400 bytes";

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
    if (!bytes_are_printable(entry->name))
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
           (bytes_are_printable(entry->name) && entry->address + entry->length <= sectors);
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
    const char *evidence = northstar_cpm_evidence(volume->arena, image, geometry);
    if (evidence)
        return diag_error(volume->diag, IN_FILE(volume->path),
                          "this is a CP/M disk (%s); writing DOS files to it would destroy its own",
                          evidence);
    unsigned errors = volume->diag->errors;
    if (!has_directory(image))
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

/* A CP/M disk counts as a damaged one, so that the user is told what it is. */
Match northstar_probe(Arena *arena, Bytes image, const char **why) {
    const NorthstarGeometry *geometry = northstar_geometry(image.size);
    if (has_directory(image) || (geometry && northstar_cpm_evidence(arena, image, geometry)))
        return filesystem_match(arena, image, northstar_check, why);
    *why = geometry ? "it does not start with a DOS directory" : wrong_size;
    return MATCH_NO;
}
