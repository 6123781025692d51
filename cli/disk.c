/* track0 disk. */
#include "cli/cli.h"

const Command disk_command = {.name = "disk", .subcommands = (const Command *const[]){NULL}};
