/* track0 syms diff: what moved, went or came between two tables. */
#include <string.h>

#include "cli/syms.h"
#include "syms/index.h"

static const Option options[] = {
    {"--values", NULL, "do not compare the text of macros"},
    {0},
};

typedef struct {
    Buffer out;
    bool only_values;
} Report;

static void put_line(Report *report, const char *what, const Sym *sym, const Sym *new_sym) {
    buffer_printf(&report->out, "%s\t%s\t", what, sym->name);
    syms_put_value(&report->out, sym);
    if (new_sym) {
        buffer_byte(&report->out, '\t');
        syms_put_value(&report->out, new_sym);
    }
    buffer_byte(&report->out, '\n');
}

static void compare_symbols(Report *report, const Sym *old, const Sym *new) {
    if (!new)
        put_line(report, "removed", old, NULL);
    else if (old->kind != SYM_MACRO && new->kind != SYM_MACRO && old->value != new->value)
        put_line(report, "moved", old, new);
    else if (old->kind != new->kind || (!report->only_values && !bytes_equal(old->body, new->body)))
        put_line(report, "changed", old, new);
}

static const Sym *namesake(const SymTable *table, const Sym *sym) {
    return sym_find(table, sym->name, strlen(sym->name));
}

/* Of a repeated name only the first counts. */
static void compare_tables(Report *report, SymTable *old, SymTable *new) {
    sym_table_index(report->out.arena, old);
    sym_table_index(report->out.arena, new);
    for (size_t i = 0; i < old->symbols.count; i++) {
        const Sym *sym = &old->symbols.items[i];
        if (namesake(old, sym) == sym)
            compare_symbols(report, sym, namesake(new, sym));
    }
    for (size_t i = 0; i < new->symbols.count; i++) {
        const Sym *sym = &new->symbols.items[i];
        if (!namesake(old, sym) && namesake(new, sym) == sym)
            put_line(report, "added", sym, NULL);
    }
}

static Status run(const Cli *cli, const Arguments *arguments) {
    SymsInput input = {.cli = cli, .arguments = arguments};
    Status status = syms_input_open(&input);
    if (status != STATUS_DONE)
        return status;
    SymTable old, new;
    bool ok = syms_input_read(&input, arguments->operands.items[0], &old);
    if (!syms_input_read(&input, arguments->operands.items[1], &new) || !ok)
        return STATUS_BAD_INPUT;
    Report report = {{.arena = cli->arena}, cli_option(arguments, "--values") != NULL};
    compare_tables(&report, &old, &new);
    return cli_print(cli, buffer_bytes(&report.out)) ? STATUS_DONE : STATUS_BAD_INPUT;
}

const Command syms_diff_command = {
    .name = "diff",
    .operands = "OLD NEW",
    .summary = "Print what moved between two tables or targets.",
    .example = "track0 syms diff old/SYSTEM.SY system88",
    .options = {options, syms_input_options},
    .system_options = FOR_RUN,
    .min_operands = 2,
    .max_operands = 2,
    .run = run,
};
