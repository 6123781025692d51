/* Adds and replaces files. A new file goes where the system would put it. A replaced one
 * keeps its entry and its first sector, and all that follows slides up or down, deleted files too:
 * so nothing is wasted or lost, and the disk stays without gaps and in order, as the system keeps
 * it. */
#include "loaders/system88/disk.h"

#include <string.h>
#include <sys/param.h>

/* How far a directory may fill. Exec 96 stops short for files. */
enum { LAST_END_FOR_FILE = 1008, LAST_END_FOR_DIRECTORY = 1023, DIRECTORY_ADDRESS = 0x0101 };

typedef struct {
    Volume *volume;
    const char *path;
    S88Entries tree;
} Change;

static uint8_t *sector_at(const Volume *volume, uint32_t sector) {
    return volume->image.data + (size_t)sector * S88_SECTOR;
}

static uint32_t first_free(const Volume *volume) {
    return get_le16(volume->image.data + S88_FREE);
}

static void set_first_free(Volume *volume, uint32_t sector) {
    put_le16(volume->image.data + S88_FREE, sector);
    volume->image.data[S88_CHECKSUM] = s88_checksum(volume->image.data);
}

static S88Entry *find_live(const Change *change, const char *path) {
    for (size_t i = 0; i < change->tree.count; i++)
        if (!change->tree.items[i].dead && strcmp(change->tree.items[i].path, path) == 0)
            return &change->tree.items[i];
    return NULL;
}

static bool report_full_disk(const Change *change, uint32_t needed, uint32_t held,
                             uint32_t capacity) {
    const Volume *volume = change->volume;
    uint32_t live = S88_DIRECTORY_SECTORS, used = first_free(volume);
    for (size_t i = 0; i < change->tree.count; i++)
        live += change->tree.items[i].dead ? 0 : change->tree.items[i].count;
    diag_error(volume->diag, IN_FILE(volume->path),
               "the disk is full: %s needs %u sectors, but only %u of %u are free", change->path,
               needed, capacity - used + held, capacity);
    if (live < used)
        diag_note(volume->diag, IN_FILE(volume->path),
                  "'track0 disk pack' would free %u more, and lose the deleted files", used - live);
    return false;
}

/* Makes sure of `needed` sectors, of which the file has `held`. An image that was cut off grows to
 * the size of a drive. */
static bool make_room(const Change *change, uint32_t needed, uint32_t held) {
    Volume *volume = change->volume;
    uint32_t sectors = (uint32_t)(volume->image.size / S88_SECTOR);
    uint32_t capacity = MIN(sectors, UINT16_MAX);
    uint32_t wanted = first_free(volume) - held + needed;
    if (wanted <= capacity)
        return true;
    const S88Drive *drive = s88_drive_for(sectors), *larger = s88_drive_for(wanted);
    if (!drive || drive->sectors == sectors)
        return report_full_disk(change, needed, held, capacity);
    if (!larger)
        return report_full_disk(change, needed, held, S88_LARGEST_DISK);
    if (larger != drive)
        diag_warning(volume->diag, WARN_IMAGE, IN_FILE(volume->path),
                     "the image grows to %u sectors, and no longer fits a diskette of %u",
                     larger->sectors, drive->sectors);
    buffer_fill(&volume->image, 0, (size_t)larger->sectors * S88_SECTOR - volume->image.size);
    return true;
}

static void allocate(Volume *volume, S88Entry *entry, Bytes bytes) {
    entry->sector = (uint16_t)first_free(volume);
    entry->count = (uint16_t)s88_sectors_for(bytes.size);
    extent_write(volume, S88_SECTOR, entry->sector, bytes);
    set_first_free(volume, s88_end_of(entry));
}

static bool report_full_directory(const Change *change, const S88Entry *entry, uint32_t end,
                                  uint32_t limit) {
    const Volume *volume = change->volume;
    unsigned count = 0, deleted = 0;
    for (size_t i = 0; i < change->tree.count; i++) {
        bool here = change->tree.items[i].directory == entry->directory;
        count += here;
        deleted += here && change->tree.items[i].dead;
    }
    diag_error(volume->diag, IN_FILE(volume->path),
               "the directory is full: its %u entries fill %u of %u bytes, and %s needs %u", count,
               end, limit, change->path, entry->size);
    if (deleted)
        diag_note(volume->diag, IN_FILE(volume->path),
                  "'track0 disk pack' would drop %u deleted entries", deleted);
    return false;
}

/* `name` is NAME.EX, with no directory. */
static bool append_entry(const Change *change, S88Entry *entry, const char *name) {
    uint8_t *directory = sector_at(change->volume, entry->directory);
    uint32_t end = get_le16(directory + S88_END) - (uint32_t)S88_DIRECTORY_BUFFER;
    uint32_t limit = entry->is_directory ? LAST_END_FOR_DIRECTORY : LAST_END_FOR_FILE;
    size_t length = strcspn(name, ".");
    entry->place = entry->directory * S88_SECTOR + end;
    entry->size = (uint32_t)length + S88_ENTRY_FRAME;
    if (end + entry->size > limit)
        return report_full_directory(change, entry, end, limit);
    memcpy(directory + end + 1, name, length);
    memcpy(directory + end + 1 + length, name + length + 1, S88_EXTENSION_SIZE);
    s88_close_directory(directory, get_le16(directory + S88_COUNT) + 1U, end + entry->size);
    s88_store_entry(&change->volume->image, entry);
    return true;
}

