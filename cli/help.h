/* The text of --help, made from a command's tables. */
#pragma once

#include "cli/cli.h"

/* The options that every command takes. */
extern const Option common_options[];

/* Prints it. `path` is how the user called the command: "track0 disk". */
Status cli_help(const Cli *cli, const Command *command, const char *path);
