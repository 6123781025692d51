/* Files that hold a disk image but are not one: flux and track formats, and compressed files. */
#pragma once

#include "base/buffer.h"

typedef struct {
    const char *kind;   /* fits after "this is": "a gzip file" */
    const char *remedy; /* how to get a raw image from it */
} Container;

/* NULL unless the bytes begin as a known container does. */
const Container *container_recognize(Bytes data);
