/* track0 disk get: one file, one directory or the whole image. What can be read of a damaged file
 * is written, with a warning. */
#include "cli/disk.h"

#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "cli/disk_folder.h"
#include "loaders/hex.h"

typedef struct {
    Volume volume;
    DiskListing listing;
    const Format *format; /* to convert to; may be NULL */
    bool text, raw, deleted;
    size_t total; /* of the bytes read */
    Outputs outputs;
} Getter;

/* False if nothing is left of the file, which is an error only if it was `named`. */
static bool rescue(const Getter *getter, const DiskEntry *entry, bool named, StoredFile *file) {
    const Volume *volume = &getter->volume;
    Diag diag;
    Volume quiet = filesystem_quietly(volume, &diag);
    *file = (StoredFile){.load = NO_ADDRESS, .start = NO_ADDRESS};
    if (volume->system->filesystem->read(&quiet, entry, file))
        return volume->system->filesystem->read(volume, entry, file); /* for its warnings */
    if (named && !file->bytes.size)
        return diag_error(volume->diag, IN_FILE(volume->path), "%s", filesystem_first_error(&diag));
    diag_warning(volume->diag, WARN_IMAGE, IN_FILE(volume->path), "rescued %zu bytes of %s: %s",
                 file->bytes.size, entry->name, filesystem_first_error(&diag));
    return file->bytes.size > 0;
}

static bool convert(const Getter *getter, const DiskEntry *entry, const char *path,
                    StoredFile *file) {
    const Volume *volume = &getter->volume;
    FormatContext source = disk_format_context(volume, entry->name, true);
    if (getter->format->wrap) {
        Buffer medium = {.arena = volume->arena};
        bool done = getter->format->wrap(&source, file, path_extension(entry->name), &medium);
        file->bytes = buffer_bytes(&medium);
        return done;
    }
    const Format *from = disk_program_format(volume, entry->name);
    FormatContext destination = disk_format_context(volume, path, false);
    Program program;
    return (from ? from : volume->system->formats[0])->read(&source, file, &program) &&
           getter->format->write(&destination, &program, file);
}

static bool wants_text(const Getter *getter, const DiskEntry *entry, bool named) {
    if (getter->text)
        return named || entry->is_text;
    return entry->is_text && !getter->raw && getter->volume.system->filesystem->text_is_packed;
}

static void add_file(Getter *getter, const DiskEntry *entry, bool named, const char *path) {
    StoredFile file;
    if (!rescue(getter, entry, named, &file) ||
        (getter->format && !convert(getter, entry, path, &file)))
        return;
    if (!getter->format && wants_text(getter, entry, named)) {
        Buffer lines = {.arena = getter->volume.arena};
        getter->volume.system->filesystem->text_to_host(file.bytes, &lines);
        file.bytes = buffer_bytes(&lines);
    }
    getter->total += file.bytes.size;
    outputs_add(&getter->outputs, path, file.bytes);
}

static const char *directory_name(const Getter *getter, const DiskEntry *entry) {
    const char *period = strrchr(entry->name, '.');
    return period ? arena_copy(getter->volume.arena, entry->name, (size_t)(period - entry->name))
                  : entry->name;
}

/* Only entries that overlap, in a damaged directory, can add up to so much. */
static bool has_had_enough(const Getter *getter, const DiskEntry *next) {
    if (getter->total <= FILE_MAX_SIZE)
        return false;
    diag_warning(getter->volume.diag, WARN_IMAGE, IN_FILE(getter->volume.path),
                 "stopped at %s, as the files add up to more than 64 MiB; get the rest by name",
                 next->name);
    return true;
}

/* Adds the live files, or the deleted ones, whose names begin with `prefix`. */
static bool add_files(Getter *getter, HostFolder *folder, const char *prefix, bool deleted) {
    size_t length = strlen(prefix);
    for (size_t i = 0; i < getter->listing.entries.count; i++) {
        const DiskEntry *entry = &getter->listing.entries.items[i];
        if (entry->deleted != deleted || strncmp(entry->name, prefix, length) != 0)
            continue;
        if (has_had_enough(getter, entry))
            break;
        const char *name = entry->is_directory ? directory_name(getter, entry) : entry->name;
        name += strnlen(name, length);
        const char *path =
            (entry->is_directory ? host_folder_directory : host_folder_file)(folder, name);
        if (!path)
            return false;
        if (!entry->is_directory)
            add_file(getter, entry, false, path);
    }
    return true;
}

