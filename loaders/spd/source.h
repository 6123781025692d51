/* Source files (S): compressed records, to and from lines that end in LF. */
#pragma once

#include "loaders/spd/layout.h"

enum { END_OF_RECORD = 0x0D, END_OF_SOURCE = 0x04, BLANK_RUN = 0x80 };

/* Expands tabs and drops trailing blanks. False, with errors, for what no record can hold. */
bool spd_source_compress(Diag *diag, const char *path, Bytes lines, Buffer *out);
/* Reads what it can. Returns NULL, or the first fault. */
const char *spd_source_expand(Bytes stored, Buffer *lines);
/* Takes the next line, without its LF. False at the end. */
bool spd_take_line(Cursor *in, Bytes *line);
/* How often the byte at `at` stands there in a row, up to `most`. */
size_t spd_run_length(Bytes bytes, size_t at, size_t most);
