/* track0 run. */
#include "cli/cli.h"

const Command run_command = {.name = "run", .subcommands = (const Command *const[]){NULL}};
