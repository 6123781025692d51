/* track0 disk put. A file goes in as it is, unless it is text, is on another medium, or is a
 * program in a host format, which is written anew in the system's own. */
#include "cli/disk.h"

#include <string.h>

#include "base/ascii.h"
#include "base/file.h"
#include "base/replace.h"
#include "base/text.h"
#include "loaders/hex.h"

typedef struct {
    const Arguments *arguments;
    const char *path;
    const char *name; /* NULL if the user gave none */
    StoredFile file;  /* with the addresses of the options */
} Request;

static const char *name_with_extension(const Volume *volume, const char *stem,
                                       const char *extension) {
    char *name = arena_printf(volume->arena, "%s%s%s", stem, extension ? "." : "",
                              extension ? extension : "");
    string_to_upper(name + strlen(stem));
    return name;
}

static bool store(Volume *volume, const char *name, const StoredFile *file) {
    return volume->system->filesystem->write(volume, name, file);
}

static bool put_text(Volume *volume, const Request *request, const char *name) {
    Buffer lines = buffer_copy(volume->arena, request->file.bytes), text = {.arena = volume->arena};
    text_normalize(&lines);
    StoredFile file = request->file;
    if (!volume->system->filesystem->text_from_host(volume->diag, request->path,
                                                    buffer_bytes(&lines), &text))
        return false;
    file.bytes = buffer_bytes(&text);
    return store(volume, name, &file);
}

/* The user's options come last, and so win. */
static bool store_with(Volume *volume, Settings settings, const char *name,
                       const StoredFile *file) {
    const Settings *given = volume->settings;
    for (size_t i = 0; i < given->count; i++)
        VEC_PUSH(volume->arena, &settings, given->items[i]);
    volume->settings = &settings;
    bool done = store(volume, name, file);
    volume->settings = given;
    return done;
}

static bool put_medium(Volume *volume, const Request *request, const Format *format) {
    FormatContext context = disk_format_context(volume, request->path, false);
    StoredFile file = {.load = NO_ADDRESS, .start = NO_ADDRESS};
    const char *extension = NULL, *name = request->name;
    if (!format->unwrap(&context, request->file.bytes, &file, &extension))
        return false;
    if (!name || !path_extension(name)[0])
        name = name_with_extension(volume, name ? name : path_stem(volume->arena, request->path),
                                   extension);
    Settings found = format->medium_options ? format->medium_options(&context, request->file.bytes)
                                            : (Settings){0};
    return store_with(volume, found, name, &file);
}

/* The start address moves with the bytes, unless it is given too. */
static void apply_addresses(const StoredFile *given, Program *program) {
    if (given->load != NO_ADDRESS) {
        uint32_t distance = (uint32_t)given->load - program->origin;
        for (size_t i = 0; i < program->filled.count; i++) {
            program->filled.items[i].start += distance;
            program->filled.items[i].end += distance;
        }
        program->end += distance;
        program->start = (uint16_t)(program->start + distance);
        program->origin = program->load = (uint16_t)given->load;
    }
    if (given->start != NO_ADDRESS) {
        program->start = (uint16_t)given->start;
        program->has_start = true;
    }
}

/* The linker does this for the programs that it makes. */
static void check_memory(const FormatContext *context, const Format *format,
                         const Program *program) {
    const MemoryMap *memory = &context->system->memory;
    for (size_t i = 0; i < memory->count && !format->relocatable; i++) {
        const MemoryRegion *region = &memory->regions[i];
        bool is_barred =
            region->use == MEMORY_SYSTEM || (region->use == MEMORY_OVERLAY && !format->is_overlay);
        if (is_barred && program->origin < region->span.end && region->span.start < program->end)
            diag_warning(context->diag, WARN_MEMORY_MAP, IN_FILE(context->name),
                         "the program (%04XH-%04XH) would load over %s (%04XH-%04XH)",
                         program->origin, program->end - 1, region->name, region->span.start,
                         region->span.end - 1);
    }
}

static bool put_program(Volume *volume, const Request *request, const Format *from) {
    const Format *usual = volume->system->formats[0];
    const char *name = request->name;
    if (!name &&
        ((from == usual && !usual->extension) || disk_program_format(volume, request->path)))
        name = path_name(request->path);
    if (!name)
        name =
            name_with_extension(volume, path_stem(volume->arena, request->path), usual->extension);
    const Format *own = disk_program_format(volume, name), *to = own ? own : usual;
    FormatContext source = disk_format_context(volume, request->path, false);
    FormatContext destination = disk_format_context(volume, name, true);
    StoredFile file = {request->file.bytes, request->file.load, NO_ADDRESS};
    Program program;
    if (!from->read(&source, &file, &program))
        return false;
    apply_addresses(&request->file, &program);
    if (program.end > UINT16_MAX + 1U)
        return diag_error(volume->diag, IN_FILE(request->path),
                          "loaded at %04XH, its %zu bytes would run past 0FFFFH", program.origin,
                          program.bytes.size);
    if (!to->write(&destination, &program, &file))
        return false;
    check_memory(&destination, to, &program);
    return store(volume, name, &file);
}

