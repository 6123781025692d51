/* Read from the top of each byte, 0 skips two bytes, 10 marks the word here, and 11 the word one
 * byte on. */
#include "loaders/system88/bit_map.h"

typedef struct {
    Buffer *out;
    size_t count;
} BitWriter;

static void put_bits(BitWriter *bits, bool value, unsigned count) {
    for (unsigned i = 0; i < count; i++, bits->count++) {
        if (bits->count % 8 == 0)
            buffer_byte(bits->out, 0);
        bits->out->data[bits->out->size - 1] |= (uint8_t)(value << (7 - bits->count % 8));
    }
}

void s88_write_bit_map(Buffer *out, const Relocations *relocations) {
    BitWriter bits = {out, 0};
    uint16_t at = relocations->origin;
    for (size_t i = 0; i < relocations->words.count; i++) {
        uint16_t gap = (uint16_t)(relocations->words.items[i] - at);
        put_bits(&bits, false, gap / 2U);
        put_bits(&bits, true, 1);
        put_bits(&bits, gap % 2, 1);
        at = (uint16_t)(at + gap + 2);
    }
    put_bits(&bits, false, (uint16_t)(relocations->end - at) / 2U + 1);
}

/* -1 past the end. */
static int next_bit(Bytes map, size_t *index) {
    size_t at = (*index)++;
    return at / 8 < map.size ? map.data[at / 8] >> (7 - at % 8) & 1 : -1;
}

bool s88_read_bit_map(Arena *arena, Bytes map, Relocations *relocations) {
    size_t index = 0;
    for (int at = 0; at < relocations->end; at += 2) {
        int marked = next_bit(map, &index), odd = marked > 0 ? next_bit(map, &index) : marked;
        at += odd;
        if (odd < 0 || (marked && at + 2 > relocations->end))
            return false;
        if (marked)
            VEC_PUSH(arena, &relocations->words, (uint16_t)at);
    }
    return true;
}
