/* Open addressing over small slots that hold the hash, so a miss rarely touches a record. */
#include "base/strtab.h"

#include <string.h>
#include <strings.h>

#include "base/vec.h"

enum { FIRST_SLOT_COUNT = 256 };

typedef struct StringSlot {
    uint32_t hash;
    uint32_t record; /* index + 1; 0 in a free slot */
} StringSlot;

StringTable strtab_new(Arena *arena, size_t record_size, bool ignore_case) {
    return (StringTable){
        .arena = arena,
        .record_size = record_size,
        .ignore_case = ignore_case,
        .slots = arena_alloc(arena, FIRST_SLOT_COUNT * sizeof(StringSlot)),
        .slot_count = FIRST_SLOT_COUNT,
    };
}

static uint64_t load(const char *text, size_t size) {
    uint64_t word = 0;
    memcpy(&word, text, size);
    return word;
}

/* Setting bit 5 of each character makes the hash the same in either case. */
static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ (word | 0x2020202020202020U)) * STRTAB_MULTIPLIER;
    return hash ^ hash >> 32;
}

/* Takes the name in words; the last one overlaps the one before, so nothing is read past
 * the end. */
static uint32_t hash_of(const char *text, size_t length) {
    uint64_t hash = mix(0, (uint64_t)length << 6), last = 0;
    if (length >= 8) {
        for (size_t i = 0; i + 8 < length; i += 8)
            hash = mix(hash, load(text + i, 8));
        last = load(text + length - 8, 8);
    } else if (length >= 4) {
        last = load(text, 4) ^ load(text + length - 4, 4) << 32;
    } else if (length) {
        last = strtab_short_key(text, length);
    }
    return (uint32_t)(mix(hash, last) * STRTAB_MULTIPLIER >> 32);
}

static inline StringSlot *slot_for(const StringTable *table, const char *text, size_t length,
                                   uint32_t hash) {
    size_t mask = table->slot_count - 1;
    for (size_t i = hash & mask;; i = (i + 1) & mask) {
        StringSlot *slot = &table->slots[i];
        if (!slot->record)
            return slot;
        if (slot->hash != hash)
            continue;
        const Interned *name = table->records[slot->record - 1];
        if (name->length == length &&
            (memcmp(name->text, text, length) == 0 ||
             (table->ignore_case && strncasecmp(name->text, text, length) == 0)))
            return slot;
    }
}

static void add_slots(StringTable *table) {
    size_t count = 4 * table->slot_count;
    StringSlot *slots = arena_alloc(table->arena, count * sizeof *slots);
    for (size_t old = 0; old < table->slot_count; old++) {
        if (!table->slots[old].record)
            continue;
        size_t i = table->slots[old].hash & (count - 1);
        while (slots[i].record)
            i = (i + 1) & (count - 1);
        slots[i] = table->slots[old];
    }
    table->slots = slots;
    table->slot_count = count;
}

void *strtab_intern(StringTable *table, const char *text, size_t length) {
    uint32_t hash = hash_of(text, length);
    StringSlot *slot = slot_for(table, text, length, hash);
    if (slot->record)
        return table->records[slot->record - 1];

    Interned *name = arena_alloc(table->arena, table->record_size + length + 1);
    *name =
        (Interned){memcpy((char *)name + table->record_size, text, length), (uint32_t)length, hash};
    if (table->count == table->capacity)
        table->records = vec_grow(table->arena, table->records, &table->capacity, sizeof name);
    table->records[table->count++] = name;
    *slot = (StringSlot){hash, (uint32_t)table->count};
    if (2 * table->count > table->slot_count)
        add_slots(table);
    return name;
}

void *strtab_find(const StringTable *table, const char *text, size_t length) {
    const StringSlot *slot = slot_for(table, text, length, hash_of(text, length));
    return slot->record ? table->records[slot->record - 1] : NULL;
}
