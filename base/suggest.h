/* Finds the known name that a mistyped one most likely meant. */
#pragma once

#include "base/arena.h"

/* Starts as `Suggestion near = {.wanted = name}`. */
typedef struct {
    const char *wanted;
    const char *best; /* NULL until a candidate is near enough */
    unsigned distance;
} Suggestion;

void suggest_consider(Suggestion *near, const char *candidate);
/* "; did you mean 'X'?" or "". */
const char *suggest_phrase(Arena *arena, const Suggestion *near);
