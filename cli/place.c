/* Opens places, and ranks the files of an image by how well they fit a name. */
#include "cli/place.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/file.h"

Place *place_new(Arena *arena, const char *path) {
    Place *place = ARENA_NEW(arena, Place);
    *place = (Place){.path = path, .kind = PLACE_UNOPENED, .directory = ""};
    return place;
}

/* By path, not by inode: another writer may replace the image between two looks at it. */
static bool is_same_path(const char *left, const char *right) {
    char *real_left = realpath(left, NULL), *real_right = realpath(right, NULL);
    bool same = real_left && real_right && strcmp(real_left, real_right) == 0;
    free(real_left);
    free(real_right);
    return same;
}

static const System *system_of(const Cli *cli, const Place *place, const System *target) {
    Bytes image = buffer_bytes(&place->volume.image);
    const char *why = NULL;
    if (target &&
        (place->is_output || target->filesystem->probe(cli->arena, image, &why) == MATCH_YES))
        return target;
    return volume_detect(cli->arena, cli->diag, place->path, image);
}

static bool open_image(const Cli *cli, Place *place, const System *target) {
    Volume *volume = &place->volume;
    *volume = (Volume){.arena = cli->arena, .diag = cli->diag, .path = place->path};
    if (!cli_read_file(cli, place->path, &volume->image))
        return false;
    volume->system = system_of(cli, place, target);
    if (volume->system)
        volume->system->filesystem->list(volume, &place->listing);
    return volume->system != NULL;
}

void place_open(const Cli *cli, Place *place, const System *target, const char *output_image) {
    struct stat status;
    if (stat(place->path, &status) != 0) {
        place->kind = PLACE_MISSING;
    } else if (S_ISDIR(status.st_mode)) {
        place->kind = PLACE_FOLDER;
    } else {
        place->is_output = output_image && is_same_path(place->path, output_image);
        place->kind = open_image(cli, place, target) ? PLACE_IMAGE : PLACE_BAD;
    }
}

typedef enum { FIT_NONE, FIT_STEM_ANY_CASE, FIT_ANY_CASE, FIT_STEM, FIT_EXACT } Fit;

static Fit fit_of(const DiskEntry *entry, const char *name, bool wants_text) {
    size_t length = strlen(name);
    if (entry->deleted || entry->is_directory || strncasecmp(entry->name, name, length) != 0)
        return FIT_NONE;
    bool same_case = strncmp(entry->name, name, length) == 0;
    if (!entry->name[length])
        return same_case ? FIT_EXACT : FIT_ANY_CASE;
    if (entry->name[length] != '.' || !entry->is_text || !wants_text)
        return FIT_NONE;
    return same_case ? FIT_STEM : FIT_STEM_ANY_CASE;
}

EntryMatch place_match(const Place *image, const char *name, bool wants_text) {
    const char *full_name = arena_printf(image->volume.arena, "%s%s", image->directory, name);
    EntryMatch match = {0};
    Fit best_fit = FIT_NONE;
    for (size_t i = 0; i < image->listing.entries.count; i++) {
        const DiskEntry *entry = &image->listing.entries.items[i];
        Fit fit = fit_of(entry, full_name, wants_text);
        if (fit > best_fit) {
            match = (EntryMatch){.best = entry};
            best_fit = fit;
        } else if (match.best && fit == best_fit && fit < FIT_STEM &&
                   strcmp(entry->name, match.best->name) != 0) {
            match.rival = entry;
        }
    }
    return match;
}

Place *place_around(const Place *image, const DiskEntry *entry) {
    Arena *arena = image->volume.arena;
    char separator = image->volume.system->filesystem->path_separator;
    const char *end = separator ? strrchr(entry->name, separator) : NULL;
    Place *place = ARENA_NEW(arena, Place);
    *place = *image;
    place->directory = arena_copy(arena, entry->name, end ? (size_t)(end + 1 - entry->name) : 0);
    return place;
}

static void list_name(Arena *arena, const char *name, const char *extension, StringList *names) {
    if (strcasecmp(path_extension(name), extension) == 0)
        VEC_PUSH(arena, names, name);
}

void place_list(const Place *place, FolderIndex *folders, const char *extension,
                StringList *names) {
    const StringList *files =
        place->kind == PLACE_FOLDER ? folder_names(folders, place->path) : NULL;
    for (size_t i = 0; files && i < files->count; i++)
        list_name(folders->arena, files->items[i], extension, names);
    for (size_t i = 0; i < place->listing.entries.count; i++)
        if (!place->listing.entries.items[i].deleted)
            list_name(folders->arena, place->listing.entries.items[i].name, extension, names);
}
