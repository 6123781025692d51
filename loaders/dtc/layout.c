/* The Micro File's names, sectors, allocation maps and directory. */
#include "loaders/dtc/layout.h"

#include <ctype.h>
#include <string.h>

enum {
    HOME_SPACING = 8, /* between maps, and between the first directory sectors */
    ROWS = 4,         /* a track is given out as 0 4 ... 28, 1 5 ... 29 and so on */
    ROW_SECTORS = 8,
    UPWARD = 0x01,
    DOWNWARD = 0xFF,
    MAX_MAP_TRACKS = (DTC_SECTOR_SIZE - DTC_MAP_BITS) / ROWS
};

bool dtc_name_parse(const char *text, DtcName *name) {
    size_t length = strlen(text);
    if (length < strlen("A.P") || length > DTC_STEM_SIZE + strlen(".P") || text[length - 2] != '.')
        return false;
    memset(name->bytes, ' ', sizeof name->bytes);
    for (size_t i = 0; i < length; i++) {
        if (!isgraph((uint8_t)text[i]))
            return false;
        if (i != length - 2)
            name->bytes[i == length - 1 ? DTC_STEM_SIZE : i] = (uint8_t)toupper((uint8_t)text[i]);
    }
    return true;
}

const char *dtc_name_text(Arena *arena, const uint8_t *stored) {
    Buffer text = {.arena = arena};
    size_t length = DTC_STEM_SIZE;
    while (length > 1 && stored[length - 1] == ' ')
        length--;
    for (size_t i = 0; i < length; i++)
        buffer_byte(&text, stored[i] ? stored[i] : '?');
    buffer_printf(&text, ".%c", stored[DTC_STEM_SIZE] ? stored[DTC_STEM_SIZE] : '?');
    return buffer_text(&text);
}

uint8_t *dtc_sector(const Buffer *image, DtcPointer pointer) {
    size_t offset = (size_t)dtc_sector_number(pointer) * DTC_SECTOR_SIZE;
    bool exists = dtc_track(pointer) < DTC_TRACKS &&
                  dtc_sector_in_track(pointer) < DTC_TRACK_SECTORS &&
                  offset + DTC_SECTOR_SIZE <= image->size;
    return exists ? image->data + offset : NULL;
}

DtcPointer dtc_map_sector(unsigned index) {
    return dtc_pointer(DTC_HOME_TRACK, index * HOME_SPACING);
}

DtcPointer dtc_directory_sector(unsigned index) {
    return dtc_pointer(DTC_HOME_TRACK, index * HOME_SPACING + 1);
}

uint8_t *dtc_entry(uint8_t *sector, unsigned index) {
    return sector + DTC_DIRECTORY_START + index * DTC_ENTRY_SIZE;
}

unsigned dtc_map_tracks(const uint8_t *map) {
    int first = map[DTC_MAP_FIRST_TRACK], last = map[DTC_MAP_LAST_TRACK];
    uint8_t direction = map[DTC_MAP_DIRECTION];
    int tracks = 1 + (direction == UPWARD ? last - first : first - last);
    bool is_sound = (direction == UPWARD || direction == DOWNWARD) && !map[DTC_MAP_ZERO] &&
                    first < DTC_TRACKS && last < DTC_TRACKS;
    return is_sound && tracks > 0 && tracks <= MAX_MAP_TRACKS ? (unsigned)tracks : 0;
}

DtcPointer dtc_map_pointer(const uint8_t *map, unsigned index) {
    unsigned step = index / DTC_TRACK_SECTORS, place = index % DTC_TRACK_SECTORS;
    unsigned first = map[DTC_MAP_FIRST_TRACK];
    return dtc_pointer(map[DTC_MAP_DIRECTION] == UPWARD ? first + step : first - step,
                       place % ROW_SECTORS * ROWS + place / ROW_SECTORS);
}

static uint8_t bit_of(unsigned index) {
    unsigned column = index % ROW_SECTORS;
    return (uint8_t)(DTC_MAP_HIGH_BIT_FIRST ? 0x80U >> column : 1U << column);
}

bool dtc_map_is_free(const uint8_t *map, unsigned index) {
    return map[DTC_MAP_BITS + index / ROW_SECTORS] & bit_of(index);
}

static void flip(uint8_t *map, unsigned index) {
    unsigned count = get_le16(map + DTC_MAP_FREE_COUNT);
    put_le16(map + DTC_MAP_FREE_COUNT, dtc_map_is_free(map, index) ? count - 1 : count + 1);
    map[DTC_MAP_BITS + index / ROW_SECTORS] ^= bit_of(index);
}

