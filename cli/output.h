/* A command's output files. They appear together at the end, or not at all, and never in place of
 * one of the command's inputs or of a disk image. */
#pragma once

#include "cli/image.h"

typedef struct {
    const char *path;
    Bytes bytes;
} HostOutput;

typedef enum {
    IMAGE_OLD_OR_NEW, /* a missing image is made, if the system is known */
    IMAGE_OLD,
    IMAGE_NEW,       /* there must be no file of that name */
    IMAGE_NEW_ANYWAY /* a file of that name is lost */
} ImageOrigin;

/* Starts as `Outputs outputs = {.cli = cli}`. */
typedef struct {
    const Cli *cli;
    StringList inputs; /* host files that the command read */
    VEC(HostOutput) files;

    /* If `image` is set, image_update is part of the same step. */
    const char *image;
    const System *system;
    const Settings *settings;
    ImageChange *change;
    void *context;
    ImageOrigin origin;
} Outputs;

void outputs_note_input(Outputs *outputs, const char *path);
/* "-" is standard output. */
void outputs_add(Outputs *outputs, const char *path, Bytes bytes);
/* False after errors. */
bool outputs_commit(Outputs *outputs);

/* Waits for other writers, reads and checks the image (or makes a blank one, if it is missing and
 * `may_create`), calls `change`, checks again and replaces the file. If any of that fails or
 * reports an error, the file is as it was. `change` may be called again on a newer image. */
bool image_update(const Cli *cli, const char *path, const System *system, const Settings *settings,
                  bool may_create, ImageChange *change, void *context);
