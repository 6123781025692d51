/* track0 dump: tells what kind of file it has, by contents where they say and else by name. */
#include <string.h>

#include "base/file.h"
#include "cli/dump_show.h"
#include "cli/image.h"
#include "cli/syms.h"
#include "link/objfile.h"

static const Option dump_options[] = {
    {"--disk", "IMAGE", "FILE is a name inside this image"},
    {"--target", "T", "the system that the file is for; default: by image or extension"},
    {"-f, --format", "FORMAT", "read the file in this format; default: by contents or extension"},
    {"--load", "ADDR", "a host file's load address, as its directory entry would give it"},
    {"--opcodes", "FILE", "the opcode table of a processor that has none built in"},
    {0},
};

static bool reads_as(const Dump *dump, const System *system, const Format *format) {
    Diag quiet = diag_new(dump->cli->arena);
    Dump trial = *dump;
    trial.context.system = system;
    trial.context.diag = &quiet;
    trial.out = (Buffer){.arena = dump->cli->arena};
    return dump_as(&trial, format);
}

/* Finds a format by its name or else the file's, in any system. Where several have it, one that
 * checks a header is preferred to one that would take any bytes. */
static const Format *format_of_any_system(Dump *dump, const char *name) {
    const Format *found = NULL;
    for (size_t i = 0; system_at(i); i++) {
        const System *system = system_at(i);
        const Format *format =
            name ? format_named(system, name) : format_for_file(system, dump->context.name);
        if (format && (!found || (format->describe && reads_as(dump, system, format)))) {
            found = format;
            dump->context.system = system;
        }
    }
    return found;
}

static const Format *find_format(Dump *dump, const char *name) {
    const System *system = dump->context.system;
    const Format *format =
        name ? format_named(system, name) : format_for_file(system, dump->context.name);
    return format || system ? format : format_of_any_system(dump, name);
}

static bool dump_unnamed(Dump *dump) {
    const System *system = dump->context.system;
    const Format *hex = format_named(NULL, "hex");
    if (dump->entry)
        return dump->entry->load > 0 || (dump->entry->load == 0 && !system->formats[0]->extension)
                   ? dump_as(dump, system->formats[0])
                   : dump_data(dump);
    if (dump->file.bytes.size && dump->file.bytes.data[0] == ':' && reads_as(dump, system, hex))
        return dump_as(dump, hex);
    if (system)
        return dump_as(dump, system->formats[0]);
    return diag_error(dump->cli->diag, IN_FILE(dump->context.name),
                      "this is no object or library, and its name does not tell its format; give "
                      "--target, or -f bin for plain bytes");
}

static bool dump_file(Dump *dump) {
    const char *extension = path_extension(dump->context.name);
    Bytes data = dump->file.bytes;
    SymsFormat symbols;
    if (objfile_recognize(data))
        return dump_object(dump);
    if (archive_recognize(data))
        return dump_archive(dump);
    if (!dump->entry && volume_is_image(dump->cli->arena, data))
        return diag_error(dump->cli->diag, IN_FILE(dump->context.name),
                          "this is a disk image; list it with 'track0 disk ls', and dump a file in "
                          "it with --disk IMAGE NAME");
    if (syms_format_named(extension, &symbols) && symbols != SYMS_ADDRESSES &&
        (symbols == SYMS_SY || !dump->entry))
        return dump_symbols(dump);
    const Format *format = find_format(dump, NULL);
    if (format && strcmp(extension, "o") == 0 && !reads_as(dump, dump->context.system, format))
        return dump_object(dump);
    return format ? dump_as(dump, format) : dump_unnamed(dump);
}

static bool read_from_image(Dump *dump, const char *path) {
    const Cli *cli = dump->cli;
    FormatContext *context = &dump->context;
    Volume *volume = ARENA_NEW(cli->arena, Volume);
    if (!image_read(cli, path, context->system, context->settings, volume))
        return false;
    context->system = volume->system;
    context->volume = volume;
    dump->entry = volume_find(volume, context->name);
    if (!dump->entry)
        return diag_error(cli->diag, IN_FILE(path), "there is no file %s in this image",
                          context->name);
    context->name = dump->entry->name;
    return volume->system->filesystem->read(volume, dump->entry, &dump->file);
}

static bool read_from_host(Dump *dump) {
    FormatContext *context = &dump->context;
    Buffer data;
    if (!cli_read_file(dump->cli, context->name, &data))
        return false;
    dump->file.bytes = buffer_bytes(&data);
    if (!context->system)
        return true;
    context->system = image_adapt_system(dump->cli, context->system, context->settings, (Bytes){0});
    return context->system != NULL;
}

static bool read_inputs(Dump *dump, const Arguments *arguments) {
    const char *image = cli_option(arguments, "--disk");
    const char *table = cli_option(arguments, "--opcodes");
    Buffer opcodes = {0};
    if (table && !cli_read_file(dump->cli, table, &opcodes))
        return false;
    dump->context.opcodes = buffer_bytes(&opcodes);
    return image ? read_from_image(dump, image) : read_from_host(dump);
}

static Status run_dump(const Cli *cli, const Arguments *arguments) {
    Dump dump = {
        .cli = cli,
        .context = {cli->arena, cli->diag, .settings = &arguments->system,
                    .name = arguments->operands.items[0]},
        .file = {.load = NO_ADDRESS, .start = NO_ADDRESS},
        .out = {.arena = cli->arena},
    };
    if (!cli_target(cli, arguments, &dump.context.system) ||
        !cli_address(cli, arguments, "--load", &dump.file.load))
        return STATUS_BAD_USAGE;
    if (!read_inputs(&dump, arguments))
        return STATUS_BAD_INPUT;
    const char *name = cli_option(arguments, "-f");
    const Format *format = name ? find_format(&dump, name) : NULL;
    if (name && !format)
        return cli_usage_error(cli, "unknown format '%s'", name);
    bool done = format ? dump_as(&dump, format) : dump_file(&dump);
    return cli_print(cli, buffer_bytes(&dump.out)) && done ? STATUS_DONE : STATUS_BAD_INPUT;
}

const Command dump_command = {
    .name = "dump",
    .operands = "FILE",
    .summary = "Explain an object, a library, a program or a symbol file.",
    .example = "track0 dump --disk work.pm MAIN.GO",
    .options = {dump_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run_dump,
};
