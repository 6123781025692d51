/* Writes make rules, with each name spelled so that make reads it back as one file. */
#include "cli/depfile.h"

#include <string.h>

#include "base/escape.h"

bool depfile_wanted(const Arguments *arguments) {
    return cli_option(arguments, "-MD") || cli_option(arguments, "-MF");
}

/* make has no spelling for a control character. Escaped, it names no file, which is safe. */
static void put_name(Buffer *out, const char *name, bool is_target) {
    Buffer text = {.arena = out->arena};
    escape_line(&text, bytes_of_string(name));
    size_t backslashes = 0;
    for (const char *at = buffer_text(&text); *at; at++) {
        if (strchr(" \t#:*?[", *at) || *at == (is_target ? '%' : '|'))
            buffer_fill(out, '\\', backslashes + 1);
        if (*at == '=' || *at == ';')
            buffer_string(out, *at == '=' ? "$(strip =)" : "$(strip \\;)");
        else
            buffer_fill(out, (uint8_t)*at, *at == '$' ? 2 : 1);
        backslashes = *at == '\\' ? backslashes + 1 : 0;
    }
}

static void put_targets(Buffer *out, const Arguments *arguments, const char *product) {
    for (size_t i = 0; i < arguments->options.count; i++) {
        const Setting *option = &arguments->options.items[i];
        if (strcmp(option->name, "-MT") == 0) {
            buffer_printf(out, "%s%s", out->size ? " " : "", option->value);
        } else if (strcmp(option->name, "-MQ") == 0) {
            buffer_fill(out, ' ', out->size != 0);
            put_name(out, option->value, true);
        }
    }
    if (!out->size)
        put_name(out, product, true);
}

Bytes depfile_text(const Cli *cli, const Arguments *arguments, const char *product,
                   const StringList *inputs) {
    Buffer out = {.arena = cli->arena};
    put_targets(&out, arguments, product);
    buffer_byte(&out, ':');
    for (size_t i = 0; i < inputs->count; i++) {
        buffer_string(&out, i ? " \\\n " : " ");
        put_name(&out, inputs->items[i], false);
    }
    buffer_byte(&out, '\n');
    for (size_t i = 0; cli_option(arguments, "-MP") && i < inputs->count; i++) {
        if (strcmp(inputs->items[i], arguments->operands.items[0]) == 0)
            continue;
        put_name(&out, inputs->items[i], true);
        buffer_string(&out, ":\n");
    }
    return buffer_bytes(&out);
}