/* Follows the path through the directories that exist. Returns the rest of it. */
static const char *descend(const Change *change, uint32_t *directory) {
    const char *rest = change->path;
    for (const char *end = strchr(rest, '<'); end; end = strchr(rest, '<')) {
        const S88Entry *found =
            find_live(change, arena_printf(change->volume->arena, "%.*s.DX",
                                           (int)(end - change->path), change->path));
        if (!found)
            break;
        *directory = found->sector;
        rest = end + 1;
    }
    return rest;
}

/* Makes a directory inside `*directory`, and moves into it. */
static bool make_directory(const Change *change, uint32_t *directory, const char *name) {
    uint8_t empty[S88_DIRECTORY_SIZE] = {0};
    s88_close_directory(empty, 0, S88_ENTRIES);
    S88Entry entry = {.directory = *directory,
                      .load = DIRECTORY_ADDRESS,
                      .start = DIRECTORY_ADDRESS,
                      .is_directory = true};
    allocate(change->volume, &entry, (Bytes){empty, sizeof empty});
    *directory = entry.sector;
    return append_entry(change, &entry, name);
}

/* The data comes first and any new directories after it, as when the system writes. */
static bool add_file(const Change *change, S88Entry *entry, Bytes bytes) {
    Volume *volume = change->volume;
    const char *rest = descend(change, &entry->directory);
    uint32_t needed = s88_sectors_for(bytes.size);
    for (const char *at = rest; *at; at++)
        needed += *at == '<' ? S88_DIRECTORY_SECTORS : 0;
    if (!make_room(change, needed, 0))
        return false;
    allocate(volume, entry, bytes);
    for (const char *end = strchr(rest, '<'); end; rest = end + 1, end = strchr(rest, '<'))
        if (!make_directory(change, &entry->directory,
                            arena_printf(volume->arena, "%.*s.DX", (int)(end - rest), rest)))
            return false;
    return append_entry(change, entry, rest);
}

/* An empty file's first sector may be any number at all. */
static bool lies_between_files(const Change *change, const S88Entry *file) {
    for (size_t i = 0; i < change->tree.count; i++) {
        const S88Entry *other = &change->tree.items[i];
        if (other->sector < file->sector && file->sector < s88_end_of(other))
            return false;
    }
    return file->sector >= S88_DIRECTORY_SECTORS && file->sector <= first_free(change->volume);
}

static bool follows(const S88Entry *other, const S88Entry *file) {
    if (other == file || other->sector < s88_end_of(file))
        return false;
    return other->count || other->sector > file->sector || other > file;
}

/* Mends the entries where they are now, before their directories move with the rest. A deleted
 * entry that began inside the file had lost its contents, and now loses its sectors. */
static void slide_entries(const Change *change, const S88Entry *file, int32_t distance) {
    uint32_t used = first_free(change->volume);
    for (size_t i = 0; i < change->tree.count; i++) {
        S88Entry other = change->tree.items[i];
        if (follows(&change->tree.items[i], file) && other.sector <= used)
            other.sector = (uint16_t)(other.sector + distance);
        else if (other.dead && other.sector >= file->sector && other.sector < s88_end_of(file))
            other.count = 0;
        s88_store_entry(&change->volume->image, &other);
    }
}

static bool replace_file(const Change *change, S88Entry *old, S88Entry *entry, Bytes bytes) {
    Volume *volume = change->volume;
    if (!make_room(change, s88_sectors_for(bytes.size), old->count))
        return false;
    uint32_t used = first_free(volume);
    if (!old->count && !lies_between_files(change, old))
        entry->sector = old->sector = (uint16_t)used;
    entry->count = (uint16_t)s88_sectors_for(bytes.size);
    int32_t distance = entry->count - old->count;
    slide_entries(change, old, distance);
    s88_store_entry(&volume->image, entry);
    memmove(sector_at(volume, s88_end_of(entry)), sector_at(volume, s88_end_of(old)),
            (size_t)(used - s88_end_of(old)) * S88_SECTOR);
    set_first_free(volume, used + (uint32_t)distance);
    if (distance < 0)
        memset(sector_at(volume, first_free(volume)), 0, (size_t)-distance * S88_SECTOR);
    extent_write(volume, S88_SECTOR, entry->sector, bytes);
    return true;
}

/* What is not given stays as it was in the file that is replaced. */
static void describe_file(const Change *change, const StoredFile *file, S88Entry *entry) {
    const Settings *settings = change->volume->settings;
    entry->flags |= S88_NEW | (settings_get(settings, "system") ? S88_SYSTEM : 0);
    if (settings_get(settings, "no-system"))
        entry->flags &= (uint8_t)~S88_SYSTEM;
    if (settings_get(settings, "no-new"))
        entry->flags &= (uint8_t)~S88_NEW;
    if (file->load != NO_ADDRESS)
        entry->load = entry->start = (uint16_t)file->load;
    if (file->start != NO_ADDRESS)
        entry->start = (uint16_t)file->start;
}

bool s88_write(Volume *volume, const char *name, const StoredFile *file) {
    Change change = {volume, s88_without_drive(volume->arena, name),
                     s88_read_tree(volume->arena, buffer_bytes(&volume->image))};
    S88Entry *old = find_live(&change, change.path);
    const char *fault = s88_name_fault(volume->arena, change.path);
    if (fault && (!old || old->is_directory))
        return diag_error(volume->diag, IN_FILE(volume->path),
                          "System 88 could not open a file named '%s': %s", name, fault);
    S88Entry entry = old ? *old : (S88Entry){0};
    entry.path = change.path;
    describe_file(&change, file, &entry);
    s88_warn_of_pitfalls(volume, &change.tree, &entry, file);
    return old ? replace_file(&change, old, &entry, file->bytes)
               : add_file(&change, &entry, file->bytes);
}
