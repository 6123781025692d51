/* Catches the slips that show in the names on a command line of `as` or `link`. */
#pragma once

#include "cli/job.h"

/* False, with an error, if --disk was forgotten or swapped with -o. Warns if OUT's extension
 * promises another kind of file than it will be. */
bool naming_check_output(const Job *job);
/* False, with an error, if an output would replace a source, be it one that is not read. */
bool naming_spares_sources(const Job *job);
