/* What can be wrong with an overlay as a whole: its name, its size and its place. */
#include <string.h>

#include "link/overlay_state.h"

enum { LAST_UNIT = 7, MODULES_SHOWN = 12 };

static void check_name(Linker *linker, const Segment *segment, StringTable *seen) {
    const OverlayScheme *scheme = linker->overlays->scheme;
    const char *name = segment->name;
    if (!name) {
        if (scheme->put_gates)
            diag_error(linker->diag, NULL,
                       "this target's overlays need names; give them with --overlay, not SEG");
        return;
    }
    const char *fault =
        scheme->name_fault ? scheme->name_fault(name, linker->request->settings) : NULL;
    size_t before = seen->count;
    strtab_intern(seen, name, strlen(name));
    if (fault)
        diag_error(linker->diag, NULL, "an overlay cannot be called '%s': %s", name, fault);
    else if (seen->count == before)
        diag_error(linker->diag, NULL,
                   "two overlays are called '%s'; to put several objects in one, write "
                   "--overlay %s=A,B",
                   name, name);
}

static void read_unit(Linker *linker) {
    uint32_t unit = UINT32_MAX;
    if (settings_number(linker->request->settings, linker->diag, "overlay-unit", LAST_UNIT,
                        &unit) &&
        unit != UINT32_MAX)
        linker->overlays->plan.first_unit = linker->overlays->plan.last_unit = (uint8_t)unit;
}

bool overlays_check_request(Linker *linker) {
    const LinkRequest *request = linker->request;
    unsigned errors = linker->diag->errors;
    if (request->overlays.count && !request->overlay_scheme)
        return diag_error(linker->diag, NULL,
                          "overlays need a system to load them; name one with --target");
    if (request->relocatable || request->overlay_format)
        return diag_error(linker->diag, NULL, "%s cannot have overlays",
                          request->relocatable ? "a relocatable file" : "an overlay");
    if (linker->segments.count - 1 > MAX_OVERLAYS)
        return diag_error(linker->diag, NULL, "there are %zu overlays; at most %d are possible",
                          linker->segments.count - 1, MAX_OVERLAYS);
    StringTable seen = strtab_new(linker->arena, sizeof(Interned), true);
    for (size_t i = 1; i < linker->segments.count; i++)
        check_name(linker, linker->segments.items[i], &seen);
    read_unit(linker);
    return linker->diag->errors == errors;
}

static uint32_t bytes_in(const Piece *piece) {
    if (piece->section->kind != SECTION_ABSOLUTE || !piece->section->chunks.count)
        return piece->section->kind == SECTION_ABSOLUTE ? 0 : piece->section->size;
    Span span = extent_of_absolute(piece->section);
    return span.end - span.start;
}

/* "edit 1500, undo 700, the header 10". A module's pieces follow each other. */
static const char *shares_of(const Linker *linker, const Segment *segment) {
    Buffer text = {.arena = linker->arena};
    size_t shown = 0;
    for (size_t i = 0; i < segment->pieces.count && shown <= MODULES_SHOWN;) {
        const Module *module = segment->pieces.items[i]->module;
        uint32_t size = 0;
        for (; i < segment->pieces.count && segment->pieces.items[i]->module == module; i++)
            size += bytes_in(segment->pieces.items[i]);
        if (size && ++shown > MODULES_SHOWN)
            buffer_string(&text, " and more");
        else if (size)
            buffer_printf(&text, "%s%s %u", shown > 1 ? ", " : "",
                          module == &linker->overlays->module ? "the linker's header"
                                                              : link_module_name(linker, module),
                          size);
    }
    return buffer_text(&text);
}

static void report_size(Linker *linker, const Segment *segment, uint32_t limit) {
    diag_error(linker->diag, NULL,
               "%s is too big by %u bytes: it needs %u, and %u fit from %04XH; bytes by module: %s",
               link_segment_name(linker, segment), segment->span.end - limit,
               segment->span.end - segment->span.start, limit - segment->span.start,
               segment->span.start, shares_of(linker, segment));
}

/* The part of the area that whole units fill. */
static uint32_t usable_end(const Linker *linker, const Segment *segment) {
    uint32_t unit = segment->has_system_area ? 0 : linker->overlays->scheme->load_unit;
    uint32_t end = segment->area.end;
    return unit ? end - (end - segment->span.start) % unit : end;
}

static const Piece *root_piece_in(const Linker *linker, Span span) {
    const Segment *root = root_of(linker);
    for (size_t i = 0; i < root->pieces.count; i++) {
        const Piece *piece = root->pieces.items[i];
        const Section *section = piece->section;
        if (section->kind != SECTION_ABSOLUTE &&
            spans_overlap(span, (Span){piece->address, piece->address + section->size}))
            return piece;
        for (size_t j = 0; section->kind == SECTION_ABSOLUTE && j < section->chunks.count; j++)
            if (spans_overlap(span, chunk_span(piece, &section->chunks.items[j])))
                return piece;
    }
    return NULL;
}

static void check_clear_of_root(Linker *linker, const Segment *segment) {
    Span loaded = {segment->span.start, overlays_loaded_end(linker, segment)};
    const Piece *piece = root_piece_in(linker, loaded);
    if (piece)
        diag_error(linker->diag, NULL,
                   "%s (%04XH-%04XH) would load over section %s of module %s, in the root",
                   link_segment_name(linker, segment), loaded.start, loaded.end - 1,
                   piece->section->name, link_module_name(linker, piece->module));
}

static void check_place(Linker *linker, const Segment *segment, const Overlay *overlay) {
    const char *name = link_segment_name(linker, segment);
    Span area = segment->area;
    if (!overlay->first_bytes.size && linker->overlays->scheme->put_gates)
        diag_error(linker->diag, NULL, "%s has no code", name);
    else if (segment->has_system_area &&
             (segment->span.start < area.start || overlay->first >= area.end) && overlay->is_fixed)
        diag_error(linker->diag, NULL,
                   "%s has code at %04XH, but runs in %04XH-%04XH; remove its ORG", name,
                   overlay->first, area.start, area.end - 1);
    else if (segment->span.start <= area.end && segment->span.end > usable_end(linker, segment))
        report_size(linker, segment, usable_end(linker, segment));
    else
        check_clear_of_root(linker, segment);
    if (segment->has_system_area && layout_placement(linker, segment->name) >= 0)
        diag_warning(linker->diag, WARN_IGNORED, NULL, "%s cannot be placed: it runs at %04XH",
                     name, area.start);
}

/* An overlay from SEG has the addresses of its source, and may load over the root on purpose. */
void overlays_check_layout(Linker *linker) {
    for (size_t i = 1; i < linker->segments.count; i++)
        if (linker->segments.items[i]->name)
            check_place(linker, linker->segments.items[i], &linker->overlays->overlays[i - 1]);
}
