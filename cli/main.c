/* The track0 command. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"

static const Command *const commands[] = {
    &as_command,   &link_command, &disk_command, &syms_command,
    &dump_command, &run_command,  &init_command, NULL,
};

static const Command track0 = {
    .name = "track0",
    .summary = "Cross toolchain for five floppy-disk systems of the 1970s.",
    .example = "track0 as --target system88 hello.asm --disk work.pm -o HELLO.GO",
    .options = {(const Option[]){{"--version", NULL, "show the version"}, {0}}},
    .subcommands = commands,
};

static bool wants_colour(void) {
    const char *terminal = getenv("TERM"), *refusal = getenv("NO_COLOR");
    return isatty(STDERR_FILENO) && !(refusal && *refusal) &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}

int main(int argc, char **argv) {
    Arena arena = {0};
    Diag diag = diag_new(&arena);
    diag.colour = wants_colour();
    Cli cli = {&arena, &diag};

    Status status = STATUS_DONE;
    if (argc == 2 && strcmp(argv[1], "--version") == 0)
        cli_print(&cli, bytes_of_string("track0 " TRACK0_VERSION "\n"));
    else
        status = cli_dispatch(&cli, &track0, "track0", argc - 1, argv + 1);
    if (status == STATUS_DONE && diag.errors)
        status = STATUS_BAD_INPUT;
    cli_flush(&cli);
    arena_free(&arena);
    return (int)status;
}
