/* The System 88 file system: drives, blank disks, listings, reading, deleting and text. */
#include "loaders/system88/disk.h"

#include <ctype.h>
#include <string.h>

#include "base/file.h"
#include "loaders/plain_text.h"

/* Not taken from the name of the file, so that the same inputs give the same image. */
static const char DEFAULT_LABEL[] = "TRACK0";

static const S88Drive drives[] = {
    {350, "5-inch, single side"},
    {700, "5-inch, double side"},
    {1400, "5-inch, double side, double density"},
    {2464, "8-inch, single side"},
    {S88_LARGEST_DISK, "8-inch, double side"},
};

const S88Drive *s88_drive_for(size_t sectors) {
    for (size_t i = 0; i < COUNT_OF(drives); i++)
        if (sectors <= drives[i].sectors)
            return &drives[i];
    return NULL;
}

static bool is_label(const char *label) {
    for (size_t i = 0; label[i]; i++)
        if (i == S88_LABEL_SIZE || !isprint((unsigned char)label[i]))
            return false;
    return true;
}

static bool create(Volume *volume) {
    uint32_t sectors = drives[0].sectors;
    if (!settings_number(volume->settings, volume->diag, "sectors", UINT16_MAX, &sectors))
        return false;
    const S88Drive *drive = s88_drive_for(sectors);
    if (!drive || drive->sectors != sectors)
        return diag_error(volume->diag, NULL,
                          "no System 88 drive had %u sectors; use 350, 700, 1400, 2464 or 4928",
                          sectors);
    const char *label = settings_get(volume->settings, "label");
    label = label ? label : DEFAULT_LABEL;
    if (!is_label(label))
        return diag_error(volume->diag, NULL, "a label is up to %d ASCII characters, not '%s'",
                          S88_LABEL_SIZE, label);
    buffer_fill(&volume->image, 0, (size_t)sectors * S88_SECTOR);
    memcpy(volume->image.data + S88_LABEL, label, strnlen(label, S88_LABEL_SIZE));
    put_le16(volume->image.data + S88_FREE, S88_DIRECTORY_SECTORS);
    s88_close_directory(volume->image.data, 0, S88_ENTRIES);
    return true;
}

static bool is_text(const S88Entry *entry) {
    const char *extension = path_extension(entry->path);
    return strcmp(extension, "TX") == 0 || strcmp(extension, "AS") == 0 ||
           strcmp(extension, "CF") == 0;
}

static DiskEntry listed(const S88Entry *entry) {
    static const char *const flags[] = {NULL, "new", "system", "system, new"};
    return (DiskEntry){
        .name = entry->path,
        .blocks = entry->count,
        .load = entry->load,
        .start = entry->start,
        .first_block = entry->sector,
        .handle = entry->place,
        .details = flags[(entry->flags & (S88_SYSTEM | S88_NEW)) / S88_NEW],
        .deleted = entry->dead,
        .is_directory = entry->is_directory,
        .is_text = is_text(entry),
    };
}

static void list(const Volume *volume, DiskListing *listing) {
    Bytes image = buffer_bytes(&volume->image);
    S88Directory root;
    s88_read_directory(image, 0, &root);
    uint32_t sectors = (uint32_t)(image.size / S88_SECTOR), used = get_le16(root.bytes + S88_FREE);
    const S88Drive *drive = s88_drive_for(sectors);
    *listing = (DiskListing){
        .label = arena_copy(volume->arena, root.bytes + S88_LABEL, S88_LABEL_SIZE),
        .geometry = !drive                      ? "larger than any drive"
                    : drive->sectors == sectors ? drive->name
                                                : "cut short, grows when it needs room",
        .block_size = S88_SECTOR,
        .total_blocks = sectors,
        .free_blocks = used < sectors ? sectors - used : 0,
    };
    S88Entries tree = s88_read_tree(volume->arena, image);
    for (size_t i = 0; i < tree.count; i++)
        VEC_PUSH(volume->arena, &listing->entries, listed(&tree.items[i]));
}

static bool read_file(const Volume *volume, const DiskEntry *entry, StoredFile *file) {
    return extent_read(volume, S88_SECTOR, entry, file);
}

/* As on the system, a directory's own entry is marked and its files go with it. */
static bool remove_file(Volume *volume, const DiskEntry *entry) {
    S88Entries tree = s88_read_tree(volume->arena, buffer_bytes(&volume->image));
    for (size_t i = 0; i < tree.count; i++)
        if (tree.items[i].place == entry->handle) {
            tree.items[i].flags |= S88_DELETED;
            s88_store_entry(&volume->image, &tree.items[i]);
        }
    return true;
}

static const PlainText text_form = {"\r", PLAIN_TEXT_NO_END_MARK, false};

static bool text_from_host(Diag *diag, const char *path, Bytes lines, Buffer *out) {
    return plain_text_encode(&text_form, diag, path, lines, out);
}

static void text_to_host(Bytes stored, Buffer *lines) {
    plain_text_decode(&text_form, stored, lines);
}

const FileSystem system88_filesystem = {
    .probe = s88_probe,
    .create = create,
    .check = s88_check,
    .list = list,
    .read = read_file,
    .write = s88_write,
    .remove = remove_file,
    .pack = s88_pack,
    .canonical_name = s88_without_drive,
    .text_from_host = text_from_host,
    .text_to_host = text_to_host,
    .path_separator = '<',
    .extension_is_optional = true,
};
