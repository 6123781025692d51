/* The descriptor. */
#include "loaders/system.h"

extern const OverlayScheme system88_overlays;

const System system88_system = {.name = "system88", .overlays = &system88_overlays};
const System system88_twin_system = {.name = "system88-twin", .overlays = &system88_overlays};
