/* Shorthands for the SPD's tests. */
#pragma once

#include <criterion/criterion.h>

#include "tests/support/sandbox.h"

/* The options for the target and the made-up opcode table. */
#define SPD "--target spd --opcodes \"$SOURCE_ROOT/tests/spd/made-up-opcodes.txt\""

enum { SECTOR = 128, TRACK = 32 * SECTOR, FIRST_FILE = 3 * TRACK };

/* Assembles the text as m.asm into the file. */
Outcome assemble_to(const char *output, const char *source);
/* The same; it must succeed in silence. Returns the file. */
Bytes assembled(const char *output, const char *source);
/* In hexadecimal: the records of a program without overlays, and the text of a lone module that
 * has no symbols. */
const char *records_of(const char *source);
const char *module_text_of(const char *source);
/* Fails the test unless the assembly fails, leaves no file and says this. */
void assert_refused(const char *output, const char *source, const char *message);
void assert_bytes_at(Bytes file, size_t offset, const char *hex);
