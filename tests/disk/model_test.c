/* Each file system against a model that is just an array of contents, over random operations. */
#include <criterion/criterion.h>
#include <string.h>

#include "tests/disk/samples.h"

enum { NAMES = 12, STEPS = 250, SEEDS = 3, REBUILDS = 1000 };

typedef struct {
    const Sample *sample;
    uint64_t seed;
    Buffer image;
    const char *names[NAMES];
    Bytes live[NAMES], deleted[NAMES]; /* empty where there is no such file */
    Arena scratch;
    Diag diag;
    unsigned refusals;
} Model;

static Model new_model(const Sample *sample, uint64_t seed) {
    static const char *const directories[] = {"", "A<", "A<B<"};
    Diag diag = diag_new(test_arena());
    Volume blank = sample_volume(test_arena(), &diag, sample);
    Model model = {.sample = sample, .seed = seed, .image = blank.image};
    for (unsigned i = 0; i < NAMES; i++)
        model.names[i] =
            arena_printf(test_arena(), "%sF%u%s",
                         directories[blank.system->filesystem->path_separator ? i % 3 : 0], i,
                         sample->extension);
    return model;
}

/* A copy, as a failed change may leave it half done. */
static Volume working_copy(Model *model) {
    arena_free(&model->scratch);
    model->diag = diag_new(&model->scratch);
    return (Volume){&model->scratch,
                    &model->diag,
                    system_named(model->sample->target),
                    NULL,
                    model->sample->target,
                    buffer_copy(&model->scratch, buffer_bytes(&model->image))};
}

static void assert_holds(const Volume *volume, const DiskListing *listing, const char *name,
                         bool deleted, Bytes wanted) {
    const DiskEntry *entry = volume_find_listed(volume, listing, name, deleted);
    cr_assert_eq(entry != NULL, wanted.size > 0, "%s: %s", volume->path, name);
    StoredFile file;
    if (entry)
        cr_assert(volume->system->filesystem->read(volume, entry, &file) &&
                      begins_with(file.bytes, wanted) &&
                      file.bytes.size < wanted.size + listing->block_size,
                  "%s: %s has changed", volume->path, name);
}

static void keep_and_verify(Model *model, const Volume *volume) {
    cr_assert(volume_check(volume), "%s", buffer_text(&model->diag.log));
    DiskListing listing = volume_list(volume);
    size_t files = 0;
    for (size_t i = 0; i < listing.entries.count; i++)
        files += !listing.entries.items[i].deleted && !listing.entries.items[i].is_directory;
    for (size_t i = 0; i < NAMES; i++) {
        files -= model->live[i].size > 0;
        assert_holds(volume, &listing, model->names[i], false, model->live[i]);
        if (model->sample->keeps_deleted && model->deleted[i].size)
            assert_holds(volume, &listing, model->names[i], true, model->deleted[i]);
    }
    cr_assert_eq(files, 0, "%s lists files that were never written", volume->path);
    model->image.size = 0;
    buffer_append(&model->image, volume->image.data, volume->image.size);
}

static void put(Model *model, size_t index, size_t largest) {
    Volume volume = working_copy(model);
    size_t size = 1 + random_below(&model->seed, (uint32_t)largest);
    StoredFile file = {random_bytes(test_arena(), &model->seed, size), NO_ADDRESS, NO_ADDRESS};
    if (!volume.system->filesystem->write(&volume, model->names[index], &file)) {
        cr_assert_gt(model->diag.errors, 0);
        model->refusals++;
        return;
    }
    model->live[index] = file.bytes;
    keep_and_verify(model, &volume);
}

static void delete_file(Model *model, size_t index) {
    Volume volume = working_copy(model);
    const DiskEntry *entry = volume_find(&volume, model->names[index]);
    if (!entry)
        return;
    cr_assert(volume.system->filesystem->remove(&volume, entry));
    model->deleted[index] = model->live[index];
    model->live[index] = (Bytes){0};
    keep_and_verify(model, &volume);
}

static void pack(Model *model) {
    Volume volume = working_copy(model);
    cr_assert(volume.system->filesystem->pack(&volume));
    memset(model->deleted, 0, sizeof model->deleted);
    keep_and_verify(model, &volume);
}

static void run_random_operations(const Sample *sample, uint64_t seed) {
    Model model = new_model(sample, seed);
    for (int step = 0; step < STEPS; step++) {
        uint32_t choice = random_below(&model.seed, 20), index = random_below(&model.seed, NAMES);
        if (choice < 14)
            put(&model, index, model.image.size / (choice < 3 ? 3 : 30));
        else if (choice < 19)
            delete_file(&model, index);
        else
            pack(&model);
    }
    cr_assert_lt(model.refusals, STEPS / 4, "%s refused %u files", sample->target, model.refusals);
    arena_free(&model.scratch);
}

Test(model, random_operations) {
    for (size_t i = 0; sample_at(i); i++)
        for (uint64_t seed = 1; seed <= SEEDS; seed++)
            run_random_operations(sample_at(i), seed);
}

/* Four programs, which together may take four fifths of the disk, lie between other files. */
Test(model, a_thousand_rebuilds_never_fill_a_disk) {
    for (size_t i = 0; sample_at(i); i++) {
        Model model = new_model(sample_at(i), i);
        for (size_t index = 0; index < 8; index++)
            put(&model, index, 600);
        delete_file(&model, 3);
        for (int step = 0; step < REBUILDS; step++)
            put(&model, 2 * random_below(&model.seed, 4), model.image.size / 5);
        cr_assert_eq(model.refusals, 0, "%s: %u", sample_at(i)->target, model.refusals);
        arena_free(&model.scratch);
    }
}

Test(model, every_file_system_has_a_sample) {
    for (size_t i = 0; system_at(i); i++) {
        bool found = false;
        for (size_t j = 0; sample_at(j); j++)
            found |= system_named(sample_at(j)->target)->filesystem == system_at(i)->filesystem;
        cr_assert(found, "%s", system_at(i)->name);
    }
}
