/* Requests are cut from shared blocks. A very large one gets a block of its own, which is given
 * back when it grows. A page fault costs more than assembling the page's text, so every block but
 * an arena's first is made of huge pages where the kernel has them. */
#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { ALIGNMENT = 8, FIRST_BLOCK = 8 * 1024, HUGE_PAGE = 2 * 1024 * 1024 };

/* Under AddressSanitizer every request is a block from malloc, so that overruns are seen. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SANITIZED
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(SANITIZED)
static const size_t OWN_BLOCK_FROM = 1, MAPPED_FROM = SIZE_MAX;
#else
static const size_t OWN_BLOCK_FROM = HUGE_PAGE / 2, MAPPED_FROM = HUGE_PAGE / 2;
#endif

typedef struct ArenaBlock {
    struct ArenaBlock *next, *previous;
    size_t mapped_size; /* 0 if it is from malloc */
} ArenaBlock;

static size_t round_up(size_t size, size_t unit) {
    return (size + unit - 1) & ~(unit - 1);
}

/* A huge page must be aligned, so one more is mapped and the ends are cut off. */
static void *map_huge_pages(size_t size) {
    char *start =
        mmap(NULL, size + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED) // NOLINT(performance-no-int-to-ptr)
        return NULL;
    size_t lead = -(uintptr_t)start % HUGE_PAGE;
    if (lead)
        munmap(start, lead);
    munmap(start + lead + size, HUGE_PAGE - lead);
#ifdef MADV_HUGEPAGE
    madvise(start + lead, size, MADV_HUGEPAGE);
#endif
    return start + lead;
}

static void *add_block(Arena *arena, size_t size) {
    size_t mapped_size = size >= MAPPED_FROM ? round_up(sizeof(ArenaBlock) + size, HUGE_PAGE) : 0;
    ArenaBlock *block =
        size >= MAPPED_FROM ? map_huge_pages(mapped_size) : calloc(1, sizeof(ArenaBlock) + size);
    if (!block)
        abort();
    *block = (ArenaBlock){.next = arena->blocks, .mapped_size = mapped_size};
    if (arena->blocks)
        arena->blocks->previous = block;
    arena->blocks = block;
    return block + 1;
}

static void remove_block(Arena *arena, ArenaBlock *block) {
    if (block->next)
        block->next->previous = block->previous;
    if (block == arena->blocks)
        arena->blocks = block->next;
    else
        block->previous->next = block->next;
    if (block->mapped_size)
        munmap(block, block->mapped_size);
    else
        free(block);
}

static void add_shared_block(Arena *arena, size_t needed) {
    bool small = !arena->next && needed < FIRST_BLOCK;
    arena->left = small ? FIRST_BLOCK : HUGE_PAGE - sizeof(ArenaBlock);
    arena->next = add_block(arena, arena->left);
}

void *arena_alloc(Arena *arena, size_t size) {
    if (size >= OWN_BLOCK_FROM)
        return add_block(arena, size);
    size = round_up(size, ALIGNMENT);
    if (size >= arena->left)
        add_shared_block(arena, size);
    void *memory = arena->next;
    arena->next += size;
    arena->left -= size;
    return memory;
}

void *arena_grow(Arena *arena, void *old, size_t old_size, size_t new_size) {
    void *memory = arena_alloc(arena, new_size);
    if (old_size)
        memcpy(memory, old, old_size);
    if (old_size >= OWN_BLOCK_FROM)
        remove_block(arena, (ArenaBlock *)old - 1);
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
    while (arena->blocks)
        remove_block(arena, arena->blocks);
    *arena = (Arena){0};
}
