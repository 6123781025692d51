/* Images of System 88. */
#include "tests/fuzz/filesystem.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[SAMPLE_FILES] = {"A.DT", "D<B.DT", "D<E<C.DT", "F.DT"};
    return fuzz_filesystem("system88", names, (Bytes){data, size});
}
