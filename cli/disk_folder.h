/* Host paths for names from an image: all inside one folder, and no two alike. */
#pragma once

#include "base/strtab.h"
#include "cli/cli.h"

typedef struct {
    const Cli *cli;
    const char *root;
    char separator;          /* of directories in the image's names; may be 0 */
    StringTable directories; /* from a directory in the image to its host path */
    StringTable taken;       /* host paths, in any letter case */
    StringList made;         /* the host folders that did not exist before */
} HostFolder;

/* Makes `root` if it is missing. False after errors. */
bool host_folder_open(const Cli *cli, const char *root, char separator, HostFolder *folder);
/* A new path for a file; the folders on the way are made. NULL after errors. */
const char *host_folder_file(HostFolder *folder, const char *name);
/* The host folder for a directory, which is made. NULL after errors. */
const char *host_folder_directory(HostFolder *folder, const char *name);
/* Removes the folders that were made. */
void host_folder_abandon(const HostFolder *folder);
