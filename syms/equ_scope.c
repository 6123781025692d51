/* Nearly every look-up is by the exact spelling, so the table without case is filled late. */
#include "syms/equ_scope.h"

typedef struct {
    Interned name;
    const EquName *first;
    bool ambiguous; /* its spellings have different values */
} FoldedName;

EquScope equ_scope_new(Arena *arena) {
    return (EquScope){.arena = arena,
                      .names = strtab_new(arena, sizeof(EquName), false),
                      .folded = strtab_new(arena, sizeof(FoldedName), true),
                      .radix = 10};
}

static void fold_new_names(EquScope *scope) {
    for (; scope->folded_count < scope->names.count; scope->folded_count++) {
        const EquName *known = (const EquName *)scope->names.records[scope->folded_count];
        FoldedName *folded = strtab_intern(&scope->folded, known->name.text, known->name.length);
        folded->first = folded->first ? folded->first : known;
        folded->ambiguous |= folded->first->value != known->value;
    }
}

const EquName *equ_scope_find(EquScope *scope, Word name) {
    const EquName *exact = strtab_find(&scope->names, name.text, name.length);
    if (exact)
        return exact;
    fold_new_names(scope);
    const FoldedName *other = strtab_find(&scope->folded, name.text, name.length);
    return other && !other->ambiguous ? other->first : NULL;
}
