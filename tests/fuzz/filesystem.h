/* The fuzz target for any file system. A long input is an image. Random changes seldom hit the few
 * bytes of one that matter, so a short input is a list of changes to the used pages of a sample.
 * Besides not crashing, a file system must keep an image sound that it found sound. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

#include "loaders/volume.h"

enum { PAGE = 256, SHORTEST_IMAGE = 512, EDIT_SIZE = 3, SAMPLE_FILES = 4, MOST_READS = 300 };

static bool write_sample(Volume *volume, const char *name, size_t size) {
    StoredFile file = {{arena_alloc(volume->arena, size), size}, NO_ADDRESS, NO_ADDRESS};
    return volume->system->filesystem->write(volume, name, &file);
}

static bool page_is_used(const uint8_t *page) {
    uint8_t differs = 0;
    for (size_t i = 1; i < PAGE; i++)
        differs |= page[i] ^ page[0];
    return differs;
}

static void edit_sample(Volume *volume, const char *const *names, Bytes edits) {
    volume->system->filesystem->create(volume);
    for (size_t i = 0; i < SAMPLE_FILES; i++)
        write_sample(volume, names[i], 1 + 700 * i);
    VEC(uint8_t *) pages = {0};
    for (size_t at = 0; at + PAGE <= volume->image.size; at += PAGE)
        if (page_is_used(volume->image.data + at))
            VEC_PUSH(volume->arena, &pages, volume->image.data + at);
    for (size_t at = 0; pages.count && at + EDIT_SIZE <= edits.size; at += EDIT_SIZE)
        pages.items[edits.data[at] % pages.count][edits.data[at + 1]] ^= edits.data[at + 2];
}

static void read_everything(const Volume *volume, const DiskListing *listing) {
    const FileSystem *filesystem = volume->system->filesystem;
    for (size_t i = 0; i < listing->entries.count && i < MOST_READS; i++) {
        StoredFile file = {{0}, NO_ADDRESS, NO_ADDRESS};
        filesystem->read(volume, &listing->entries.items[i], &file);
        file.bytes.size = file.bytes.size < 4 * PAGE ? file.bytes.size : 4 * PAGE;
        filesystem->text_to_host(file.bytes, &(Buffer){.arena = volume->arena});
    }
}

static bool stays_sound(const Volume *volume, bool changed) {
    if (changed && !volume_check(volume)) {
        fputs(buffer_text(&volume->diag->log), stderr);
        abort();
    }
    return changed;
}

static void change_everything(Volume *volume, const char *const *names) {
    const FileSystem *filesystem = volume->system->filesystem;
    if (!stays_sound(volume, write_sample(volume, names[0], 5000)) ||
        !stays_sound(volume, write_sample(volume, names[2], 1)))
        return;
    const DiskEntry *entry = volume_find(volume, names[1]);
    if (!entry || stays_sound(volume, filesystem->remove(volume, entry)))
        stays_sound(volume, filesystem->pack(volume));
}

/* `names` are for SAMPLE_FILES files that may hold any bytes. */
static int fuzz_filesystem(const char *target, const char *const *names, Bytes input) {
    Arena arena = {0};
    Diag diag = diag_new(&arena);
    Volume volume = {&arena, &diag, system_named(target), NULL, "image", {.arena = &arena}};
    if (input.size < SHORTEST_IMAGE)
        edit_sample(&volume, names, input);
    else
        volume.image = buffer_copy(&arena, input);
    volume_is_image(&arena, input);
    DiskListing listing = volume_list(&volume);
    read_everything(&volume, &listing);
    if (volume_check(&volume))
        change_everything(&volume, names);
    arena_free(&arena);
    return 0;
}
