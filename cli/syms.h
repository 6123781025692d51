/* What the subcommands of track0 syms share: finding and reading a table. */
#pragma once

#include "cli/cli.h"
#include "syms/syms.h"

extern const Command syms_list_command, syms_show_command, syms_diff_command, syms_convert_command;
extern const Option syms_input_options[];

/* Starts as `SymsInput input = {.cli = cli, .arguments = arguments}`. */
typedef struct {
    const Cli *cli;
    const Arguments *arguments;
    const System *target; /* from --target or the image; may be NULL */
    Volume volume;        /* without --disk, its system is NULL */
} SymsInput;

/* Reads --target and --disk. Returns STATUS_DONE, or the status to end with. */
Status syms_input_open(SymsInput *input);
/* The built-in table of a system, moved as its options and the image say. False after errors. */
bool syms_input_builtin(const SymsInput *input, const System *system, SymTable *table);
/* The table that `name` stands for: a file in the image, a target, or a host file. False after
 * errors. */
bool syms_input_read(const SymsInput *input, const char *name, SymTable *table);

/* Appends HHHH or "macro". */
void syms_put_value(Buffer *out, const Sym *sym);
/* Appends lines, such as a macro's, indented and escaped. */
void syms_put_lines(Buffer *out, Bytes text, char line_end);
