/* The type-P program, which is also what OVERL loads: one run of bytes that starts at its load
 * address. dtc.h describes its form outside an image. */
#include <string.h>

#include "loaders/dtc/dtc.h"

static const uint8_t signature[] = {'D', 'T', 'C', '-', 'P', 0x1A};

enum { HEADER_SIZE = sizeof signature + DTC_ADDRESS_SIZE, MEMORY_SIZE = 0x10000 };

static bool has_header(Bytes bytes) {
    return bytes.size >= HEADER_SIZE && memcmp(bytes.data, signature, sizeof signature) == 0;
}

StoredFile dtc_program_wrap(Arena *arena, Bytes code, uint16_t load) {
    Buffer out = {.arena = arena};
    if (load != DTC_PROGRAM_ORIGIN || has_header(code)) {
        buffer_append(&out, signature, sizeof signature);
        buffer_le16(&out, load);
    }
    buffer_append(&out, code.data, code.size);
    return (StoredFile){buffer_bytes(&out), load, load};
}

static bool check_start(Diag *diag, const Location *at, uint16_t load, int32_t start) {
    return start == NO_ADDRESS || start == load ||
           diag_error(diag, at,
                      "the monitor starts a program at its first byte, %04XH, but the entry is "
                      "%04XH; make a JMP to the entry the first instruction, and let END name that "
                      "or nothing",
                      load, (unsigned)start);
}

bool dtc_program_unwrap(Diag *diag, const char *name, const StoredFile *file, Bytes *code,
                        uint16_t *load) {
    *code = file->bytes;
    *load = DTC_PROGRAM_ORIGIN;
    if (has_header(*code)) {
        *load = get_le16(code->data + sizeof signature);
        *code = (Bytes){code->data + HEADER_SIZE, code->size - HEADER_SIZE};
    }
    if (file->load != NO_ADDRESS)
        *load = (uint16_t)file->load;
    if (*load + code->size > MEMORY_SIZE)
        return diag_error(diag, IN_FILE(name), "%zu bytes at %04XH would load past 0FFFFH",
                          code->size, *load);
    return check_start(diag, IN_FILE(name), *load, file->start);
}

static bool write_p(const FormatContext *context, const Program *program, StoredFile *file) {
    const Location *at =
        program->start_location.file ? &program->start_location : IN_FILE(context->name);
    if (program->has_start && !check_start(context->diag, at, program->load, program->start))
        return false;
    *file = dtc_program_wrap(context->arena, program->bytes,
                             program->has_start ? program->load : program->origin);
    return true;
}

static bool read_p(const FormatContext *context, const StoredFile *file, Program *program) {
    Bytes code;
    uint16_t load = 0;
    return dtc_program_unwrap(context->diag, context->name, file, &code, &load) &&
           format_read_memory(context, &(StoredFile){code, load, load}, load, program);
}

const Format dtc_p_format = {
    .name = "p",
    .extension = "P",
    .summary = "Micro File program or overlay, of type P",
    .origin = NO_ADDRESS,
    .write = write_p,
    .read = read_p,
};
