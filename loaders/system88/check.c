/* Finds the faults of a System 88 image, and tells such an image from other files. */
#include "loaders/system88/disk.h"

#include <string.h>

#include "base/escape.h"
#include "base/strtab.h"

typedef struct {
    const Volume *volume;
    Bytes image;
    uint32_t sectors, first_free;
} Checker;

PRINTF_LIKE(2) static void fault(const Checker *checker, const char *format, ...) {
    const Volume *volume = checker->volume;
    va_list arguments;
    va_start(arguments, format);
    diag_error(volume->diag, IN_FILE(volume->path), "%s",
               arena_vprintf(volume->arena, format, arguments));
    va_end(arguments);
}

static const char *shown(const Checker *checker, const S88Entry *entry) {
    return escape_name(checker->volume->arena, bytes_of_string(entry->path));
}

static void check_directory(const Checker *checker, uint32_t sector, const char *name) {
    S88Directory found;
    s88_read_directory(checker->image, sector, &found);
    const uint8_t *bytes = found.bytes;
    const char *where =
        arena_printf(checker->volume->arena, "damaged directory: %s at sector %u", name, sector);
    if (bytes[S88_CHECKSUM] != s88_checksum(bytes))
        fault(checker, "%s has the checksum %02XH, but its bytes add up to %02XH", where,
              bytes[S88_CHECKSUM], s88_checksum(bytes));
    if (get_le16(bytes + S88_COUNT) != found.count)
        fault(checker, "%s has a count of %u entries, but holds %u", where,
              get_le16(bytes + S88_COUNT), found.count);
    if (get_le16(bytes + S88_END) != S88_DIRECTORY_BUFFER + found.end)
        fault(checker, "%s has the end pointer %04XH, but its entries end at %04XH", where,
              get_le16(bytes + S88_END), S88_DIRECTORY_BUFFER + found.end);
    if (found.end == S88_DIRECTORY_SIZE || bytes[found.end])
        fault(checker, "%s has no zero byte after its last entry, at offset %u", where, found.end);
}

static void check_subdirectory(const Checker *checker, const S88Entry *entry) {
    const char *name = shown(checker, entry);
    if (entry->count < S88_DIRECTORY_SECTORS)
        fault(checker, "the directory %s has %u sectors, not 4", name, entry->count);
    if (entry->entered)
        check_directory(checker, entry->sector, name);
    else if (entry->depth >= S88_DEEPEST)
        fault(checker, "the directory %s is nested %d deep, and was not read", name, S88_DEEPEST);
    else if (entry->sector < checker->sectors)
        fault(checker, "the directory %s leads back to a directory at sector %u: a loop", name,
              entry->sector);
}

static void check_extent(const Checker *checker, const S88Entry *entry) {
    bool cut_off = s88_end_of(entry) > checker->sectors;
    if (entry->count && (cut_off || s88_end_of(entry) > checker->first_free))
        fault(checker, "%s%s, in sectors %u to %u, runs past %s %u", shown(checker, entry),
              entry->dead ? " (deleted)" : "", entry->sector, s88_end_of(entry) - 1,
              cut_off ? "the end of the image at sector" : "the first free sector,",
              cut_off ? checker->sectors : checker->first_free);
}

static void check_name(const Checker *checker, const S88Entry *entry, StringTable *names) {
    size_t known = names->count;
    strtab_intern(names, entry->path, strlen(entry->path));
    if (names->count == known)
        fault(checker, "a duplicate name: the file at sector %u is also called %s", entry->sector,
              shown(checker, entry));
}

/* A live file that begins inside any other has lost its way. A deleted one that does has been lost
 * already, and does no harm. */
static void check_overlaps(const Checker *checker, const S88Entries *tree) {
    static const S88Entry root = {.path = "the root directory", .count = S88_DIRECTORY_SECTORS};
    S88Order order = s88_in_sector_order(checker->volume->arena, tree);
    const S88Entry *highest = &root;
    for (size_t i = 0; i < order.count; i++) {
        const S88Entry *entry = order.items[i];
        if (!entry->count)
            continue;
        if (!entry->dead && entry->sector < s88_end_of(highest))
            fault(checker, "%s overlaps %s%s at sector %u", shown(checker, entry),
                  shown(checker, highest), highest->dead ? " (deleted)" : "", entry->sector);
        highest = s88_end_of(entry) > s88_end_of(highest) ? entry : highest;
    }
}

static void check_tree(const Checker *checker) {
    Arena *arena = checker->volume->arena;
    S88Entries tree = s88_read_tree(arena, checker->image);
    StringTable names = strtab_new(arena, sizeof(Interned), false);
    for (size_t i = 0; i < tree.count; i++) {
        const S88Entry *entry = &tree.items[i];
        check_extent(checker, entry);
        if (!entry->dead)
            check_name(checker, entry, &names);
        if (!entry->dead && entry->is_directory)
            check_subdirectory(checker, entry);
    }
    check_overlaps(checker, &tree);
}

bool s88_check(const Volume *volume) {
    Bytes image = buffer_bytes(&volume->image);
    if (image.size < S88_DIRECTORY_SIZE)
        return diag_error(volume->diag, IN_FILE(volume->path),
                          "the image has %zu bytes, and ends inside its root directory",
                          image.size);
    unsigned errors = volume->diag->errors;
    Checker checker = {volume, image, (uint32_t)(image.size / S88_SECTOR),
                       get_le16(image.data + S88_FREE)};
    check_directory(&checker, 0, "the root");
    if (checker.first_free < S88_DIRECTORY_SECTORS || checker.first_free > checker.sectors)
        fault(&checker, "the root directory gives %u as the first free sector, outside 4 to %u",
              checker.first_free, checker.sectors);
    check_tree(&checker);
    return volume->diag->errors == errors;
}

static bool is_file_sector(uint32_t sector) {
    return sector >= S88_DIRECTORY_SECTORS && sector <= S88_LARGEST_DISK;
}

static bool first_entry_is_likely(const S88Directory *root) {
    const uint8_t *name = root->bytes + S88_ENTRIES + 1;
    size_t length = (root->bytes[S88_ENTRIES] & S88_NAME_LENGTH) + (size_t)S88_EXTENSION_SIZE;
    for (size_t i = 0; i < length; i++)
        if (name[i] <= ' ' || name[i] > '~')
            return false;
    return root->count && is_file_sector(get_le16(name + length));
}

/* Each of these is rare in other files, and one fault seldom spoils more than three. */
static int signs_of_root(Bytes image) {
    S88Directory root;
    s88_read_directory(image, 0, &root);
    int end = get_le16(root.bytes + S88_END) - S88_DIRECTORY_BUFFER;
    bool end_in_range = end >= S88_ENTRIES && end <= S88_DIRECTORY_SIZE;
    bool first_entry = first_entry_is_likely(&root);
    return first_entry + (end == (int)root.end) +
           (end_in_range && is_file_sector(get_le16(root.bytes + S88_FREE))) +
           (first_entry && root.count == get_le16(root.bytes + S88_COUNT)) +
           ((end_in_range || first_entry) && root.bytes[S88_CHECKSUM] == s88_checksum(root.bytes));
}

Match s88_probe(Arena *arena, Bytes image, const char **why) {
    if (image.size < S88_SECTOR || signs_of_root(image) < 2) {
        *why = "its first four sectors are no System 88 directory";
        return MATCH_NO;
    }
    return filesystem_match(arena, image, s88_check, why);
}
