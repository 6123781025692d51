/* Helpers for the tests of System 88 disks. */
#include "tests/system88/image.h"

#include <criterion/criterion.h>
#include <string.h>

void make_image(const char *names) {
    shell_ok("track0 disk new --force --target system88 image && for name in %s; do "
             "echo \"$name\" | track0 disk put image - \"$name\" || exit; done",
             names);
}

const char *bytes_at(size_t offset, size_t count) {
    Bytes image = read_bytes("image");
    cr_assert_leq(offset + count, image.size);
    return to_hex((Bytes){image.data + offset, count});
}

void patch(int directory, size_t offset, const char *hex) {
    Buffer image = buffer_copy(test_arena(), read_bytes("image"));
    Bytes bytes = from_hex(hex);
    memcpy(image.data + offset, bytes.data, bytes.size);
    if (directory >= 0) {
        uint8_t *first = image.data + 256 * directory;
        first[0] = 0;
        for (size_t i = 1; i < 1024; i++)
            first[0] = (uint8_t)(first[0] + first[i]);
    }
    write_bytes("image", buffer_bytes(&image));
}

void assert_refused(const char *command, const char *message) {
    Bytes before = read_bytes("image");
    Outcome outcome = shell("%s", command);
    cr_assert_eq(outcome.status, 1, "%s: %s", command, outcome.err);
    assert_contains(outcome.err, message);
    cr_assert(bytes_equal(before, read_bytes("image")));
}
