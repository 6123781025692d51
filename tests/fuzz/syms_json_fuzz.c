/* Symbol tables in JSON. */
#include "syms/json.h"
#include "tests/fuzz/syms_fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_table(syms_json_read, (Bytes){data, size});
}
