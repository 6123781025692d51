/* track0 disk check. */
#include "cli/disk.h"

static Status run(const Cli *cli, const Arguments *arguments) {
    Volume volume;
    Status status = disk_open(cli, arguments, &volume);
    return status == STATUS_DONE && !volume_check(&volume) ? STATUS_BAD_INPUT : status;
}

const Command disk_check_command = {
    .name = "check",
    .operands = "IMAGE",
    .summary = "Name each fault of an image and where it is; silent if there is none.",
    .example = "track0 disk check work.pm",
    .options = {disk_target_option},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
