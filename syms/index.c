/* A string table whose records point to the symbols. */
#include "syms/index.h"

#include <string.h>

typedef struct {
    Interned name;
    const Sym *first;
} Entry;

SymIndex sym_index_new(Arena *arena, const SymTable *table, bool ignore_case) {
    SymIndex index = {strtab_new(arena, sizeof(Entry), ignore_case)};
    for (size_t i = 0; i < table->symbols.count; i++) {
        const Sym *sym = &table->symbols.items[i];
        Entry *entry = strtab_intern(&index.names, sym->name, strlen(sym->name));
        if (!entry->first)
            entry->first = sym;
    }
    return index;
}

const Sym *sym_index_find(const SymIndex *index, const char *name) {
    const Entry *entry = strtab_find(&index->names, name, strlen(name));
    return entry ? entry->first : NULL;
}
