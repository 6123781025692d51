/* The diskette: its label, which describes a machine, and its file system. */
#pragma once

#include "loaders/spd/layout.h"

enum { SERIAL_LENGTH = 8, LABEL_OFFSET = 4 * SECTOR_SIZE };

typedef struct {
    const char *name; /* "10/20" */
    unsigned cnfg;
    uint32_t most_memory;
    uint8_t end_refresh[2]; /* the codes that its label may have; the first is written */
} Model;

/* Both give NULL for none. `name` may be NULL. */
const Model *spd_model_named(const char *name);
const Model *spd_model_with_cnfg(unsigned cnfg);
/* Writes the label of a blank image from --label and --model. False after errors. */
bool spd_label_create(Volume *volume);
/* False if the diskette can boot and its label rules out this model. */
bool spd_label_allows(const Volume *volume, const Model *model);

extern const FileSystem spd_filesystem;
