/* track0 dump: tells what kind of file it has, by contents where they say and else by name, and has
 * the file's own reader explain it. */
#include <string.h>

#include "base/escape.h"
#include "base/file.h"
#include "cli/image.h"
#include "cli/syms.h"
#include "link/describe.h"
#include "link/objfile.h"

typedef struct {
    const Cli *cli;
    FormatContext context;
    StoredFile file;
    const DiskEntry *entry; /* NULL on the host */
    Buffer out;
} Dump;

static const Option dump_options[] = {
    {"--disk", "IMAGE", "FILE is a name inside this image"},
    {"--target", "T", "the system that the file is for; default: by image or extension"},
    {"-f, --format", "FORMAT", "read the file in this format; default: by contents or extension"},
    {"--load", "ADDR", "a host file's load address, as its directory entry would give it"},
    {"--opcodes", "FILE", "the opcode table of a processor that has none built in"},
    {0},
};

static void put_text(Dump *dump, const char *text) {
    escape_text(&dump->out, bytes_of_string(text));
}

static void put_title(Dump *dump, const char *kind) {
    put_text(dump, dump->context.name);
    buffer_printf(&dump->out, ": %s\n", kind);
}

static bool dump_object(Dump *dump) {
    const Cli *cli = dump->cli;
    const Object *object =
        objfile_read(cli->arena, cli->diag, dump->context.name, dump->file.bytes);
    if (!object)
        return false;
    put_title(dump, arena_printf(cli->arena, "track0 object file, format version %u",
                                 objfile_version(dump->file.bytes)));
    describe_object(object, &dump->out);
    return true;
}

static void put_modules(Dump *dump, const ObjectList *modules) {
    for (size_t i = 0; i < modules->count; i++) {
        buffer_byte(&dump->out, '\n');
        describe_object(modules->items[i], &dump->out);
    }
}

static bool dump_archive(Dump *dump) {
    const Cli *cli = dump->cli;
    ObjectList members = {0};
    if (!archive_read(cli->arena, cli->diag, dump->context.name, dump->file.bytes, &members))
        return false;
    put_title(dump, arena_printf(cli->arena, "library (ar archive) of %zu member%s", members.count,
                                 members.count == 1 ? "" : "s"));
    put_modules(dump, &members);
    return true;
}

static void put_symbol(Dump *dump, const Sym *sym) {
    if (sym->kind == SYM_MACRO)
        buffer_string(&dump->out, "  macro  ");
    else
        buffer_printf(&dump->out, "  %04X   ", sym->value);
    put_text(dump, sym->name);
    buffer_string(&dump->out, sym->kind == SYM_VARIABLE ? " (SET)\n" : "\n");
    syms_put_lines(&dump->out, sym->body, '\r');
}

static bool dump_symbols(Dump *dump) {
    const Cli *cli = dump->cli;
    SymTable table = {0};
    if (!syms_read(cli->arena, cli->diag, dump->context.name, dump->file.bytes,
                   &(SymsReadOptions){0}, &table))
        return false;
    put_title(dump, arena_printf(cli->arena, "symbol file of %zu symbols", table.symbols.count));
    for (size_t i = 0; i < table.symbols.count; i++)
        put_symbol(dump, &table.symbols.items[i]);
    return true;
}

/* Its stored bytes would tell little. */
static bool dump_packed_text(Dump *dump) {
    Buffer lines = {.arena = dump->cli->arena};
    dump->context.system->filesystem->text_to_host(dump->file.bytes, &lines);
    put_title(dump, "compressed text");
    syms_put_lines(&dump->out, buffer_bytes(&lines), '\n');
    return true;
}

static bool dump_data(Dump *dump) {
    if (dump->entry->is_text && dump->context.system->filesystem->text_is_packed)
        return dump_packed_text(dump);
    put_title(dump, arena_printf(dump->cli->arena, "%s of %zu bytes",
                                 dump->entry->is_text ? "text" : "data", dump->file.bytes.size));
    describe_bytes(dump->file.bytes, 0, &dump->out);
    return true;
}

static bool dump_modules(Dump *dump, const Format *format) {
    ObjectList modules = {0};
    if (!format->read_modules(&dump->context, &dump->file, &modules))
        return false;
    put_modules(dump, &modules);
    return true;
}

static bool dump_program(Dump *dump, const Format *format) {
    Program program = {0};
    if (!format->read(&dump->context, &dump->file, &program))
        return false;
    describe_program(&program, &dump->out);
    describe_contents(&program, &dump->out);
    return true;
}

static bool dump_without_load(Dump *dump) {
    buffer_string(&dump->out, "Only its directory entry tells where the code ends; give that load "
                              "address with --load to see the relocated words.\n");
    describe_bytes(dump->file.bytes, 0, &dump->out);
    return true;
}

/* After a description, the bytes are an extra: the file may be one that no loader would take. */
static void add_contents(Dump *dump, const Format *format) {
    Diag quiet = diag_new(dump->cli->arena);
    FormatContext context = dump->context;
    context.diag = &quiet;
    Program program = {0};
    if (format->read && format->read(&context, &dump->file, &program))
        describe_contents(&program, &dump->out);
}

static bool dump_as(Dump *dump, const Format *format) {
    put_title(dump, arena_printf(dump->cli->arena, "format %s: %s", format->name, format->summary));
    if (format->relocatable && dump->file.load == NO_ADDRESS)
        return dump_without_load(dump);
    if (!format->describe)
        return format->read ? dump_program(dump, format) : dump_modules(dump, format);
    if (!format->describe(&dump->context, &dump->file, &dump->out))
        return false;
    add_contents(dump, format);
    return true;
}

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
