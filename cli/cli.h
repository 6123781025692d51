/* What all commands share: memory, diagnostics, exit statuses and the parsing of options. */
#pragma once

#include "loaders/system.h"

typedef enum { STATUS_DONE = 0, STATUS_BAD_INPUT = 1, STATUS_BAD_USAGE = 2 } Status;

typedef struct {
    Arena *arena;
    Diag *diag;
} Cli;

typedef struct {
    /* With dashes; several are parted by ", ": "-o, --output". The first identifies the option. */
    const char *names;
    const char *value; /* its placeholder in help; NULL for a flag */
    const char *help;
} Option;

typedef struct {
    Settings options; /* in order, each under its first name: "-o" */
    Settings system;  /* systems' own options, named without dashes */
    StringList operands;
} Arguments;

typedef struct Command {
    const char *name;
    const char *operands; /* for the usage line: "IMAGE FILE [NAME]" */
    const char *summary;
    const char *example;
    const Option *options[3]; /* lists, each ended by an option without names */
    unsigned system_options;  /* FOR_NEW and the like: which of the systems' own it takes */
    size_t min_operands, max_operands;
    size_t options_end_after; /* if not 0, all after this many operands are operands too */
    Status (*run)(const Cli *cli, const Arguments *arguments);
    const struct Command *const *subcommands; /* ended by NULL; in place of `run` */
} Command;

#define ANY_NUMBER SIZE_MAX

extern const Command as_command, link_command, disk_command, syms_command, dump_command,
    run_command, init_command;

/* Parses the words after the command's name and runs it. Every command takes --help, -W... and -w.
 * `path` is how the user called it: "track0 disk". */
Status cli_dispatch(const Cli *cli, const Command *command, const char *path, int count,
                    char *const *words);

/* The last value of an option, by its first name; "" for a flag; NULL if it was not given. */
const char *cli_option(const Arguments *arguments, const char *name);
/* All values of a repeated option. */
StringList cli_option_values(const Cli *cli, const Arguments *arguments, const char *name);
/* Leaves `address` alone if the option was not given. False, with an error, for a bad number. */
bool cli_address(const Cli *cli, const Arguments *arguments, const char *name, int32_t *address);
/* The system that --target names, or NULL without the option. False, with an error, if unknown. */
bool cli_target(const Cli *cli, const Arguments *arguments, const System **system);

/* Reports a mistake in the command line. Returns STATUS_BAD_USAGE. */
Status cli_usage_error(const Cli *cli, const char *format, ...) PRINTF_LIKE(2);
/* "a, b or c", with `last` as " or ". */
const char *cli_joined(const Cli *cli, const StringList *words, const char *last);
/* Reports that `word` is no known `what`, with the likeliest of `choices` and all of them. Returns
 * false. */
bool cli_unknown(const Cli *cli, const char *what, const char *word, const StringList *choices);
/* Reads a host file. False, with an error, if it cannot. */
bool cli_read_file(const Cli *cli, const char *path, Buffer *contents);
/* Writes to standard output. False, with an error, if it cannot. */
bool cli_print(const Cli *cli, Bytes text);
/* Prints the diagnostics so far on standard error. */
void cli_flush(const Cli *cli);
