/* What `track0 run` reads before it starts: images, the program and symbol files. */
#pragma once

#include "cli/cli.h"
#include "run/run.h"

/* Fills in the request's system, disks, program and symbols. `request->system` is the one that
 * --target named, if any, and the two addresses replace the file's own unless they are NO_ADDRESS.
 * False after errors. */
bool run_read_inputs(const Cli *cli, const Arguments *arguments, int32_t origin, int32_t start,
                     RunRequest *request);
