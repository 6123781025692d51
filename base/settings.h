/* Named values that pass through code which does not know their meaning: a system's own options
 * from the command line, and what a source says about its program. */
#pragma once

#include "base/diag.h"
#include "base/vec.h"

typedef struct {
    const char *name, *value; /* a flag has the value "" */
} Setting;

typedef VEC(Setting) Settings;

/* The last value given for a name, or NULL. `settings` may be NULL. */
const char *settings_get(const Settings *settings, const char *name);
/* Leaves `value` alone if the name is absent. False, with an error, unless it is 0 to `largest`. */
bool settings_number(const Settings *settings, Diag *diag, const char *name, uint32_t largest,
                     uint32_t *value);
