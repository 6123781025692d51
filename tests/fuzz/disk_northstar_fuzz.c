/* Images of North Star DOS. */
#include "tests/fuzz/filesystem.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[SAMPLE_FILES] = {"A", "B", "C", "D"};
    return fuzz_filesystem("northstar", names, (Bytes){data, size});
}
