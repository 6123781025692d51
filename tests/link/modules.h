/* Makes objects from short sources, and links them. */
#pragma once

#include <criterion/criterion.h>

#include "tests/support/sandbox.h"

/* Writes NAME.asm and assembles it to NAME.o, in the standard dialect. A '|' starts a new line,
 * and a statement without a label needs no indent. */
void module_8080(const char *name, const char *source);
void module_z80(const char *name, const char *source);

/* The bytes that `track0 link ARGUMENTS -o out.bin` writes, as hexadecimal. It must be silent. */
const char *linked(const char *arguments);
/* What the same says when it fails, as it must, with status 1 and no output. */
const char *refused(const char *arguments);
