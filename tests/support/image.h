/* Fills an image and looks at its bytes, and expects a refusal to leave an image alone. */
#pragma once

#include <criterion/criterion.h>

#include "tests/support/sandbox.h"

static inline void assert_bytes_at(const char *path, size_t offset, const char *hex) {
    Bytes file = read_bytes(path), expected = from_hex(hex);
    cr_assert_leq(offset + expected.size, file.size);
    cr_assert_str_eq(to_hex((Bytes){file.data + offset, expected.size}), to_hex(expected));
}

static inline void write_filled(const char *path, uint8_t byte, size_t size) {
    Buffer file = {.arena = test_arena()};
    buffer_fill(&file, byte, size);
    write_bytes(path, buffer_bytes(&file));
}

static inline void assert_refused(const char *image, const char *command, const char *message) {
    Bytes before = read_bytes(image);
    Outcome outcome = shell("%s", command);
    cr_assert_eq(outcome.status, 1, "%s: status %d: %s", command, outcome.status, outcome.err);
    assert_contains(outcome.err, message);
    cr_assert(bytes_equal(before, read_bytes(image)), "%s changed the image", command);
}

/* Puts a file that is its name's first letter throughout. */
static inline void put_filled(const char *image, const char *name, size_t size) {
    write_filled("f", (uint8_t)name[0], size);
    shell_ok("track0 disk put %s f %s", image, name);
}

static inline void assert_holds_filled(const char *image, const char *name, size_t size) {
    write_filled("f", (uint8_t)name[0], size);
    shell_ok("track0 disk get %s %s -o got && cmp got f", image, name);
}
