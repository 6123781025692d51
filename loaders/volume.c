/* Asks every file system about an image, and looks names up in a listing. */
#include "loaders/volume.h"

#include <string.h>

#include "base/escape.h"
#include "loaders/container.h"

typedef struct {
    const System *system;
    Match match;
    const char *why;
} Verdict;

typedef struct {
    VEC(Verdict) verdicts; /* one for each file system */
    Match best;
    size_t best_count;
    const System *first_best;
} Survey;

static bool is_first_with_filesystem(size_t index) {
    for (size_t i = 0; i < index; i++)
        if (system_at(i)->filesystem == system_at(index)->filesystem)
            return false;
    return true;
}

static Verdict ask(Arena *arena, const System *system, Bytes image) {
    Verdict verdict = {.system = system};
    verdict.match = system->filesystem->probe(arena, image, &verdict.why);
    return verdict;
}

static Survey survey_image(Arena *arena, Bytes image) {
    Survey survey = {.best = MATCH_NO};
    for (size_t i = 0; system_at(i); i++) {
        if (!is_first_with_filesystem(i))
            continue;
        Verdict verdict = ask(arena, system_at(i), image);
        VEC_PUSH(arena, &survey.verdicts, verdict);
        if (verdict.match > survey.best)
            survey = (Survey){survey.verdicts, verdict.match, 0, verdict.system};
        survey.best_count += verdict.match == survey.best;
    }
    return survey;
}

/* A sound disk may begin with any bytes, so it goes before a container's few. */
static bool refuse_container(Diag *diag, const char *path, Bytes image, const Survey *survey) {
    const Container *container = container_recognize(image);
    if (!container || survey->best == MATCH_YES)
        return false;
    diag_error(diag, IN_FILE(path), "this is %s, not a raw disk image", container->kind);
    diag_note(diag, IN_FILE(path), "%s", container->remedy);
    return true;
}

static void note_verdicts(Diag *diag, const char *path, const Survey *survey) {
    static const char *const words[] = {
        [MATCH_NO] = "no: ", [MATCH_DAMAGED] = "perhaps, but ", [MATCH_YES] = "it fits"};
    for (size_t i = 0; i < survey->verdicts.count; i++) {
        const Verdict *verdict = &survey->verdicts.items[i];
        diag_note(diag, IN_FILE(path), "tried %s: %s%s", verdict->system->name,
                  words[verdict->match], verdict->match == MATCH_YES ? "" : verdict->why);
    }
}

const System *volume_detect(Arena *arena, Diag *diag, const char *path, Bytes image) {
    Survey survey = survey_image(arena, image);
    if (refuse_container(diag, path, image, &survey))
        return NULL;
    if (survey.best != MATCH_NO && survey.best_count == 1)
        return survey.first_best;
    diag_error(diag, IN_FILE(path), "%s; if you know its system, name it with --target",
               survey.best == MATCH_NO ? "this is not a disk image of a known system"
                                       : "this image could belong to more than one system");
    note_verdicts(diag, path, &survey);
    return NULL;
}

bool volume_confirm(Arena *arena, Diag *diag, const char *path, Bytes image, const System *system) {
    Verdict verdict = ask(arena, system, image);
    if (verdict.match == MATCH_YES)
        return true;
    Survey survey = survey_image(arena, image);
    if (refuse_container(diag, path, image, &survey))
        return false;
    if (verdict.match == MATCH_NO && survey.best == MATCH_YES)
        return diag_error(diag, IN_FILE(path), "this is a %s image, but --target says %s",
                          survey.first_best->name, system->name);
    return true;
}

bool volume_is_image(Arena *arena, Bytes data) {
    return container_recognize(data) || survey_image(arena, data).best != MATCH_NO;
}

bool volume_check(const Volume *volume) {
    const System *system = volume->system;
    if (!system->filesystem->check(volume))
        return false;
    Verdict verdict = ask(volume->arena, system, buffer_bytes(&volume->image));
    return verdict.match == MATCH_YES ||
           diag_error(volume->diag, IN_FILE(volume->path), "this is not a sound %s image: %s",
                      system->name, verdict.why);
}

DiskListing volume_list(const Volume *volume) {
    DiskListing listing = {0};
    volume->system->filesystem->list(volume, &listing);
    return listing;
}

const char *volume_spelling(const Volume *volume, const char *name) {
    const FileSystem *filesystem = volume->system->filesystem;
    return filesystem->canonical_name ? filesystem->canonical_name(volume->arena, name) : name;
}

typedef bool NameTest(const Volume *volume, const char *listed, const char *wanted);

static bool is_same(const Volume *volume, const char *listed, const char *wanted) {
    (void)volume;
    return strcmp(listed, wanted) == 0;
}

static bool is_escaped(const Volume *volume, const char *listed, const char *wanted) {
    return strchr(wanted, '\\') &&
           strcmp(escape_name(volume->arena, bytes_of_string(listed)), wanted) == 0;
}

static bool lacks_extension(const Volume *volume, const char *listed, const char *wanted) {
    const char *period = strrchr(listed, '.');
    return volume->system->filesystem->extension_is_optional && period &&
           (size_t)(period - listed) == strlen(wanted) &&
           strncmp(listed, wanted, strlen(wanted)) == 0;
}

static const DiskEntry *search(const Volume *volume, const DiskListing *listing, NameTest *test,
                               const char *name, bool deleted) {
    size_t count = listing->entries.count;
    for (size_t i = 0; i < count; i++) {
        const DiskEntry *entry = &listing->entries.items[deleted ? count - 1 - i : i];
        if (entry->deleted == deleted && test(volume, entry->name, name))
            return entry;
    }
    return NULL;
}

const DiskEntry *volume_find_listed(const Volume *volume, const DiskListing *listing,
                                    const char *name, bool deleted) {
    const char *spelling = volume_spelling(volume, name);
    const DiskEntry *entry = search(volume, listing, is_same, name, deleted);
    entry = entry ? entry : search(volume, listing, is_same, spelling, deleted);
    entry = entry ? entry : search(volume, listing, is_escaped, name, deleted);
    return entry ? entry : search(volume, listing, lacks_extension, spelling, deleted);
}

const DiskEntry *volume_find(const Volume *volume, const char *name) {
    DiskListing listing = volume_list(volume);
    return volume_find_listed(volume, &listing, name, false);
}
