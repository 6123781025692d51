/* Case counts in a table's names, but an expression may be careless about it. */
#include "syms/equ_scope.h"

const Sym *equ_scope_find(const EquScope *scope, Word name) {
    const Sym *first = sym_first_spelling(scope->table, name.text, name.length);
    if (!first || !first->next_spelling)
        return first;
    bool is_ambiguous = false;
    for (const Sym *sym = first; sym; sym = sym_next_spelling(scope->table, sym)) {
        if (memcmp(sym->name, name.text, name.length) == 0)
            return sym;
        is_ambiguous |= sym->value != first->value;
    }
    return is_ambiguous ? NULL : first;
}
