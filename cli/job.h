/* One run of `as` or `link`: the options that they share, checked and with the target's defaults
 * filled in. cli/inputs.h reads a job's files and cli/products.h writes its results. */
#pragma once

#include "cli/search.h"
#include "link/link.h"

typedef struct {
    const Cli *cli;
    const Arguments *arguments;
    const System *system; /* adapted to the image and the options; NULL for a bare CPU */
    const char *image;    /* from --disk, or NULL */
    const char *output;   /* a host path, or a name in the image */
    const Format *format; /* NULL for an object file */
    uint16_t origin;
    PlacementList placements;
    SymsFormat symbols_format;
    Search search;

    /* Filled in by inputs_read_tables. */
    SymTableList tables;    /* from --syms */
    const SymTable *vendor; /* the target's own; may be NULL */
    FoundFile opcodes;      /* `path` is NULL without --opcodes */
} Job;

extern const Option job_options[];
enum { JOB_SYSTEM_OPTIONS = FOR_BUILD | FOR_NEW };

/* Anything but STATUS_DONE comes with an error. */
Status job_start(Job *job, const Cli *cli, const Arguments *arguments);

/* Whether the output is a linked program, as against an object or a file of modules. */
bool job_links(const Job *job);
/* For the file called `name`, in `volume` or, if that is NULL, on the host. */
FormatContext job_format_context(const Job *job, const char *name, const Volume *volume);
