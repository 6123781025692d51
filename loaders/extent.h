/* For file systems where a file is one run of blocks, and an image is the blocks in order. */
#pragma once

#include "loaders/filesystem.h"

static inline uint32_t extent_blocks_for(size_t size, size_t block_size) {
    return (uint32_t)((size + block_size - 1) / block_size);
}

/* As much of the run as the image has. */
Bytes extent_bytes(Bytes image, size_t block_size, uint32_t first, uint32_t count);
/* Does the work of FileSystem.read. */
bool extent_read(const Volume *volume, size_t block_size, const DiskEntry *entry, StoredFile *file);
/* Writes whole blocks, the last padded with zeros. The image must have them. */
void extent_write(Volume *volume, size_t block_size, uint32_t first, Bytes bytes);
