/* Reads directories without trusting them, and stores entries back. */
#include "loaders/system88/directory.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

enum { MOST_SECTORS = 0x10000 + S88_DIRECTORY_SECTORS };

typedef struct {
    Arena *arena;
    Bytes image;
    S88Entries tree;
    uint8_t taken[MOST_SECTORS / 8 + 1]; /* a bit for each sector of a directory that was entered */
} Walk;

uint8_t s88_checksum(const uint8_t *directory) {
    unsigned sum = 0;
    for (size_t i = S88_CHECKSUM + 1; i < S88_DIRECTORY_SIZE; i++)
        sum += directory[i];
    return (uint8_t)sum;
}

static uint32_t entry_size(uint8_t first_byte) {
    return (first_byte & S88_NAME_LENGTH) + (uint32_t)S88_ENTRY_FRAME;
}

/* Like the system, this reads up to the zero byte; but where that is lost, a count and an end that
 * agree are believed. */
void s88_read_directory(Bytes image, uint32_t sector, S88Directory *directory) {
    *directory = (S88Directory){.end = S88_ENTRIES};
    uint8_t *bytes = directory->bytes;
    size_t at = (size_t)sector * S88_SECTOR;
    if (at < image.size)
        memcpy(bytes, image.data + at,
               image.size - at < S88_DIRECTORY_SIZE ? image.size - at : S88_DIRECTORY_SIZE);
    while (directory->end < S88_DIRECTORY_SIZE && bytes[directory->end] & S88_NAME_LENGTH &&
           directory->end + entry_size(bytes[directory->end]) <= S88_DIRECTORY_SIZE &&
           (directory->count != get_le16(bytes + S88_COUNT) ||
            directory->end + S88_DIRECTORY_BUFFER != get_le16(bytes + S88_END))) {
        directory->end += entry_size(bytes[directory->end]);
        directory->count++;
    }
}

/* A NUL would end the string, so it is spelled as it would be shown. */
static void put_name(Buffer *path, const uint8_t *name, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (name[i])
            buffer_byte(path, name[i]);
        else
            buffer_string(path, "\\x00");
}

static S88Entry decode_entry(Arena *arena, const S88Entry *parent, const uint8_t *bytes,
                             uint32_t offset) {
    const uint8_t *name = bytes + offset + 1;
    size_t length = bytes[offset] & S88_NAME_LENGTH;
    const uint8_t *words = name + length + S88_EXTENSION_SIZE;
    Buffer path = {.arena = arena};
    if (parent->path) {
        buffer_append(&path, parent->path, strlen(parent->path) - strlen(".DX"));
        buffer_byte(&path, '<');
    }
    put_name(&path, name, length);
    buffer_byte(&path, '.');
    put_name(&path, name + length, S88_EXTENSION_SIZE);
    return (S88Entry){
        .path = buffer_text(&path),
        .directory = parent->sector,
        .place = parent->sector * (uint32_t)S88_SECTOR + offset,
        .size = entry_size(bytes[offset]),
        .flags = bytes[offset] & (uint8_t)~S88_NAME_LENGTH,
        .sector = get_le16(words),
        .count = get_le16(words + 2),
        .load = get_le16(words + 4),
        .start = get_le16(words + 6),
        .depth = parent->depth + 1,
        .is_directory = memcmp(name + length, "DX", S88_EXTENSION_SIZE) == 0,
        .dead = parent->dead || bytes[offset] & S88_DELETED,
    };
}

static void take(Walk *walk, uint32_t first, uint32_t end) {
    for (uint32_t sector = first; sector < end && sector < MOST_SECTORS; sector++)
        walk->taken[sector / 8] |= (uint8_t)(1U << sector % 8);
}

static bool may_enter(const Walk *walk, const S88Entry *entry) {
    if (!entry->is_directory || entry->depth >= S88_DEEPEST ||
        (size_t)entry->sector * S88_SECTOR >= walk->image.size)
        return false;
    for (uint32_t at = entry->sector; at < entry->sector + (uint32_t)S88_DIRECTORY_SECTORS; at++)
        if (walk->taken[at / 8] >> at % 8 & 1)
            return false;
    return true;
}

