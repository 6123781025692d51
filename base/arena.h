/* Memory that is handed out in pieces and freed whole. A zeroed Arena is ready for use. Running
 * out of memory aborts: every input has a limit far below that. */
#pragma once

#include <stdarg.h>
#include <stddef.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define ARENA_NEW(arena, Type) ((Type *)arena_alloc(arena, sizeof(Type)))

typedef struct Arena {
    struct ArenaBlock *blocks;
    char *next;
    size_t left;
} Arena;

/* Zeroed and aligned for pointers and integers. Never NULL. */
__attribute__((returns_nonnull)) void *arena_alloc(Arena *arena, size_t size);
/* Enlarges an allocation of exactly `old_size` bytes, or NULL. The old address must not be used
 * again. */
__attribute__((returns_nonnull)) void *arena_grow(Arena *arena, void *old, size_t old_size,
                                                  size_t new_size);
/* A copy with a NUL after it. */
char *arena_copy(Arena *arena, const void *data, size_t size);
char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2);
char *arena_vprintf(Arena *arena, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
/* Frees everything; the arena can be used again. */
void arena_free(Arena *arena);
