/* What the tests must know to use any system's disks. */
#pragma once

#include "loaders/volume.h"
#include "tests/support/sandbox.h"

typedef struct {
    const char *target;
    const char *extension; /* with its period, of a file that may hold any bytes */
    const char *text_extension;
    bool keeps_deleted; /* a deleted file can be read until the disk is packed */
} Sample;

/* One for each file system; NULL past the last. */
const Sample *sample_at(size_t index);

/* A blank disk in memory. */
Volume sample_volume(Arena *arena, Diag *diag, const Sample *sample);
Bytes random_bytes(Arena *arena, uint64_t *seed, size_t size);
/* Whether `stored` is `bytes` with any padding after it. */
bool begins_with(Bytes stored, Bytes bytes);
