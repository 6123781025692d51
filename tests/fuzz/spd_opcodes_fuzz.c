/* Opcode tables, and the encoding of each instruction that one defines. */
#include "link/items.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Diag diag = diag_new(&arena);
    const OpcodeTable *table = opcodes_read(&arena, &diag, "fuzz", (Bytes){data, size});
    Expr here = expr_of_number(&arena, 0x100);
    for (size_t i = 0; table && i < COUNT_OF(table->by_first_byte); i++) {
        const Opcode *row = table->by_first_byte[i];
        if (row)
            item_encode(&arena, table,
                        &(Item){.kind = row->kind,
                                .size = row->size,
                                .opcode = row->opcode,
                                .operands = {here, here, here}},
                        here);
    }
    arena_free(&arena);
    return 0;
}
