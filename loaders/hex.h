/* Intel HEX, for any host. */
#pragma once

#include "loaders/format.h"

extern const Format hex_format;

/* Whether the first line of a file is a sound record. */
bool hex_recognize(Arena *arena, Bytes data);
