/* track0 syms show: what a name or an address is, and how to call it. */
#include <string.h>
#include <strings.h>

#include "base/escape.h"
#include "base/suggest.h"
#include "cli/syms.h"

enum { WIDTH = 76 };

typedef struct {
    const Sym *sym;
    const char *origin;
    Radix radix;
    bool has_address;
} Known;

typedef VEC(Known) KnownList;

typedef bool Matcher(const Known *item, const char *wanted);

static const Option options[] = {
    {"--syms", "FILE", "look in this table; may be repeated"},
    {0},
};

static void add_items(Arena *arena, KnownList *items, const SymTable *table, Radix radix) {
    for (size_t i = 0; i < table->symbols.count; i++) {
        const Sym *sym = &table->symbols.items[i];
        VEC_PUSH(arena, items, (Known){sym, table->origin, radix, sym->kind != SYM_MACRO});
    }
    for (size_t i = 0; i < table->notes.count; i++)
        VEC_PUSH(arena, items, (Known){&table->notes.items[i], table->origin, radix, false});
}

static bool add_target(const SymsInput *input, const System *system, KnownList *items) {
    SymTable table;
    if (!syms_input_builtin(input, system, &table))
        return false;
    add_items(input->cli->arena, items, &table, system->radix);
    return true;
}

/* The tables that the options name; without any, all the built-in ones. */
static bool collect(const SymsInput *input, KnownList *items) {
    StringList files = cli_option_values(input->cli, input->arguments, "--syms");
    for (size_t i = 0; i < files.count; i++) {
        SymTable table;
        if (!syms_input_read(input, files.items[i], &table))
            return false;
        add_items(input->cli->arena, items, &table, RADIX_HEX);
    }
    if (input->target)
        return add_target(input, input->target, items);
    for (size_t i = 0; !files.count && system_at(i); i++)
        if (!add_target(input, system_at(i), items))
            return false;
    return true;
}

static void put_paragraph(Buffer *out, const char *text) {
    while (*text) {
        size_t length = strlen(text);
        const char *space = length > WIDTH ? memrchr(text, ' ', WIDTH + 1) : NULL;
        length = space ? (size_t)(space - text) : length;
        buffer_string(out, "    ");
        escape_line(out, (Bytes){(const uint8_t *)text, length});
        buffer_byte(out, '\n');
        text += length + (space != NULL);
    }
}

static const char *kind_of(const Known *item) {
    if (item->sym->kind == SYM_MACRO)
        return "macro";
    if (!item->has_address)
        return "routine without a fixed address";
    return item->sym->entry_point ? "entry point" : "value";
}

static void put_item(Buffer *out, const Known *item) {
    const Sym *sym = item->sym;
    buffer_printf(out, "%s%s", out->size ? "\n" : "", sym->name);
    if (item->has_address)
        buffer_printf(out, "  %04XH", sym->value);
    if (item->has_address && item->radix != RADIX_HEX)
        buffer_printf(out, "  %s", number_word(sym->value, item->radix).text);
    buffer_printf(out, "  %s in ", kind_of(item));
    escape_text(out, bytes_of_string(item->origin));
    buffer_byte(out, '\n');
    put_paragraph(out, sym->description ? sym->description : "");
    syms_put_lines(out, sym->body, '\r');
}

static bool is_named(const Known *item, const char *wanted) {
    return strcmp(item->sym->name, wanted) == 0;
}

static bool is_named_in_any_case(const Known *item, const char *wanted) {
    return strcasecmp(item->sym->name, wanted) == 0;
}

static bool is_at(const Known *item, const char *wanted) {
    uint32_t address = 0;
    return item->has_address && number_parse(wanted, &address) && item->sym->value == address;
}

static bool show(const SymsInput *input, const KnownList *items, const char *wanted, Buffer *out) {
    static Matcher *const matchers[] = {is_named, is_named_in_any_case, is_at};
    size_t size = out->size;
    for (size_t way = 0; way < COUNT_OF(matchers) && out->size == size; way++)
        for (size_t i = 0; i < items->count; i++)
            if (matchers[way](&items->items[i], wanted))
                put_item(out, &items->items[i]);
    if (out->size > size)
        return true;
    Suggestion near = {.wanted = wanted};
    for (size_t i = 0; i < items->count; i++)
        suggest_consider(&near, items->items[i].sym->name);
    return diag_error(input->cli->diag, NULL, "there is no symbol '%s'%s%s%s", wanted,
                      input->target ? " on " : "", input->target ? input->target->name : "",
                      suggest_phrase(out->arena, &near));
}

static Status run(const Cli *cli, const Arguments *arguments) {
    SymsInput input = {.cli = cli, .arguments = arguments};
    Status status = syms_input_open(&input);
    if (status != STATUS_DONE)
        return status;
    KnownList items = {0};
    if (!collect(&input, &items))
        return STATUS_BAD_INPUT;
    Buffer out = {.arena = cli->arena};
    bool ok = true;
    for (size_t i = 0; i < arguments->operands.count; i++)
        ok &= show(&input, &items, arguments->operands.items[i], &out);
    return cli_print(cli, buffer_bytes(&out)) && ok ? STATUS_DONE : STATUS_BAD_INPUT;
}

const Command syms_show_command = {
    .name = "show",
    .operands = "NAME|ADDRESS...",
    .summary = "Print a symbol's address and calling convention.",
    .example = "track0 syms show --target northstar DLOOK",
    .options = {options, syms_input_options},
    .system_options = FOR_RUN,
    .min_operands = 1,
    .max_operands = ANY_NUMBER,
    .run = run,
};
