/* Tells the formats apart and hands a table to its reader or writer. */
#include "syms/syms.h"

#include <strings.h>

#include "base/file.h"
#include "base/text.h"
#include "syms/equ.h"
#include "syms/json.h"
#include "syms/sy.h"
#include "syms/word.h"

/* A .SY file whose first record is damaged still has that record's short length. */
static bool is_damaged_sy(const char *path, Bytes data) {
    bool is_utf16 = data.size > 3 && !data.data[3];
    return strcasecmp(path_extension(path), "sy") == 0 && data.size > 1 && data.data[0] &&
           !data.data[1] && !is_utf16;
}

static bool has_only_comments(Bytes text) {
    const char *end = (const char *)text.data + text.size;
    for (const char *line = (const char *)text.data; line < end;
         line = (const char *)memchr(line, '\n', (size_t)(end - line)) + 1)
        if (!is_end(skip_blanks(line)))
            return false;
    return true;
}

static bool read_text(Arena *arena, Diag *diag, Bytes text, const SymsReadOptions *options,
                      SymTable *table) {
    if (syms_json_recognize(text))
        return syms_json_read(arena, diag, text, table);
    if (!equ_read(arena, diag, text, options, table))
        return false;
    return table->symbols.count || has_only_comments(text) ||
           diag_error(diag, IN_FILE(table->origin),
                      "no symbols found: this is not a .SY file or JSON, and no line reads NAME "
                      "EQU VALUE");
}

bool syms_read_in_place(Diag *diag, const char *path, Buffer data, const SymsReadOptions *options,
                        SymTable *table) {
    *table = (SymTable){.origin = path};
    if (sy_recognize(buffer_bytes(&data)) || is_damaged_sy(path, buffer_bytes(&data)))
        return sy_read(data.arena, diag, buffer_bytes(&data), table);
    if (!data.size)
        diag_warning(diag, WARN_IGNORED, IN_FILE(path), "the table is an empty file");
    text_normalize(&data);
    return !data.size || read_text(data.arena, diag, buffer_bytes(&data), options, table);
}

bool syms_read(Arena *arena, Diag *diag, const char *path, Bytes data,
               const SymsReadOptions *options, SymTable *table) {
    return syms_read_in_place(diag, path, buffer_copy(arena, data), options, table);
}

bool syms_write(Diag *diag, const SymTable *table, SymsFormat format, Buffer *out) {
    unsigned errors = diag->errors;
    if (format == SYMS_SY)
        sy_write(diag, table, out);
    else if (format == SYMS_EQU)
        equ_write(diag, table, out);
    else if (format == SYMS_JSON)
        syms_json_write(table, out);
    else
        equ_write_addresses(diag, table, out);
    return diag->errors == errors;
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
