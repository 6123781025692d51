/* A cursor over untrusted bytes. Words have the high byte first. */
#pragma once

#include "base/buffer.h"

/* Past the end it gives zeros and sets `overrun`. */
typedef struct {
    Bytes bytes;
    size_t at;
    bool overrun;
} Cursor;

/* The byte `ahead` of the cursor, or -1. */
int cursor_peek(const Cursor *cursor, size_t ahead);
unsigned cursor_byte(Cursor *cursor);
unsigned cursor_word(Cursor *cursor);
/* Fewer than `count` bytes at the end. */
Bytes cursor_bytes(Cursor *cursor, size_t count);
