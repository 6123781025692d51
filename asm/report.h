/* The assembler's diagnostics. A silent pass only notes that there is something to say; the
 * reporting pass says it. So a clean source pays nothing for good messages. `at` points into the
 * current line, or is NULL. The functions that return bool return false. */
#pragma once

#include "asm/value.h"

bool asm_error(Assembler *as, const char *at, const char *format, ...) PRINTF_LIKE(3);
void asm_warning(Assembler *as, Warning warning, const char *at, const char *format, ...)
    PRINTF_LIKE(4);
/* An error at an earlier line. */
bool asm_error_at(Assembler *as, SourcePosition position, const char *format, ...) PRINTF_LIKE(3);
/* Adds to the last error or warning. */
void asm_note_at(Assembler *as, SourcePosition position, const char *format, ...) PRINTF_LIKE(3);
/* An error that ends the assembly, in any pass. */
bool asm_fatal(Assembler *as, const char *at, const char *format, ...) PRINTF_LIKE(3);
/* "expected WHAT, but found ...", at the cursor. */
bool asm_expected(Assembler *as, const char *what);
/* Meets a spelling that the dialect's original refused. True unless --strict makes it an error. */
bool asm_allow(Assembler *as, const char *at, const char *what);
/* Whether a message would be seen, so that working out its words is worth while. */
bool asm_is_heard(const Assembler *as);
