/* Lays out a command's --help. The man pages and the bash completion read this layout. */
#include "cli/help.h"

enum { HELP_COLUMN = 26 };

const Option common_options[] = {
    {"-W", "NAME", "warnings: -WNAME, -Wno-NAME, -Werror, -Werror=NAME"},
    {"-w", NULL, "show no warnings"},
    {"--help, -h", NULL, "show this help"},
    {0},
};

static void put_help_row(Buffer *out, const char *names, const char *value, const char *help) {
    size_t start = out->size;
    buffer_printf(out, "  %s%s%s", names, value ? " " : "", value ? value : "");
    size_t width = out->size - start;
    if (width >= HELP_COLUMN - 1)
        buffer_printf(out, "\n%*s%s\n", HELP_COLUMN, "", help);
    else
        buffer_printf(out, "%*s%s\n", (int)(HELP_COLUMN - width), "", help);
}

static void put_options(Buffer *out, const Option *option) {
    for (; option && option->names; option++)
        put_help_row(out, option->names, option->value, option->help);
}

static void put_system_options(Buffer *out, const char *targets, const SystemOption *options,
                               unsigned uses) {
    bool first = true;
    for (const SystemOption *own = options; own && own->name; own++) {
        if (!(own->uses & uses))
            continue;
        if (first)
            buffer_printf(out, "\nFor --target %s:\n", targets);
        first = false;
        put_help_row(out, arena_printf(out->arena, "--%s", own->name), own->value, own->help);
    }
}

/* Neighbours that share their options share a heading. */
static void put_all_system_options(const Cli *cli, Buffer *out, unsigned uses) {
    StringList targets = {0};
    for (size_t i = 0; system_at(i); i++) {
        const System *system = system_at(i), *next = system_at(i + 1);
        VEC_PUSH(cli->arena, &targets, system->name);
        if (next && next->options == system->options)
            continue;
        put_system_options(out, cli_joined(cli, &targets, " and "), system->options, uses);
        targets.count = 0;
    }
}

Status cli_help(const Cli *cli, const Command *command, const char *path) {
    Buffer out = {.arena = cli->arena};
    buffer_printf(&out, "Usage: %s %s %s\n%s\n\n", path, command->run ? "[options]" : "COMMAND",
                  command->operands ? command->operands : "...", command->summary);
    for (const Command *const *sub = command->subcommands; sub && *sub; sub++)
        put_help_row(&out, (*sub)->name, NULL, (*sub)->summary);
    for (size_t i = 0; i < COUNT_OF(command->options); i++)
        put_options(&out, command->options[i]);
    if (command->run)
        put_options(&out, common_options);
    put_all_system_options(cli, &out, command->system_options);
    buffer_printf(&out, "\nExample:\n  %s\n", command->example);
    return cli_print(cli, buffer_bytes(&out)) ? STATUS_DONE : STATUS_BAD_INPUT;
}
