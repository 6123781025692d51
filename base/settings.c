/* Looks up named values. */
#include "base/settings.h"

#include <string.h>

#include "base/number.h"

const char *settings_get(const Settings *settings, const char *name) {
    for (size_t i = settings ? settings->count : 0; i-- > 0;)
        if (strcmp(settings->items[i].name, name) == 0)
            return settings->items[i].value;
    return NULL;
}

bool settings_number(const Settings *settings, Diag *diag, const char *name, uint32_t largest,
                     uint32_t *value) {
    const char *text = settings_get(settings, name);
    if (text && (!number_parse(text, value) || *value > largest))
        return diag_error(diag, NULL, "--%s takes a number from 0 to %u (0%XH), not '%s'", name,
                          largest, largest, text);
    return true;
}
