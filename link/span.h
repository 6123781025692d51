/* Ranges of addresses. */
#pragma once

#include "link/program.h"

typedef VEC(Span) SpanList;

static inline bool spans_overlap(Span left, Span right) {
    return left.start < left.end && right.start < right.end && left.start < right.end &&
           right.start < left.end;
}

/* Widens `span` to cover `more`. The span of nothing is {UINT32_MAX, 0}. */
static inline void span_include(Span *span, Span more) {
    if (more.start < span->start)
        span->start = more.start;
    if (more.end > span->end)
        span->end = more.end;
}

/* Sorts records of `size` bytes that begin with a Span, by start and then by end. */
void spans_sort(void *records, size_t count, size_t size);
