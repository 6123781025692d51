/* Makes bytes from a file safe to show: what a terminal would act on becomes \xNN. */
#pragma once

#include "base/buffer.h"

/* The length of the valid UTF-8 sequence that starts `text`, with its code point; 0 if none. */
size_t utf8_decode(Bytes text, uint32_t *code);

/* Keeps printable ASCII and printable UTF-8. */
void escape_text(Buffer *out, Bytes text);
/* The same, and keeps tabs. */
void escape_line(Buffer *out, Bytes text);
/* Keeps printable ASCII only; for names from a disk image. */
const char *escape_name(Arena *arena, Bytes name);
