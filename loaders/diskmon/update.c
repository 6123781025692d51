/* Changes a DISKMON image. A replaced file stays where it is, and a new one takes the first empty
 * entry that is long enough. Other files move only when there is no such entry. */
#include <string.h>

#include "base/file.h"
#include "loaders/diskmon/diskmon.h"
#include "loaders/extent.h"

static uint8_t *block_at(const Volume *volume, uint32_t block) {
    return volume->image.data + (size_t)block * DISKMON_BLOCK_SIZE;
}

bool diskmon_create(Volume *volume) {
    bool is_cassette = settings_get(volume->settings, "phideck");
    bool is_system = settings_get(volume->settings, "system");
    uint32_t blocks = DISKMON_DISK_BLOCKS;
    if (is_cassette && is_system)
        return diag_error(volume->diag, NULL, "a cassette holds no system; drop --system");
    if (!is_cassette && settings_get(volume->settings, "blocks"))
        return diag_error(volume->diag, NULL, "--blocks is a cassette's length; add --phideck");
    if (!settings_number(volume->settings, volume->diag, "blocks", DISKMON_MAX_BLOCKS, &blocks))
        return false;
    uint32_t first = is_cassette ? DISKMON_CASSETTE
                     : is_system ? DISKMON_SYSTEM_DISK
                                 : DISKMON_DATA_DISK;
    if (blocks <= first)
        return diag_error(volume->diag, NULL, "--blocks must be more than %u, where files start",
                          first);
    buffer_fill(&volume->image, 0, (size_t)blocks * DISKMON_BLOCK_SIZE);
    DiskmonDirectory directory = {first, 1, {{.first = first, .blocks = blocks - first}}};
    diskmon_directory_store(&directory, volume->image.data);
    return true;
}

/* Leaves one empty entry at the end, even if it has no blocks. */
static void move_files_down(const Volume *volume, DiskmonDirectory *directory) {
    uint32_t kept = 0, block = directory->first_block, left = diskmon_free_blocks(directory);
    for (uint32_t i = 0; i < directory->count; i++) {
        DiskmonEntry entry = directory->entries[i];
        if (diskmon_is_empty(&entry))
            continue;
        memmove(block_at(volume, block), block_at(volume, entry.first),
                (size_t)entry.blocks * DISKMON_BLOCK_SIZE);
        directory->entries[kept++] = (DiskmonEntry){entry.name, block, entry.blocks};
        block += entry.blocks;
    }
    directory->entries[kept] = (DiskmonEntry){.first = block, .blocks = left};
    directory->count = kept + 1;
}

bool diskmon_pack(Volume *volume) {
    DiskmonDirectory directory;
    diskmon_directory_load(buffer_bytes(&volume->image), &directory);
    move_files_down(volume, &directory);
    diskmon_merge_empties(&directory);
    diskmon_directory_store(&directory, volume->image.data);
    return true;
}

static bool claim_first_room(DiskmonDirectory *directory, DiskmonEntry *entry) {
    const DiskmonEntry *room = diskmon_find_room(directory, entry->blocks);
    if (room)
        entry->first = room->first;
    return room && diskmon_claim(directory, entry);
}

/* Enters the file in place of any of its name, and sets its first block. */
static bool allocate(const Volume *volume, DiskmonDirectory *directory, DiskmonEntry *entry) {
    const char *name = diskmon_name_text(volume->arena, &entry->name);
    DiskmonEntry *old = diskmon_find(directory, &entry->name);
    if (old) {
        entry->first = old->first;
        diskmon_release(directory, old);
        if (diskmon_claim(directory, entry))
            return true;
    }
    if (entry->blocks > diskmon_free_blocks(directory))
        return diag_error(volume->diag, IN_FILE(volume->path),
                          "the disk is full: '%s' needs %u blocks, and there is room for %u", name,
                          entry->blocks, diskmon_free_blocks(directory));
    diskmon_merge_empties(directory);
    if (claim_first_room(directory, entry))
        return true;
    move_files_down(volume, directory);
    return claim_first_room(directory, entry) ||
           diag_error(volume->diag, IN_FILE(volume->path),
                      "no room for '%s': the directory is full with %d entries, of which the free "
                      "space takes one",
                      name, DISKMON_MAX_ENTRIES);
}

