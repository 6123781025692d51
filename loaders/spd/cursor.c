/* Reading never leaves the bytes. */
#include "loaders/spd/cursor.h"

int cursor_peek(const Cursor *cursor, size_t ahead) {
    return cursor->at + ahead < cursor->bytes.size ? cursor->bytes.data[cursor->at + ahead] : -1;
}

unsigned cursor_byte(Cursor *cursor) {
    if (cursor->at < cursor->bytes.size)
        return cursor->bytes.data[cursor->at++];
    cursor->overrun = true;
    return 0;
}

unsigned cursor_word(Cursor *cursor) {
    unsigned high = cursor_byte(cursor);
    return high << 8 | cursor_byte(cursor);
}

Bytes cursor_bytes(Cursor *cursor, size_t count) {
    size_t left = cursor->at < cursor->bytes.size ? cursor->bytes.size - cursor->at : 0;
    cursor->overrun |= count > left;
    Bytes taken = {left ? cursor->bytes.data + cursor->at : (const uint8_t *)"",
                   count < left ? count : left};
    cursor->at += taken.size;
    return taken;
}
