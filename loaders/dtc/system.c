/* The descriptor. */
#include "loaders/system.h"

extern const OverlayScheme dtc_overlays;

const System dtc_system = {.name = "dtc", .overlays = &dtc_overlays};
