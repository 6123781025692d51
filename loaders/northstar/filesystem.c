/* The North Star file system: listing and reading, and the table of its operations. */
#include <sys/param.h>

#include "loaders/extent.h"
#include "loaders/northstar/northstar.h"
#include "loaders/plain_text.h"

enum { END_OF_TEXT = 0x1A };

uint32_t northstar_free_sectors(Bytes image) {
    uint32_t left = northstar_nearest_geometry(image)->sectors - NORTHSTAR_DIRECTORY_SECTORS;
    for (uint32_t slot = 0; slot < northstar_slot_count(image); slot++) {
        NorthstarEntry entry = northstar_entry(image, slot);
        if (northstar_has_sectors(&entry))
            left -= MIN(entry.length, left);
    }
    return left;
}

/* DE blanks the name, so a deleted file is called after its entry. */
static const char *name_of(Arena *arena, const NorthstarEntry *entry) {
    if (!entry->in_use)
        return arena_printf(arena, "ENTRY%u", entry->slot);
    char *name = arena_copy(arena, entry->name.data, entry->name.size);
    for (size_t i = 0; i < entry->name.size; i++)
        if (!name[i])
            name[i] = '?';
    return name;
}

static DiskEntry listed(Arena *arena, const NorthstarEntry *entry) {
    int32_t go = entry->type == NORTHSTAR_TYPE_PROGRAM ? entry->go : NO_ADDRESS;
    return (DiskEntry){
        .name = name_of(arena, entry),
        .blocks = entry->length,
        .load = go,
        .start = go,
        .first_block = entry->address,
        .handle = entry->slot,
        .details = arena_printf(arena, "type %u%s", entry->type,
                                northstar_is_label(entry) ? ", label" : ""),
        .deleted = !entry->in_use,
    };
}

static void list(const Volume *volume, DiskListing *listing) {
    Bytes image = buffer_bytes(&volume->image);
    const NorthstarGeometry *geometry = northstar_nearest_geometry(image);
    *listing = (DiskListing){.geometry = geometry->title,
                             .block_size = geometry->sector_size,
                             .total_blocks = geometry->sectors,
                             .free_blocks = northstar_free_sectors(image)};
    for (uint32_t slot = 0; slot < northstar_slot_count(image); slot++) {
        NorthstarEntry entry = northstar_entry(image, slot);
        if (entry.in_use || (entry.length && northstar_is_free(image, entry.address, entry.length)))
            VEC_PUSH(volume->arena, &listing->entries, listed(volume->arena, &entry));
        if (!listing->label && northstar_is_label(&entry))
            listing->label = name_of(volume->arena, &entry);
    }
}

static bool read_file(const Volume *volume, const DiskEntry *entry, StoredFile *file) {
    const NorthstarGeometry *geometry = northstar_nearest_geometry(buffer_bytes(&volume->image));
    return extent_read(volume, geometry->sector_size, entry, file);
}

/* The DOS has no text files. This is the form of North Star's own source file, EQUS. */
static const PlainText text_form = {"\r\n", END_OF_TEXT, false};

static bool text_from_host(Diag *diag, const char *path, Bytes lines, Buffer *out) {
    return plain_text_encode(&text_form, diag, path, lines, out);
}

static void text_to_host(Bytes stored, Buffer *lines) {
    plain_text_decode(&text_form, stored, lines);
}

const FileSystem northstar_filesystem = {
    .probe = northstar_probe,
    .create = northstar_create,
    .check = northstar_check,
    .list = list,
    .read = read_file,
    .write = northstar_write,
    .remove = northstar_remove,
    .pack = northstar_pack,
    .text_from_host = text_from_host,
    .text_to_host = text_to_host,
};
