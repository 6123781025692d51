/* Sources in the standard dialect. */
#include "tests/fuzz/assembler.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_dialect((Subject){"standard", "dtc"}, (Bytes){data, size});
}
