/* Looks into the file "image", and spoils it, without the code under test. */
#pragma once

#include "tests/support/image.h"

/* Makes it anew with these files, each of one sector that begins with its name. */
void make_image(const char *names);
const char *bytes_at(size_t offset, size_t count);
/* Overwrites bytes, and mends the checksum of the directory at that sector unless it
 * is negative. */
void spoil(int directory, size_t offset, const char *hex);
