/* Checks of a finished layout: against itself, the system's memory and the sources' assertions. */
#include <strings.h>

#include "base/suggest.h"
#include "link/linker.h"

/* Addresses that one piece claims. A COMMON block is claimed once, by its first piece. */
typedef struct {
    Span span;
    const Piece *piece;
    SourcePosition position;
} Claim;

typedef VEC(Claim) ClaimList;

static bool names_something(const Linker *linker, const char *name, Suggestion *near) {
    for (size_t i = 0; i < linker->segments.count; i++) {
        const Segment *segment = linker->segments.items[i];
        if (segment->name && strcasecmp(segment->name, name) == 0)
            return true;
        for (size_t j = 0; j < segment->groups.count; j++) {
            if (strcasecmp(segment->groups.items[j]->name, name) == 0)
                return true;
            suggest_consider(near, segment->groups.items[j]->name);
        }
    }
    return false;
}

void check_placements(Linker *linker) {
    for (size_t i = 0; i < linker->request->placements.count; i++) {
        const char *name = linker->request->placements.items[i].section;
        Suggestion near = {.wanted = name};
        if (!names_something(linker, name, &near))
            diag_warning(linker->diag, WARN_IGNORED, NULL, "there is no section '%s' to place%s",
                         name, suggest_phrase(linker->arena, &near));
    }
}

void check_origin(Linker *linker) {
    const LinkRequest *request = linker->request;
    const Segment *root = root_of(linker);
    if (!request->origin_given || request->origin_applied || request->relocatable ||
        root->program->origin == request->origin)
        return;
    for (size_t i = 0; i < root->groups.count; i++)
        if (root->groups.items[i]->span.end > root->groups.items[i]->span.start)
            return;
    diag_warning(linker->diag, WARN_IGNORED, NULL,
                 "--origin has no effect: the code is absolute and starts at %04XH; set that with "
                 "ORG in the source",
                 root->program->origin);
}

static SourcePosition position_of(const Piece *piece) {
    const Section *section = piece->section;
    return section->chunks.count ? section->chunks.items[0].position : (SourcePosition){0};
}

static void claim(Linker *linker, ClaimList *claims, Claim added) {
    if (added.span.end > added.span.start)
        VEC_PUSH(linker->arena, claims, added);
}

static void claim_group(Linker *linker, const Group *group, ClaimList *claims) {
    bool is_shared = group->kind == SECTION_COMMON;
    for (size_t i = 0; i < (is_shared ? 1 : group->pieces.count); i++) {
        const Piece *piece = group->pieces.items[i];
        Span own = {piece->address, piece->address + piece->section->size};
        claim(linker, claims, (Claim){is_shared ? group->span : own, piece, position_of(piece)});
    }
}

static ClaimList claims_of(Linker *linker, const Segment *segment) {
    ClaimList claims = {0};
    for (size_t i = 0; i < segment->groups.count; i++)
        claim_group(linker, segment->groups.items[i], &claims);
    for (size_t i = 0; i < segment->absolute.count; i++) {
        const Piece *piece = segment->absolute.items[i];
        for (size_t j = 0; j < piece->section->chunks.count; j++) {
            const Chunk *chunk = &piece->section->chunks.items[j];
            claim(linker, &claims, (Claim){chunk_span(piece, chunk), piece, chunk->position});
        }
    }
    spans_sort(claims.items, claims.count, sizeof(Claim));
    return claims;
}

static const char *describe(const Linker *linker, const Claim *claimed) {
    return arena_printf(linker->arena, "section %s of module %s (%04XH-%04XH)",
                        claimed->piece->section->name,
                        link_module_name(linker, claimed->piece->module), claimed->span.start,
                        claimed->span.end - 1);
}

static const Location *location_of(const Linker *linker, const Claim *claimed) {
    return link_location(linker, claimed->piece->module, claimed->position);
}

/* A module may go back over its own absolute code; the assembler has warned of that. */
static bool may_overlap(const Piece *left, const Piece *right) {
    return left->module == right->module && left->section->kind == SECTION_ABSOLUTE &&
           right->section->kind == SECTION_ABSOLUTE;
}

static void report_overlap(Linker *linker, const Claim *later, const Claim *earlier) {
    diag_error(linker->diag, location_of(linker, later), "%s overlaps %s", describe(linker, later),
               describe(linker, earlier));
    diag_note(linker->diag, location_of(linker, earlier), "the other starts here");
}

