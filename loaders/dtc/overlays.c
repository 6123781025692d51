/* How linked overlays are loaded. */
#include "link/overlay_scheme.h"

const OverlayScheme dtc_overlays = {0};
