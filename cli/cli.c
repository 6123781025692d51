/* The commands' common ground: option values, input and output. */
#include "cli/cli.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "base/file.h"
#include "base/suggest.h"

const char *cli_option(const Arguments *arguments, const char *name) {
    return settings_get(&arguments->options, name);
}

StringList cli_option_values(const Cli *cli, const Arguments *arguments, const char *name) {
    StringList values = {0};
    for (size_t i = 0; i < arguments->options.count; i++)
        if (strcmp(arguments->options.items[i].name, name) == 0)
            VEC_PUSH(cli->arena, &values, arguments->options.items[i].value);
    return values;
}

bool cli_address(const Cli *cli, const Arguments *arguments, const char *name, int32_t *address) {
    const char *text = cli_option(arguments, name);
    uint32_t value = 0;
    if (!text)
        return true;
    if (!number_parse(text, &value) || value > 0xFFFF)
        return diag_error(cli->diag, NULL,
                          "%s takes an address up to 0FFFFH, as 2A00H, 0x2A00 or decimal, not '%s'",
                          name, text);
    *address = (int32_t)value;
    return true;
}

bool cli_target(const Cli *cli, const Arguments *arguments, const System **system) {
    const char *name = cli_option(arguments, "--target");
    *system = name ? system_named(name) : NULL;
    if (!name || *system)
        return true;
    Suggestion near = {.wanted = name};
    Buffer names = {.arena = cli->arena};
    for (size_t i = 0; system_at(i); i++) {
        suggest_consider(&near, system_at(i)->name);
        buffer_printf(&names, "%s%s", i ? ", " : "", system_at(i)->name);
    }
    diag_error(cli->diag, NULL, "unknown target '%s'%s", name, suggest_phrase(cli->arena, &near));
    diag_note(cli->diag, NULL, "the targets are %s", buffer_text(&names));
    return false;
}

Status cli_usage_error(const Cli *cli, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    diag_error(cli->diag, NULL, "%s", arena_vprintf(cli->arena, format, arguments));
    va_end(arguments);
    return STATUS_BAD_USAGE;
}

bool cli_read_file(const Cli *cli, const char *path, Buffer *contents) {
    const char *problem = file_read(cli->arena, path, contents);
    return !problem || diag_error(cli->diag, IN_FILE(path), "cannot read the file: %s", problem);
}

bool cli_print(const Cli *cli, Bytes text) {
    if ((text.size && fwrite(text.data, 1, text.size, stdout) != text.size) || fflush(stdout) != 0)
        return diag_error(cli->diag, NULL, "cannot write standard output: %s", strerror(errno));
    return true;
}

void cli_flush(const Cli *cli) {
    Buffer *log = &cli->diag->log;
    if (log->size)
        fwrite(log->data, 1, log->size, stderr);
    log->size = 0;
}
