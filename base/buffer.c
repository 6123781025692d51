/* Byte buffers that double as they fill. */
#include "base/buffer.h"

#include <stdio.h>
#include <string.h>

#include "base/ascii.h"

enum { FIRST_CAPACITY = 32 };

Bytes bytes_of_string(const char *text) {
    return (Bytes){(const uint8_t *)text, strlen(text)};
}

bool bytes_equal(Bytes left, Bytes right) {
    return left.size == right.size && (!left.size || memcmp(left.data, right.data, left.size) == 0);
}

bool bytes_start_with(Bytes bytes, const char *prefix) {
    size_t length = strlen(prefix);
    return bytes.size >= length && memcmp(bytes.data, prefix, length) == 0;
}

bool bytes_are_printable(Bytes bytes) {
    for (size_t i = 0; i < bytes.size; i++)
        if (!is_printable((char)bytes.data[i]))
            return false;
    return true;
}

uint8_t *buffer_reserve(Buffer *buffer, size_t more) {
    if (!buffer->data || more > buffer->capacity - buffer->size) {
        size_t capacity = buffer->capacity ? 2 * buffer->capacity : FIRST_CAPACITY;
        if (capacity < buffer->size + more)
            capacity = buffer->size + more;
        buffer->data = arena_grow(buffer->arena, buffer->data, buffer->capacity, capacity);
        buffer->capacity = capacity;
    }
    return buffer->data + buffer->size;
}

void buffer_append(Buffer *buffer, const void *data, size_t size) {
    if (size)
        memcpy(buffer_reserve(buffer, size), data, size);
    buffer->size += size;
}

void buffer_string(Buffer *buffer, const char *text) {
    buffer_append(buffer, text, strlen(text));
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    va_start(arguments, format);
    vsnprintf((char *)buffer_reserve(buffer, size + 1), size + 1, format, arguments);
    va_end(arguments);
    buffer->size += size;
}

void buffer_fill(Buffer *buffer, uint8_t byte, size_t count) {
    memset(buffer_reserve(buffer, count), byte, count);
    buffer->size += count;
}

void buffer_pad(Buffer *buffer, uint8_t byte, size_t unit) {
    buffer_fill(buffer, byte, (unit - buffer->size % unit) % unit);
}

Buffer buffer_copy(Arena *arena, Bytes bytes) {
    Buffer buffer = {.arena = arena};
    buffer_reserve(&buffer, bytes.size + 1);
    buffer_append(&buffer, bytes.data, bytes.size);
    return buffer;
}

const char *buffer_text(Buffer *buffer) {
    *buffer_reserve(buffer, 1) = 0;
    return (const char *)buffer->data;
}
