/* A command's output files. They appear together at the end, or not at all, and never in place of
 * one of the command's inputs or of a disk image. */
#pragma once

#include "cli/image.h"

typedef struct {
    const char *path;
    Bytes bytes;
} HostOutput;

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
} Outputs;

void outputs_note_input(Outputs *outputs, const char *path);
/* "-" is standard output. */
void outputs_add(Outputs *outputs, const char *path, Bytes bytes);
/* False after errors. */
bool outputs_commit(Outputs *outputs);