/* Live files go first, so that they keep their names. `entry` is NULL for the whole image. */
static bool add_to_folder(Getter *getter, HostFolder *folder, const DiskEntry *entry) {
    if (entry && !entry->is_directory) {
        const char *mark = folder->separator ? strrchr(entry->name, folder->separator) : NULL;
        const char *path = host_folder_file(folder, mark ? mark + 1 : entry->name);
        if (path)
            add_file(getter, entry, true, path);
        return path != NULL;
    }
    const char *prefix = entry ? arena_printf(getter->volume.arena, "%s%c",
                                              directory_name(getter, entry), folder->separator)
                               : "";
    return add_files(getter, folder, prefix, false) &&
           (!getter->deleted || add_files(getter, folder, prefix, true));
}

static bool commit(Getter *getter) {
    return !getter->volume.diag->errors && outputs_commit(&getter->outputs);
}

static bool is_folder(const char *path) {
    struct stat status;
    return (path[0] && !path_name(path)[0]) ||
           (stat(path, &status) == 0 && S_ISDIR(status.st_mode));
}

/* A medium's extension selects it, and so does .hex for a program. NULL for the bytes as
 * they are. */
static const Format *format_for_output(const Volume *volume, const DiskEntry *entry,
                                       const char *output) {
    const Format *format = format_for_file(volume->system, output);
    bool is_program = entry->load > 0 || disk_program_format(volume, entry->name);
    return format && (format->wrap || (format == &hex_format && is_program)) ? format : NULL;
}

static bool get(Getter *getter, const DiskEntry *entry, const char *output) {
    if (entry && !entry->is_directory && output && !is_folder(output)) {
        if (!getter->format && !getter->text && !getter->raw)
            getter->format = format_for_output(&getter->volume, entry, output);
        add_file(getter, entry, true, output);
        return commit(getter);
    }
    if (output && strcmp(output, "-") == 0)
        return diag_error(getter->volume.diag, NULL, "several files need a folder, not '-o -'");
    HostFolder folder;
    bool done = host_folder_open(getter->outputs.cli, output ? output : ".",
                                 getter->volume.system->filesystem->path_separator, &folder) &&
                add_to_folder(getter, &folder, entry) && commit(getter);
    if (!done)
        host_folder_abandon(&folder);
    return done;
}

static const DiskEntry *find(const Getter *getter, const char *name) {
    const DiskEntry *entry =
        getter->deleted ? volume_find_listed(&getter->volume, &getter->listing, name, true) : NULL;
    return entry ? entry : disk_find(&getter->volume, &getter->listing, name);
}

static Status check_usage(const Cli *cli, const Arguments *arguments) {
    bool named = arguments->operands.count > 1, all = cli_option(arguments, "--all") != NULL;
    if (named == all && (named || !cli_option(arguments, "-o")))
        return cli_usage_error(cli, "give either a NAME, or --all for the whole image");
    if (!!cli_option(arguments, "--text") + !!cli_option(arguments, "--raw") +
            !!cli_option(arguments, "-f") >
        1)
        return cli_usage_error(cli, "give only one of --text, --raw and -f");
    return STATUS_DONE;
}

static Status run(const Cli *cli, const Arguments *arguments) {
    Getter getter = {
        .text = cli_option(arguments, "--text") != NULL,
        .raw = cli_option(arguments, "--raw") != NULL,
        .deleted = cli_option(arguments, "--deleted") != NULL,
        .outputs = {.cli = cli},
    };
    Status status = check_usage(cli, arguments);
    status = status == STATUS_DONE ? disk_open(cli, arguments, &getter.volume) : status;
    if (status != STATUS_DONE)
        return status;
    const char *format = cli_option(arguments, "-f");
    getter.format = format ? disk_format(&getter.volume, format) : NULL;
    if (format && !getter.format)
        return STATUS_BAD_USAGE;
    disk_warn_if_damaged(&getter.volume);
    outputs_note_input(&getter.outputs, getter.volume.path);
    getter.listing = volume_list(&getter.volume);
    bool named = arguments->operands.count > 1;
    const DiskEntry *entry = named ? find(&getter, arguments->operands.items[1]) : NULL;
    bool done = (entry || !named) && get(&getter, entry, cli_option(arguments, "-o"));
    return done ? STATUS_DONE : STATUS_BAD_INPUT;
}

static const Option options[] = {
    {"-o, --output", "PATH", "the file or folder to write; - is standard output"},
    {"--all, -a", NULL, "get every file, into the current folder or that of -o"},
    {"--deleted", NULL, "get deleted files too; with a NAME, the last one deleted"},
    {"--text, -t", NULL, "convert the system's text to the host's"},
    {"-f, --format", "FORMAT", "convert to this format, such as hex"},
    {"--raw", NULL, "write the bytes as they are, even of compressed text"},
    {0},
};

const Command disk_get_command = {
    .name = "get",
    .operands = "IMAGE [NAME]",
    .summary = "Copy a file, a directory or all files from an image to the host.",
    .example = "track0 disk get --text work.pm NOTES.TX -o notes.txt",
    .options = {options, disk_target_option},
    .min_operands = 1,
    .max_operands = 2,
    .run = run,
};
