/* Reads and writes runs of blocks. */
#include "loaders/extent.h"

#include <string.h>

Bytes extent_bytes(Bytes image, size_t block_size, uint32_t first, uint32_t count) {
    size_t offset = first * block_size, size = count * block_size;
    if (offset >= image.size)
        return (Bytes){0};
    return (Bytes){image.data + offset, size < image.size - offset ? size : image.size - offset};
}

/* The bytes are copied, so that they outlast a change to the image. */
bool extent_read(const Volume *volume, size_t block_size, const DiskEntry *entry,
                 StoredFile *file) {
    Buffer copy = buffer_copy(volume->arena, extent_bytes(buffer_bytes(&volume->image), block_size,
                                                          entry->first_block, entry->blocks));
    size_t size = entry->blocks * block_size;
    *file = (StoredFile){buffer_bytes(&copy), entry->load, entry->start};
    return copy.size == size || diag_error(volume->diag, IN_FILE(volume->path),
                                           "the image ends after %zu of the %zu bytes of %s",
                                           copy.size, size, entry->name);
}

void extent_write(Volume *volume, size_t block_size, uint32_t first, Bytes bytes) {
    if (!bytes.size)
        return;
    uint8_t *blocks = volume->image.data + first * block_size;
    memcpy(blocks, bytes.data, bytes.size);
    memset(blocks + bytes.size, 0,
           extent_blocks_for(bytes.size, block_size) * block_size - bytes.size);
}
