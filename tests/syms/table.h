/* Short ways to read a table through the command line. */
#pragma once

#include "tests/support/sandbox.h"

/* Writes the text to t.equ and lists it. */
Outcome list_text(const char *text, const char *options);
/* Fails the test unless the text lists as `listing`, silently. */
void assert_lists(const char *text, const char *listing);
/* Fails the test unless the outcome is status 1 with this in its messages and no output. */
void assert_rejected(Outcome outcome, const char *message);
