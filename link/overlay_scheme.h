/* How a system loads overlays: the part of the program model that each system fills in.
 *
 * A call into an overlay goes to a stub in the root. The stub pushes HL, puts the routine's address
 * in HL and jumps to the overlay's gate, which the scheme provides. */
#pragma once

#include "link/code.h"
#include "link/program.h"

enum { MAX_OVERLAYS = 250, SCHEME_LABELS = 32, SWAPPER_STACK_SIZE = 128 };

typedef struct {
    const char *name;
    uint32_t number;   /* from 1 */
    bool is_called;    /* it has stubs */
    bool is_fixed;     /* it has absolute code, which a header must not move */
    uint16_t first;    /* the address of its own first byte */
    Bytes first_bytes; /* and some of the bytes there */
    bool has_entry;
    uint16_t entry; /* where a hand-written call of the loader goes: END's operand, else `first` */
    uint16_t load;  /* the address of its file's first byte */
} Overlay;

/* What the code in the root is made from. */
typedef struct {
    const OverlayScheme *scheme;
    const Overlay *overlays;
    size_t count;
    uint16_t system_base;
    uint16_t stack;                /* the top of the loader's own */
    uint8_t first_unit, last_unit; /* the drives to search */
} OverlayPlan;

/* Labels below SCHEME_LABELS are the scheme's own, and are shared by the root and the headers. */
static inline uint32_t overlay_gate(const Overlay *overlay) {
    return SCHEME_LABELS + overlay->number;
}

struct OverlayScheme {
    /* The name of an overlay's file and the format that writes it. NULL where the root's own format
     * holds the overlays. */
    const char *(*file_name)(Arena *arena, const Program *overlay, const char **format);
    /* NULL if the loader can take this name, else the rule that it breaks. */
    const char *(*name_fault)(const char *name, const Settings *settings);
    /* The room that the system keeps for this overlay. Without the hook, or if the span is empty,
     * the overlay goes above the root. */
    Span (*area)(const Overlay *overlay);
    /* Puts what precedes the overlay's own code. The code's origin is the start of the area, or
     * the first byte of a fixed overlay above the root; the hook may lower it. */
    void (*put_header)(Code *code, const Overlay *overlay);
    /* Puts the gate of each called overlay, and all they need. Without the hook there are no stubs:
     * the program loads its overlays itself and uses their addresses as they are. */
    void (*put_gates)(Code *code, const OverlayPlan *plan);
    /* For swapper_put_gates, which also gets a stack in the root. May be NULL. */
    const struct Swapper *swapper;
    /* NULL if a gate can reach this address, else why not. May be NULL. */
    const char *(*target_fault)(const Overlay *overlay, uint16_t address);

    uint16_t alignment;            /* of the area above the root; 0 for none */
    uint16_t load_unit;            /* the loader reads whole units of this many bytes; may be 0 */
    uint16_t entry_offset;         /* where the loader enters a file with a header */
    uint8_t first_unit, last_unit; /* searched unless the option overlay-unit names one */
    bool nests;                    /* one overlay may call another in the same place */
    bool names_are_symbols;        /* an overlay's name stands for its number */
};
