/* What is the same for the images of all systems: telling whose one is, and finding files. */
#pragma once

#include "loaders/system.h"

/* The system that an image belongs to, even if damaged. NULL, with an error that says what was
 * tried, for a container, an unknown image or one that could be two systems'. */
const System *volume_detect(Arena *arena, Diag *diag, const char *path, Bytes image);
/* Whether the user may be right that the image is this system's, however damaged. False, with an
 * error, for a container or for what is plainly another system's. */
bool volume_confirm(Arena *arena, Diag *diag, const char *path, Bytes image, const System *system);
/* Whether these bytes are a disk image of some system, or a container, silently. */
bool volume_is_image(Arena *arena, Bytes data);
/* Whether the image is its system's and has no fault; else false, with an error for each. */
bool volume_check(const Volume *volume);

DiskListing volume_list(const Volume *volume);
/* A name as typed, spelled as listings spell it. */
const char *volume_spelling(const Volume *volume, const char *name);
/* The live file that the system would open by this name; NULL, silently, if there is none. */
const DiskEntry *volume_find(const Volume *volume, const char *name);
/* The same in a listing, which also knows a name in its escaped form. With `deleted`, the last
 * deleted file of that name. */
const DiskEntry *volume_find_listed(const Volume *volume, const DiskListing *listing,
                                    const char *name, bool deleted);
