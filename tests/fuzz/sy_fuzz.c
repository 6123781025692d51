/* .SY files of both forms. */
#include "syms/sy.h"
#include "tests/fuzz/syms_fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_table(sy_read, (Bytes){data, size});
}
