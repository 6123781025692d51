/* track0 disk rm. */
#include "cli/disk.h"

#include <string.h>

/* Where the system would take any extension, guessing could delete the wrong file. */
static bool is_named_in_full(const Volume *volume, const DiskEntry *entry, const char *name) {
    return !volume->system->filesystem->extension_is_optional || strchr(name, '.') ||
           diag_error(volume->diag, IN_FILE(volume->path),
                      "give the name with its extension, as in '%s'", entry->name);
}

static bool remove_files(Volume *volume, void *context) {
    const StringList *operands = context;
    for (size_t i = 1; i < operands->count; i++) {
        DiskListing listing = volume_list(volume);
        const DiskEntry *entry = disk_find(volume, &listing, operands->items[i]);
        if (!entry || !is_named_in_full(volume, entry, operands->items[i]) ||
            !volume->system->filesystem->remove(volume, entry))
            return false;
    }
    return true;
}

static Status run(const Cli *cli, const Arguments *arguments) {
    StringList operands = arguments->operands;
    return disk_change(cli, arguments, IMAGE_OLD, remove_files, &operands);
}

const Command disk_rm_command = {
    .name = "rm",
    .operands = "IMAGE NAME...",
    .summary = "Delete files, as the system would.",
    .example = "track0 disk rm work.pm HELLO.GO",
    .options = {disk_target_option},
    .system_options = FOR_REMOVE,
    .min_operands = 2,
    .max_operands = ANY_NUMBER,
    .run = run,
};
