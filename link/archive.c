/* Reads `ar` archives, in the GNU and the BSD form. Their symbol indexes are passed over: `ar`
 * cannot read track0's objects, so the linker makes its own. */
#include <string.h>

#include "base/ascii.h"
#include "link/objfile.h"

#define MAGIC "!<arch>\n"
#define THIN_MAGIC "!<thin>\n"
#define BSD_LONG_NAME "#1/"

enum {
    MAGIC_SIZE = 8,
    NAME_SIZE = 16,
    SIZE_AT = 48,
    SIZE_SIZE = 10,
    END_MARK_AT = 58,
    HEADER_SIZE = 60,
    LONGEST_NAME = 255
};

typedef struct {
    Arena *arena;
    Diag *diag;
    const char *path;
    Bytes long_names;
    ObjectList *members;
} Archive;

static Bytes after(Bytes data, size_t count) {
    return (Bytes){data.data + count, data.size - count};
}

/* Digits, then blanks to the end of the field. */
static bool decimal_field(Bytes field, uint64_t *number) {
    size_t digits = 0;
    for (*number = 0; digits < field.size && is_digit((char)field.data[digits]); digits++)
        *number = *number * 10 + (field.data[digits] - (unsigned)'0');
    for (size_t i = digits; i < field.size; i++)
        if (field.data[i] != ' ')
            return false;
    return digits > 0;
}

static const char *trimmed_name(Arena *arena, Bytes name) {
    size_t size = 0;
    while (size < name.size && size < LONGEST_NAME && name.data[size] && name.data[size] != '\n')
        size++;
    while (size && (name.data[size - 1] == ' ' || name.data[size - 1] == '/'))
        size--;
    return arena_copy(arena, name.data, size);
}

/* NULL if the name points nowhere. A long BSD name is taken off the front of `contents`. */
static const char *member_name(const Archive *archive, Bytes field, Bytes *contents) {
    uint64_t number;
    if (bytes_start_with(field, BSD_LONG_NAME)) {
        if (!decimal_field(after(field, strlen(BSD_LONG_NAME)), &number) || number > contents->size)
            return NULL;
        Bytes name = {contents->data, (size_t)number};
        *contents = after(*contents, name.size);
        return trimmed_name(archive->arena, name);
    }
    if (!bytes_start_with(field, "/") || !decimal_field(after(field, 1), &number))
        return trimmed_name(archive->arena, field);
    if (number >= archive->long_names.size)
        return NULL;
    return trimmed_name(archive->arena, after(archive->long_names, (size_t)number));
}

static bool is_index(const char *name) {
    return !*name || strcmp(name, "/SYM64") == 0 ||
           bytes_start_with(bytes_of_string(name), "__.SYMDEF");
}

static bool read_member(Archive *archive, Bytes name_field, Bytes contents) {
    if (bytes_start_with(name_field, "// ")) {
        archive->long_names = contents;
        return true;
    }
    const char *name = member_name(archive, name_field, &contents);
    if (!name)
        return diag_error(archive->diag, IN_FILE(archive->path),
                          "the library is damaged: a member's long name is missing");
    if (is_index(name))
        return true;
    const char *path = arena_printf(archive->arena, "%s(%s)", archive->path, name);
    Object *object = objfile_read(archive->arena, archive->diag, path, contents);
    if (!object)
        return false;
    object->name = name;
    VEC_PUSH(archive->arena, archive->members, object);
    return true;
}

bool archive_recognize(Bytes data) {
    return bytes_start_with(data, MAGIC) || bytes_start_with(data, THIN_MAGIC);
}

bool archive_read(Arena *arena, Diag *diag, const char *path, Bytes data, ObjectList *members) {
    Archive archive = {arena, diag, path, .members = members};
    if (bytes_start_with(data, THIN_MAGIC))
        return diag_error(diag, IN_FILE(path),
                          "a thin archive holds only the names of its members; make the library "
                          "with 'ar rc', without T or --thin");
    if (!bytes_start_with(data, MAGIC))
        return diag_error(diag, IN_FILE(path), "not an ar archive");
    for (size_t at = MAGIC_SIZE; at < data.size;) {
        Bytes rest = after(data, at);
        uint64_t size = 0;
        if (rest.size >= HEADER_SIZE &&
            (!bytes_start_with(after(rest, END_MARK_AT), "`\n") ||
             !decimal_field((Bytes){rest.data + SIZE_AT, SIZE_SIZE}, &size)))
            return diag_error(diag, IN_FILE(path),
                              "the library is damaged: no member's header at offset %zu", at);
        if (rest.size < HEADER_SIZE + size)
            return diag_error(diag, IN_FILE(path),
                              "the library is cut short in the member at offset %zu", at);
        if (!read_member(&archive, (Bytes){rest.data, NAME_SIZE},
                         (Bytes){rest.data + HEADER_SIZE, (size_t)size}))
            return false;
        at += (size_t)(HEADER_SIZE + size + size % 2);
    }
    return true;
}
