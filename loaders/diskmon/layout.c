/* DISKMON's names, directory and overlay slots. That lengths are stored low byte first, that the
 * free tail is an entry and that neighbouring empty entries merge are all inferred. */
#include "loaders/diskmon/layout.h"

#include <ctype.h>
#include <string.h>

enum { FIRST_BLOCK = 0, ENTRY_COUNT = 1, ENTRIES = 2, ENTRY_SIZE = DISKMON_NAME_SIZE + 2 };
enum { FIRST_OVERLAY_BLOCK = 17 };

/* Returns the end of what it took. */
static const char *encode_part(const char *text, uint8_t *out, size_t size) {
    for (size_t i = 0; i < size && isalnum((uint8_t)*text); i++)
        out[i] = (uint8_t)(toupper((uint8_t)*text++) | DISKMON_BIT_7);
    return text;
}

bool diskmon_name_parse(const char *text, DiskmonName *name) {
    *name = (DiskmonName){0};
    const char *rest = encode_part(text, name->bytes, DISKMON_STEM_SIZE);
    if (*rest == '.')
        rest = encode_part(rest + 1, name->bytes + DISKMON_STEM_SIZE,
                           DISKMON_NAME_SIZE - DISKMON_STEM_SIZE);
    return isalpha((uint8_t)*text) && !*rest;
}

const char *diskmon_name_text(Arena *arena, const DiskmonName *name) {
    Buffer text = {.arena = arena};
    for (size_t i = 0; i < DISKMON_NAME_SIZE; i++) {
        uint8_t character = name->bytes[i] & (DISKMON_BIT_7 - 1);
        if (character && i == DISKMON_STEM_SIZE)
            buffer_byte(&text, '.');
        if (character || i == 0)
            buffer_byte(&text, character ? character : '?');
    }
    return buffer_text(&text);
}

bool diskmon_is_empty(const DiskmonEntry *entry) {
    return !entry->name.bytes[0];
}

void diskmon_directory_load(Bytes image, DiskmonDirectory *directory) {
    *directory = (DiskmonDirectory){0};
    if (image.size < ENTRIES)
        return;
    uint32_t block = directory->first_block = image.data[FIRST_BLOCK];
    size_t present = (image.size - ENTRIES) / ENTRY_SIZE;
    for (size_t i = 0; i < image.data[ENTRY_COUNT] && i < DISKMON_MAX_ENTRIES && i < present; i++) {
        const uint8_t *raw = image.data + ENTRIES + i * ENTRY_SIZE;
        DiskmonEntry *entry = &directory->entries[directory->count++];
        *entry = (DiskmonEntry){.first = block, .blocks = get_le16(raw + DISKMON_NAME_SIZE)};
        memcpy(entry->name.bytes, raw, DISKMON_NAME_SIZE);
        block += entry->blocks;
    }
}

void diskmon_directory_store(const DiskmonDirectory *directory, uint8_t *image) {
    if (image[ENTRY_COUNT] <= DISKMON_MAX_ENTRIES)
        memset(image + ENTRIES, 0, image[ENTRY_COUNT] * (size_t)ENTRY_SIZE);
    image[FIRST_BLOCK] = (uint8_t)directory->first_block;
    image[ENTRY_COUNT] = (uint8_t)directory->count;
    for (uint32_t i = 0; i < directory->count; i++) {
        uint8_t *raw = image + ENTRIES + i * ENTRY_SIZE;
        memcpy(raw, directory->entries[i].name.bytes, DISKMON_NAME_SIZE);
        put_le16(raw + DISKMON_NAME_SIZE, directory->entries[i].blocks);
    }
}

/* Bit 7 is left out, since the manual allows for padding with 80H. */
static bool same_name(const DiskmonName *left, const DiskmonName *right) {
    for (size_t i = 0; i < DISKMON_NAME_SIZE; i++)
        if ((left->bytes[i] ^ right->bytes[i]) & (DISKMON_BIT_7 - 1))
            return false;
    return true;
}

