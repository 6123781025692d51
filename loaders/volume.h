/* What is the same for the images of all systems: telling whose one is, and finding files. */
#pragma once

#include "loaders/system.h"

/* The system that an image belongs to, even if damaged. NULL, with an error that says what was
 * tried, for a container, an unknown image or one that could be two systems'. */
const System *volume_detect(Arena *arena, Diag *diag, const char *path, Bytes image);
/* Whether these bytes are a disk image of some system, silently. */
bool volume_is_image(Arena *arena, Bytes data);

/* The live file that the system would open by this name; NULL, silently, if there is none. */
const DiskEntry *volume_find(const Volume *volume, const char *name);
