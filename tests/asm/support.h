/* Assembles small sources, as t.asm, with the built track0. `options` go on its command line. */
#pragma once

#include <criterion/criterion.h>
#include <string.h>

#include "tests/support/sandbox.h"

#define Z80 ""
#define I8080 "--cpu 8080"
#define DRI "--dialect dri"
#define NORTHSTAR "--dialect northstar"

#define FORMAT(...) arena_printf(test_arena(), __VA_ARGS__)

/* Into t.bin. A listing forces a further pass, so the source is assembled again with one, t.lst,
 * and must then give the same status and bytes. */
Outcome assemble_text(const char *options, const char *source);
/* The source gives these bytes, and no message. */
void assert_code(const char *options, const char *source, const char *hex);
/* It gives these bytes, and the warning of this name. */
void assert_warns(const char *options, const char *source, const char *hex, const char *name);
/* It gives status 1, no output, and a located message that holds `part`. */
void assert_refused(const char *options, const char *source, const char *part);
/* `text` so many times. */
const char *repeated(const char *text, size_t count);
