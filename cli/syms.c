/* track0 syms: the list of its subcommands, and the way they all find a table. */
#include "cli/syms.h"

#include <string.h>
#include <unistd.h>

#include "base/ascii.h"
#include "base/escape.h"
#include "base/suggest.h"
#include "cli/image.h"

const Command syms_command = {
    .name = "syms",
    .summary = "List, explain, compare and convert symbol tables.",
    .example = "track0 syms show --target system88 Dio",
    .subcommands = (const Command *const[]){&syms_list_command, &syms_show_command,
                                            &syms_diff_command, &syms_convert_command, NULL},
};

const Option syms_input_options[] = {
    {"--disk", "IMAGE", "look for tables in this image first"},
    {"--target", "T", "the system; by default that of the image"},
    {"--accept-suggestions", NULL, "take damaged lines of an EQU table in their likely reading"},
    {0},
};

Status syms_input_open(SymsInput *input) {
    const char *image = cli_option(input->arguments, "--disk");
    if (!cli_target(input->cli, input->arguments, &input->target))
        return STATUS_BAD_USAGE;
    if (!image)
        return STATUS_DONE;
    if (!image_read(input->cli, image, input->target, &input->arguments->system, &input->volume))
        return STATUS_BAD_INPUT;
    input->target = input->volume.system;
    return STATUS_DONE;
}

bool syms_input_builtin(const SymsInput *input, const System *system, SymTable *table) {
    const System *of_image = input->volume.system;
    system = of_image && strcmp(of_image->name, system->name) == 0
                 ? of_image
                 : image_adapt_system(input->cli, system, &input->arguments->system, (Bytes){0});
    if (!system)
        return false;
    *table = (SymTable){.origin = system->name};
    if (system->symbols)
        syms_builtin(input->cli->arena, system->symbols, system->base, table);
    return true;
}

static bool parse(const SymsInput *input, const char *path, Buffer data, SymTable *table) {
    const SymsReadOptions options = {
        .accept_suggestions = cli_option(input->arguments, "--accept-suggestions") != NULL,
        .keep_remarks = true,
    };
    return syms_read_in_place(input->cli->diag, path, data, &options, table);
}

static bool read_from_image(const SymsInput *input, const DiskEntry *entry, SymTable *table) {
    const Volume *volume = &input->volume;
    StoredFile file;
    if (!volume->system->filesystem->read(volume, entry, &file))
        return false;
    Buffer lines = {.arena = input->cli->arena};
    if (entry->is_text)
        volume->system->filesystem->text_to_host(file.bytes, &lines);
    return parse(input, arena_printf(lines.arena, "%s(%s)", volume->path, entry->name),
                 entry->is_text ? lines : buffer_copy(lines.arena, file.bytes), table);
}

static bool report_missing(const SymsInput *input, const char *name) {
    Arena *arena = input->cli->arena;
    Suggestion near = {.wanted = name};
    for (size_t i = 0; system_at(i); i++)
        suggest_consider(&near, system_at(i)->name);
    const char *image = input->volume.system
                            ? arena_printf(arena, " in %s or on the host,", input->volume.path)
                            : "";
    return diag_error(input->cli->diag, NULL, "there is no file '%s'%s and no such target%s", name,
                      image, suggest_phrase(arena, &near));
}

static bool read_from_host(const SymsInput *input, const char *path, SymTable *table) {
    Buffer data = {.arena = input->cli->arena};
    if (strcmp(path, "-") != 0 && access(path, F_OK) != 0)
        return report_missing(input, path);
    if (!cli_read_file(input->cli, path, &data))
        return false;
    if (volume_is_image(data.arena, buffer_bytes(&data)))
        return diag_error(
            input->cli->diag, IN_FILE(path),
            "this is a disk image; to read a table in it, give --disk %s and the table's name",
            path);
    return parse(input, path, data, table);
}

bool syms_input_read(const SymsInput *input, const char *name, SymTable *table) {
    const DiskEntry *entry = input->volume.system ? volume_find(&input->volume, name) : NULL;
    const System *system = system_named(name);
    if (entry)
        return read_from_image(input, entry, table);
    return system ? syms_input_builtin(input, system, table) : read_from_host(input, name, table);
}

void syms_put_value(Buffer *out, const Sym *sym) {
    if (sym->kind == SYM_MACRO)
        buffer_string(out, "macro");
    else
        for (int shift = 12; shift >= 0; shift -= 4)
            buffer_byte(out, hex_digit((unsigned)sym->value >> shift));
}

void syms_put_lines(Buffer *out, Bytes text, char line_end) {
    for (size_t at = 0; at < text.size;) {
        const uint8_t *line = text.data + at, *end = memchr(line, line_end, text.size - at);
        size_t length = end ? (size_t)(end - line) : text.size - at;
        buffer_byte(out, '\t');
        escape_line(out, (Bytes){line, length});
        buffer_byte(out, '\n');
        at += length + 1;
    }
}
