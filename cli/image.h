/* Disk images on the host: reading one, and changing one whole or not at all. */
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

/* Waits for other writers, reads and checks the image (or makes a blank one, if it is missing and
 * `may_create`), calls `change`, checks again and replaces the file. If any of that fails or
 * reports an error, the file is as it was. `change` may be called again on a newer image. */
bool image_update(const Cli *cli, const char *path, const System *system, const Settings *settings,
                  bool may_create, ImageChange *change, void *context);
