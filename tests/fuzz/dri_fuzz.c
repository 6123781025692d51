/* Sources in the dri dialect. */
#include "tests/fuzz/assembler.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_dialect((Subject){"dri", "diskmon"}, (Bytes){data, size});
}
