/* All three formats are a memory image in whole sectors, with the addresses in the directory. Code
 * that can be relocated is followed by its bit map, whatever the file is called, and its load
 * address tells where the map begins. */
#include "loaders/system88/formats.h"

#include <string.h>

#include "base/escape.h"
#include "base/file.h"
#include "loaders/system.h"
#include "loaders/system88/bit_map.h"
#include "loaders/system88/directory.h"

enum { LONGEST_PROGRAM = 255 }; /* sectors; the loader uses only the low byte of the count */

/* A linked program lacks the space reserved at its ends, which the map counts. */
static void put_relocatable(Buffer *out, const Program *program) {
    const Relocations *relocations = &program->relocations;
    if (!program->is_stream && program->bytes.size && program->origin > relocations->origin)
        buffer_fill(out, 0, (size_t)(program->origin - relocations->origin));
    buffer_append(out, program->bytes.data, program->bytes.size);
    size_t size = (uint16_t)(relocations->end - relocations->origin);
    if (!program->is_stream && out->size < size)
        buffer_fill(out, 0, size - out->size);
    s88_write_bit_map(out, relocations);
}

static StoredFile encode(Arena *arena, const Program *program) {
    Buffer out = {.arena = arena};
    bool has_map = program->relocations.present;
    if (has_map)
        put_relocatable(&out, program);
    else
        buffer_append(&out, program->bytes.data, program->bytes.size);
    buffer_pad(&out, 0, S88_SECTOR);
    return (StoredFile){.bytes = buffer_bytes(&out),
                        .load = has_map ? program->relocations.end : program->load,
                        .start = program->start};
}

static bool warn_of_no_idnt(const FormatContext *context, const Program *program) {
    if (!program->is_stream || program->has_start || program->relocations.present ||
        !program->bytes.size)
        return false;
    diag_warning(context->diag, WARN_NO_IDNT, IN_FILE(context->name),
                 "the program has no IDNT, so its load and start addresses are 0 and the system "
                 "will not run it; add 'IDNT $,$' after the ORG");
    return true;
}

static bool write_program(const FormatContext *context, const Program *program, StoredFile *file) {
    *file = encode(context->arena, program);
    if (!warn_of_no_idnt(context, program) && !file->load && program->bytes.size)
        diag_warning(context->diag, WARN_UNLOADABLE, IN_FILE(context->name),
                     "the load address is 0, so the system will take this for a command file");
    if (s88_sectors_for(file->bytes.size) > LONGEST_PROGRAM)
        diag_warning(context->diag, WARN_UNLOADABLE, IN_FILE(context->name),
                     "the program has %u sectors, and the system loads at most %d",
                     s88_sectors_for(file->bytes.size), LONGEST_PROGRAM);
    return true;
}

static void check_overlay_name(const FormatContext *context, Bytes code) {
    const char *name = context->volume ? context->name : path_name(context->name);
    const char *last_mark = strrchr(name, '<');
    if (context->volume && last_mark && (name[0] != '<' || last_mark != name + 2))
        diag_warning(context->diag, WARN_FILE_NAME, IN_FILE(context->name),
                     "the system looks for overlays in the root directory only");
    name = last_mark ? last_mark + 1 : name;
    Bytes outer = {(const uint8_t *)name, strcspn(name, ".")};
    Bytes inner = {code.data, code.size ? S88_OVERLAY_NAME_SIZE : 0};
    if (!bytes_equal(outer, inner))
        diag_warning(context->diag, WARN_OVERLAY_HEADER, IN_FILE(context->name),
                     "an overlay's first four bytes must be its file name of four characters, but "
                     "they are '%s' and the name is '%s'",
                     escape_name(context->arena, inner), escape_name(context->arena, outer));
}

static bool write_overlay(const FormatContext *context, const Program *program, StoredFile *file) {
    *file = encode(context->arena, program);
    size_t size = program->relocations.present ? file->bytes.size : program->bytes.size;
    if (size > S88_OVERLAY_SIZE)
        return diag_error(context->diag, IN_FILE(context->name),
                          "the overlay has %zu bytes, %zu more than the %d of the overlay area",
                          size, size - S88_OVERLAY_SIZE, S88_OVERLAY_SIZE);
    check_overlay_name(context, file->bytes);
    if (!warn_of_no_idnt(context, program) && file->load != S88_OVERLAY_ORIGIN)
        diag_warning(context->diag, WARN_OVERLAY_HEADER, IN_FILE(context->name),
                     "an overlay's load address must be 2000H, but this one's is %04XH",
                     (unsigned)file->load);
    return true;
}

static bool read_program(const FormatContext *context, const StoredFile *file, Program *program) {
    return format_read_memory(context, file, context->system->origin, program);
}

static bool read_overlay(const FormatContext *context, const StoredFile *file, Program *program) {
    return format_read_memory(context, file, S88_OVERLAY_ORIGIN, program);
}

static bool read_relocatable(const FormatContext *context, const StoredFile *file,
                             Program *program) {
    if (file->load == NO_ADDRESS)
        return diag_error(context->diag, IN_FILE(context->name),
                          "only the directory tells where an .RL file's bit map begins; read the "
                          "file from its image");
    size_t size = (size_t)file->load;
    Relocations relocations = {.present = true, .end = (uint16_t)size};
    if (size >= file->bytes.size ||
        !s88_read_bit_map(context->arena, (Bytes){file->bytes.data + size, file->bytes.size - size},
                          &relocations))
        return diag_error(
            context->diag, IN_FILE(context->name),
            "there is no whole bit map at offset %04zXH, which the load address gives", size);
    StoredFile code = {.bytes = {file->bytes.data, size}, .load = 0, .start = file->start};
    format_read_memory(context, &code, 0, program);
    program->relocations = relocations;
    return true;
}

static const Format go_format = {
    .name = "go",
    .extension = "GO",
    .summary = "a System 88 program",
    .origin = NO_ADDRESS,
    .write = write_program,
    .read = read_program,
};

static const Format ov_format = {
    .name = "ov",
    .extension = "OV",
    .summary = "a System 88 overlay: up to 2048 bytes at 2000H",
    .origin = S88_OVERLAY_ORIGIN,
    .is_overlay = true,
    .checked_on_put = true,
    .write = write_overlay,
    .read = read_overlay,
};

static const Format rl_format = {
    .name = "rl",
    .extension = "RL",
    .summary = "System 88 relocatable code with its bit map",
    .origin = 0,
    .relocatable = true,
    .write = write_program,
    .read = read_relocatable,
};

const Format *const system88_formats[] = {&go_format, &ov_format, &rl_format, NULL};
