/* Makes, inspects and damages the System 88 disk called `image`. */
#include "tests/system88/image.h"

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

void spoil(int directory, size_t offset, const char *hex) {
    patch_hex("image", offset, hex);
    if (directory < 0)
        return;
    size_t first = 256 * (size_t)directory;
    Bytes image = read_bytes("image");
    uint8_t sum = 0;
    for (size_t i = 1; i < 1024; i++)
        sum = (uint8_t)(sum + image.data[first + i]);
    patch("image", first, (Bytes){&sum, 1});
}
