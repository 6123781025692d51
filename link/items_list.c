/* Lists an object as SPD statements: its own items, or data items that describe another CPU's
 * bytes. */
#include "link/items.h"

#include <string.h>
#include <strings.h>
#include <sys/param.h>

typedef struct {
    Arena *arena;
    Diag *diag;
    const Object *object;
    uint32_t index; /* of the section */
    ItemList *list;
} Lister;

/* A section's bytes, where later chunks have replaced earlier ones. */
typedef struct {
    uint8_t *bytes;
    bool *filled;
    const Fixup **fixups; /* those that are not yet numbers, at their first byte */
    uint32_t start, end;
} Flat;

bool section_is_top(const Section *section) {
    return strcasecmp(section->name, TOP_SECTION) == 0;
}

bool item_can_hold(Field field) {
    return field == FIELD_BYTE || field == FIELD_WORD_BIG;
}

static void flatten_fixup(const Lister *lister, Flat *flat, const Fixup *fixup, uint32_t at) {
    Location location = object_location(lister->object, fixup->position);
    BasedValue value;
    if (expr_as_based(lister->arena, fixup->value, &value) && value.kind == TERM_NUMBER) {
        if (field_store(fixup->field, value.offset, flat->bytes + at) == FIELD_OUT_OF_RANGE)
            diag_error(lister->diag, &location, "%s",
                       field_complaint(lister->arena, fixup->field, value.offset));
    } else if (item_can_hold(fixup->field)) {
        flat->fixups[at] = fixup;
    } else {
        diag_error(lister->diag, &location,
                   "an SPD module cannot hold a relocatable or external %s; give the code an ORG, "
                   "or link it into an object file (.O)",
                   fixup->field == FIELD_WORD ? "word with its low byte first" : "part of a byte");
    }
}

static Flat flatten(const Lister *lister, const Section *section) {
    Flat flat = {.start = section->kind == SECTION_ABSOLUTE ? section->size : 0,
                 .end = section->size};
    flat.bytes = arena_alloc(lister->arena, flat.end);
    flat.filled = arena_alloc(lister->arena, flat.end);
    flat.fixups = arena_alloc(lister->arena, flat.end * sizeof *flat.fixups);
    for (size_t i = 0; i < section->chunks.count; i++) {
        const Chunk *chunk = &section->chunks.items[i];
        for (uint32_t at = chunk->offset; at < chunk->offset + chunk->bytes.size; at++) {
            flat.bytes[at] = chunk->bytes.data[at - chunk->offset];
            flat.filled[at] = true;
            flat.fixups[at] = NULL;
            flat.start = MIN(at, flat.start);
        }
        for (size_t j = 0; j < chunk->fixups.count; j++)
            flatten_fixup(lister, &flat, &chunk->fixups.items[j],
                          chunk->offset + chunk->fixups.items[j].offset);
    }
    return flat;
}

static ListedItem describe_at(const Flat *flat, uint32_t at) {
    const Fixup *fixup = flat->fixups[at];
    if (fixup)
        return (ListedItem){.item = {.kind = fixup->field == FIELD_BYTE ? ITEM_BYTES : ITEM_WORDS,
                                     .size = field_size(fixup->field),
                                     .operands = {fixup->value},
                                     .position = fixup->position}};
    uint32_t end = at + 1;
    while (end < flat->end && flat->filled[end] == flat->filled[at] && !flat->fixups[end])
        end++;
    return (ListedItem){
        .item = {.kind = flat->filled[at] ? ITEM_TEXT : ITEM_RESERVE, .size = end - at},
        .text = {flat->bytes + at, end - at}};
}

static void list_as_data(const Lister *lister, const Section *section) {
    Flat flat = flatten(lister, section);
    for (uint32_t at = flat.start; at < flat.end; at += VEC_LAST(lister->list).item.size) {
        ListedItem statement = describe_at(&flat, at);
        statement.section = lister->index;
        statement.item.offset = at;
        VEC_PUSH(lister->arena, lister->list, statement);
    }
}

static bool chunk_holds(const Chunk *chunk, const Item *item) {
    return item->offset >= chunk->offset &&
           (size_t)item->offset - chunk->offset + item->size <= chunk->bytes.size;
}

static void list_items(const Lister *lister, const Section *section) {
    size_t chunk = 0;
    for (size_t i = 0; i < section->items.count; i++) {
        ListedItem statement = {.item = section->items.items[i], .section = lister->index};
        if (statement.item.kind == ITEM_TEXT && statement.item.size) {
            const Chunk *chunks = section->chunks.items;
            while (chunk < section->chunks.count && !chunk_holds(&chunks[chunk], &statement.item))
                chunk++;
            if (chunk == section->chunks.count) {
                diag_error(lister->diag, IN_FILE(lister->object->name),
                           "the object is damaged: it has a text without bytes");
                return;
            }
            const uint8_t *text = chunks[chunk].bytes.data;
            statement.text =
                (Bytes){text + (statement.item.offset - chunks[chunk].offset), statement.item.size};
        }
        VEC_PUSH(lister->arena, lister->list, statement);
    }
}

static bool is_later_literal(Arena *arena, const Item *item, unsigned literals_met) {
    BasedValue word;
    return item->flags & ITEM_LITERAL && expr_as_based(arena, item->operands[1], &word) &&
           word.offset / 2U > literals_met;
}

/* Stays in one part until it ends, or needs a literal of the other part to come first. */
static void merge(Arena *arena, const ItemList parts[2], ItemList *list) {
    size_t next[2] = {0, 0};
    unsigned literals_met = 0, part = 0;
    while (next[0] < parts[0].count || next[1] < parts[1].count) {
        if (next[part] == parts[part].count ||
            (next[!part] < parts[!part].count &&
             is_later_literal(arena, &parts[part].items[next[part]].item, literals_met)))
            part = !part;
        VEC_PUSH(arena, list, parts[part].items[next[part]]);
        next[part]++;
        literals_met += (VEC_LAST(list).item.flags & ITEM_LITERAL) != 0;
    }
}

bool items_list(Arena *arena, Diag *diag, const Object *object, ItemList *list) {
    unsigned errors = diag->errors;
    ItemList parts[2] = {{0}, {0}};
    for (uint32_t i = 0; i < object->sections.count; i++) {
        const Section *section = &object->sections.items[i];
        Lister lister = {arena, diag, object, i, &parts[section_is_top(section)]};
        if (object->cpu == CPU_SPD && strcmp(section->name, LITERAL_SECTION) == 0)
            continue;
        if (section->items.count)
            list_items(&lister, section);
        else if (section->chunks.count || section->kind != SECTION_ABSOLUTE)
            list_as_data(&lister, section);
    }
    merge(arena, parts, list);
    return diag->errors == errors;
}
