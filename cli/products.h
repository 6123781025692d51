/* What a job makes: the program with its overlays, symbol files, and reports for the host. All are
 * collected first and then written in one step. */
#pragma once

#include "cli/job.h"
#include "cli/output.h"

/* Starts as products_new gives it. */
typedef struct {
    Job *job;
    VEC(struct Product *) files; /* for the image with --disk, else for the host */
    Outputs outputs;
} Products;

Products products_new(Job *job);

/* Makes the job's output from the objects, libraries and overlays of `request`: a linked program,
 * a file of modules or an object. The rest of the request is filled in. False after errors. */
bool products_add_output(Products *products, LinkRequest *request);
/* A symbol file that the source asked for, under the name in `origin`. False after errors. */
bool products_add_symbol_file(Products *products, const SymTable *table);

/* Writes everything, and the dependency file, unless there were errors. */
Status products_commit(Products *products);
