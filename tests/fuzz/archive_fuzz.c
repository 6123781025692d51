/* Reads an `ar` archive, and links its first member against it. */
#include "link/link.h"
#include "link/objfile.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Diag diag = diag_new(&arena);
    ObjectGroup library = {.name = "fuzz.a"};
    if (archive_read(&arena, &diag, library.name, (Bytes){data, size}, &library.objects) &&
        library.objects.count) {
        LinkResult result;
        LinkRequest request = {.objects = {library.objects.items, 1, 1},
                               .libraries = {&library, 1, 1},
                               .want_map = true};
        link_program(&arena, &diag, &request, &result);
    }
    arena_free(&arena);
    return 0;
}
