/* Recognises a Micro File disk and checks all of it. The layout is a reconstruction, so the check
 * is strict on purpose: a real disk that differs from it fails here, and is then never
 * written to. */
#include <ctype.h>
#include <string.h>

#include "base/strtab.h"
#include "loaders/dtc/dtc.h"
#include "loaders/dtc/walk.h"
#include "loaders/extent.h"

static bool is_well_formed(const uint8_t *entry) {
    for (size_t i = 0; i < DTC_STEM_SIZE; i++)
        if (entry[i] == ' ' ? i == 0 : !isgraph(entry[i]) || (i && entry[i - 1] == ' '))
            return false;
    return isgraph(entry[DTC_STEM_SIZE]);
}

static void check_file(DtcWalk *walk, StringTable *names, const uint8_t *entry) {
    const char *name = dtc_walk_file(walk, entry, false).name;
    if (!is_well_formed(entry))
        dtc_walk_fault(walk, name, "the name has a blank or an unprintable byte");
    if (strtab_find(names, name, strlen(name)))
        dtc_walk_fault(walk, name, "the directory has this name twice");
    strtab_intern(names, name, strlen(name));
}

static void check_files(DtcWalk *walk) {
    StringTable names = strtab_new(walk->volume->arena, sizeof(Interned), false);
    DtcSectors directory = dtc_walk_directory(walk);
    for (size_t i = 0; i < directory.count; i++) {
        uint8_t *sector = dtc_sector(&walk->volume->image, directory.items[i]);
        for (unsigned index = 0; index < DTC_SECTOR_ENTRIES; index++)
            if (*dtc_entry(sector, index))
                check_file(walk, &names, dtc_entry(sector, index));
    }
}

static void check_bit(DtcWalk *walk, const char *map_name, DtcPointer pointer, bool is_free) {
    static const uint8_t zeros[DTC_SECTOR_SIZE];
    const char *owner = walk->owners[dtc_sector_number(pointer)], *fault = NULL;
    if (is_free && owner)
        fault = "is marked free, but belongs to ";
    else if (!is_free && !owner)
        fault = "is marked used, but belongs to no file";
    else if (is_free && memcmp(dtc_sector(&walk->volume->image, pointer), zeros, sizeof zeros) != 0)
        fault = "is marked free, but is not zero";
    if (fault)
        dtc_walk_fault(walk, map_name, "track %u sector %u %s%s", dtc_track(pointer),
                       dtc_sector_in_track(pointer), fault, owner ? owner : "");
}

/* Counts in `coverage` how many maps have each track. */
static bool check_map(DtcWalk *walk, DtcPointer place, unsigned *coverage) {
    const uint8_t *map = dtc_sector(&walk->volume->image, place);
    const char *name = arena_printf(walk->volume->arena, "the allocation map in sector %u",
                                    dtc_sector_in_track(place));
    unsigned bits = dtc_map_tracks(map) * DTC_TRACK_SECTORS, free_count = 0;
    for (unsigned index = 0; index < bits; index++) {
        DtcPointer pointer = dtc_map_pointer(map, index);
        coverage[dtc_track(pointer)] += dtc_sector_in_track(pointer) == 0;
        free_count += dtc_map_is_free(map, index);
        check_bit(walk, name, pointer, dtc_map_is_free(map, index));
    }
    if (!bits)
        dtc_walk_fault(walk, name, "%02X %02X %02X %02X is not a range of tracks", map[0], map[1],
                       map[2], map[3]);
    else if (free_count != get_le16(map + DTC_MAP_FREE_COUNT))
        dtc_walk_fault(walk, name, "it counts %u free sectors, but marks %u",
                       get_le16(map + DTC_MAP_FREE_COUNT), free_count);
    return bits;
}

static void check_maps(DtcWalk *walk) {
    unsigned coverage[DTC_TRACKS] = {0}, readable = 0;
    for (unsigned i = 0; i < DTC_MAPS; i++)
        readable += check_map(walk, dtc_map_sector(i), coverage);
    for (unsigned track = 0; readable == DTC_MAPS && track < DTC_TRACKS; track++)
        if (coverage[track] != 1)
            dtc_walk_fault(walk, "the allocation maps", "track %u is in %u of them", track,
                           coverage[track]);
}

static bool is_sound(const Volume *volume) {
    DtcWalk walk = dtc_walk_new(volume, volume->diag);
    if (volume->image.size != DTC_IMAGE_SIZE) {
        dtc_walk_fault(&walk, "the image", "it has %zu bytes, not %d", volume->image.size,
                       DTC_IMAGE_SIZE);
        return false;
    }
    if (volume->image.data[0] >= DTC_SECTOR_SIZE)
        dtc_walk_fault(&walk, "the label", "%u characters do not fit its sector",
                       volume->image.data[0]);
    check_files(&walk);
    check_maps(&walk);
    return walk.is_sound;
}

bool dtc_check(const Volume *volume) {
    if (is_sound(volume))
        return true;
    diag_note(volume->diag, NULL,
              "the Micro File's layout is a reconstruction; a real disk may differ from it and "
              "still be sound");
    return false;
}

/* How many of the maps and of the links between the first directory sectors look right. */
static unsigned landmarks(const Buffer *image) {
    unsigned found = 0;
    for (unsigned i = 0; i < DTC_MAPS; i++) {
        const uint8_t *map = dtc_sector(image, dtc_map_sector(i));
        const uint8_t *directory = dtc_sector(image, dtc_directory_sector(i));
        found += map && dtc_map_tracks(map) > 1;
        found += directory && get_le16(directory + DTC_LINK) == dtc_directory_sector(i + 1);
    }
    return found;
}

Match dtc_probe(Arena *arena, Bytes image, const char **why) {
    bool size_fits = image.size == DTC_IMAGE_SIZE;
    Buffer start = buffer_copy(arena, extent_bytes(image, DTC_SECTOR_SIZE, 0, DTC_SECTORS));
    if (landmarks(&start) >= (size_fits ? 1U : DTC_MAPS + 1U))
        return filesystem_match(arena, image, is_sound, why);
    *why =
        size_fits ? "track 39 has no allocation maps or directory" : "its size is not 315392 bytes";
    return MATCH_NO;
}