DiskmonEntry *diskmon_find(DiskmonDirectory *directory, const DiskmonName *name) {
    for (uint32_t i = 0; i < directory->count; i++)
        if (!diskmon_is_empty(&directory->entries[i]) &&
            same_name(&directory->entries[i].name, name))
            return &directory->entries[i];
    return NULL;
}

DiskmonEntry *diskmon_find_room(DiskmonDirectory *directory, uint32_t blocks) {
    for (uint32_t i = 0; i < directory->count; i++)
        if (diskmon_is_empty(&directory->entries[i]) && directory->entries[i].blocks >= blocks)
            return &directory->entries[i];
    return NULL;
}

uint32_t diskmon_free_blocks(const DiskmonDirectory *directory) {
    uint32_t blocks = 0;
    for (uint32_t i = 0; i < directory->count; i++)
        if (diskmon_is_empty(&directory->entries[i]))
            blocks += directory->entries[i].blocks;
    return blocks;
}

static bool split(DiskmonDirectory *directory, uint32_t index, const DiskmonEntry *file) {
    DiskmonEntry *room = &directory->entries[index], parts[3];
    uint32_t count = 0, end = file->first + file->blocks, room_end = room->first + room->blocks;
    if (file->first > room->first)
        parts[count++] = (DiskmonEntry){.first = room->first, .blocks = file->first - room->first};
    parts[count++] = *file;
    if (end < room_end)
        parts[count++] = (DiskmonEntry){.first = end, .blocks = room_end - end};
    if (directory->count + count - 1 > DISKMON_MAX_ENTRIES)
        return false;
    memmove(room + count, room + 1, (directory->count - index - 1) * sizeof *room);
    memcpy(room, parts, count * sizeof *room);
    directory->count += count - 1;
    return true;
}

bool diskmon_claim(DiskmonDirectory *directory, const DiskmonEntry *file) {
    for (uint32_t i = 0; i < directory->count; i++) {
        const DiskmonEntry *room = &directory->entries[i];
        if (diskmon_is_empty(room) && room->first <= file->first &&
            file->first + file->blocks <= room->first + room->blocks)
            return split(directory, i, file);
    }
    return false;
}

void diskmon_merge_empties(DiskmonDirectory *directory) {
    DiskmonEntry *entries = directory->entries;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < directory->count; i++) {
        if (diskmon_is_empty(&entries[i]) && kept && diskmon_is_empty(&entries[kept - 1])) {
            entries[kept - 1].name = (DiskmonName){0};
            entries[kept - 1].blocks += entries[i].blocks;
        } else if (!diskmon_is_empty(&entries[i]) || entries[i].blocks) {
            entries[kept++] = entries[i];
        }
    }
    directory->count = kept;
}

void diskmon_release(DiskmonDirectory *directory, DiskmonEntry *entry) {
    entry->name = (DiskmonName){0};
    diskmon_merge_empties(directory);
}

uint32_t diskmon_overlay_block(uint32_t number) {
    return FIRST_OVERLAY_BLOCK + (number - 1) * DISKMON_OVERLAY_BLOCKS;
}

bool diskmon_is_overlay(Bytes bytes, uint32_t number) {
    return number >= 1 && number <= DISKMON_OVERLAY_COUNT && bytes.size == DISKMON_OVERLAY_SIZE &&
           bytes.data[0] == number && bytes.data[bytes.size - 1] == number;
}

Bytes diskmon_overlay(Bytes image, uint32_t number) {
    size_t offset = (size_t)diskmon_overlay_block(number) * DISKMON_BLOCK_SIZE;
    if (offset + DISKMON_OVERLAY_SIZE > image.size ||
        image.data[FIRST_BLOCK] != DISKMON_SYSTEM_DISK)
        return (Bytes){0};
    Bytes slot = {image.data + offset, DISKMON_OVERLAY_SIZE};
    return diskmon_is_overlay(slot, number) ? slot : (Bytes){0};
}
