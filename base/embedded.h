/* Data files that are compiled into the program, so that it needs nothing installed beside it. */
#pragma once

#include "base/buffer.h"

/* The file with this path in the source tree, followed by a NUL; `data` is NULL if there is none.
 * scripts/embed.py writes the function. */
Bytes embedded_file(const char *path);
