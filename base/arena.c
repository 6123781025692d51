/* Small requests are cut from shared blocks. A large one gets a block of its own, so that a
 * growing vector is reallocated and leaves no copies behind. */
#include "base/arena.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 8, BLOCK_SIZE = 64 * 1024 };

/* Under AddressSanitizer every request is its own block, so that overruns are seen. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SEPARATE_BLOCKS
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(SEPARATE_BLOCKS)
enum { LARGE = 1 };
#else
enum { LARGE = 8 * 1024 };
#endif

typedef struct ArenaBlock {
    struct ArenaBlock *next, *previous;
} ArenaBlock;

static ArenaBlock *checked(void *memory) {
    if (!memory)
        abort();
    return memory;
}

static void *add_block(Arena *arena, void *memory) {
    ArenaBlock *block = checked(memory);
    *block = (ArenaBlock){.next = arena->blocks};
    if (arena->blocks)
        arena->blocks->previous = block;
    arena->blocks = block;
    return block + 1;
}

void *arena_alloc(Arena *arena, size_t size) {
    if (size >= LARGE)
        return add_block(arena, calloc(1, sizeof(ArenaBlock) + size));
    size = (size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (size >= arena->left) {
        arena->next = add_block(arena, calloc(1, sizeof(ArenaBlock) + BLOCK_SIZE));
        arena->left = BLOCK_SIZE;
    }
    void *memory = arena->next;
    arena->next += size;
    arena->left -= size;
    return memory;
}

static void *resize_block(Arena *arena, void *old, size_t size) {
    ArenaBlock *block = checked(realloc((ArenaBlock *)old - 1, sizeof(ArenaBlock) + size));
    if (block->next)
        block->next->previous = block;
    if (block->previous)
        block->previous->next = block;
    else
        arena->blocks = block;
    return block + 1;
}

void *arena_grow(Arena *arena, void *old, size_t old_size, size_t new_size) {
    if (old_size >= LARGE)
        return resize_block(arena, old, new_size);
    void *memory = new_size >= LARGE ? add_block(arena, malloc(sizeof(ArenaBlock) + new_size))
                                     : arena_alloc(arena, new_size);
    if (old_size)
        memcpy(memory, old, old_size);
    return memory;
}

char *arena_copy(Arena *arena, const void *data, size_t size) {
    char *copy = arena_alloc(arena, size + 1);
    if (size)
        memcpy(copy, data, size);
    return copy;
}

char *arena_vprintf(Arena *arena, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, again) + 1;
    va_end(again);
    char *text = arena_alloc(arena, size);
    vsnprintf(text, size, format, arguments);
    return text;
}

char *arena_printf(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vprintf(arena, format, arguments);
    va_end(arguments);
    return text;
}

void arena_free(Arena *arena) {
    for (ArenaBlock *block = arena->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    *arena = (Arena){0};
}
