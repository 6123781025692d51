/* track0 syms convert: writes a table in another format. */
#include "base/file.h"
#include "cli/output.h"
#include "cli/syms.h"

static const Option options[] = {
    {"-o, --output", "OUT", "the file to write; - is standard output"},
    {"-f, --format, --to", "FORMAT", "sy, equ, json or sym; by default from OUT's extension"},
    {0},
};

static Status choose_output(const Cli *cli, const Arguments *arguments, const char **path,
                            SymsFormat *format) {
    static const char formats[] = "sy, equ, json or sym";
    const char *named = cli_option(arguments, "-f");
    *path = cli_option(arguments, "-o");
    if (*path && arguments->operands.count > 1)
        return cli_usage_error(cli, "there are two outputs, '%s' and '%s'",
                               arguments->operands.items[1], *path);
    if (!*path)
        *path = arguments->operands.count > 1 ? arguments->operands.items[1] : "-";
    if (syms_format_named(named ? named : path_extension(*path), format))
        return STATUS_DONE;
    if (named)
        return cli_usage_error(cli, "unknown format '%s'; use %s", named, formats);
    return cli_usage_error(cli, "name the format with -f or as the extension of -o: %s", formats);
}

static Status run(const Cli *cli, const Arguments *arguments) {
    SymsInput input = {.cli = cli, .arguments = arguments};
    const char *source = arguments->operands.items[0], *path = NULL;
    SymsFormat format = SYMS_SY;
    Status status = choose_output(cli, arguments, &path, &format);
    status = status == STATUS_DONE ? syms_input_open(&input) : status;
    if (status != STATUS_DONE)
        return status;
    SymTable table;
    Buffer out = {.arena = cli->arena};
    if (!syms_input_read(&input, source, &table) || !syms_write(cli->diag, &table, format, &out))
        return STATUS_BAD_INPUT;
    Outputs outputs = {.cli = cli};
    if (input.volume.system)
        outputs_note_input(&outputs, input.volume.path);
    if (table.origin == source) /* only a host file keeps the name that it was asked for by */
        outputs_note_input(&outputs, source);
    outputs_add(&outputs, path, buffer_bytes(&out));
    return outputs_commit(&outputs) ? STATUS_DONE : STATUS_BAD_INPUT;
}

const Command syms_convert_command = {
    .name = "convert",
    .operands = "FILE|TARGET [OUT]",
    .summary = "Write a table as a .SY file, EQU text or JSON.",
    .example = "track0 syms convert SYSTEM.SY -o system.equ",
    .options = {options, syms_input_options},
    .system_options = FOR_RUN,
    .min_operands = 1,
    .max_operands = 2,
    .run = run,
};
