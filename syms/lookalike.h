/* Characters that scans and PDFs leave in place of the ASCII ones that they resemble. Text is
 * UTF-8 where it is valid as such, and else Windows-1252. */
#pragma once

#include "base/buffer.h"

enum { LOOKALIKE_NONE = 0x7F }; /* stands for a character that resembles nothing */

/* A line with one ASCII character for each of its own. */
typedef struct {
    Bytes original;
    const char *text, *end;  /* `end` points to an LF */
    const uint32_t *offsets; /* into `original`, for each character and the end; NULL if the same */
} PlainLine;

/* `line` must be followed by an LF. The bars of a Markdown table's row become blanks. */
PlainLine lookalike_plain(Arena *arena, Bytes line);
/* Where a character of the plain text stands in the original. */
size_t lookalike_offset(const PlainLine *line, const char *at);
/* The first character from `from` up to `to` that was not ASCII, or NULL. */
const char *lookalike_first(const PlainLine *line, const char *from, const char *to);

/* The text as valid UTF-8. */
const char *lookalike_utf8(Arena *arena, Bytes text);
