/* The list of systems. Where two share a file system, an image is taken for the earlier. */
#include "loaders/system.h"

#include <string.h>

#define SYSTEMS(X) X(system88) X(system88_twin) X(northstar) X(diskmon) X(dtc) X(spd)

#define DECLARE(name) extern const System name##_system;
SYSTEMS(DECLARE)

const System *system_at(size_t index) {
#define ADDRESS(name) &name##_system,
    static const System *const systems[] = {SYSTEMS(ADDRESS)};
    return index < COUNT_OF(systems) ? systems[index] : NULL;
}

const System *system_named(const char *name) {
    for (size_t i = 0; system_at(i); i++)
        if (strcmp(system_at(i)->name, name) == 0)
            return system_at(i);
    return NULL;
}
