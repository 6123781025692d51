/* track0 link. */
#include "cli/cli.h"

const Command link_command = {.name = "link", .subcommands = (const Command *const[]){NULL}};
