/* DISKMON's program files. A .GO file is a header block and whole pages of memory. An .OB file is
 * whole blocks without an address. */
#include "loaders/diskmon/diskmon.h"

enum { GO_START = 0, GO_FIRST_PAGE = 2, GO_LAST_PAGE = 3, GO_UNUSED = 4 };
enum { PAGE_SIZE = DISKMON_BLOCK_SIZE };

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

static bool add_header(Arena *arena, Diag *diag, const char *name, StoredFile *file) {
    size_t load = (size_t)file->load, end = load + file->bytes.size;
    if (!file->bytes.size)
        return diag_error(diag, IN_FILE(name), "a .GO file needs at least one byte to load");
    if (end > ADDRESS_SPACE)
        return diag_error(diag, IN_FILE(name), "the program runs %zu bytes past 0FFFFH",
                          end - ADDRESS_SPACE);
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

/* A header has no signature, and a program's third and fourth bytes may well read as its pages. */
static bool is_surely_header(const StoredFile *found) {
    for (size_t i = GO_UNUSED; i < DISKMON_BLOCK_SIZE; i++)
        if (found->bytes.data[i])
            return false;
    return found->bytes.size % PAGE_SIZE == 0 && found->load > 0;
}

bool diskmon_go_complete(Arena *arena, Diag *diag, const char *name, StoredFile *file) {
    StoredFile found = *file;
    const char *fault = diskmon_go_addresses(arena, &found);
    if (fault && file->load == NO_ADDRESS)
        return diag_error(diag, IN_FILE(name),
                          "this is not a .GO file: %s; for a bare program give --load", fault);
    bool agrees = !fault && file->load == found.load && file->start == found.start;
    if (file->load != NO_ADDRESS && !agrees && (fault || !is_surely_header(&found)))
        return add_header(arena, diag, name, file);
    if ((file->load != NO_ADDRESS && file->load != found.load) ||
        (file->start != NO_ADDRESS && file->start != found.start))
        return diag_error(
            diag, IN_FILE(name),
            "the file has a header that says load %04XH and start %04XH; give no others",
            (unsigned)found.load, (unsigned)found.start);
    *file = found;
    return true;
}

static bool write_go(const FormatContext *context, const Program *program, StoredFile *file) {
    *file = (StoredFile){program->bytes, format_load_address(program),
                         program->has_start ? program->start : NO_ADDRESS};
    return add_header(context->arena, context->diag, context->name, file);
}

static bool read_go(const FormatContext *context, const StoredFile *file, Program *program) {
    StoredFile pages = *file;
    if (!diskmon_go_complete(context->arena, context->diag, context->name, &pages))
        return false;
    pages.bytes =
        (Bytes){pages.bytes.data + DISKMON_BLOCK_SIZE, pages.bytes.size - DISKMON_BLOCK_SIZE};
    return format_read_memory(context, &pages, 0, program);
}

void diskmon_describe_memory(const Program *program, Buffer *out) {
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
                  (unsigned)program.origin / PAGE_SIZE, (program.end - 1) / PAGE_SIZE);
    diskmon_describe_memory(&program, out);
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
