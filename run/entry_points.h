/* What the machine's loop needs of the entry points; run/machine.h has what services need. */
#pragma once

#include "run/machine.h"

/* Takes the system's symbols and binds each entry point among them, served or not. */
void entry_points_bind(Machine *machine);
/* Whether the program has written over a bound address, or over the target of its jump. */
bool entry_point_is_patched(const Machine *machine, uint16_t address);
