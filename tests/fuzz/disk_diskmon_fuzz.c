/* Images of DISKMON. */
#include "tests/fuzz/filesystem.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[SAMPLE_FILES] = {"A.OB", "B.OB", "C.OB", "D.TX"};
    return fuzz_filesystem("diskmon", names, (Bytes){data, size});
}
