/* Sources in the northstar dialect. */
#include "tests/fuzz/assembler.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_dialect((Subject){"northstar", "northstar"}, (Bytes){data, size});
}