static bool may_change_overlay(const Volume *volume, uint32_t number) {
    const Location *at = IN_FILE(volume->path);
    if (number < 1 || number > DISKMON_OVERLAY_COUNT)
        return diag_error(volume->diag, at, "system overlays are numbered 1 to %d in decimal",
                          DISKMON_OVERLAY_COUNT);
    if (volume->image.data[0] != DISKMON_SYSTEM_DISK)
        return diag_error(volume->diag, at,
                          "overlay %u needs a system disk; use a copy of yours, or make the layout "
                          "with 'disk new --system'",
                          number);
    if (number < DISKMON_FIRST_USER_OVERLAY &&
        !settings_get(volume->settings, "replace-system-overlay"))
        return diag_error(volume->diag, at,
                          "overlay %u is DISKMON's own; use %d to %d, or give "
                          "--replace-system-overlay",
                          number, DISKMON_FIRST_USER_OVERLAY, DISKMON_OVERLAY_COUNT);
    return true;
}

static bool write_overlay(Volume *volume, uint32_t number, Bytes bytes) {
    if (!may_change_overlay(volume, number))
        return false;
    if (!diskmon_is_overlay(bytes, number))
        return diag_error(volume->diag, IN_FILE(volume->path),
                          "overlay %u must be %d bytes, with %u in the first and the last", number,
                          DISKMON_OVERLAY_SIZE, number);
    memcpy(block_at(volume, diskmon_overlay_block(number)), bytes.data, bytes.size);
    return true;
}

static bool write_file(Volume *volume, const char *name, StoredFile file) {
    DiskmonEntry entry = {0};
    if (!diskmon_name_parse(name, &entry.name))
        return diag_error(volume->diag, IN_FILE(volume->path),
                          "'%s' is not a DISKMON name: give up to 6 letters and digits, the first "
                          "a letter, and an extension of up to 2",
                          name);
    const char *extension = path_extension(diskmon_name_text(volume->arena, &entry.name));
    if (strcmp(extension, "GO") == 0 &&
        !diskmon_go_complete(volume->arena, volume->diag, name, &file))
        return false;
    entry.blocks = extent_blocks_for(file.bytes.size, DISKMON_BLOCK_SIZE);
    DiskmonDirectory directory;
    diskmon_directory_load(buffer_bytes(&volume->image), &directory);
    if (!allocate(volume, &directory, &entry))
        return false;
    diskmon_directory_store(&directory, volume->image.data);
    extent_write(volume, DISKMON_BLOCK_SIZE, entry.first, file.bytes);
    return true;
}

bool diskmon_write(Volume *volume, const char *name, const StoredFile *file) {
    uint32_t number = 0;
    if (!strchr(name, '/') && diskmon_overlay_named(name, &number))
        return write_overlay(volume, number, file->bytes);
    /* RUN only finds a program under this extension. */
    if (file->load != NO_ADDRESS && !strchr(name, '.'))
        name = arena_printf(volume->arena, "%s.GO", name);
    return write_file(volume, name, *file);
}

bool diskmon_remove(Volume *volume, const DiskEntry *entry) {
    DiskmonDirectory directory;
    diskmon_directory_load(buffer_bytes(&volume->image), &directory);
    if (entry->handle < directory.count) {
        diskmon_release(&directory, &directory.entries[entry->handle]);
        diskmon_directory_store(&directory, volume->image.data);
        return true;
    }
    if (!may_change_overlay(volume, entry->handle - DISKMON_MAX_ENTRIES))
        return false;
    memset(block_at(volume, entry->first_block), 0, DISKMON_OVERLAY_SIZE);
    return true;
}
