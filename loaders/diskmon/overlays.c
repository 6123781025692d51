/* How linked overlays are loaded. */
#include "link/overlay_scheme.h"

const OverlayScheme diskmon_overlays = {0};
