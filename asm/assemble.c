/* The assembler's entry points. */
#include "asm/assemble.h"

const Dialect *dialect_named(const char *name) {
    (void)name;
    return NULL;
}

const char *dialect_name_at(size_t index) {
    (void)index;
    return NULL;
}

bool assemble(Arena *arena, Diag *diag, const AsmRequest *request, AsmResult *result) {
    (void)arena, (void)request, (void)result;
    return diag_error(diag, NULL, "no dialect is built in");
}
