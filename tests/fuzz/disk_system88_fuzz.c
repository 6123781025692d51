/* Images of System 88. Half of them get the root's checksum mended, or no changed directory would
 * ever be sound enough to write to. */
#include "loaders/system88/directory.h"
#include "tests/fuzz/filesystem.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[SAMPLE_FILES] = {"A.DT", "D<B.DT", "D<E<C.DT", "F.DT"};
    Arena arena = {0};
    Buffer input = buffer_copy(&arena, (Bytes){data, size});
    if (size >= S88_DIRECTORY_SIZE && data[S88_CHECKSUM] % 2)
        input.data[S88_CHECKSUM] = s88_checksum(data);
    int result = fuzz_filesystem("system88", names, buffer_bytes(&input));
    arena_free(&arena);
    return result;
}
