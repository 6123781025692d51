/* Sources in the macro88 dialect. */
#include "tests/fuzz/assembler.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_dialect((Subject){"macro88", "system88"}, (Bytes){data, size});
}
