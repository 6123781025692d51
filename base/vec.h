/* Growing arrays in an arena. A zeroed vector is empty. Pushing moves the items, so a pointer into
 * a vector, or a copy of the vector, is good only until the next push. */
#pragma once

#include "base/arena.h"

#define VEC(Type)                                             \
    struct {                                                  \
        Type *items; /* NOLINT(bugprone-macro-parentheses) */ \
        size_t count, capacity;                               \
    }

/* Appends an item. `vec` is a pointer and is evaluated more than once. */
#define VEC_PUSH(arena, vec, ...)                                                                 \
    do {                                                                                          \
        if ((vec)->count == (vec)->capacity)                                                      \
            (vec)->items = vec_grow(arena, (vec)->items, &(vec)->capacity, sizeof *(vec)->items); \
        (vec)->items[(vec)->count] = (__VA_ARGS__);                                               \
        (vec)->count++;                                                                           \
    } while (0)

#define VEC_LAST(vec) ((vec)->items[(vec)->count - 1])

typedef VEC(const char *) StringList;

static inline void *vec_grow(Arena *arena, void *items, size_t *capacity, size_t item_size) {
    size_t old = *capacity;
    *capacity = old ? 2 * old : 4;
    return arena_grow(arena, items, old * item_size, *capacity * item_size);
}
