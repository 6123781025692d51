/* What a link tells about itself: the map for people, and the symbols for other tools. */
#include <stdlib.h>
#include <string.h>

#include "link/linker.h"

typedef struct {
    Span span; /* the value, twice over */
    size_t order;
    const ObjectSymbol *symbol;
    const Module *module;
    const Segment *segment;
} Row;

typedef VEC(Row) RowList;

static const char *shown_module(const Linker *linker, const Module *module) {
    return link_shown(linker, link_module_name(linker, module));
}

static int compare_rows(const void *left, const void *right) {
    const Row *a = left, *b = right;
    if (a->span.start != b->span.start)
        return a->span.start < b->span.start ? -1 : 1;
    return (a->order > b->order) - (a->order < b->order);
}

static void add_symbols(Linker *linker, Binding binding, RowList *rows) {
    for (size_t i = 0; i < linker->modules.count; i++) {
        const Module *module = linker->modules.items[i];
        for (size_t j = 0; j < module->object->symbols.count; j++) {
            const ObjectSymbol *symbol = &module->object->symbols.items[j];
            if (symbol->binding != binding)
                continue;
            Value value = evaluate(linker, module, symbol->value, symbol->position);
            const Segment *segment = value.inside ? value.inside->segment : module->segment;
            if (!value.unknown)
                VEC_PUSH(linker->arena, rows,
                         (Row){{value.number, value.number}, rows->count, symbol, module, segment});
        }
    }
}

static RowList all_symbols(Linker *linker) {
    RowList rows = {0};
    add_symbols(linker, BINDING_PUBLIC, &rows);
    add_symbols(linker, BINDING_LOCAL, &rows);
    return rows;
}

void map_symbols(Linker *linker, SymTable *table) {
    RowList rows = all_symbols(linker);
    StringTable seen = strtab_new(linker->arena, sizeof(Interned), false);
    table->origin = "the program";
    for (size_t i = 0; i < rows.count; i++) {
        const char *name = rows.items[i].symbol->name;
        strtab_intern(&seen, name, strlen(name));
        if (seen.count > table->symbols.count)
            VEC_PUSH(linker->arena, &table->symbols,
                     (Sym){.name = name, .value = (uint16_t)rows.items[i].span.start});
    }
}

typedef struct {
    Span span;
    const Piece *piece;
} Line;

typedef VEC(Line) LineList;

static void add_lines(Linker *linker, const Piece *piece, LineList *lines) {
    const Section *section = piece->section;
    if (section->kind != SECTION_ABSOLUTE && section->size)
        VEC_PUSH(linker->arena, lines,
                 (Line){{piece->address, piece->address + section->size}, piece});
    for (size_t i = 0; section->kind == SECTION_ABSOLUTE && i < section->chunks.count; i++)
        if (section->chunks.items[i].bytes.size)
            VEC_PUSH(linker->arena, lines,
                     (Line){chunk_span(piece, &section->chunks.items[i]), piece});
}

static void write_sections(Linker *linker, const Segment *segment, Buffer *out) {
    LineList lines = {0};
    for (size_t i = 0; i < segment->pieces.count; i++)
        add_lines(linker, segment->pieces.items[i], &lines);
    spans_sort(lines.items, lines.count, sizeof(Line));
    buffer_printf(out, "  %-5s %-5s %5s  %-16s %s\n", "First", "Last", "Bytes", "Section",
                  "Module");
    for (size_t i = 0; i < lines.count; i++) {
        Span span = lines.items[i].span;
        const Piece *piece = lines.items[i].piece;
        buffer_printf(out, "  %04X  %04X  %5u  %-16s %s%s\n", span.start, span.end - 1,
                      span.end - span.start, link_shown(linker, piece->section->name),
                      shown_module(linker, piece->module),
                      piece->section->chunks.count ? "" : " (uninitialised)");
    }
}

static void write_room_below(const Linker *linker, uint32_t end, uint32_t limit, const char *what,
                             Buffer *out) {
    buffer_printf(out, "  Room left: %u bytes free (%04XH) below %04XH, %s\n", limit - end,
                  limit - end, limit, link_shown(linker, what));
}

/* Memory that not every machine has gets a line of its own, before the limit on any machine. */
static void write_room(const Linker *linker, const Segment *segment, Buffer *out) {
    const MemoryMap *memory = &linker->request->memory;
    uint32_t end = segment->span.end;
    if (segment->number && segment->area.end >= end) {
        write_room_below(linker, end, segment->area.end, "the end of the overlay area", out);
        return;
    }
    if (linker->free_memory->value.number)
        end = linker->free_memory->value.number;
    for (size_t i = 0; i < memory->count; i++) {
        const MemoryRegion *region = &memory->regions[i];
        if (region->span.start < end || region->use == MEMORY_FREE)
            continue;
        write_room_below(linker, end, region->span.start, region->name ? region->name : "", out);
        if (region->use != MEMORY_OPTIONAL)
            return;
    }
    if (end <= ADDRESS_SPACE)
        write_room_below(linker, end, ADDRESS_SPACE, "the end of memory", out);
}

static void write_segment(Linker *linker, const Segment *segment, Buffer *out) {
    const Program *program = segment->program;
    buffer_printf(out, "Sections of %s\n",
                  linker->segments.count > 1
                      ? link_shown(linker, link_segment_name(linker, segment))
                      : "the program");
    write_sections(linker, segment, out);
    buffer_printf(out, "  %zu bytes load at %04XH; entry at %04XH\n", program->bytes.size,
                  program->load, program->start);
    write_room(linker, segment, out);
    buffer_byte(out, '\n');
}

static void write_members(const Linker *linker, Buffer *out) {
    bool any = false;
    for (size_t i = 0; i < linker->modules.count; i++) {
        const Module *module = linker->modules.items[i];
        if (!module->library)
            continue;
        buffer_string(out, any ? "" : "Library members\n");
        any = true;
        buffer_printf(out, "  %s: taken for %s, needed by %s\n", shown_module(linker, module),
                      link_shown(linker, module->wanted_for),
                      module->wanted_by ? shown_module(linker, module->wanted_by)
                                        : "the command line");
    }
    buffer_string(out, any ? "\n" : "");
}

static void write_symbols(Linker *linker, Buffer *out) {
    RowList rows = all_symbols(linker);
    if (rows.count > 1)
        qsort(rows.items, rows.count, sizeof(Row), compare_rows);
    buffer_string(out, "Symbols\n");
    for (size_t i = 0; i < rows.count; i++) {
        const Row *row = &rows.items[i];
        buffer_printf(out, "  %04X  %-24s %-7s %s", row->span.start,
                      link_shown(linker, row->symbol->name),
                      row->symbol->binding == BINDING_PUBLIC ? "public" : "local",
                      shown_module(linker, row->module));
        if (row->segment->number)
            buffer_printf(out, ", in %s",
                          link_shown(linker, link_segment_name(linker, row->segment)));
        buffer_byte(out, '\n');
    }
}

void map_write(Linker *linker, Buffer *out) {
    for (size_t i = 0; i < linker->segments.count; i++)
        write_segment(linker, linker->segments.items[i], out);
    overlays_write_stubs(linker, out);
    write_members(linker, out);
    write_symbols(linker, out);
}
