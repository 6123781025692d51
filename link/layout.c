/* Gives sections their addresses: code, then data, then COMMON blocks, then whatever only reserves
 * space, so that it takes no room in the file. Sections of one name stay together in link order. */
#include <string.h>
#include <strings.h>
#include <sys/param.h>

#include "link/linker.h"

enum {
    RANK_RESERVED = SECTION_COMMON + 1,
    /* A module's DSEG that only reserves this much leaves its neighbours and goes last. */
    WORTH_MOVING = 128,
    /* Sums of sizes stop here, far past any real address. */
    ADDRESS_CEILING = 0x40000000
};

typedef struct {
    Interned key;
    Group group;
} NamedGroup;

StringTable layout_new_groups(Arena *arena) {
    return strtab_new(arena, sizeof(NamedGroup), true);
}

int32_t layout_placement(const Linker *linker, const char *name) {
    const PlacementList *placements = &linker->request->placements;
    for (size_t i = placements->count; name && i-- > 0;)
        if (strcasecmp(placements->items[i].section, name) == 0)
            return placements->items[i].address;
    return -1;
}

static bool has_bytes(const Section *section) {
    for (size_t i = 0; i < section->chunks.count; i++)
        if (section->chunks.items[i].bytes.size)
            return true;
    return false;
}

static Group *group_for(Linker *linker, StringTable *groups, const Piece *piece) {
    const Section *section = piece->section;
    bool is_buffer = section->size >= WORTH_MOVING && !has_bytes(section) &&
                     strcasecmp(section->name, "DSEG") == 0 &&
                     layout_placement(linker, section->name) < 0;
    Buffer *key = &linker->scratch;
    key->size = 0;
    for (uint32_t number = piece->segment->number; number; number /= 10)
        buffer_byte(key, '0' + number % 10);
    buffer_byte(key, is_buffer ? '+' : section->kind == SECTION_COMMON ? '/' : ':');
    buffer_string(key, section->name);
    return &((NamedGroup *)strtab_intern(groups, (const char *)key->data, key->size))->group;
}

void layout_add_piece(Linker *linker, StringTable *groups, Piece *piece) {
    const Section *section = piece->section;
    VEC_PUSH(linker->arena, &piece->segment->pieces, piece);
    if (section->kind == SECTION_ABSOLUTE) {
        VEC_PUSH(linker->arena, &piece->segment->absolute, piece);
        return;
    }
    Group *group = group_for(linker, groups, piece);
    if (!group->name) {
        *group = (Group){.name = section->name, .kind = section->kind};
        VEC_PUSH(linker->arena, &piece->segment->groups, group);
    }
    VEC_PUSH(linker->arena, &group->pieces, piece);
}

uint32_t layout_aligned(uint32_t address, uint32_t alignment) {
    return alignment > 1 ? (address + alignment - 1) & ~(alignment - 1) : address;
}

static uint32_t place_group(Group *group, uint32_t address) {
    bool is_shared = group->kind == SECTION_COMMON;
    for (size_t i = 0; i < (is_shared ? group->pieces.count : 1); i++)
        address = layout_aligned(address, group->pieces.items[i]->section->alignment);
    group->span = (Span){address, address};
    for (size_t i = 0; i < group->pieces.count; i++) {
        Piece *piece = group->pieces.items[i];
        piece->address =
            is_shared ? address : layout_aligned(group->span.end, piece->section->alignment);
        uint32_t end = piece->address + piece->section->size;
        if (end > group->span.end)
            group->span.end = MIN(end, ADDRESS_CEILING);
    }
    return group->span.end;
}

static unsigned rank_of(const Group *group) {
    for (size_t i = 0; i < group->pieces.count; i++)
        if (has_bytes(group->pieces.items[i]->section))
            return group->kind;
    return RANK_RESERVED;
}

/* Places the groups that have no address of their own, and returns their end. */
static uint32_t place_in_order(const Segment *segment, uint32_t address) {
    for (unsigned rank = SECTION_CODE; rank <= RANK_RESERVED; rank++) {
        for (size_t i = 0; i < segment->groups.count; i++) {
            Group *group = segment->groups.items[i];
            if (!group->is_placed && rank_of(group) == rank)
                address = place_group(group, address);
        }
    }
    return address;
}

