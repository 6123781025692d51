/* A string table without case leads to a name's first spelling, and each spelling to the next. */
#include "syms/index.h"

#include <string.h>

typedef struct {
    Interned name;
    uint32_t first; /* as Sym.next_spelling */
} Entry;

static Sym *sym_at(const SymTable *table, uint32_t number) {
    return number ? &table->symbols.items[number - 1] : NULL;
}

static bool is_spelled(const Sym *sym, const char *name, size_t length) {
    return memcmp(sym->name, name, length) == 0;
}

/* The link that leads to this spelling, or else the empty one at the end of the chain. */
static uint32_t *link_for(const SymTable *table, Entry *entry, const char *name) {
    uint32_t *link = &entry->first;
    while (*link && !is_spelled(sym_at(table, *link), name, entry->name.length))
        link = &sym_at(table, *link)->next_spelling;
    return link;
}

/* Growing would copy the list again and again, while room that stays untouched costs nothing. */
void sym_table_reserve(Arena *arena, SymTable *table, size_t file_size) {
    enum { SHORT_DEFINITION = 12 };
    table->symbols.capacity = file_size / SHORT_DEFINITION;
    table->symbols.items = arena_alloc(arena, table->symbols.capacity * sizeof(Sym));
}

void sym_table_index(Arena *arena, SymTable *table) {
    if (table->index)
        return;
    table->index = ARENA_NEW(arena, StringTable);
    *table->index = strtab_new(arena, sizeof(Entry), true);
    for (uint32_t i = 0; i < table->symbols.count; i++)
        table->symbols.items[i].next_spelling = 0;
    for (uint32_t i = 0; i < table->symbols.count; i++) {
        const char *name = table->symbols.items[i].name;
        uint32_t *link = link_for(table, strtab_intern(table->index, name, strlen(name)), name);
        *link = *link ? *link : i + 1;
    }
}

Sym *sym_table_enter(SymTable *table, const char *name, size_t length, bool *is_new) {
    Arena *arena = table->index->arena;
    Entry *entry = strtab_intern(table->index, name, length);
    uint32_t *link = link_for(table, entry, name);
    *is_new = !*link;
    if (*link)
        return sym_at(table, *link);
    const char *spelling = entry->first ? arena_copy(arena, name, length) : entry->name.text;
    *link = (uint32_t)table->symbols.count + 1;
    VEC_PUSH(arena, &table->symbols, (Sym){.name = spelling});
    return &VEC_LAST(&table->symbols);
}

const Sym *sym_find(const SymTable *table, const char *name, size_t length) {
    Entry *entry = strtab_find(table->index, name, length);
    return entry ? sym_at(table, *link_for(table, entry, name)) : NULL;
}

const Sym *sym_first_spelling(const SymTable *table, const char *name, size_t length) {
    const Entry *entry = strtab_find(table->index, name, length);
    return entry ? sym_at(table, entry->first) : NULL;
}

const Sym *sym_next_spelling(const SymTable *table, const Sym *sym) {
    return sym_at(table, sym->next_spelling);
}
