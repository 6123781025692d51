/* The program is looked for in the images first and then on the host; a symbol file the other way
 * round. */
#include "cli/run_inputs.h"

#include <strings.h>
#include <unistd.h>

#include "base/file.h"
#include "base/replace.h"
#include "base/suggest.h"
#include "cli/image.h"
#include "link/objfile.h"

static bool suits_earlier_disks(const Cli *cli, const RunRequest *request, const Volume *disk) {
    for (const Volume *earlier = request->disks; earlier < disk; earlier++) {
        if (earlier->system->filesystem != disk->system->filesystem)
            return diag_error(cli->diag, IN_FILE(disk->path),
                              "this is a %s image, but %s is for %s", disk->system->name,
                              earlier->path, earlier->system->name);
        if (replace_same_file(cli->arena, earlier->path, disk->path))
            return diag_error(cli->diag, IN_FILE(disk->path),
                              "one image cannot be in two drives; give a copy");
    }
    return true;
}

static bool read_disks(const Cli *cli, const Arguments *arguments, RunRequest *request) {
    StringList paths = cli_option_values(cli, arguments, "--disk");
    for (; request->disk_count < paths.count; request->disk_count++) {
        Volume *disk = &request->disks[request->disk_count];
        if (!image_read(cli, paths.items[request->disk_count], request->system, request->settings,
                        disk) ||
            !suits_earlier_disks(cli, request, disk))
            return false;
    }
    request->system = paths.count
                          ? request->disks[0].system
                          : image_adapt_system(cli, request->system, request->settings, (Bytes){0});
    return !cli->diag->errors;
}

static const System *system_with_format(const char *path) {
    for (size_t i = 0; system_at(i); i++)
        if (format_for_file(system_at(i), path))
            return system_at(i);
    return NULL;
}

static const Format *host_format(const Cli *cli, const Arguments *arguments,
                                 const RunRequest *request) {
    const char *name = cli_option(arguments, "-f");
    const System *system = request->system;
    const Format *format =
        name ? format_named(system, name) : format_for_file(system, request->name);
    if (!format && name)
        diag_error(cli->diag, NULL, "%s has no format '%s'", system ? system->name : "a bare CPU",
                   name);
    else if (!format && !system && system_with_format(request->name))
        diag_error(cli->diag, IN_FILE(request->name),
                   "this looks like a system's program; name the system with --target, such as "
                   "--target %s, or give its image with --disk",
                   system_with_format(request->name)->name);
    else if (!format)
        return format_at(system, 0);
    return format;
}

/* What to do about a file that is an earlier or later stage of a program; else NULL. */
static const char *wrong_stage(const Cli *cli, const char *path, Bytes bytes) {
    if (strcasecmp(path_extension(path), "asm") == 0)
        return "this is a source; assemble it with 'track0 as' first";
    if (objfile_recognize(bytes))
        return "this is an object; link it with 'track0 link' first";
    if (bytes.size > UINT16_MAX && volume_is_image(cli->arena, bytes))
        return "this is a disk image; run a program in it with --disk IMAGE PROGRAM";
    return NULL;
}

static bool read_host_program(const Cli *cli, const Arguments *arguments, RunRequest *request) {
    Buffer bytes;
    if (!cli_read_file(cli, request->name, &bytes))
        return false;
    const char *advice = wrong_stage(cli, request->name, buffer_bytes(&bytes));
    if (advice)
        return diag_error(cli->diag, IN_FILE(request->name), "%s", advice);
    const Format *format = host_format(cli, arguments, request);
    if (!format)
        return false;
    if (!format->read || format->is_overlay)
        return diag_error(cli->diag, IN_FILE(request->name),
                          "a file in the %s format cannot be run by itself", format->name);
    FormatContext context = {
        cli->arena, cli->diag, request->system, request->settings, request->name, NULL, {0}};
    StoredFile file = {buffer_bytes(&bytes), NO_ADDRESS, NO_ADDRESS};
    return format->read(&context, &file, &request->program);
}

static bool report_missing(const Cli *cli, const RunRequest *request) {
    Suggestion near = {.wanted = request->name};
    DiskListing listing = volume_list(&request->disks[0]);
    for (size_t i = 0; i < listing.entries.count; i++)
        if (!listing.entries.items[i].deleted)
            suggest_consider(&near, listing.entries.items[i].name);
    return diag_error(cli->diag, IN_FILE(request->disks[0].path),
                      "there is no file '%s' in the image or on the host%s", request->name,
                      suggest_phrase(cli->arena, &near));
}

static bool read_program(const Cli *cli, const Arguments *arguments, RunRequest *request) {
    for (size_t i = 0; i < request->disk_count; i++) {
        const DiskEntry *entry = run_find_program(&request->disks[i], request->name);
        if (entry)
            return run_read_program(&request->disks[i], entry, &request->program);
    }
    if (request->disk_count && access(request->name, F_OK) != 0)
        return report_missing(cli, request);
    return read_host_program(cli, arguments, request);
}

static bool read_symbol_bytes(const Cli *cli, const RunRequest *request, const char *path,
                              StoredFile *file) {
    for (size_t i = 0; i < request->disk_count && access(path, F_OK) != 0; i++) {
        const Volume *disk = &request->disks[i];
        const DiskEntry *entry = volume_find(disk, path);
        if (entry)
            return disk->system->filesystem->read(disk, entry, file);
    }
    Buffer bytes;
    if (!cli_read_file(cli, path, &bytes))
        return false;
    file->bytes = buffer_bytes(&bytes);
    return true;
}

static bool read_symbols(const Cli *cli, const Arguments *arguments, RunRequest *request) {
    StringList paths = cli_option_values(cli, arguments, "--syms");
    for (size_t i = 0; i < paths.count; i++) {
        StoredFile file;
        SymTable table = {0};
        if (!read_symbol_bytes(cli, request, paths.items[i], &file) ||
            !syms_read(cli->arena, cli->diag, paths.items[i], file.bytes, &(SymsReadOptions){0},
                       &table))
            return false;
        VEC_PUSH(cli->arena, &request->symbols, table);
    }
    return true;
}

bool run_read_inputs(const Cli *cli, const Arguments *arguments, int32_t origin, int32_t start,
                     RunRequest *request) {
    if (!run_supports(cli->diag, request->system) || !read_disks(cli, arguments, request) ||
        !run_supports(cli->diag, request->system) || !read_program(cli, arguments, request))
        return false;
    Program *program = &request->program;
    if (origin != NO_ADDRESS) {
        program->start = (uint16_t)(program->start + origin - program->load);
        program->load = (uint16_t)origin;
    }
    if (start != NO_ADDRESS)
        program->start = (uint16_t)start;
    return read_symbols(cli, arguments, request);
}
