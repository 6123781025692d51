/* SPD overlays are segments of the root's own object file. The program loads one by its number with
 * D&LOAD or D&LINK, so the linker only numbers them and places them, on a word, above the root. */
#include "link/overlay_scheme.h"

const OverlayScheme spd_overlays = {.alignment = 2, .names_are_symbols = true};
