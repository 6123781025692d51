/* Recognises a DISKMON image and checks its directory. A disk has one size; a cassette is as long
 * as its entries say. */
#include <string.h>

#include "base/file.h"
#include "loaders/diskmon/diskmon.h"
#include "loaders/extent.h"

enum { DISK_SIZE = DISKMON_DISK_BLOCKS * DISKMON_BLOCK_SIZE, ENTRY_COUNT = 1 };

static bool is_known_medium(const DiskmonDirectory *directory) {
    return directory->first_block == DISKMON_DATA_DISK ||
           directory->first_block == DISKMON_SYSTEM_DISK ||
           directory->first_block == DISKMON_CASSETTE;
}

static bool is_padding(uint8_t byte) {
    return byte == 0 || byte == DISKMON_BIT_7;
}

static bool is_well_formed(const DiskmonName *name) {
    for (size_t i = 0; i < DISKMON_NAME_SIZE; i++) {
        uint8_t byte = name->bytes[i];
        bool follows_padding = i > 0 && i != DISKMON_STEM_SIZE && is_padding(name->bytes[i - 1]);
        bool is_character = byte >= (' ' | DISKMON_BIT_7) && byte <= ('~' | DISKMON_BIT_7);
        if (is_padding(byte) ? i == 0 : follows_padding || !is_character)
            return false;
    }
    return true;
}

static uint32_t end_block(const DiskmonDirectory *directory) {
    if (!directory->count)
        return directory->first_block;
    const DiskmonEntry *last = &directory->entries[directory->count - 1];
    return last->first + last->blocks;
}

static void check_medium(const Volume *volume, const DiskmonDirectory *directory) {
    const Location *at = IN_FILE(volume->path);
    size_t size = volume->image.size, blocks = size / DISKMON_BLOCK_SIZE;
    unsigned count = volume->image.data[ENTRY_COUNT];
    if (!is_known_medium(directory))
        diag_error(volume->diag, at, "byte 0 starts the files at block %u, not at %d, %d or %d",
                   directory->first_block, DISKMON_DATA_DISK, DISKMON_CASSETTE,
                   DISKMON_SYSTEM_DISK);
    if (directory->first_block != DISKMON_CASSETTE && size != DISK_SIZE)
        diag_error(volume->diag, at, "the image has %zu bytes, not %d", size, DISK_SIZE);
    else if (size % DISKMON_BLOCK_SIZE || blocks > DISKMON_MAX_BLOCKS)
        diag_error(volume->diag, at, "%zu bytes are not up to %d whole blocks", size,
                   DISKMON_MAX_BLOCKS);
    if (!count || count > DISKMON_MAX_ENTRIES)
        diag_error(volume->diag, at, "byte 1 counts %u directory entries, not 1 to %d", count,
                   DISKMON_MAX_ENTRIES);
    if (end_block(directory) != blocks)
        diag_error(volume->diag, at, "the entries' lengths end at block %u, the image at block %zu",
                   end_block(directory), blocks);
}

/* RENAME can give any file this extension, so it is no fault of the disk. */
static void check_header(const Volume *volume, const DiskmonEntry *entry) {
    const char *name = diskmon_name_text(volume->arena, &entry->name);
    StoredFile file = {.bytes = extent_bytes(buffer_bytes(&volume->image), DISKMON_BLOCK_SIZE,
                                             entry->first, entry->blocks)};
    const char *fault =
        strcmp(path_extension(name), "GO") == 0 ? diskmon_go_addresses(volume->arena, &file) : NULL;
    if (fault)
        diag_warning(volume->diag, WARN_UNLOADABLE, IN_FILE(volume->path),
                     "LOAD would refuse '%s' at block %u: %s", name, entry->first, fault);
}

static void check_file(const Volume *volume, DiskmonDirectory *directory, uint32_t index) {
    const DiskmonEntry *entry = &directory->entries[index];
    const char *fault = NULL;
    if (!is_well_formed(&entry->name))
        fault = "has a character without bit 7, an unprintable one, or one after its padding";
    else if (diskmon_find(directory, &entry->name) != entry)
        fault = "has the name of an earlier entry";
    else if (entry->first + entry->blocks > volume->image.size / DISKMON_BLOCK_SIZE)
        fault = "runs past the end of the image";
    if (fault)
        diag_error(volume->diag, IN_FILE(volume->path), "entry %u, '%s', %s", index,
                   diskmon_name_text(volume->arena, &entry->name), fault);
    else
        check_header(volume, entry);
}

bool diskmon_check(const Volume *volume) {
    if (volume->image.size < DISKMON_DIRECTORY_SIZE)
        return diag_error(volume->diag, IN_FILE(volume->path),
                          "the image has %zu bytes, too few for a directory", volume->image.size);
    unsigned errors = volume->diag->errors;
    DiskmonDirectory directory;
    diskmon_directory_load(buffer_bytes(&volume->image), &directory);
    check_medium(volume, &directory);
    for (uint32_t i = 0; i < directory.count; i++)
        if (!diskmon_is_empty(&directory.entries[i]))
            check_file(volume, &directory, i);
    return volume->diag->errors == errors;
}

/* Other systems use IBM disks of this size too, so it takes three signs of four. */
static bool resembles_diskmon(Bytes image, const DiskmonDirectory *directory) {
    uint32_t files = 0, well_formed = 0;
    for (uint32_t i = 0; i < directory->count; i++) {
        files += !diskmon_is_empty(&directory->entries[i]);
        well_formed += is_well_formed(&directory->entries[i].name);
    }
    /* A cassette's first byte is an instruction too, so a file as short as a program proves
     * nothing. */
    bool size_fits = image.size == DISK_SIZE ||
                     (directory->first_block == DISKMON_CASSETTE && image.size > ADDRESS_SPACE);
    uint32_t storage = end_block(directory) - directory->first_block;
    bool lengths_fit = storage == DISKMON_DISK_BLOCKS - DISKMON_DATA_DISK ||
                       storage == DISKMON_DISK_BLOCKS - DISKMON_SYSTEM_DISK ||
                       end_block(directory) * (size_t)DISKMON_BLOCK_SIZE == image.size;
    bool names_fit = files ? 2 * well_formed >= files : image.size == DISK_SIZE || lengths_fit;
    return is_known_medium(directory) + size_fits + lengths_fit + names_fit >= 3;
}

Match diskmon_probe(Arena *arena, Bytes image, const char **why) {
    DiskmonDirectory directory;
    diskmon_directory_load(image, &directory);
    if (image.size < DISKMON_DIRECTORY_SIZE || !resembles_diskmon(image, &directory)) {
        *why = image.size == DISK_SIZE ? "it does not start with a DISKMON directory"
                                       : "its size is not 256256 bytes, and it is no cassette";
        return MATCH_NO;
    }
    return filesystem_match(arena, image, diskmon_check, why);
}