static unsigned bit_count(const uint8_t *map) {
    return map ? dtc_map_tracks(map) * DTC_TRACK_SECTORS : 0;
}

static bool is_reserved(DtcPointer pointer) {
    return pointer == DTC_NONE || (dtc_track(pointer) == DTC_HOME_TRACK &&
                                   dtc_sector_in_track(pointer) % HOME_SPACING <= 1);
}

void dtc_format(Buffer *image) {
    static const uint8_t ranges[DTC_MAPS][2] = DTC_MAP_RANGES;
    buffer_fill(image, 0, DTC_IMAGE_SIZE);
    for (unsigned i = 0; i < DTC_MAPS; i++) {
        uint8_t *map = dtc_sector(image, dtc_map_sector(i));
        map[DTC_MAP_FIRST_TRACK] = ranges[i][0];
        map[DTC_MAP_LAST_TRACK] = ranges[i][1];
        map[DTC_MAP_DIRECTION] = ranges[i][0] < ranges[i][1] ? UPWARD : DOWNWARD;
        for (unsigned index = 0; index < bit_count(map); index++)
            if (!is_reserved(dtc_map_pointer(map, index)))
                flip(map, index);
    }
    for (unsigned i = 1; i < DTC_FIRST_DIRECTORY_SECTORS; i++)
        put_le16(dtc_sector(image, dtc_directory_sector(i - 1)) + DTC_LINK,
                 dtc_directory_sector(i));
}

uint32_t dtc_free_sectors(const Buffer *image) {
    uint32_t count = 0;
    for (unsigned i = 0; i < DTC_MAPS; i++) {
        const uint8_t *map = dtc_sector(image, dtc_map_sector(i));
        count += bit_count(map) ? get_le16(map + DTC_MAP_FREE_COUNT) : 0;
    }
    return count;
}

DtcPointer dtc_allocate(Buffer *image) {
    for (unsigned i = 0; i < DTC_MAPS; i++) {
        uint8_t *map = dtc_sector(image, dtc_map_sector(i));
        for (unsigned index = 0, count = bit_count(map); index < count; index++) {
            if (dtc_map_is_free(map, index) && dtc_sector(image, dtc_map_pointer(map, index))) {
                DtcPointer pointer = dtc_map_pointer(map, index);
                flip(map, index);
                return pointer;
            }
        }
    }
    return DTC_NONE;
}

bool dtc_release(Buffer *image, DtcPointer pointer) {
    uint8_t *sector = dtc_sector(image, pointer);
    unsigned place =
        dtc_sector_in_track(pointer) % ROWS * ROW_SECTORS + dtc_sector_in_track(pointer) / ROWS;
    for (unsigned i = 0; sector && i < DTC_MAPS; i++) {
        uint8_t *map = dtc_sector(image, dtc_map_sector(i));
        for (unsigned index = place; index < bit_count(map); index += DTC_TRACK_SECTORS) {
            if (dtc_map_pointer(map, index) == pointer && !dtc_map_is_free(map, index)) {
                flip(map, index);
                memset(sector, 0, DTC_SECTOR_SIZE);
                return true;
            }
        }
    }
    return false;
}

/* The first entry that starts with `key`, or NULL and the directory's last sector. */
static uint8_t *search(const Buffer *image, Bytes key, uint8_t **last) {
    uint8_t *sector = dtc_sector(image, dtc_directory_sector(0));
    for (unsigned steps = 0; sector && steps < DTC_SECTORS; steps++) {
        for (unsigned i = 0; i < DTC_SECTOR_ENTRIES; i++)
            if (memcmp(dtc_entry(sector, i), key.data, key.size) == 0)
                return dtc_entry(sector, i);
        *last = sector;
        DtcPointer next = get_le16(sector + DTC_LINK);
        sector = next ? dtc_sector(image, next) : NULL;
    }
    return NULL;
}

uint8_t *dtc_find(const Buffer *image, const DtcName *name) {
    uint8_t *last = NULL;
    return name->bytes[0] ? search(image, (Bytes){name->bytes, DTC_NAME_SIZE}, &last) : NULL;
}

uint8_t *dtc_free_entry(Buffer *image) {
    uint8_t *last = NULL, *entry = search(image, (Bytes){&(uint8_t){0}, 1}, &last);
    DtcPointer added = entry || !last ? DTC_NONE : dtc_allocate(image);
    if (!added)
        return entry;
    put_le16(last + DTC_LINK, added);
    return dtc_entry(dtc_sector(image, added), 0);
}
