/* Arenas, and the containers that grow in them. */
#include <criterion/criterion.h>
#include <string.h>

#include "base/strtab.h"
#include "base/vec.h"
#include "tests/support/sandbox.h"

Test(arena, pieces_are_zeroed_aligned_and_apart) {
    Arena arena = {0};
    uint64_t seed = 1;
    Bytes pieces[200];
    for (size_t i = 0; i < COUNT_OF(pieces); i++) {
        size_t size = 1 + random_below(&seed, i % 2 ? 20 : 12000);
        uint8_t *piece = arena_alloc(&arena, size);
        cr_assert_eq((uintptr_t)piece % sizeof(void *), 0);
        cr_assert(piece[0] == 0 && memcmp(piece, piece + 1, size - 1) == 0);
        pieces[i] = (Bytes){memset(piece, (int)i + 1, size), size};
    }
    for (size_t i = 0; i < COUNT_OF(pieces); i++)
        cr_assert(pieces[i].data[0] == i + 1 && pieces[i].data[pieces[i].size - 1] == i + 1);
    arena_free(&arena);
}

Test(vec, keeps_its_items_while_others_grow_beside_it) {
    enum { ITEMS = 30000 };
    Arena arena = {0};
    VEC(size_t) vectors[3] = {{0}};
    for (size_t i = 0; i < ITEMS; i++)
        VEC_PUSH(&arena, &vectors[i % 3], i);
    size_t intact = 0;
    for (size_t i = 0; i < ITEMS; i++)
        intact += vectors[i % 3].items[i / 3] == i;
    cr_assert_eq(intact, ITEMS);
    arena_free(&arena);
}

Test(buffer, writes_words_text_and_padding) {
    Buffer buffer = {.arena = test_arena()};
    buffer_le16(&buffer, 0x1234);
    buffer_be16(&buffer, 0x1234);
    buffer_pad(&buffer, 0xE5, 4);
    buffer_printf(&buffer, "%d", 7);
    buffer_pad(&buffer, 0xE5, 4);
    cr_assert_str_eq(to_hex(buffer_bytes(&buffer)), "34 12 12 34 37 E5 E5 E5");
}

Test(strtab, records_stay_put_and_in_order_as_it_grows) {
    enum { NAMES = 5000 };
    StringTable table = strtab_new(test_arena(), sizeof(Interned), false);
    VEC(Interned *) records = {0};
    for (int i = 0; i < NAMES; i++) {
        const char *name = arena_printf(test_arena(), "L%d", i);
        VEC_PUSH(test_arena(), &records, strtab_intern(&table, name, strlen(name)));
    }
    size_t found = 0;
    for (size_t i = 0; i < records.count; i++) {
        const char *name = arena_printf(test_arena(), "L%zu", i);
        found += strtab_find(&table, name, strlen(name)) == records.items[i] &&
                 table.records[i] == records.items[i] && strcmp(records.items[i]->text, name) == 0;
    }
    cr_assert_eq(found, NAMES);
    cr_assert_null(strtab_find(&table, "L1", 1));
}

Test(strtab, only_letters_have_a_case) {
    StringTable exact = strtab_new(test_arena(), sizeof(Interned), false);
    StringTable loose = strtab_new(test_arena(), sizeof(Interned), true);
    strtab_intern(&exact, "Ab@", 3);
    const Interned *record = strtab_intern(&loose, "Ab@", 3);
    cr_assert_null(strtab_find(&exact, "aB@", 3));
    cr_assert_eq(strtab_intern(&loose, "aB@", 3), record);
    cr_assert_str_eq(record->text, "Ab@");
    cr_assert_null(strtab_find(&loose, "Ab`", 3));
}
