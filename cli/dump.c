/* track0 dump. */
#include "cli/cli.h"

const Command dump_command = {.name = "dump", .subcommands = (const Command *const[]){NULL}};
