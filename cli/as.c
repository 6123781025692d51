/* track0 as. */
#include "cli/cli.h"

const Command as_command = {.name = "as", .subcommands = (const Command *const[]){NULL}};
