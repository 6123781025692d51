/* Images of SPD/DOS. */
#include "tests/fuzz/filesystem.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[SAMPLE_FILES] = {"A.D", "B.D", "C.D", "D.D"};
    return fuzz_filesystem("spd", names, (Bytes){data, size});
}
