/* Sorts ranges of addresses, which often are in order already. */
#include "link/span.h"

#include <stdlib.h>

static int compare(const void *left, const void *right) {
    const Span *a = left, *b = right;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return (a->end > b->end) - (a->end < b->end);
}

void spans_sort(void *records, size_t count, size_t size) {
    const char *bytes = records;
    size_t in_order = 1;
    while (in_order < count && compare(bytes + (in_order - 1) * size, bytes + in_order * size) <= 0)
        in_order++;
    if (in_order < count)
        qsort(records, count, size, compare);
}
