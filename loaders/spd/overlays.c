/* How linked overlays are loaded. */
#include "link/overlay_scheme.h"

const OverlayScheme spd_overlays = {0};
