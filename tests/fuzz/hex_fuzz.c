/* Intel HEX: what is read must be written and read again unchanged. */
#include <stdlib.h>

#include "loaders/hex.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Diag diag = diag_new(&arena);
    FormatContext context = {.arena = &arena, .diag = &diag, .name = "input"};
    StoredFile file = {{data, size}, NO_ADDRESS, NO_ADDRESS};
    Program first, second;
    hex_recognize(&arena, file.bytes);
    if (hex_format.read(&context, &file, &first) &&
        !(hex_format.write(&context, &first, &file) && hex_format.read(&context, &file, &second) &&
          first.origin == second.origin && bytes_equal(first.bytes, second.bytes)))
        abort();
    arena_free(&arena);
    return 0;
}
