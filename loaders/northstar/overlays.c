/* How linked overlays are loaded. */
#include "link/overlay_scheme.h"

const OverlayScheme northstar_overlays = {0};
