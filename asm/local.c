/* Scoped labels: `.loop` after the label `copy` is `copy.loop`. To M80 a leading period is an
 * ordinary character, so a name that only one scope defines is found from everywhere. */
#include "asm/assembler.h"

static Symbol *in_scope(Assembler *as, const Symbol *plain) {
    Buffer *name = &as->symbols.scratch;
    const Symbol *scope = as->symbols.scope;
    name->size = 0;
    if (scope)
        buffer_append(name, scope->name.text, scope->name.length);
    else
        buffer_string(name, "$");
    buffer_append(name, plain->name.text, plain->name.length);
    input_charge(as, name->size);
    return symbol_intern(as, (const char *)name->data, name->size);
}

Symbol *local_label_use(Assembler *as, Symbol *plain) {
    if (symbol_is_defined(as, plain) && plain->kind != SYMBOL_LABEL)
        return plain;
    Symbol *scoped = in_scope(as, plain);
    if (as->reporting)
        return symbol_is_known(as, scoped) || plain->in_several_scopes ? scoped : plain;
    if (scoped->defined_pass != as->pass && scoped->used_pass != as->pass)
        VEC_PUSH(as->arena, &as->symbols.local_uses, (LocalUse){scoped, plain});
    return scoped;
}

Symbol *local_label_definition(Assembler *as, Symbol *plain) {
    if (plain->defined_pass == as->pass && plain->kind == SYMBOL_LABEL)
        plain->in_several_scopes = true;
    else
        symbol_define(as, plain, SYMBOL_LABEL, output_here(as), as->statement.label_at);
    return in_scope(as, plain);
}

void local_labels_bind(Assembler *as) {
    for (size_t i = 0; i < as->symbols.local_uses.count; i++) {
        LocalUse use = as->symbols.local_uses.items[i];
        if (use.scoped->defined_pass == as->pass || use.plain->defined_pass != as->pass ||
            use.plain->in_several_scopes)
            continue;
        symbol_define(as, use.scoped, SYMBOL_CONSTANT, symbol_value(as, use.plain, NULL), NULL);
        use.scoped->lasting = true;
        use.scoped->own = false;
    }
    as->symbols.local_uses.count = 0;
}
