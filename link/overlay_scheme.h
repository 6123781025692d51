/* How a system loads overlays: the part of the program model that each system fills in. */
#pragma once

#include "link/program.h"

struct OverlayScheme {
    /* The name of an overlay's file and the format that writes it. NULL where the root's own format
     * holds the overlays. */
    const char *(*file_name)(Arena *arena, const Program *overlay, const char **format);
    bool names_are_symbols; /* an overlay's name stands for its number */
};
