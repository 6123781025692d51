/* The DISKMON file system: listing and reading, and the table of its operations. A file's handle is
 * the index of its entry; an overlay's is its number past the last possible index. */
#include <string.h>

#include "base/file.h"
#include "loaders/diskmon/diskmon.h"
#include "loaders/extent.h"
#include "loaders/plain_text.h"

static DiskEntry listed_file(const Volume *volume, const DiskmonEntry *entry, uint32_t index) {
    const char *name = diskmon_name_text(volume->arena, &entry->name);
    const char *extension = path_extension(name);
    Bytes blocks =
        extent_bytes(buffer_bytes(&volume->image), DISKMON_BLOCK_SIZE, entry->first, entry->blocks);
    StoredFile file = {blocks, NO_ADDRESS, NO_ADDRESS};
    bool is_bad = strcmp(extension, "GO") == 0 && diskmon_go_addresses(volume->arena, &file);
    return (DiskEntry){
        .name = name,
        .blocks = entry->blocks,
        .load = file.load,
        .start = file.start,
        .first_block = entry->first,
        .handle = index,
        .details = is_bad ? "not an image file" : NULL,
        .deleted = diskmon_is_empty(entry),
        .is_text = strcmp(extension, "AS") == 0 || strcmp(extension, "AL") == 0 ||
                   strcmp(extension, "TX") == 0,
    };
}

static DiskEntry listed_overlay(Arena *arena, uint32_t number) {
    return (DiskEntry){
        .name = arena_printf(arena, "%u.OV", number),
        .blocks = DISKMON_OVERLAY_BLOCKS,
        .load = DISKMON_OVERLAY_ADDRESS,
        .start = DISKMON_OVERLAY_ADDRESS + 1,
        .first_block = diskmon_overlay_block(number),
        .handle = DISKMON_MAX_ENTRIES + number,
        .is_slot = true,
        .details = arena_printf(arena, "%s overlay, octal %o",
                                number < DISKMON_FIRST_USER_OVERLAY ? "system" : "user", number),
    };
}

/* An empty entry that still has the rest of a name was a file. */
static bool is_or_was_file(const DiskmonEntry *entry) {
    return memcmp(&entry->name, &(DiskmonName){0}, sizeof entry->name) != 0;
}

static void list(const Volume *volume, DiskListing *listing) {
    Bytes image = buffer_bytes(&volume->image);
    DiskmonDirectory directory;
    diskmon_directory_load(image, &directory);
    *listing = (DiskListing){
        .geometry = directory.first_block == DISKMON_SYSTEM_DISK ? "system disk"
                    : directory.first_block == DISKMON_CASSETTE  ? "Phideck cassette"
                                                                 : "non-system disk",
        .block_size = DISKMON_BLOCK_SIZE,
        .total_blocks = (uint32_t)(image.size / DISKMON_BLOCK_SIZE),
        .free_blocks = diskmon_free_blocks(&directory),
    };
    for (uint32_t i = 0; i < directory.count; i++)
        if (is_or_was_file(&directory.entries[i]))
            VEC_PUSH(volume->arena, &listing->entries,
                     listed_file(volume, &directory.entries[i], i));
    for (uint32_t number = 1; number <= DISKMON_OVERLAY_COUNT; number++)
        if (diskmon_overlay(image, number).size)
            VEC_PUSH(volume->arena, &listing->entries, listed_overlay(volume->arena, number));
}

static bool read_file(const Volume *volume, const DiskEntry *entry, StoredFile *file) {
    return extent_read(volume, DISKMON_BLOCK_SIZE, entry, file);
}

static const char *canonical_name(Arena *arena, const char *name) {
    DiskmonName stored;
    uint32_t number = 0;
    if (diskmon_name_parse(name, &stored))
        return diskmon_name_text(arena, &stored);
    if (!strchr(name, '/') && diskmon_overlay_named(name, &number))
        return arena_printf(arena, "%u.OV", number);
    return name;
}

/* The manual gives no file's form; this is the form of its messages, which a null ends. */
static const PlainText text_form = {"\r", '\0', true};

static bool text_from_host(Diag *diag, const char *path, Bytes lines, Buffer *out) {
    return plain_text_encode(&text_form, diag, path, lines, out);
}

static void text_to_host(Bytes stored, Buffer *lines) {
    plain_text_decode(&text_form, stored, lines);
}

const FileSystem diskmon_filesystem = {
    .probe = diskmon_probe,
    .create = diskmon_create,
    .check = diskmon_check,
    .list = list,
    .read = read_file,
    .write = diskmon_write,
    .remove = diskmon_remove,
    .pack = diskmon_pack,
    .canonical_name = canonical_name,
    .text_from_host = text_from_host,
    .text_to_host = text_to_host,
};
