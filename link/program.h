/* The program model: what the linker makes and a program format writes, and what a system tells
 * the linker about its memory. */
#pragma once

#include "link/object.h"

typedef struct {
    uint32_t start, end; /* `end` is one past the last */
} Span;

typedef struct Program {
    const char *name; /* an overlay's, as given to --overlay; else NULL */
    uint32_t number;  /* an overlay's, from 1 */
    Cpu cpu;
    uint16_t origin;  /* the address of the first byte */
    Bytes bytes;      /* from the lowest to the highest initialised address; gaps are zero */
    VEC(Span) filled; /* the addresses that the source gave bytes, rising and apart */
    uint32_t end;     /* one past the last address in use, uninitialised data included */
    /* For a directory entry. `load` is `origin` and `start` the entry point, or `origin` without
     * one; but a stream has what its IDNT says, and zeros without one. */
    uint16_t load, start;
    bool has_start; /* the source named an entry point */
    bool is_stream;
    Location start_location; /* where it did; `file` is NULL if nowhere */
    Relocations relocations;
    Settings attributes;
    VEC(struct Program *) overlays;
} Program;

/* `span` is one of `program->filled`. */
static inline Bytes program_bytes_in(const Program *program, Span span) {
    return (Bytes){program->bytes.data + (span.start - program->origin), span.end - span.start};
}

typedef enum {
    MEMORY_FREE,     /* for programs */
    MEMORY_OPTIONAL, /* for programs, on a machine that has it */
    MEMORY_OVERLAY,  /* for the system's overlay format only */
    MEMORY_SYSTEM,   /* loading here is worth a warning */
    /* For the section that has the region's name. Regions with one span share it, in order. */
    MEMORY_SECTION
} MemoryUse;

typedef struct {
    Span span;
    MemoryUse use;
    const char *name; /* fits after "would load over": "the DOS" */
} MemoryRegion;

typedef struct {
    const MemoryRegion *regions; /* rising; an address in none is free */
    size_t count;
} MemoryMap;

/* How a system loads overlays; see link/overlay_scheme.h. */
typedef struct OverlayScheme OverlayScheme;

/* Whether it has a byte of its own from `start` up to, but without, `end`. */
static inline bool program_fills(const Program *program, uint32_t start, uint32_t end) {
    for (size_t i = 0; i < program->filled.count; i++)
        if (program->filled.items[i].start < end && program->filled.items[i].end > start)
            return true;
    return false;
}
