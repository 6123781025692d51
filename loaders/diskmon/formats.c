/* DISKMON's three kinds of program. A .GO file is a header block and whole pages of memory. An .OB
 * file is whole blocks without an address. A system overlay is two blocks that run at E600H. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "loaders/diskmon/diskmon.h"

enum { GO_START = 0, GO_FIRST_PAGE = 2, GO_LAST_PAGE = 3 };
enum { PAGE_SIZE = DISKMON_BLOCK_SIZE, MEMORY_SIZE = 0x10000 };
enum { OVERLAY_LAST = DISKMON_OVERLAY_ADDRESS + DISKMON_OVERLAY_SIZE - 1 };

/* "340.034 (E01CH)" */
static const char *address_text(Arena *arena, uint32_t address) {
    return arena_printf(arena, "%s (%04XH)", number_word((uint16_t)address, RADIX_SPLIT_OCTAL).text,
                        address);
}

const char *diskmon_go_addresses(Arena *arena, StoredFile *file) {
    if (file->bytes.size <= DISKMON_BLOCK_SIZE)
        return "it has nothing after the header block";
    const uint8_t *header = file->bytes.data;
    size_t pages = (file->bytes.size - 1) / PAGE_SIZE;
    if (header[GO_FIRST_PAGE] + pages != header[GO_LAST_PAGE] + 1U)
        return arena_printf(arena, "its header names pages %02XH to %02XH, but %zu follow",
                            header[GO_FIRST_PAGE], header[GO_LAST_PAGE], pages);
    file->load = header[GO_FIRST_PAGE] * PAGE_SIZE;
    file->start = get_le16(header + GO_START);
    return NULL;
}

bool diskmon_go_encode(Arena *arena, Diag *diag, const char *name, StoredFile *file) {
    size_t load = (size_t)file->load, end = load + file->bytes.size;
    if (!file->bytes.size)
        return diag_error(diag, IN_FILE(name), "a .GO file needs at least one byte to load");
    if (end > MEMORY_SIZE)
        return diag_error(diag, IN_FILE(name), "the program runs %zu bytes past 0FFFFH",
                          end - MEMORY_SIZE);
    Buffer out = {.arena = arena};
    buffer_fill(&out, 0, DISKMON_BLOCK_SIZE + load % PAGE_SIZE);
    put_le16(out.data + GO_START, (unsigned)(file->start == NO_ADDRESS ? file->load : file->start));
    out.data[GO_FIRST_PAGE] = (uint8_t)(load / PAGE_SIZE);
    out.data[GO_LAST_PAGE] = (uint8_t)((end - 1) / PAGE_SIZE);
    buffer_append(&out, file->bytes.data, file->bytes.size);
    buffer_pad(&out, 0, PAGE_SIZE);
    file->bytes = buffer_bytes(&out);
    return !diskmon_go_addresses(arena, file);
}

static bool write_go(const FormatContext *context, const Program *program, StoredFile *file) {
    *file = program->has_start ? (StoredFile){program->bytes, program->load, program->start}
                               : (StoredFile){program->bytes, program->origin, NO_ADDRESS};
    return diskmon_go_encode(context->arena, context->diag, context->name, file);
}

static bool read_go(const FormatContext *context, const StoredFile *file, Program *program) {
    StoredFile pages = *file;
    const char *fault = diskmon_go_addresses(context->arena, &pages);
    if (fault) {
        diag_error(context->diag, IN_FILE(context->name), "this is not a .GO file: %s", fault);
        return false;
    }
    pages.bytes =
        (Bytes){file->bytes.data + DISKMON_BLOCK_SIZE, file->bytes.size - DISKMON_BLOCK_SIZE};
    return format_read_memory(context, &pages, 0, program);
}

static void describe_memory(const Program *program, Buffer *out) {
    enum { ROW = 8 };
    buffer_printf(out, "load    %s\n", address_text(out->arena, program->origin));
    buffer_printf(out, "last    %s\n", address_text(out->arena, program->end - 1));
    buffer_printf(out, "start   %s\n", address_text(out->arena, program->start));
    for (size_t i = 0; i < program->bytes.size; i++) {
        uint16_t address = (uint16_t)(program->origin + i);
        if (i % ROW == 0)
            buffer_printf(out, "\n%s ", number_word(address, RADIX_SPLIT_OCTAL).text);
        buffer_printf(out, " %s", number_byte(program->bytes.data[i], RADIX_SPLIT_OCTAL).text);
    }
    buffer_byte(out, '\n');
}

static bool describe_go(const FormatContext *context, const StoredFile *file, Buffer *out) {
    Program program = {0};
    if (!read_go(context, file, &program))
        return false;
    buffer_printf(out, "DISKMON .GO file: a header block and pages %03o to %03o (octal)\n",
                  file->bytes.data[GO_FIRST_PAGE], file->bytes.data[GO_LAST_PAGE]);
    describe_memory(&program, out);
    return true;
}

static bool write_ob(const FormatContext *context, const Program *program, StoredFile *file) {
    Buffer out = buffer_copy(context->arena, program->bytes);
    buffer_pad(&out, 0, DISKMON_BLOCK_SIZE);
    *file = (StoredFile){buffer_bytes(&out), NO_ADDRESS, NO_ADDRESS};
    return true;
}

static bool read_ob(const FormatContext *context, const StoredFile *file, Program *program) {
    return format_read_memory(context, file, diskmon_system.origin, program);
}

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

static bool is_filled(const Program *program, uint32_t address) {
    for (size_t i = 0; i < program->filled.count; i++)
        if (program->filled.items[i].start <= address && address < program->filled.items[i].end)
            return true;
    return false;
}

/* Writes the number where the source left the place for it, or wrote it too. */
static bool mark(const FormatContext *context, const Program *program, uint32_t address,
                 uint32_t number, uint8_t *overlay) {
    uint8_t *byte = overlay + (address - DISKMON_OVERLAY_ADDRESS);
    if (is_filled(program, address) && *byte != number)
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
    describe_memory(&program, out);
    return true;
}

const Format diskmon_go_format = {
    .name = "go",
    .extension = "GO",
    .summary = "DISKMON program for RUN: a header block and whole pages",
    .origin = NO_ADDRESS,
    .write = write_go,
    .read = read_go,
    .describe = describe_go,
};

const Format diskmon_ob_format = {
    .name = "ob",
    .extension = "OB",
    .summary = "DISKMON memory image for GET: whole blocks without an address",
    .origin = NO_ADDRESS,
    .write = write_ob,
    .read = read_ob,
};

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
