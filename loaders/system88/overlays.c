/* How linked overlays are loaded. */
#include "link/overlay_scheme.h"

const OverlayScheme system88_overlays = {0};
