/* Reads the sources that `as` is given, and tells other kinds of file from them. */
#pragma once

#include "asm/assemble.h"
#include "cli/job.h"

/* A file that hardly is a source. It may yet assemble: Macro-88 takes control characters. */
typedef struct {
    const char *path, *problem; /* NULL if there is none */
} Suspect;

/* Appends each operand to the request's sources, or reports why it cannot. */
Suspect sources_read(Job *job, AsmRequest *request);
