/* Finds the command that the words name, and parses its options as gcc would. */
#include <string.h>

#include "base/suggest.h"
#include "cli/help.h"

/* One spelling of an option. */
typedef struct {
    const char *spelling, *key;
    bool takes_value, of_system;
} Spelling;

typedef VEC(Spelling) SpellingList;

static void add_spellings(Arena *arena, SpellingList *list, const Option *option) {
    for (; option && option->names; option++) {
        const char *key = NULL;
        for (const char *at = option->names; *at; at += strspn(at, ", ")) {
            const char *spelling = arena_copy(arena, at, strcspn(at, ","));
            key = key ? key : spelling;
            VEC_PUSH(arena, list, (Spelling){spelling, key, option->value != NULL, false});
            at += strlen(spelling);
        }
    }
}

static SpellingList spellings_of(Arena *arena, const Command *command) {
    SpellingList list = {0};
    for (size_t i = 0; i < COUNT_OF(command->options); i++)
        add_spellings(arena, &list, command->options[i]);
    add_spellings(arena, &list, common_options);
    for (size_t i = 0; system_at(i); i++)
        for (const SystemOption *own = system_at(i)->options; own && own->name; own++)
            if (own->uses & command->system_options)
                VEC_PUSH(arena, &list,
                         (Spelling){arena_printf(arena, "--%s", own->name), own->name,
                                    own->value != NULL, true});
    return list;
}

/* Finds the option in a word. `value` is set if the word holds one: --name=value or -Xvalue. */
static const Spelling *match(const SpellingList *list, const char *word, const char **value) {
    const Spelling *joined = NULL;
    for (size_t i = 0; i < list->count; i++) {
        const Spelling *option = &list->items[i];
        size_t length = strlen(option->spelling);
        bool is_long = option->spelling[1] == '-';
        if (strncmp(word, option->spelling, length) != 0)
            continue;
        if (!word[length]) {
            *value = NULL;
            return option;
        }
        if (is_long ? word[length] == '=' : option->takes_value) {
            joined = option;
            *value = word + length + is_long;
        }
    }
    return joined;
}

static bool unknown_option(const Cli *cli, const SpellingList *list, const char *word) {
    Suggestion near = {.wanted = arena_copy(cli->arena, word, strcspn(word, "="))};
    for (size_t i = 0; i < list->count; i++)
        suggest_consider(&near, list->items[i].spelling);
    return diag_error(cli->diag, NULL, "unknown option '%s'%s", near.wanted,
                      suggest_phrase(cli->arena, &near));
}

static bool store_option(const Cli *cli, const Spelling *option, const char *value,
                         Arguments *arguments) {
    if (option->takes_value != (value != NULL))
        return diag_error(cli->diag, NULL, value ? "%s takes no value" : "%s needs a value",
                          option->spelling);
    if (value && strcmp(option->key, "-W") == 0)
        return diag_set_option(cli->diag, value);
    cli->diag->warnings_off |= strcmp(option->key, "-w") == 0;
    Settings *settings = option->of_system ? &arguments->system : &arguments->options;
    VEC_PUSH(cli->arena, settings, (Setting){option->key, value ? value : ""});
    return true;
}

static bool parse(const Cli *cli, const Command *command, int count, char *const *words,
                  Arguments *arguments) {
    SpellingList list = spellings_of(cli->arena, command);
    bool options_ended = false;
    for (int i = 0; i < count; i++) {
        const char *word = words[i], *value = NULL;
        if (options_ended || word[0] != '-' || !word[1]) {
            VEC_PUSH(cli->arena, &arguments->operands, word);
            options_ended |= arguments->operands.count == command->options_end_after;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else {
            const Spelling *option = match(&list, word, &value);
            if (!option)
                return unknown_option(cli, &list, word);
            if (option->takes_value && !value && i + 1 < count)
                value = words[++i];
            if (!store_option(cli, option, value, arguments))
                return false;
        }
    }
    return true;
}

static Status point_to_help(const Cli *cli, const char *path) {
    diag_note(cli->diag, NULL, "see '%s --help'", path);
    return STATUS_BAD_USAGE;
}

static const Command *subcommand_named(const Command *command, const char *name) {
    for (const Command *const *sub = command->subcommands; sub && *sub; sub++)
        if (strcmp((*sub)->name, name) == 0)
            return *sub;
    return NULL;
}

static void report_unknown_command(const Cli *cli, const Command *command, const char *path,
                                   const char *word) {
    StringList names = {0};
    for (const Command *const *sub = command->subcommands; *sub; sub++)
        VEC_PUSH(cli->arena, &names, (*sub)->name);
    if (!word || word[0] == '-') {
        diag_error(cli->diag, NULL, "'%s' needs a command%s: %s", path,
                   word ? " before any option" : "", cli_joined(cli, &names, " or "));
        return;
    }
    cli_unknown(cli, "command", word, &names);
    for (const Command *const *sub = command->subcommands; *sub; sub++)
        if (subcommand_named(*sub, word))
            diag_note(cli->diag, NULL, "did you mean '%s %s %s'?", path, (*sub)->name, word);
}

static bool asks_for_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0;
}

/* As in "track0 help disk put". */
static Status show_help_of(const Cli *cli, const Command *command, const char *path, int count,
                           char *const *words) {
    const Command *sub = NULL;
    for (int i = 0; i < count && (sub = subcommand_named(command, words[i])); i++) {
        command = sub;
        path = arena_printf(cli->arena, "%s %s", path, sub->name);
    }
    return cli_help(cli, command, path);
}

static Status dispatch_subcommand(const Cli *cli, const Command *command, const char *path,
                                  int count, char *const *words) {
    if (count && asks_for_help(words[0]))
        return show_help_of(cli, command, path, count - 1, words + 1);
    const Command *sub = count ? subcommand_named(command, words[0]) : NULL;
    if (sub)
        return cli_dispatch(cli, sub, arena_printf(cli->arena, "%s %s", path, sub->name), count - 1,
                            words + 1);
    report_unknown_command(cli, command, path, count ? words[0] : NULL);
    return point_to_help(cli, path);
}

Status cli_dispatch(const Cli *cli, const Command *command, const char *path, int count,
                    char *const *words) {
    if (command->subcommands)
        return dispatch_subcommand(cli, command, path, count, words);
    Arguments arguments = {0};
    if (!parse(cli, command, count, words, &arguments))
        return point_to_help(cli, path);
    if (cli_option(&arguments, "--help"))
        return cli_help(cli, command, path);
    size_t operands = arguments.operands.count;
    if (operands < command->min_operands || operands > command->max_operands) {
        cli_usage_error(cli, "too %s operands; usage: %s [options] %s",
                        operands < command->min_operands ? "few" : "many", path, command->operands);
        return point_to_help(cli, path);
    }
    return command->run(cli, &arguments);
}
