/* Errors, warnings and notes. They are formatted into a log, which only cli/ prints. Control
 * characters and invalid UTF-8 are escaped on the way, so a message may quote any input. */
#pragma once

#include "base/buffer.h"
#include "base/warnings.h"

enum { DIAG_MAX_SHOWN = 100 }; /* errors, and again warnings; the rest are only counted */

typedef struct Location {
    const char *file;
    uint32_t line, column; /* from 1; 0 when unknown */
    Bytes text;            /* the line itself, if known */
    /* The macro call or include that led here, and the words for it: "in macro X, called here". */
    const struct Location *from;
    const char *from_note;
} Location;

#define IN_FILE(path) (&(Location){.file = (path)})

typedef enum { LEVEL_DEFAULT, LEVEL_OFF, LEVEL_ON, LEVEL_NEVER_ERROR, LEVEL_ERROR } WarningLevel;

typedef struct {
    Buffer log;
    unsigned errors, warnings;
    bool colour;
    bool warnings_are_errors, warnings_off;
    bool last_was_hidden; /* its notes are hidden too */
    WarningLevel levels[WARNING_COUNT];
} Diag;

Diag diag_new(Arena *arena);

/* `at` may be NULL. Returns false, for `return diag_error(...)`. */
bool diag_error(Diag *diag, const Location *at, const char *format, ...) PRINTF_LIKE(3);
void diag_warning(Diag *diag, Warning warning, const Location *at, const char *format, ...)
    PRINTF_LIKE(4);
/* Adds to the last error or warning. */
void diag_note(Diag *diag, const Location *at, const char *format, ...) PRINTF_LIKE(3);

bool diag_warning_enabled(const Diag *diag, Warning warning);
/* Applies what follows -W: NAME, no-NAME, error, no-error, error=NAME, no-error=NAME, all or extra.
 * False, with an error, for an unknown name. */
bool diag_set_option(Diag *diag, const char *option);

/* Takes back what was reported since `earlier` was copied from `diag`. */
void diag_rewind(Diag *diag, const Diag *earlier);
