/* Images of the DTC Micro File. */
#include "tests/fuzz/filesystem.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[SAMPLE_FILES] = {"A.B", "B.B", "C.B", "D.T"};
    return fuzz_filesystem("dtc", names, (Bytes){data, size});
}