static void check_claims(Linker *linker, const Segment *segment) {
    ClaimList claims = claims_of(linker, segment);
    const Claim *furthest = NULL;
    for (size_t i = 0; i < claims.count; i++) {
        const Claim *next = &claims.items[i];
        if (next->span.end > ADDRESS_SPACE) {
            diag_error(linker->diag, location_of(linker, next),
                       "%s does not fit in memory: %s ends %u bytes past 0FFFFH",
                       describe(linker, next), segment->number ? "the overlay" : "the program",
                       segment->span.end - ADDRESS_SPACE);
            return;
        }
        if (furthest && next->span.start < furthest->span.end &&
            !may_overlap(next->piece, furthest->piece))
            report_overlap(linker, next, furthest);
        if (!furthest || next->span.end > furthest->span.end)
            furthest = next;
    }
}

static void check_common(Linker *linker, const Group *group) {
    const Piece *first = group->pieces.items[0];
    for (size_t i = 1; i < group->pieces.count; i++) {
        const Piece *piece = group->pieces.items[i];
        if (piece->section->size != first->section->size)
            diag_warning(
                linker->diag, WARN_COMMON_SIZE,
                link_location(linker, piece->module, position_of(piece)),
                "COMMON %s has %u bytes here and %u in module %s; it gets the largest size",
                group->name, piece->section->size, first->section->size,
                link_module_name(linker, first->module));
    }
}

static void check_alignment(Linker *linker, const Group *group) {
    int32_t wanted = group->is_placed ? layout_placement(linker, group->name) : -1;
    if (wanted >= 0 && (uint32_t)wanted != group->span.start)
        diag_error(linker->diag, NULL,
                   "section %s cannot start at %04XH; the next address that its alignment allows "
                   "is %04XH",
                   group->name, (unsigned)wanted, group->span.start);
}

static void check_region(Linker *linker, const Group *group) {
    const MemoryRegion *region = layout_region_for(linker, group->name);
    if (region && group->span.start <= region->span.end && group->span.end > region->span.end)
        diag_error(linker->diag, NULL, "section %s is too big by %u bytes: it must end by %04XH",
                   group->name, group->span.end - region->span.end, region->span.end);
}

void check_layout(Linker *linker, const Segment *segment) {
    check_claims(linker, segment);
    for (size_t i = 0; i < segment->groups.count; i++) {
        check_alignment(linker, segment->groups.items[i]);
        check_region(linker, segment->groups.items[i]);
        if (segment->groups.items[i]->kind == SECTION_COMMON)
            check_common(linker, segment->groups.items[i]);
    }
}

/* The statement that puts the first bytes in `span`, or NULL. */
static const Location *first_in(const Linker *linker, const Segment *segment, Span span) {
    for (size_t i = 0; i < segment->pieces.count; i++) {
        const Piece *piece = segment->pieces.items[i];
        for (size_t j = 0; j < piece->section->chunks.count; j++) {
            const Chunk *chunk = &piece->section->chunks.items[j];
            if (segment->program->is_stream || spans_overlap(chunk_span(piece, chunk), span))
                return link_location(linker, piece->module, chunk->position);
        }
    }
    return NULL;
}

/* Reserved space that was given an address may well be meant to describe the system's own. */
static Span span_in_use(const Segment *segment) {
    const Program *program = segment->program;
    uint32_t first = program->load ? program->load : program->origin;
    Span span = {first, first + (uint32_t)program->bytes.size};
    for (size_t i = 0; i < segment->groups.count && program->bytes.size; i++) {
        const Group *group = segment->groups.items[i];
        if (!group->is_placed && group->span.end > group->span.start)
            span_include(&span, group->span);
    }
    return span;
}

void check_memory_map(Linker *linker, const Segment *segment) {
    const LinkRequest *request = linker->request;
    const Program *program = segment->program;
    if (program->relocations.present ||
        (request->needs_load_address && program->is_stream && !program->load) ||
        segment->has_system_area)
        return;
    Span used = span_in_use(segment);
    for (size_t i = 0; i < request->memory.count; i++) {
        const MemoryRegion *region = &request->memory.regions[i];
        bool is_barred = region->use == MEMORY_SYSTEM ||
                         (region->use == MEMORY_OVERLAY && !request->overlay_format);
        if (is_barred && spans_overlap(used, region->span))
            diag_warning(linker->diag, WARN_MEMORY_MAP, first_in(linker, segment, region->span),
                         "%s (%04XH-%04XH) would load over %s (%04XH-%04XH)",
                         segment->number ? link_segment_name(linker, segment) : "the program",
                         used.start, used.end - 1, region->name, region->span.start,
                         region->span.end - 1);
    }
}

void check_assertions(Linker *linker) {
    for (size_t i = 0; i < linker->modules.count; i++) {
        const Module *module = linker->modules.items[i];
        for (size_t j = 0; j < module->object->assertions.count; j++) {
            const Assertion *assertion = &module->object->assertions.items[j];
            Value value = evaluate(linker, module, assertion->condition, assertion->position);
            if (!value.unknown && !value.number)
                diag_error(linker->diag, link_location(linker, module, assertion->position), "%s",
                           assertion->message ? assertion->message : "assertion failed");
        }
    }
}
