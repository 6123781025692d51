/* Runs programs that are given as bytes. */
#pragma once

#include "tests/support/sandbox.h"

/* Writes the bytes to p.bin and runs that with the options and no input. */
Outcome run_hex(const char *options, const char *hex);
/* The same; fails the test unless the run fails, prints nothing and says `message`. Returns all
 * that it said. */
const char *run_fails(const char *options, const char *hex, const char *message);