/* An address for CSEG is the origin, and one for DSEG leaves each overlay its own data. */
static void place_by_request(Linker *linker, const Segment *segment) {
    for (size_t i = 0; i < segment->groups.count; i++) {
        Group *group = segment->groups.items[i];
        bool is_default = strcasecmp(group->name, "CSEG") == 0 ||
                          (segment->number && strcasecmp(group->name, "DSEG") == 0);
        int32_t address = is_default ? -1 : layout_placement(linker, group->name);
        group->is_placed |= address >= 0;
        if (address >= 0)
            place_group(group, (uint32_t)address);
    }
}

const MemoryRegion *layout_region_for(const Linker *linker, const char *name) {
    const MemoryMap *memory = &linker->request->memory;
    for (size_t i = 0; i < memory->count; i++)
        if (memory->regions[i].use == MEMORY_SECTION &&
            strcasecmp(memory->regions[i].name, name) == 0)
            return &memory->regions[i];
    return NULL;
}

static void place_in_regions(Linker *linker, const Segment *segment) {
    const MemoryMap *memory = &linker->request->memory;
    uint32_t address = 0;
    for (size_t i = 0; i < memory->count; i++) {
        const MemoryRegion *region = &memory->regions[i];
        if (!i || region->span.start != region[-1].span.start)
            address = region->span.start;
        for (size_t j = 0; region->use == MEMORY_SECTION && j < segment->groups.count; j++) {
            Group *group = segment->groups.items[j];
            if (strcasecmp(group->name, region->name) != 0)
                continue;
            if (layout_placement(linker, group->name) < 0)
                place_group(group, address);
            group->is_placed = true;
            address = group->span.end;
        }
    }
}

/* The lowest address from `origin` with `size` bytes clear of fixed code. The gaps in an absolute
 * section may be its variables, so they are used only if asked for. */
static uint32_t find_room(Linker *linker, const Segment *segment, uint32_t origin, uint32_t size,
                          bool use_gaps) {
    SpanList taken = {0};
    for (size_t i = 0; i < segment->absolute.count; i++) {
        const Section *section = segment->absolute.items[i]->section;
        if (use_gaps)
            extent_add_chunks(linker, section, &taken);
        else
            VEC_PUSH(linker->arena, &taken, extent_of_absolute(section));
    }
    for (size_t i = 0; i < segment->groups.count; i++)
        if (segment->groups.items[i]->is_placed)
            VEC_PUSH(linker->arena, &taken, segment->groups.items[i]->span);
    spans_sort(taken.items, taken.count, sizeof(Span));
    for (size_t i = 0; i < taken.count; i++)
        if (spans_overlap(taken.items[i], (Span){origin, origin + size}))
            origin = taken.items[i].end;
    return origin;
}

static void give_way(Linker *linker, const Segment *segment, uint32_t origin, uint32_t size) {
    uint32_t clear = find_room(linker, segment, origin, size, false);
    if (clear + size > ADDRESS_SPACE)
        clear = find_room(linker, segment, origin, size, true);
    if (clear != origin)
        place_in_order(segment, clear);
}

static Span span_of(const Segment *segment, uint32_t origin) {
    Span span = {UINT32_MAX, 0};
    for (size_t i = 0; i < segment->absolute.count; i++) {
        const Section *section = segment->absolute.items[i]->section;
        if (!segment->name || has_bytes(section))
            span_include(&span, extent_of_absolute(section));
    }
    for (size_t i = 0; i < segment->groups.count; i++)
        if (segment->groups.items[i]->span.end > segment->groups.items[i]->span.start)
            span_include(&span, segment->groups.items[i]->span);
    return span.end ? span : (Span){origin, origin};
}

void layout_segment(Linker *linker, Segment *segment, uint32_t origin, bool may_give_way) {
    int32_t code = segment->number ? -1 : layout_placement(linker, "CSEG");
    if (code >= 0)
        origin = (uint32_t)code;
    place_by_request(linker, segment);
    place_in_regions(linker, segment);
    uint32_t size = place_in_order(segment, origin) - origin;
    if (size && may_give_way && code < 0)
        give_way(linker, segment, origin, size);
    segment->span = span_of(segment, origin);
}
