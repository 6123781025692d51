/* Warnings about files that a disk can hold, but that the system will not treat as the
 * user meant. */
#include "loaders/system88/disk.h"

#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "base/number.h"

static void warn_if_hidden(const Volume *volume, const S88Entries *tree, const char *path) {
    size_t stem = strlen(path) - S88_EXTENSION_SIZE;
    const S88Entry *first = NULL;
    for (size_t i = 0; i < tree->count; i++) {
        const S88Entry *other = &tree->items[i];
        if (!other->dead && strcmp(other->path, path) == 0)
            return; /* said when the file was made */
        if (!other->dead && !first && strncmp(other->path, path, stem) == 0)
            first = other;
    }
    if (first)
        diag_warning(volume->diag, WARN_FILE_NAME, IN_FILE(volume->path),
                     "%s comes first, so type %s in full to run it", first->path, path);
}

static void warn_of_other_size(const Volume *volume) {
    const char *given = settings_get(volume->settings, "sectors");
    uint32_t sectors = 0;
    if (given && !(number_parse(given, &sectors) && sectors == volume->image.size / S88_SECTOR))
        diag_warning(volume->diag, WARN_IGNORED, IN_FILE(volume->path),
                     "--sectors %s is for a new image, and this one has %zu", given,
                     volume->image.size / S88_SECTOR);
}

void s88_warn_of_pitfalls(const Volume *volume, const S88Entries *tree, const S88Entry *entry,
                          const StoredFile *file) {
    const Location *at = IN_FILE(volume->path);
    const char *path = entry->path, *extension = path_extension(path);
    bool is_program = strcasecmp(extension, "GO") == 0;
    if (is_program)
        warn_if_hidden(volume, tree, path);
    if ((is_program || strcmp(extension, "RL") == 0) && file->load == NO_ADDRESS && !entry->load)
        diag_warning(volume->diag, WARN_UNLOADABLE, at,
                     "%s has no load address, so the system will not %s; give one with --load",
                     path, is_program ? "run it" : "find its bit map");
    if (strcasecmp(extension, "OV") == 0 && strcmp(extension, "OV") != 0)
        diag_warning(volume->diag, WARN_FILE_NAME, at,
                     "the system will not find the overlay %s; spell the extension .OV", path);
    if (!file->bytes.size)
        diag_warning(
            volume->diag, WARN_IMAGE, at,
            "%s is empty; delete it before you run the system's own PACK, which can ruin a "
            "disk that has an empty file",
            path);
    warn_of_other_size(volume);
}
