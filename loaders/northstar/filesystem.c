/* The North Star file system: listing and reading, and the table of its operations. */
#include "loaders/northstar/northstar.h"

enum { END_OF_TEXT = 0x1A };

uint32_t northstar_free_sectors(Bytes image) {
    uint32_t left = northstar_nearest_geometry(image)->sectors - NORTHSTAR_DIRECTORY_SECTORS;
    for (uint32_t slot = 0; slot < northstar_slot_count(image); slot++) {
        NorthstarEntry entry = northstar_entry(image, slot);
        if (northstar_has_sectors(&entry))
            left -= entry.length < left ? entry.length : left;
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
    Bytes image = buffer_bytes(&volume->image);
    size_t sector_size = northstar_nearest_geometry(image)->sector_size;
    size_t offset = entry->first_block * sector_size, size = entry->blocks * sector_size;
    if (offset > image.size)
        offset = image.size;
    size_t present = size < image.size - offset ? size : image.size - offset;
    Buffer copy = buffer_copy(volume->arena, (Bytes){image.data + offset, present});
    *file = (StoredFile){buffer_bytes(&copy), entry->load, entry->start};
    return present == size ||
           diag_error(volume->diag, IN_FILE(volume->path),
                      "'%s' runs past the end of the image: %zu of its %zu bytes are there",
                      entry->name, present, size);
}

/* The DOS has no text files. This is the form of North Star's own source file, EQUS. */
static bool text_from_host(Diag *diag, const char *path, Bytes lines, Buffer *out) {
    (void)diag, (void)path;
    for (size_t i = 0; i < lines.size; i++) {
        if (lines.data[i] == '\n')
            buffer_byte(out, '\r');
        buffer_byte(out, lines.data[i]);
    }
    buffer_byte(out, END_OF_TEXT);
    return true;
}

static void text_to_host(Bytes stored, Buffer *lines) {
    for (size_t i = 0; i < stored.size && stored.data[i] != END_OF_TEXT; i++) {
        uint8_t byte = stored.data[i];
        if (byte && !(byte == '\n' && i && stored.data[i - 1] == '\r'))
            buffer_byte(lines, byte == '\r' ? '\n' : byte);
    }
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
