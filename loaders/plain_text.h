/* Text files that differ from the host's only in their line ends, end mark and bit 7. */
#pragma once

#include "base/diag.h"

enum { PLAIN_TEXT_NO_END_MARK = -1 };

typedef struct {
    const char *line_end;
    int end_mark; /* a byte after which nothing counts; NUL is left to the padding */
    bool sets_bit_7;
} PlainText;

/* These do the work of FileSystem.text_from_host and text_to_host. */
bool plain_text_encode(const PlainText *form, Diag *diag, const char *path, Bytes lines,
                       Buffer *out);
void plain_text_decode(const PlainText *form, Bytes stored, Buffer *lines);
