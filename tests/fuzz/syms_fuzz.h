/* What the targets for symbol tables share: a table that was read must survive being written. */
#pragma once

#include <stdlib.h>
#include <string.h>

#include "syms/syms.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef bool TableReader(Arena *arena, Diag *diag, Bytes data, SymTable *table);

static inline bool same_symbol(const Sym *left, const Sym *right) {
    return strcmp(left->name, right->name) == 0 && left->kind == right->kind &&
           left->value == right->value && bytes_equal(left->body, right->body);
}

/* A writer that has said nothing has lost nothing, but for the repeats of a name. */
static inline void check_round_trip(Arena *arena, const SymTable *table, SymsFormat format) {
    Diag diag = diag_new(arena);
    Buffer file = {.arena = arena};
    if (!syms_write(&diag, table, format, &file) || diag.warnings)
        return;
    SymTable again;
    if (!syms_read(arena, &diag, "again", buffer_bytes(&file), &(SymsReadOptions){0}, &again))
        abort();
    size_t matched = 0;
    for (size_t i = 0; i < table->symbols.count && matched < again.symbols.count; i++)
        matched += same_symbol(&table->symbols.items[i], &again.symbols.items[matched]);
    if (matched != again.symbols.count || (format != SYMS_EQU && matched != table->symbols.count))
        abort();
}

static inline int fuzz_table(TableReader *read, Bytes data) {
    Arena arena = {0};
    Diag diag = diag_new(&arena);
    SymTable table = {.origin = "input"};
    if (read(&arena, &diag, data, &table)) {
        check_round_trip(&arena, &table, SYMS_SY);
        check_round_trip(&arena, &table, SYMS_EQU);
        check_round_trip(&arena, &table, SYMS_JSON);
    }
    arena_free(&arena);
    return 0;
}
