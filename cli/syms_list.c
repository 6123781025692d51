/* track0 syms list: a line for each symbol, in the table's order. */
#include "cli/syms.h"

static Status run(const Cli *cli, const Arguments *arguments) {
    SymsInput input = {.cli = cli, .arguments = arguments};
    Status status = syms_input_open(&input);
    if (status != STATUS_DONE)
        return status;
    if (!arguments->operands.count && !input.target)
        return cli_usage_error(cli, "name a file or a target, as in 'track0 syms list system88'");
    SymTable table;
    if (!(arguments->operands.count ? syms_input_read(&input, arguments->operands.items[0], &table)
                                    : syms_input_builtin(&input, input.target, &table)))
        return STATUS_BAD_INPUT;
    Buffer out = {.arena = cli->arena};
    for (size_t i = 0; i < table.symbols.count; i++) {
        buffer_string(&out, table.symbols.items[i].name);
        buffer_byte(&out, '\t');
        syms_put_value(&out, &table.symbols.items[i]);
        buffer_byte(&out, '\n');
    }
    return cli_print(cli, buffer_bytes(&out)) ? STATUS_DONE : STATUS_BAD_INPUT;
}

const Command syms_list_command = {
    .name = "list",
    .operands = "FILE|TARGET",
    .summary = "Print the names and values of a table.",
    .example = "track0 syms list --disk system.pm SYSTEM.SY",
    .options = {syms_input_options},
    .system_options = FOR_RUN,
    .max_operands = 1,
    .run = run,
};
