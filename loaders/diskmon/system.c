/* The descriptor. */
#include "loaders/system.h"

extern const OverlayScheme diskmon_overlays;

const System diskmon_system = {.name = "diskmon", .overlays = &diskmon_overlays};
