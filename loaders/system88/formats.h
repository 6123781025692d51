/* The program formats of System 88: .GO, .OV and .RL. */
#pragma once

#include "loaders/format.h"

enum { S88_OVERLAY_ORIGIN = 0x2000, S88_OVERLAY_SIZE = 0x800, S88_OVERLAY_NAME_SIZE = 4 };

/* Ended by NULL. */
extern const Format *const system88_formats[];
