/* Assembles Macro-88 sources as a user would, and reads the result back from the image. */
#pragma once

#include <criterion/criterion.h>

#include "tests/support/sandbox.h"

/* Assembles into a fresh out.pm, as OUT.GO; a missing IDNT draws no warning. */
Outcome assemble_files(const char *arguments);
/* The same for this text, as m.asm. */
Outcome assemble_text(const char *options, const char *source);

/* What out.pm holds, in the form of a case's .expect file. */
const char *image_contents(void);

/* Fails the test unless the source gives this code, without its trailing zeros. Returns the
 * messages. */
const char *assert_code(const char *options, const char *source, const char *hex);
/* Fails the test unless the source is refused with these words, and nothing is written. */
void assert_refused(const char *options, const char *source, const char *words);