/* NULL for bytes that go in as they are. A relocatable file's load address is no address. */
static const Format *guess_format(const Volume *volume, const Request *request, const char *name) {
    const Format *host = format_for_file(volume->system, request->path);
    const Format *own = disk_program_format(volume, name);
    if (host && (host == &hex_format || host->unwrap))
        return host;
    if (own && hex_recognize(volume->arena, request->file.bytes))
        return &hex_format;
    if (request->file.load == NO_ADDRESS)
        return own && own->checked_on_put ? own : NULL;
    const Format *usual = volume->system->formats[0];
    if (!own && (!usual->extension || !strchr(name, '.')))
        own = usual;
    return own && !own->relocatable ? own : NULL;
}

static bool put_bytes(Volume *volume, const Request *request, const char *name) {
    if (!store(volume, name, &request->file))
        return false;
    const DiskEntry *entry = volume_find(volume, name);
    bool has_address = request->file.load != NO_ADDRESS || request->file.start != NO_ADDRESS;
    if (has_address && entry && entry->load == NO_ADDRESS)
        diag_warning(volume->diag, WARN_IGNORED, IN_FILE(volume->path),
                     "the system keeps no address for %s", entry->name);
    return true;
}

static bool put_file(Volume *volume, void *context) {
    const Request *request = context;
    const char *name = request->name ? request->name : path_name(request->path);
    const char *from = cli_option(request->arguments, "--from");
    if (cli_option(request->arguments, "--text"))
        return put_text(volume, request, name);
    if (cli_option(request->arguments, "--raw"))
        return put_bytes(volume, request, name);
    const Format *format = from ? disk_format(volume, from) : guess_format(volume, request, name);
    if (!format)
        return !from && put_bytes(volume, request, name);
    return (format->unwrap ? put_medium : put_program)(volume, request, format);
}

static Status run(const Cli *cli, const Arguments *arguments) {
    const StringList *operands = &arguments->operands;
    Request request = {arguments,
                       operands->items[1],
                       operands->count > 2 ? operands->items[2] : NULL,
                       {.load = NO_ADDRESS, .start = NO_ADDRESS}};
    if (!cli_address(cli, arguments, "--load", &request.file.load) ||
        !cli_address(cli, arguments, "--start", &request.file.start))
        return STATUS_BAD_USAGE;
    if (!!cli_option(arguments, "--text") + !!cli_option(arguments, "--raw") +
            !!cli_option(arguments, "--from") >
        1)
        return cli_usage_error(cli, "give only one of --text, --raw and --from");
    if (!request.name && strcmp(request.path, "-") == 0)
        return cli_usage_error(cli, "standard input needs a NAME to have in the image");
    if (replace_same_file(cli->arena, operands->items[0], request.path)) {
        diag_error(cli->diag, IN_FILE(request.path), "an image cannot be put into itself");
        return STATUS_BAD_INPUT;
    }
    Buffer contents;
    if (!cli_read_file(cli, request.path, &contents))
        return STATUS_BAD_INPUT;
    request.file.bytes = buffer_bytes(&contents);
    ImageOrigin origin = cli_option(arguments, "--target") ? IMAGE_OLD_OR_NEW : IMAGE_OLD;
    return disk_change(cli, arguments, origin, put_file, &request);
}

static const Option options[] = {
    {"--load", "ADDR", "the load address; a HEX file has its own"},
    {"--start", "ADDR", "the start address; by default the load address"},
    {"--text, -t", NULL, "convert host text to the system's"},
    {"--from, -f", "FORMAT", "FILE is in this format, whatever its extension"},
    {"--raw", NULL, "store the bytes as they are, even of a HEX file"},
    {0},
};

const Command disk_put_command = {
    .name = "put",
    .operands = "IMAGE FILE [NAME]",
    .summary = "Copy a host file into an image, in place of any file of that name.",
    .example = "track0 disk put work.pm life.hex 'GAMES<LIFE.GO'",
    .options = {options, disk_target_option},
    .system_options = FOR_PUT,
    .min_operands = 2,
    .max_operands = 3,
    .run = run,
};
