/* The format of a system overlay: two blocks that run at E600H, with its number at both ends. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "loaders/diskmon/diskmon.h"

enum { OVERLAY_LAST = DISKMON_OVERLAY_ADDRESS + DISKMON_OVERLAY_SIZE - 1 };

bool diskmon_overlay_named(const char *name, uint32_t *number) {
    enum { MAX_DIGITS = 4 };
    const char *text = path_name(name);
    text += *text == '#'; /* as INSERT#n has it */
    size_t digits = strspn(text, "0123456789");
    if (!digits || digits > MAX_DIGITS || (text[digits] && strcasecmp(text + digits, ".OV") != 0))
        return false;
    *number = (uint32_t)strtoul(text, NULL, 10);
    return true;
}

/* From the name; on the host, the program's first byte will do. */
static bool overlay_number(const FormatContext *context, const Program *program, uint32_t *number) {
    const Location *at = IN_FILE(context->name);
    if (!diskmon_overlay_named(context->name, number)) {
        if (context->volume || program->origin != DISKMON_OVERLAY_ADDRESS)
            return diag_error(context->diag, at,
                              "name a system overlay by its decimal number, such as %d.OV",
                              DISKMON_FIRST_USER_OVERLAY);
        *number = program->bytes.data[0];
    }
    return (*number >= 1 && *number <= DISKMON_OVERLAY_COUNT) ||
           diag_error(context->diag, at, "system overlays are numbered 1 to %d in decimal, not %u",
                      DISKMON_OVERLAY_COUNT, *number);
}

static bool check_overlay_place(const FormatContext *context, const Program *program) {
    const Location *at = IN_FILE(context->name);
    size_t end = program->origin + program->bytes.size;
    if (program->end > end)
        end = program->end;
    if (!program->bytes.size)
        return diag_error(context->diag, at, "the overlay has no bytes");
    if (program->origin < DISKMON_OVERLAY_ADDRESS || program->origin > OVERLAY_LAST)
        return diag_error(context->diag, at, "a system overlay runs at E600H, not at %04XH",
                          program->origin);
    if (end > OVERLAY_LAST + 1)
        return diag_error(context->diag, at,
                          "the overlay is %zu bytes too big: 510 fit between its two number bytes",
                          end - OVERLAY_LAST);
    return true;
}

/* Writes the number where the source left the place for it, or wrote it too. */
static bool mark(const FormatContext *context, const Program *program, uint32_t address,
                 uint32_t number, uint8_t *overlay) {
    uint8_t *byte = overlay + (address - DISKMON_OVERLAY_ADDRESS);
    if (program_fills(program, address, address + 1) && *byte != number)
        return diag_error(context->diag, IN_FILE(context->name),
                          "the byte at %04XH must be the overlay's number, %u, not %u; %s", address,
                          number, *byte,
                          address == OVERLAY_LAST ? "the overlay is 1 byte too big"
                                                  : "begin with a DB of that number");
    *byte = (uint8_t)number;
    return true;
}

static bool write_overlay(const FormatContext *context, const Program *program, StoredFile *file) {
    uint32_t number = 0;
    if (!check_overlay_place(context, program) || !overlay_number(context, program, &number))
        return false;
    uint8_t *overlay = arena_alloc(context->arena, DISKMON_OVERLAY_SIZE);
    memcpy(overlay + (program->origin - DISKMON_OVERLAY_ADDRESS), program->bytes.data,
           program->bytes.size);
    *file = (StoredFile){
        {overlay, DISKMON_OVERLAY_SIZE}, DISKMON_OVERLAY_ADDRESS, DISKMON_OVERLAY_ADDRESS + 1};
    return mark(context, program, DISKMON_OVERLAY_ADDRESS, number, overlay) &&
           mark(context, program, OVERLAY_LAST, number, overlay);
}

static bool read_overlay(const FormatContext *context, const StoredFile *file, Program *program) {
    if (!file->bytes.size || !diskmon_is_overlay(file->bytes, file->bytes.data[0]))
        return diag_error(context->diag, IN_FILE(context->name),
                          "a system overlay has %d bytes, with its number in the first and last",
                          DISKMON_OVERLAY_SIZE);
    StoredFile placed = {file->bytes, DISKMON_OVERLAY_ADDRESS, DISKMON_OVERLAY_ADDRESS + 1};
    bool loaded = format_read_memory(context, &placed, 0, program);
    program->number = file->bytes.data[0];
    return loaded;
}

static bool describe_overlay(const FormatContext *context, const StoredFile *file, Buffer *out) {
    Program program = {0};
    if (!read_overlay(context, file, &program))
        return false;
    uint32_t block = diskmon_overlay_block(program.number);
    buffer_printf(out, "DISKMON system overlay %u (octal %o), for blocks %u and %u\n",
                  program.number, program.number, block, block + 1);
    diskmon_describe_memory(&program, out);
    return true;
}

const Format diskmon_overlay_format = {
    .name = "overlay",
    .extension = "OV",
    .summary = "DISKMON system overlay: 512 bytes at E600H, named by number as 20.OV",
    .origin = DISKMON_OVERLAY_ADDRESS,
    .is_overlay = true,
    .write = write_overlay,
    .read = read_overlay,
    .describe = describe_overlay,
};
