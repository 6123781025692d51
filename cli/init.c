/* track0 init. */
#include "cli/cli.h"

const Command init_command = {.name = "init", .subcommands = (const Command *const[]){NULL}};
