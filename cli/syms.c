/* track0 syms. */
#include "cli/cli.h"

const Command syms_command = {.name = "syms", .subcommands = (const Command *const[]){NULL}};
