/* Drops deleted entries and slides the live files down in sector order, like the system's PACK. */
#include "loaders/system88/disk.h"

#include <string.h>

/* Keeps the live entries of a directory, in their order. */
static void drop_deleted(Buffer *image, uint32_t sector) {
    S88Directory old;
    s88_read_directory(buffer_bytes(image), sector, &old);
    uint8_t *directory = image->data + (size_t)sector * S88_SECTOR;
    uint32_t count = 0, end = S88_ENTRIES;
    memset(directory + end, 0, old.end - end);
    for (uint32_t at = S88_ENTRIES, size = 0; at < old.end; at += size) {
        size = (old.bytes[at] & S88_NAME_LENGTH) + (uint32_t)S88_ENTRY_FRAME;
        if (old.bytes[at] & S88_DELETED)
            continue;
        memcpy(directory + end, old.bytes + at, size);
        end += size;
        count++;
    }
    s88_close_directory(directory, count, end);
}

/* Gives each entry its new sector while the directories are still in their old places. */
static void renumber(Buffer *image, const S88Order *order) {
    uint32_t top = S88_DIRECTORY_SECTORS;
    for (size_t i = 0; i < order->count; i++) {
        S88Entry moved = *order->items[i];
        moved.sector = (uint16_t)top;
        s88_store_entry(image, &moved);
        top += moved.count;
    }
}

/* Returns the first free sector. */
static uint32_t slide_down(Buffer *image, const S88Order *order) {
    uint32_t top = S88_DIRECTORY_SECTORS;
    for (size_t i = 0; i < order->count; i++) {
        const S88Entry *entry = order->items[i];
        if (entry->count)
            memmove(image->data + (size_t)top * S88_SECTOR,
                    image->data + (size_t)entry->sector * S88_SECTOR,
                    (size_t)entry->count * S88_SECTOR);
        top += entry->count;
    }
    return top;
}

bool s88_pack(Volume *volume) {
    Buffer *image = &volume->image;
    S88Entries tree = s88_read_tree(volume->arena, buffer_bytes(image));
    drop_deleted(image, 0);
    for (size_t i = 0; i < tree.count; i++)
        if (tree.items[i].is_directory && !tree.items[i].dead)
            drop_deleted(image, tree.items[i].sector);

    tree = s88_read_tree(volume->arena, buffer_bytes(image));
    S88Order order = s88_in_sector_order(volume->arena, &tree);
    renumber(image, &order);
    uint32_t used = get_le16(image->data + S88_FREE), top = slide_down(image, &order);
    memset(image->data + (size_t)top * S88_SECTOR, 0, (size_t)(used - top) * S88_SECTOR);
    put_le16(image->data + S88_FREE, top);
    image->data[S88_CHECKSUM] = s88_checksum(image->data);
    return true;
}
