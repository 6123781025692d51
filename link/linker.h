/* The state of one link, shared by its steps: resolve, lay out, make stubs, fill, map. Nothing
 * outside link/ includes this. */
#pragma once

#include "base/strtab.h"
#include "link/link.h"
#include "link/span.h"

typedef struct Module Module;
typedef struct Segment Segment;

/* One module's section, with its place. */
typedef struct {
    const Section *section;
    const Module *module;
    Segment *segment;
    uint32_t address; /* 0 for an absolute section */
} Piece;

typedef struct {
    uint16_t number;
    int32_t weight; /* how many times it grows by the load address, if that moves */
    bool tangled;   /* it depends on the load address in some other way */
    bool unknown;   /* an error has been reported */
    /* For an address inside an overlay: where, and the public name that led there, if any. */
    const Piece *inside;
    const ObjectSymbol *via;
    bool is_beside; /* something has been added to that name */
} Value;

typedef enum { VALUE_NEW, VALUE_OPEN, VALUE_DONE } ValueState;

/* A name that modules can refer to. */
typedef struct Global {
    const char *name;
    bool ignore_case;
    Module *module; /* NULL if a table or the linker defines it */
    const ObjectSymbol *symbol;
    ValueState state;
    uint32_t next_term; /* while open: the first term whose symbol may be unfinished */
    Value value;
    struct Global *next; /* differs only in case */
} Global;

struct Module {
    const Object *object;
    Segment *segment;
    const char *library;     /* NULL unless it is a member */
    const Module *wanted_by; /* a member's reason for being here; NULL for the entry point */
    const char *wanted_for;
    Piece *pieces;      /* by section index; NULL in a member that was not taken */
    Global **externals; /* by symbol index; NULL where unused */
};

/* The pieces of one name in one segment. They lie side by side, or on each other if COMMON. */
typedef struct {
    const char *name;
    SectionKind kind;
    bool is_placed;
    VEC(Piece *) pieces;
    Span span;
} Group;

/* What is loaded as one: the root or an overlay. */
struct Segment {
    const char *name; /* NULL for the root and for an overlay from SEG */
    uint32_t number;  /* 0 for the root */
    VEC(Group *) groups;
    VEC(Piece *) absolute;
    VEC(Piece *) pieces;  /* of both kinds, in link order */
    Span span;            /* everything in it, reserved space too */
    bool has_system_area; /* it lies where the system keeps room for overlays */
    Span area;            /* the room that an overlay has */
    Program *program;
};

typedef struct {
    Arena *arena;
    Diag *diag;
    const LinkRequest *request;
    VEC(Module *) modules;
    VEC(Segment *) segments; /* the root, then the overlays by number */
    StringTable names;
    VEC(Global *) globals;
    Buffer scratch;
    VEC(Value) stack;
    VEC(Global *) unfinished;
    Global *entry;                 /* the symbol that the request names as the entry point */
    Global *free_memory, *area;    /* the linker's own symbols */
    struct OverlayState *overlays; /* NULL without overlays */
    bool is_final;                 /* the layout is settled, so faults in values are reported */
} Linker;

/* A place that uses a value. */
typedef struct {
    const Module *module;
    const Segment *segment;
    SourcePosition position;
    FixupUse use;
    bool is_relative; /* the value is a distance from `from` */
    uint16_t from;
} Reference;

static inline Segment *root_of(const Linker *linker) {
    return linker->segments.items[0];
}

static inline Span chunk_span(const Piece *piece, const Chunk *chunk) {
    uint32_t start = piece->address + chunk->offset;
    return (Span){start, start + (uint32_t)chunk->bytes.size};
}

/* link.c */
const Location *link_location(const Linker *linker, const Module *module, SourcePosition position);
/* "main", or "libio.a(print)". */
const char *link_module_name(const Linker *linker, const Module *module);
/* "the root" or "overlay Menu". */
const char *link_segment_name(const Linker *linker, const Segment *segment);
/* A name made safe for the map. */
const char *link_shown(const Linker *linker, const char *name);
/* Makes the module part of the program. */
void link_take(Linker *linker, Module *module);

/* stream.c: a Macro-88 stream under RELOC as a module that can be placed; else the
 * object itself. */
const Object *stream_as_module(Arena *arena, const Object *object);

/* resolve.c: binds every external that is used, taking library members as it goes. */
void resolve_names(Linker *linker);

/* evaluate.c */
Value evaluate(Linker *linker, const Module *module, Expr expr, SourcePosition position);
/* The same for a value that code will use: an address in another overlay becomes its stub's. */
Value evaluate_use(Linker *linker, Expr expr, const Reference *reference);
Value evaluate_global(Linker *linker, Global *global);
/* Drops the values found so far, since the layout has changed. */
void evaluate_afresh(Linker *linker);

/* layout.c */
void layout_add_piece(Linker *linker, StringTable *groups, Piece *piece);
StringTable layout_new_groups(Arena *arena);
/* The address that the request gives this section or overlay; else -1. */
int32_t layout_placement(const Linker *linker, const char *name);
/* The region of memory that takes the sections of this name; else NULL. */
const MemoryRegion *layout_region_for(const Linker *linker, const char *name);
uint32_t layout_aligned(uint32_t address, uint32_t alignment);
/* Gives every piece an address, from `origin` up. It reports nothing, and may be repeated. */
void layout_segment(Linker *linker, Segment *segment, uint32_t origin, bool may_give_way);

/* extent.c */
/* From the first byte of an absolute section to the end of what it reserves. */
Span extent_of_absolute(const Section *section);
void extent_add_chunks(const Linker *linker, const Section *section, SpanList *spans);
/* The first address above `address` that is not for ordinary code. */
uint32_t extent_barrier(const Linker *linker, uint32_t address);
/* The end of the segment's absolute code, and of the rest if asked. What lies past the barrier
 * above its start, such as a vector at the top of memory, does not count. */
uint32_t extent_top(const Linker *linker, const Segment *segment, bool with_groups);

/* check.c */
void check_placements(Linker *linker);
/* Reports overlaps, code past 0FFFFH and COMMON blocks of differing size. */
void check_layout(Linker *linker, const Segment *segment);
/* Warns if the user gave an origin that nothing follows. */
void check_origin(Linker *linker);
void check_memory_map(Linker *linker, const Segment *segment);
void check_assertions(Linker *linker);

/* fill.c: makes the segment's program. */
void fill_segment(Linker *linker, Segment *segment);
Reference fill_reference(const Piece *piece, const Chunk *chunk, const Fixup *fixup);
/* Whether the program is one Macro-88 stream, which is passed on as it is. */
bool fill_is_stream(const Linker *linker);

/* overlay.c. Checks the request, and adds the module that will hold the linker's own code. */
void overlays_prepare(Linker *linker);
/* Lays out the root and the overlays, with the code that joins them. */
void overlays_lay_out(Linker *linker);
/* An overlay with a header starts there, whatever its END says. */
void overlays_set_starts(Linker *linker);

/* stubs.c */
void overlays_write_stubs(const Linker *linker, Buffer *out);
/* What `reference` must use for an address inside another overlay: a stub's address, as a rule. */
Value overlays_reach(Linker *linker, Value target, const Reference *reference);

/* map.c */
void map_write(Linker *linker, Buffer *out);
void map_symbols(Linker *linker, SymTable *table);
