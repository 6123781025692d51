/* The descriptor. */
#include "loaders/system.h"

extern const OverlayScheme northstar_overlays;

const System northstar_system = {.name = "northstar", .overlays = &northstar_overlays};
