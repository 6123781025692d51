/* The type-P program, which is also what OVERL loads: one run of bytes that starts at its load
 * address. dtc.h describes its form outside an image. */
#include <string.h>

#include "loaders/dtc/dtc.h"

static const uint8_t signature[] = {'D', 'T', 'C', '-', 'P', 0x1A};

enum { HEADER_SIZE = sizeof signature + DTC_ADDRESS_SIZE };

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
    if (*load + code->size > ADDRESS_SPACE)
        return diag_error(diag, IN_FILE(name), "%zu bytes at %04XH would load past 0FFFFH",
                          code->size, *load);
    return format_check_entry_is_first(diag, IN_FILE(name), *load, file->start);
}

static bool write_p(const FormatContext *context, const Program *program, StoredFile *file) {
    if (!format_check_program_entry(context, program))
        return false;
    *file = dtc_program_wrap(context->arena, program->bytes, format_load_address(program));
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
