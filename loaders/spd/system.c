/* The descriptor. */
#include "loaders/system.h"

extern const OverlayScheme spd_overlays;

const System spd_system = {.name = "spd", .overlays = &spd_overlays};
