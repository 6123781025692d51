/* Dependency files for make, as gcc's -MD writes them. */
#pragma once

#include "cli/cli.h"

/* Whether the options ask for one. */
bool depfile_wanted(const Arguments *arguments);

/* The rule that `product` depends on `inputs`, shaped by -MT, -MQ and -MP. */
Bytes depfile_text(const Cli *cli, const Arguments *arguments, const char *product,
                   const StringList *inputs);
