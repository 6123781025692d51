/* track0 disk pack. */
#include "cli/disk.h"

static bool pack(Volume *volume, void *context) {
    (void)context;
    return volume->system->filesystem->pack(volume);
}

static Status run(const Cli *cli, const Arguments *arguments) {
    return disk_change(cli, arguments, IMAGE_OLD, pack, NULL);
}

const Command disk_pack_command = {
    .name = "pack",
    .operands = "IMAGE",
    .summary = "Drop the deleted files for good, and close the gaps.",
    .example = "track0 disk pack work.pm",
    .options = {disk_target_option},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
