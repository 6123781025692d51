/* Edit distance that ignores case and counts swapped neighbours as one edit. */
#include "base/suggest.h"

#include <stdbool.h>
#include <string.h>
#include <sys/param.h>

#include "base/ascii.h"

enum { LONGEST = 48 };

static bool same(char left, char right) {
    return to_upper(left) == to_upper(right);
}

static unsigned distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    unsigned rows[3][LONGEST + 1] = {{0}};
    for (size_t j = 0; j <= b_length; j++)
        rows[0][j] = (unsigned)j;
    for (size_t i = 1; i <= a_length; i++) {
        unsigned *row = rows[i % 3], *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        row[0] = (unsigned)i;
        for (size_t j = 1; j <= b_length; j++) {
            unsigned with_gap = MIN(above[j], row[j - 1]) + 1;
            unsigned with_pair = above[j - 1] + !same(a[i - 1], b[j - 1]);
            row[j] = MIN(with_gap, with_pair);
            if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1]))
                row[j] = MIN(row[j], two_above[j - 2] + 1);
        }
    }
    return rows[a_length % 3][b_length];
}

void suggest_consider(Suggestion *near, const char *candidate) {
    size_t wanted = strnlen(near->wanted, LONGEST + 1), length = strnlen(candidate, LONGEST + 1);
    size_t allowed = wanted < 3 ? 0 : wanted < 6 ? 1 : 2;
    if (wanted > LONGEST || length > LONGEST || wanted > length + allowed ||
        length > wanted + allowed || strcmp(candidate, near->wanted) == 0)
        return;
    unsigned edits = distance(near->wanted, wanted, candidate, length);
    if (edits <= allowed && (!near->best || edits < near->distance)) {
        near->best = candidate;
        near->distance = edits;
    }
}

const char *suggest_phrase(Arena *arena, const Suggestion *near) {
    return near->best ? arena_printf(arena, "; did you mean '%s'?", near->best) : "";
}
