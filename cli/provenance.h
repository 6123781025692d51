/* An object holds the entry points of the target that it was assembled for as plain numbers, so it
 * records that target, and the link checks it. */
#pragma once

#include "cli/job.h"

void provenance_record(const Job *job, Object *object);
/* Warns, once for the file at `path`, if one of its modules was made for another target. */
void provenance_check(const Job *job, const char *path, const ObjectList *modules);
