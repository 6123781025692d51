/* Tells the formats apart and hands a table to its reader or writer. */
#include "syms/syms.h"

#include <strings.h>

#include "syms/sy.h"

bool syms_read(Arena *arena, Diag *diag, const char *path, Bytes data,
               const SymsReadOptions *options, SymTable *table) {
    (void)options;
    *table = (SymTable){.origin = path};
    return sy_read(arena, diag, data, table);
}

bool syms_write(Diag *diag, const SymTable *table, SymsFormat format, Buffer *out) {
    if (format != SYMS_SY)
        return diag_error(diag, NULL, "only .SY files can be written");
    return sy_write(diag, table, out);
}

bool syms_format_named(const char *name, SymsFormat *format) {
    static const struct {
        const char *name;
        SymsFormat format;
    } names[] = {
        {"sy", SYMS_SY},         {"equ", SYMS_EQU},
        {"inc", SYMS_EQU},       {"asm", SYMS_EQU},
        {"txt", SYMS_EQU},       {"json", SYMS_JSON},
        {"sym", SYMS_ADDRESSES}, {"addresses", SYMS_ADDRESSES},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcasecmp(name, names[i].name) == 0) {
            *format = names[i].format;
            return true;
        }
    }
    return false;
}
