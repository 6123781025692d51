/* Turns the files that a job names into symbol tables and modules. */
#pragma once

#include "cli/job.h"

/* The extensions that a file of modules is looked for with: a system's own first. */
#define SYSTEM_MODULES_EXTENSION "R"
#define MODULE_EXTENSIONS SYSTEM_MODULES_EXTENSION " o a"

typedef enum { MODULES_OBJECT, MODULES_ARCHIVE, MODULES_OF_SYSTEM } ModuleFileKind;

/* Reads the target's table, those of --syms, and --opcodes. False after errors. */
bool inputs_read_tables(Job *job);

/* Finds a symbol file, an EQU table or a built-in table. `from` is as in Wanted. Returns NULL, or
 * what went wrong. */
const char *inputs_find_symbols(Job *job, const char *name, const char *from, SymTable *table);

/* Without a target: words that name the targets which have this entry point. Else NULL. */
const char *inputs_advise_target(const Job *job, const char *name);

/* Finds the modules of the relocatable file NAME, or else the module NAME in any such file. Returns
 * as above. */
const char *inputs_find_modules(Job *job, const char *name, const char *from, ObjectList *modules);

/* Appends all the modules in a file. False after errors. */
bool inputs_read_modules(const Job *job, const FoundFile *file, ObjectList *modules,
                         ModuleFileKind *kind);
