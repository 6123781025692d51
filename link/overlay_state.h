/* What the linker knows about a program's overlays; overlay.c places them and stubs.c
 * joins them. */
#pragma once

#include "link/linker.h"
#include "link/overlay_scheme.h"

typedef struct {
    Interned key;
    const Piece *piece; /* the target is `offset` into this */
    uint16_t offset;
    const ObjectSymbol *via;
    uint16_t address;
} Stub;

typedef struct OverlayState {
    const OverlayScheme *scheme;
    OverlayPlan plan;
    Overlay *overlays; /* by number - 1 */
    StringTable stubs;
    uint16_t *labels;
    uint32_t above_root;
    /* The linker's own module. Its sections are the stubs, the loader's stack, then the headers. */
    Module module;
} OverlayState;

/* Finds every reference that needs a stub, under any layout. */
void stubs_collect(Linker *linker);
/* Puts the stubs and the gates. */
void stubs_put(Linker *linker, Code *code);

/* One past the last address that loading the overlay may change. */
uint32_t overlays_loaded_end(const Linker *linker, const Segment *segment);

/* Checks the names and the request, before anything is placed. False after errors. */
bool overlays_check_request(Linker *linker);
/* Checks each overlay's size and place. */
void overlays_check_layout(Linker *linker);
