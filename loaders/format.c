/* Finds formats by name and extension, and holds the two host formats that are bare memory. */
#include "loaders/format.h"

#include <strings.h>

#include "base/file.h"
#include "loaders/hex.h"
#include "loaders/system.h"

enum { COM_ORIGIN = 0x100 };

bool format_read_memory(const FormatContext *context, const StoredFile *file, uint16_t origin,
                        Program *program) {
    if (file->bytes.size > ADDRESS_SPACE)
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

uint16_t format_load_address(const Program *program) {
    return program->has_start ? program->load : program->origin;
}

bool format_check_entry_is_first(Diag *diag, const Location *at, uint16_t load, int32_t start) {
    return start == NO_ADDRESS || start == load ||
           diag_error(
               diag, at,
               "the system starts a program at its first byte, %04XH, but the entry is %04XH; "
               "make a JMP to the entry the first instruction, and let END name that or nothing",
               load, (unsigned)start);
}

bool format_check_program_entry(const FormatContext *context, const Program *program) {
    const Location *at =
        program->start_location.file ? &program->start_location : IN_FILE(context->name);
    return !program->has_start ||
           format_check_entry_is_first(context->diag, at, program->load, program->start);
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
