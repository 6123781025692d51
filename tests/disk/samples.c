/* The table of samples. */
#include "tests/disk/samples.h"

#include <criterion/criterion.h>

const Sample *sample_at(size_t index) {
    static const Sample samples[] = {
        {"system88", ".DT", ".TX", true}, {"northstar", "", "", false},
        {"diskmon", ".OB", ".TX", false}, {"dtc", ".B", ".T", false},
        {"spd", ".D", ".S", true},
    };
    return index < COUNT_OF(samples) ? &samples[index] : NULL;
}

Volume sample_volume(Arena *arena, Diag *diag, const Sample *sample) {
    Volume volume = {arena, diag, system_named(sample->target), NULL, "image", {.arena = arena}};
    cr_assert(volume.system->filesystem->create(&volume));
    return volume;
}

Bytes random_bytes(Arena *arena, uint64_t *seed, size_t size) {
    Buffer bytes = {.arena = arena};
    while (bytes.size < size)
        buffer_byte(&bytes, random_below(seed, 256));
    return buffer_bytes(&bytes);
}

bool begins_with(Bytes stored, Bytes bytes) {
    return stored.size >= bytes.size && bytes_equal((Bytes){stored.data, bytes.size}, bytes);
}
