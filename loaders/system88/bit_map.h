/* The bit map that follows relocatable code and marks the words to relocate. */
#pragma once

#include "link/program.h"

void s88_write_bit_map(Buffer *out, const Relocations *relocations);
/* Adds the words below `relocations->end`. False if the map is cut off or marks a word
 * past that. */
bool s88_read_bit_map(Arena *arena, Bytes map, Relocations *relocations);
