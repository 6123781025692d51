/* Runs of bytes: Bytes looks at them, a Buffer owns and grows them. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/arena.h"

typedef struct {
    const uint8_t *data;
    size_t size;
} Bytes;

/* Starts as `Buffer buffer = {.arena = arena}`. Growing moves the data. */
typedef struct {
    Arena *arena;
    uint8_t *data;
    size_t size, capacity;
} Buffer;

Bytes bytes_of_string(const char *text);
bool bytes_equal(Bytes left, Bytes right);
bool bytes_start_with(Bytes bytes, const char *prefix);
/* Whether all are printable ASCII or blanks. */
bool bytes_are_printable(Bytes bytes);

/* Makes room for `more` bytes and returns where they go; the size stays. */
uint8_t *buffer_reserve(Buffer *buffer, size_t more);
void buffer_append(Buffer *buffer, const void *data, size_t size);
void buffer_string(Buffer *buffer, const char *text);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);
void buffer_fill(Buffer *buffer, uint8_t byte, size_t count);
/* Fills up to the next multiple of `unit`. */
void buffer_pad(Buffer *buffer, uint8_t byte, size_t unit);
Buffer buffer_copy(Arena *arena, Bytes bytes);
/* The contents as a C string; the NUL is not counted in the size. */
const char *buffer_text(Buffer *buffer);

static inline Bytes buffer_bytes(const Buffer *buffer) {
    return (Bytes){buffer->data, buffer->size};
}

static inline void buffer_byte(Buffer *buffer, unsigned byte) {
    if (buffer->size == buffer->capacity)
        buffer_reserve(buffer, 1);
    buffer->data[buffer->size++] = (uint8_t)byte;
}

static inline void buffer_le16(Buffer *buffer, unsigned word) {
    buffer_byte(buffer, word);
    buffer_byte(buffer, word >> 8);
}

static inline void buffer_be16(Buffer *buffer, unsigned word) {
    buffer_byte(buffer, word >> 8);
    buffer_byte(buffer, word);
}

static inline uint16_t get_le16(const uint8_t *at) {
    return (uint16_t)(at[0] | at[1] << 8);
}

static inline uint16_t get_be16(const uint8_t *at) {
    return (uint16_t)(at[0] << 8 | at[1]);
}

static inline void put_le16(uint8_t *at, unsigned word) {
    at[0] = (uint8_t)word;
    at[1] = (uint8_t)(word >> 8);
}

static inline void put_be16(uint8_t *at, unsigned word) {
    at[0] = (uint8_t)(word >> 8);
    at[1] = (uint8_t)word;
}
