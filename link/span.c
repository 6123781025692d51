/* Sorts ranges of addresses. */
#include "link/span.h"

#include <stdlib.h>

static int compare(const void *left, const void *right) {
    const Span *a = left, *b = right;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return (a->end > b->end) - (a->end < b->end);
}

void spans_sort(void *records, size_t count, size_t size) {
    if (count > 1)
        qsort(records, count, size, compare);
}
