/* Disk images on the host: reading one, and changing one in memory. cli/output.h saves it. */
#pragma once

#include "cli/cli.h"
#include "loaders/volume.h"

/* The system adapted to its options and to the image, which may be empty. NULL, with an error, if
 * an option is bad or belongs to another system. */
const System *image_adapt_system(const Cli *cli, const System *system, const Settings *settings,
                                 Bytes image);

/* Reads an image, damaged or not. `system` may be NULL, to detect it; the volume has the adapted
 * system. False after errors. */
bool image_read(const Cli *cli, const char *path, const System *system, const Settings *settings,
                Volume *volume);

typedef bool ImageChange(Volume *volume, void *context);

/* Reads and checks an image that the caller has locked, or makes a blank one if `blank`; then calls
 * `change`, which may be NULL, and checks again. All of it is in memory. False after errors. */
bool image_prepare(const Cli *cli, const char *path, const System *system, const Settings *settings,
                   bool blank, ImageChange *change, void *context, Volume *volume);

/* Whether this host file is an image, or a container for one. */
bool image_is_at(const char *path);
