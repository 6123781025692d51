/* What a run tells its user: traces, and the failures that do not belong to one system. */
#pragma once

#include "run/machine.h"

/* Gives addresses the names in the user's symbol files. */
void report_take_names(Machine *machine);

/* A line of the trace. */
void report_call(const Machine *machine, const char *name);
void report_instruction(const Machine *machine);

/* Each stops the run. */
void report_core_stop(Machine *machine, CoreStop stop);
void report_cycle_limit(Machine *machine);
void report_unloaded(Machine *machine);

/* Warns if the program used ports. */
void report_ports(const Machine *machine);
