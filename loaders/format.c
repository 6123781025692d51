/* Finds formats by name and extension, and holds the two host formats that are bare memory. */
#include "loaders/format.h"

#include <strings.h>

#include "base/file.h"
#include "loaders/hex.h"
#include "loaders/system.h"

enum { MEMORY_SIZE = 0x10000, COM_ORIGIN = 0x100 };

bool format_read_memory(const FormatContext *context, const StoredFile *file, uint16_t origin,
                        Program *program) {
    if (file->bytes.size > MEMORY_SIZE)
        return diag_error(context->diag, IN_FILE(context->name),
                          "%zu bytes are more than the 65536 that memory holds", file->bytes.size);
    uint16_t load = file->load == NO_ADDRESS ? origin : (uint16_t)file->load;
    *program = (Program){
        .cpu = context->system ? context->system->cpu : CPU_Z80,
        .origin = load,
        .bytes = file->bytes,
        .end = load + (uint32_t)file->bytes.size,
        .load = load,
        .start = file->start == NO_ADDRESS ? load : (uint16_t)file->start,
        .has_start = file->start != NO_ADDRESS,
    };
    if (file->bytes.size)
        VEC_PUSH(context->arena, &program->filled, (Span){load, program->end});
    return true;
}

static bool write_bin(const FormatContext *context, const Program *program, StoredFile *file) {
    (void)context;
    *file = (StoredFile){.bytes = program->bytes, .load = program->load, .start = program->start};
    return true;
}

static bool read_bin(const FormatContext *context, const StoredFile *file, Program *program) {
    return format_read_memory(context, file, context->system ? context->system->origin : 0,
                              program);
}

static bool write_com(const FormatContext *context, const Program *program, StoredFile *file) {
    if (program->bytes.size && program->origin != COM_ORIGIN)
        diag_warning(context->diag, WARN_UNLOADABLE, IN_FILE(context->name),
                     "a COM file loads at 0100H, but this program begins at %04XH; use ORG 100H",
                     program->origin);
    else if (program->has_start && program->start != program->origin)
        diag_warning(context->diag, WARN_START_ADDRESS, IN_FILE(context->name),
                     "a COM file starts at its first byte, not at %04XH; put a jump there",
                     program->start);
    return write_bin(context, program, file);
}

static bool read_com(const FormatContext *context, const StoredFile *file, Program *program) {
    return format_read_memory(context, file, COM_ORIGIN, program);
}

static const Format bin_format = {
    .name = "bin",
    .extension = "bin",
    .summary = "the bytes from the lowest to the highest address",
    .origin = NO_ADDRESS,
    .write = write_bin,
    .read = read_bin,
};

static const Format com_format = {
    .name = "com",
    .extension = "com",
    .summary = "a CP/M program, loaded and started at 0100H",
    .origin = COM_ORIGIN,
    .write = write_com,
    .read = read_com,
};

const Format *format_at(const System *system, size_t index) {
    static const Format *const host[] = {&bin_format, &hex_format, &com_format};
    size_t own = 0;
    while (system && system->formats[own])
        own++;
    if (index < own)
        return system->formats[index];
    return index - own < COUNT_OF(host) ? host[index - own] : NULL;
}

const Format *format_named(const System *system, const char *name) {
    for (size_t i = 0;; i++) {
        const Format *format = format_at(system, i);
        if (!format || strcasecmp(format->name, name) == 0)
            return format;
    }
}

const Format *format_for_file(const System *system, const char *file_name) {
    const char *extension = path_extension(file_name);
    for (size_t i = 0; format_at(system, i); i++) {
        const Format *format = format_at(system, i);
        if (format->extension && strcasecmp(format->extension, extension) == 0)
            return format;
    }
    return strcasecmp(extension, "ihx") == 0 ? &hex_format : NULL;
}
