/* A system is one descriptor. Code outside its folder asks the descriptor, never the name. */
#pragma once

#include "base/number.h"
#include "loaders/format.h"

enum { FOR_NEW = 1, FOR_PUT = 2, FOR_BUILD = 4, FOR_RUN = 8, FOR_REMOVE = 16 };

/* An option of one system. The commands in `uses` accept it and pass it on in the settings. */
typedef struct {
    const char *name;  /* without the dashes */
    const char *value; /* its placeholder in help; NULL for a flag */
    const char *help;
    unsigned uses;
} SystemOption;

struct System {
    const char *name; /* for --target */
    const char *title;
    Cpu cpu;
    const char *dialect;
    Radix radix;     /* of addresses in listings */
    uint16_t origin; /* of programs */
    MemoryMap memory;
    bool needs_load_address; /* a stream without one is not loaded, so it covers no memory */

    const char *symbols;      /* its table for syms_builtin */
    const char *symbols_file; /* the name by which REFS finds that table too; may be NULL */
    uint16_t base;            /* the address that its entry points follow, if they move */

    const Format *const *formats; /* ended by NULL; the first is for programs */
    const FileSystem *filesystem;
    const char *image_extension;
    const OverlayScheme *overlays;
    const SystemOption *options; /* ended by one without a name; may be NULL */

    /* Fits a copy of the descriptor to the user's options and image, which may be empty: the origin
     * may follow the DOS on it. May be NULL. False after errors. */
    bool (*adapt)(System *copy, Arena *arena, Diag *diag, const Settings *settings, Bytes image);
};

/* By index from 0; NULL past the last. */
const System *system_at(size_t index);
const System *system_named(const char *name);
