/* Gates for a system whose loader does not keep track of overlays. The swapper does: it loads one
 * unless it is still there, and after the call brings back the one that was running, if any. */
#pragma once

#include "link/overlay_scheme.h"

/* The swapper's labels lie below this. */
enum { SWAPPER_LABELS = 20 };

/* A byte that has this value while the overlay is in memory. */
typedef struct {
    uint16_t address; /* 0 if there is none */
    uint8_t value;
} OverlayMark;

typedef struct Swapper {
    /* Puts the overlay's name as put_loader wants it, always in `file_size` bytes. */
    void (*put_file)(Code *code, const Overlay *overlay);
    unsigned file_size;
    OverlayMark (*mark)(const Overlay *overlay);
    /* Puts a routine that loads the file at (HL) from unit A to address DE, and returns carry if it
     * cannot. It need keep no 8080 register. */
    void (*put_loader)(Code *code, const OverlayPlan *plan);
    /* Puts a routine that prints the ASCII character in A, and one that ends the program. */
    void (*put_printer)(Code *code, const OverlayPlan *plan);
    void (*put_exit)(Code *code, const OverlayPlan *plan);
    const char *newline;
} Swapper;

/* The put_gates of a scheme that has a swapper. */
void swapper_put_gates(Code *code, const OverlayPlan *plan);

/* The header and the mark of an overlay whose loader only reads a file: a JMP to the entry, so that
 * the first byte starts it, and its number. */
void swapper_put_header(Code *code, const Overlay *overlay);
OverlayMark swapper_mark(const Overlay *overlay);
