/* EQU tables in any encoding, by the way that also tells the formats apart. */
#include "tests/fuzz/syms_fuzz.h"

static bool read_any(Arena *arena, Diag *diag, Bytes data, SymTable *table) {
    const SymsReadOptions options = {.accept_suggestions = data.size % 4 != 0,
                                     .keep_remarks = true};
    return syms_read(arena, diag, "input", data, &options, table);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_table(read_any, (Bytes){data, size});
}
