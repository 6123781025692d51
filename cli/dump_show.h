/* What `track0 dump` says of each kind of file. */
#pragma once

#include "cli/image.h"

typedef struct {
    const Cli *cli;
    FormatContext context;
    StoredFile file;
    const DiskEntry *entry; /* NULL on the host */
    Buffer out;
} Dump;

/* Each adds to `out`. False after errors. */
bool dump_object(Dump *dump);
bool dump_archive(Dump *dump);
bool dump_symbols(Dump *dump);
/* For a file in an image that is no program. */
bool dump_data(Dump *dump);
bool dump_as(Dump *dump, const Format *format);
