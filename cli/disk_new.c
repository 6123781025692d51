/* track0 disk new. */
#include "cli/disk.h"

static Status run(const Cli *cli, const Arguments *arguments) {
    if (!cli_option(arguments, "--target"))
        return cli_usage_error(cli, "a new image needs --target, as in --target %s",
                               system_at(0)->name);
    ImageOrigin origin = cli_option(arguments, "--force") ? IMAGE_NEW_ANYWAY : IMAGE_NEW;
    return disk_change(cli, arguments, origin, NULL, NULL);
}

static const Option options[] = {
    {"--target", "T", "the system whose disk it is"},
    {"--force", NULL, "overwrite an existing file"},
    {0},
};

const Command disk_new_command = {
    .name = "new",
    .operands = "IMAGE",
    .summary = "Make a blank disk image.",
    .example = "track0 disk new --target system88 --label WORK work.pm",
    .options = {options},
    .system_options = FOR_NEW,
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
