/* The Micro File's file system: listing and reading, and the table of its operations. A file's
 * handle is the offset of its entry in the image. An erased file is zeroed, so none is listed. */
#include "loaders/dtc/dtc.h"
#include "loaders/dtc/walk.h"
#include "loaders/plain_text.h"

static const char *label_of(const Volume *volume) {
    const uint8_t *sector = dtc_sector(&volume->image, dtc_pointer(0, 0));
    if (!sector || !sector[0] || sector[0] >= DTC_SECTOR_SIZE)
        return NULL;
    return arena_copy(volume->arena, sector + 1, sector[0]);
}

static DiskEntry listed(DtcWalk *walk, const uint8_t *entry) {
    DtcFile file = dtc_walk_file(walk, entry, false);
    return (DiskEntry){
        .name = file.name,
        .blocks = (uint32_t)file.sectors.count,
        .load = file.load,
        .start = file.load,
        .first_block = dtc_sector_number(get_le16(entry + DTC_ENTRY_POINTER)),
        .handle = (uint32_t)(entry - walk->volume->image.data),
        .details = file.type == DTC_RANDOM
                       ? "random"
                       : arena_printf(walk->volume->arena, "%zu byte%s", file.data.size,
                                      file.data.size == 1 ? "" : "s"),
        .is_text = file.type == DTC_TEXT,
    };
}

static void list(const Volume *volume, DiskListing *listing) {
    *listing = (DiskListing){.label = label_of(volume),
                             .geometry = "reconstructed layout",
                             .block_size = DTC_SECTOR_SIZE,
                             .total_blocks = DTC_SECTORS,
                             .free_blocks = dtc_free_sectors(&volume->image)};
    DtcWalk walk = dtc_walk_new(volume, NULL);
    DtcSectors directory = dtc_walk_directory(&walk);
    for (size_t i = 0; i < directory.count; i++) {
        uint8_t *sector = dtc_sector(&volume->image, directory.items[i]);
        for (unsigned index = 0; index < DTC_SECTOR_ENTRIES; index++)
            if (*dtc_entry(sector, index))
                VEC_PUSH(volume->arena, &listing->entries, listed(&walk, dtc_entry(sector, index)));
    }
}

/* A walk takes far more memory than most files, and a damaged directory may name thousands. */
static bool read_file(const Volume *volume, const DiskEntry *entry, StoredFile *file) {
    Arena scratch = {0};
    Volume borrowed = *volume;
    borrowed.arena = &scratch;
    DtcWalk walk = dtc_walk_new(&borrowed, volume->diag);
    DtcFile found = dtc_walk_file(&walk, volume->image.data + entry->handle, true);
    Buffer data = buffer_copy(volume->arena, buffer_bytes(&found.data));
    arena_free(&scratch);
    *file = (StoredFile){buffer_bytes(&data), NO_ADDRESS, NO_ADDRESS};
    if (found.load != NO_ADDRESS)
        *file = dtc_program_wrap(volume->arena, file->bytes, (uint16_t)found.load);
    return walk.is_sound;
}

static bool remove_file(Volume *volume, const DiskEntry *entry) {
    dtc_erase(volume, volume->image.data + entry->handle);
    return true;
}

static const char *canonical_name(Arena *arena, const char *name) {
    DtcName stored;
    return dtc_name_parse(name, &stored) ? dtc_name_text(arena, stored.bytes) : name;
}

static const PlainText text_form = {"\r\n", PLAIN_TEXT_NO_END_MARK, false};

static bool text_from_host(Diag *diag, const char *path, Bytes lines, Buffer *out) {
    return plain_text_encode(&text_form, diag, path, lines, out);
}

static void text_to_host(Bytes stored, Buffer *lines) {
    plain_text_decode(&text_form, stored, lines);
}

const FileSystem dtc_filesystem = {
    .probe = dtc_probe,
    .create = dtc_create,
    .check = dtc_check,
    .list = list,
    .read = read_file,
    .write = dtc_write,
    .remove = remove_file,
    .pack = dtc_pack,
    .canonical_name = canonical_name,
    .text_from_host = text_from_host,
    .text_to_host = text_to_host,
};
