/* The commands' common ground: option values, input and output. */
#include "cli/cli.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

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
    if (!number_parse(text, &value) || value > UINT16_MAX)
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
    StringList names = {0};
    for (size_t i = 0; system_at(i); i++)
        VEC_PUSH(cli->arena, &names, system_at(i)->name);
    return cli_unknown(cli, "target", name, &names);
}

const char *cli_joined(const Cli *cli, const StringList *words, const char *last) {
    Buffer text = {.arena = cli->arena};
    for (size_t i = 0; i < words->count; i++) {
        if (i)
            buffer_string(&text, i + 1 < words->count ? ", " : last);
        buffer_string(&text, words->items[i]);
    }
    return buffer_text(&text);
}

static bool one_starts_the_other(const char *left, const char *right) {
    size_t shared = strnlen(left, strlen(right));
    return shared >= 2 && strncasecmp(left, right, shared) == 0;
}

bool cli_unknown(const Cli *cli, const char *what, const char *word, const StringList *choices) {
    Suggestion near = {.wanted = word};
    for (size_t i = 0; i < choices->count; i++)
        suggest_consider(&near, choices->items[i]);
    for (size_t i = 0; i < choices->count && !near.best; i++)
        if (one_starts_the_other(word, choices->items[i]))
            near.best = choices->items[i];
    diag_error(cli->diag, NULL, "unknown %s '%s'%s", what, word, suggest_phrase(cli->arena, &near));
    diag_note(cli->diag, NULL, "the choices are %s", cli_joined(cli, choices, ", "));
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
