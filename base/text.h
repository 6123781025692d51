/* The one place that knows how text files are saved. Every reader of text goes through it. */
#pragma once

#include "base/buffer.h"

/* Rewrites a file as lines that each end in LF. It takes CR LF and CR, a byte-order mark, UTF-16
 * (made UTF-8), bit 7 set throughout, NULs, and ^Z as the end. Form feeds and other bytes above 7FH
 * stay, since a string may hold them. */
void text_normalize(Buffer *text);
/* The same for a system that gives ^Z no meaning: it stays where a whole line holds it. False if
 * the last line had to be given its end. */
bool text_normalize_keeping_marks(Buffer *text);

/* Takes the form feeds at the starts and ends of lines out of a normalized text. */
void text_drop_page_breaks(Buffer *text);

/* Names the character that starts `text`, which is UTF-8 or else Windows-1252, and what to type in
 * its place: "U+00A0 (no-break space; type a plain space)". */
const char *text_describe_character(Arena *arena, Bytes text);
