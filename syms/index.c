/* A hash table without case leads to a name's first spelling, and each spelling to the next.
 * Loading a large table is bound by cache misses, so a slot is one word and the names stay in the
 * list. */
#include "syms/index.h"

#include <string.h>
#include <strings.h>

/* A slot is the top of the hash over a symbol's number. No file can hold 2^24 symbols. */
enum { NUMBER_MASK = 0xFFFFFF, FEWEST_SLOTS = 64 };

static Sym *sym_at(const SymTable *table, uint32_t number) {
    return number & NUMBER_MASK ? &table->symbols.items[(number & NUMBER_MASK) - 1] : NULL;
}

/* FNV-1a. Setting bit 5 of each character makes it the same in either case. */
static uint32_t hash_of(const char *name, size_t length) {
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ ((uint8_t)name[i] | 0x20U)) * 16777619U;
    return hash ^ hash >> 15;
}

/* The name's slot, or else the free one where it belongs. */
static uint32_t *slot_for(const SymTable *table, const char *name, size_t length, uint32_t hash) {
    for (size_t i = hash;; i++) {
        uint32_t *slot = &table->slots[i & (table->slot_count - 1)];
        if (!*slot)
            return slot;
        const char *known = (*slot ^ hash) <= NUMBER_MASK ? sym_at(table, *slot)->name : NULL;
        if (known && strncasecmp(known, name, length) == 0 && !known[length])
            return slot;
    }
}

/* Returns the symbol of this spelling. If there is none, `number` takes the place and NULL is
 * returned. */
static Sym *claim(SymTable *table, const char *name, size_t length, uint32_t number) {
    uint32_t hash = hash_of(name, length), *link = slot_for(table, name, length, hash);
    for (Sym *sym; (sym = sym_at(table, *link)); link = &sym->next_spelling)
        if (memcmp(sym->name, name, length) == 0)
            return sym;
    *link = (hash & ~(uint32_t)NUMBER_MASK) | number;
    return NULL;
}

static void build(Arena *arena, SymTable *table, size_t room) {
    for (table->slot_count = FEWEST_SLOTS; table->slot_count < room;)
        table->slot_count *= 2;
    table->slots = arena_alloc(arena, table->slot_count * sizeof *table->slots);
    for (uint32_t i = 0; i < table->symbols.count; i++) {
        Sym *sym = &table->symbols.items[i];
        sym->next_spelling = 0;
        claim(table, sym->name, strlen(sym->name), i + 1);
    }
}

/* Growing would copy the list again and again, while room that stays untouched costs nothing. */
void sym_table_reserve(Arena *arena, SymTable *table, size_t file_size) {
    enum { SHORT_DEFINITION = 12 };
    table->symbols.capacity = file_size / SHORT_DEFINITION;
    table->symbols.items = arena_alloc(arena, table->symbols.capacity * sizeof(Sym));
}

void sym_table_index(Arena *arena, SymTable *table) {
    size_t count = table->symbols.count;
    if (!table->slots)
        build(arena, table, count ? 2 * count : table->symbols.capacity / 2);
}

Sym *sym_table_enter(Arena *arena, SymTable *table, const char *name, size_t length, bool *is_new) {
    size_t count = table->symbols.count;
    if (5 * count >= 4 * table->slot_count)
        build(arena, table, 2 * table->slot_count);
    Sym *known = claim(table, name, length, (uint32_t)count + 1);
    *is_new = !known;
    if (known)
        return known;
    VEC_PUSH(arena, &table->symbols, (Sym){.name = arena_copy(arena, name, length)});
    return &VEC_LAST(&table->symbols);
}

const Sym *sym_find(const SymTable *table, const char *name, size_t length) {
    const Sym *sym = sym_first_spelling(table, name, length);
    while (sym && memcmp(sym->name, name, length) != 0)
        sym = sym_next_spelling(table, sym);
    return sym;
}

const Sym *sym_first_spelling(const SymTable *table, const char *name, size_t length) {
    return sym_at(table, *slot_for(table, name, length, hash_of(name, length)));
}

const Sym *sym_next_spelling(const SymTable *table, const Sym *sym) {
    return sym_at(table, sym->next_spelling);
}
