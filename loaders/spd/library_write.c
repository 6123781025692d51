/* Writes a relocatable file: the module directory, and the modules straight after it. */
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "loaders/spd/modules.h"

enum { PLACE_LENGTH = 3 };

static const char *module_name(const FormatContext *context, const Object *object) {
    if (settings_get(&object->attributes, STORED_ATTRIBUTE))
        return object->name;
    const char *whole = spd_upper_case(context->arena, path_stem(context->arena, object->name));
    const char *name = arena_printf(context->arena, "%.*s", NAME_LENGTH, whole);
    if (!*name || !bytes_are_printable(bytes_of_string(name)))
        spd_fault(context, "'%s' cannot be a module's name; give it one with NAME", whole);
    else if (strlen(whole) > NAME_LENGTH)
        diag_warning(context->diag, WARN_FILE_NAME, IN_FILE(context->name),
                     "module %s is stored as %s, since a name has %d characters", whole, name,
                     NAME_LENGTH);
    return name;
}

static void put_module(const FormatContext *context, const Object *object, Buffer *out) {
    const char *stored = settings_get(&object->attributes, STORED_ATTRIBUTE);
    if (!stored)
        spd_module_encode(context, object, out);
    for (; stored && stored[0] && stored[1]; stored += 2)
        buffer_byte(out, (unsigned)strtoul((char[]){stored[0], stored[1], 0}, NULL, 16));
}

/* Inferred: the sector is the physical one. */
static void put_place(Buffer *out, size_t offset) {
    buffer_byte(out, (unsigned)(offset / TRACK_SIZE));
    buffer_byte(out,
                spd_physical_sector(offset / SECTOR_SIZE, spd_usual_interlace(TYPE_RELOCATABLE)));
    buffer_byte(out, offset % SECTOR_SIZE);
}

/* The modules' names, in their order. False after errors. */
static bool name_modules(const FormatContext *context, const ObjectList *modules,
                         StringTable *names) {
    unsigned errors = context->diag->errors;
    for (size_t i = 0; i < modules->count; i++) {
        const char *name = module_name(context, modules->items[i]);
        if (strtab_find(names, name, strlen(name)))
            spd_fault(context, "two modules are named %s; give one another name with NAME", name);
        strtab_intern(names, name, strlen(name));
    }
    return context->diag->errors == errors;
}

bool spd_library_write(const FormatContext *context, const ObjectList *modules, StoredFile *file) {
    StringTable names = strtab_new(context->arena, sizeof(Interned), false);
    if (!name_modules(context, modules, &names))
        return false;
    unsigned errors = context->diag->errors;
    size_t directory_size = 1 + PLACE_LENGTH;
    for (size_t i = 0; i < names.count; i++)
        directory_size += names.records[i]->length + PLACE_LENGTH;
    Buffer out = {.arena = context->arena}, texts = {.arena = context->arena};
    for (size_t i = 0; i < modules->count; i++) {
        buffer_string(&out, names.records[i]->text);
        out.data[out.size - 1] |= LAST_OF_NAME;
        put_place(&out, directory_size + texts.size);
        put_module(context, modules->items[i], &texts);
    }
    buffer_byte(&out, CODE_END);
    put_place(&out, directory_size + texts.size);
    buffer_append(&out, texts.data, texts.size);
    *file = spd_stored(buffer_bytes(&out));
    return context->diag->errors == errors && spd_check_size(context, out.size);
}