/* `parent` is a copy, as the tree moves when it grows. */
static void enter(Walk *walk, S88Entry parent) {
    S88Directory directory;
    s88_read_directory(walk->image, parent.sector, &directory);
    take(walk, parent.sector, parent.sector + (uint32_t)S88_DIRECTORY_SECTORS);
    for (uint32_t offset = S88_ENTRIES; offset < directory.end;) {
        S88Entry entry = decode_entry(walk->arena, &parent, directory.bytes, offset);
        entry.entered = !entry.dead && may_enter(walk, &entry);
        VEC_PUSH(walk->arena, &walk->tree, entry);
        if (entry.entered)
            enter(walk, entry);
        offset += entry.size;
    }
}

static bool is_whole(Bytes image, const S88Entry *entry) {
    S88Directory directory;
    s88_read_directory(image, entry->sector, &directory);
    return entry->count >= S88_DIRECTORY_SECTORS && image.size >= S88_DIRECTORY_SIZE &&
           s88_end_of(entry) <= get_le16(image.data + S88_FREE) &&
           s88_end_of(entry) <= image.size / S88_SECTOR &&
           directory.bytes[S88_CHECKSUM] == s88_checksum(directory.bytes) &&
           get_le16(directory.bytes + S88_END) == S88_DIRECTORY_BUFFER + directory.end;
}

/* A deleted directory's entries are kept up to date, so it must share no sector with a
 * live file. */
static void enter_deleted(Walk *walk) {
    S88Order order = s88_in_sector_order(walk->arena, &walk->tree);
    uint32_t top = 0;
    for (size_t i = 0; i < order.count; i++) {
        const S88Entry *entry = order.items[i];
        if (!entry->dead && s88_end_of(entry) > top) {
            take(walk, MAX(entry->sector, top), s88_end_of(entry));
            top = s88_end_of(entry);
        }
    }
    for (size_t i = 0; i < walk->tree.count; i++) {
        S88Entry *entry = &walk->tree.items[i];
        if (entry->dead && may_enter(walk, entry) && is_whole(walk->image, entry)) {
            entry->entered = true;
            enter(walk, *entry);
        }
    }
}

S88Entries s88_read_tree(Arena *arena, Bytes image) {
    Walk walk = {.arena = arena, .image = image};
    enter(&walk, (S88Entry){0});
    enter_deleted(&walk);
    return walk.tree;
}

static int compare_sectors(const void *left_item, const void *right_item) {
    const S88Entry *left = *(const S88Entry *const *)left_item;
    const S88Entry *right = *(const S88Entry *const *)right_item;
    if (left->sector != right->sector)
        return left->sector - right->sector;
    if (left->count != right->count)
        return left->count - right->count;
    return (left > right) - (left < right);
}

S88Order s88_in_sector_order(Arena *arena, const S88Entries *tree) {
    S88Order order = {0};
    for (size_t i = 0; i < tree->count; i++)
        VEC_PUSH(arena, &order, &tree->items[i]);
    if (order.count)
        qsort(order.items, order.count, sizeof *order.items, compare_sectors);
    return order;
}

void s88_close_directory(uint8_t *directory, uint32_t count, uint32_t end) {
    put_le16(directory + S88_COUNT, count);
    put_le16(directory + S88_END, S88_DIRECTORY_BUFFER + end);
    directory[end] = 0;
    directory[S88_CHECKSUM] = s88_checksum(directory);
}

void s88_store_entry(Buffer *image, const S88Entry *entry) {
    uint8_t *bytes = image->data + entry->place;
    uint8_t *words = bytes + entry->size - S88_WORDS_SIZE;
    uint8_t *directory = image->data + entry->directory * S88_SECTOR;
    bytes[0] = (uint8_t)(entry->flags | (entry->size - S88_ENTRY_FRAME));
    put_le16(words, entry->sector);
    put_le16(words + 2, entry->count);
    put_le16(words + 4, entry->load);
    put_le16(words + 6, entry->start);
    directory[S88_CHECKSUM] = s88_checksum(directory);
}
