/* The list of dialects. */
#include "asm/dialect.h"

#include <string.h>

static const Dialect *const dialects[] = {&standard_dialect, &dri_dialect, &macro88_dialect,
                                          &northstar_dialect, &spd_dialect};

const Dialect *dialect_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(dialects); i++)
        if (strcmp(dialects[i]->name, name) == 0)
            return dialects[i];
    return NULL;
}

const char *dialect_name_at(size_t index) {
    return index < COUNT_OF(dialects) ? dialects[index]->name : NULL;
}
