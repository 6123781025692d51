/* What the subcommands of `track0 disk` share. */
#pragma once

#include "cli/output.h"

extern const Command disk_new_command, disk_ls_command, disk_put_command, disk_get_command,
    disk_rm_command, disk_check_command, disk_pack_command;

extern const Option disk_target_option[];

/* Reads the image that the first operand names. */
Status disk_open(const Cli *cli, const Arguments *arguments, Volume *volume);
/* Changes that image. `change` may be NULL. */
Status disk_change(const Cli *cli, const Arguments *arguments, ImageOrigin origin,
                   ImageChange *change, void *context);

void disk_warn_if_damaged(const Volume *volume);

/* The live file of that name; else NULL, with an error that suggests a near one. */
const DiskEntry *disk_find(const Volume *volume, const DiskListing *listing, const char *name);
/* The format of that name, for a file and not for modules; else NULL, with an error. */
const Format *disk_format(const Volume *volume, const char *name);
/* The system's own format that a program's name in the image selects; else NULL. */
const Format *disk_program_format(const Volume *volume, const char *name);
/* For a file in the image, or else on the host. */
FormatContext disk_format_context(const Volume *volume, const char *name, bool in_image);
