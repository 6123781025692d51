/* track0 disk: its subcommands, and the steps that several of them take. */
#include "cli/disk.h"

#include <strings.h>

#include "base/file.h"
#include "base/suggest.h"

const Option disk_target_option[] = {
    {"--target", "T", "the image's system; an existing image usually tells it"},
    {0},
};

/* Swapped operands are a likely cause. */
static Status failed(const Cli *cli, const Arguments *arguments) {
    const StringList *operands = &arguments->operands;
    for (size_t i = 1; i < operands->count && !image_is_at(operands->items[0]); i++)
        if (image_is_at(operands->items[i]))
            diag_note(cli->diag, NULL, "the image comes first, and %s is one", operands->items[i]);
    return STATUS_BAD_INPUT;
}

Status disk_open(const Cli *cli, const Arguments *arguments, Volume *volume) {
    const System *system = NULL;
    if (!cli_target(cli, arguments, &system))
        return STATUS_BAD_USAGE;
    bool done = image_read(cli, arguments->operands.items[0], system, &arguments->system, volume);
    return done ? STATUS_DONE : failed(cli, arguments);
}

Status disk_change(const Cli *cli, const Arguments *arguments, ImageOrigin origin,
                   ImageChange *change, void *context) {
    Outputs outputs = {
        .cli = cli,
        .image = arguments->operands.items[0],
        .settings = &arguments->system,
        .change = change,
        .context = context,
        .origin = origin,
    };
    if (!cli_target(cli, arguments, &outputs.system))
        return STATUS_BAD_USAGE;
    return outputs_commit(&outputs) ? STATUS_DONE : failed(cli, arguments);
}

void disk_warn_if_damaged(const Volume *volume) {
    Diag diag;
    Volume quiet = filesystem_quietly(volume, &diag);
    if (!volume_check(&quiet))
        diag_warning(volume->diag, WARN_IMAGE, IN_FILE(volume->path),
                     "%s; 'track0 disk check' names every fault", filesystem_first_error(&diag));
}

/* A name that only lacks its extension is nearer than any other. */
static Suggestion nearest_name(const Volume *volume, const DiskListing *listing, const char *name) {
    Suggestion near = {.wanted = volume_spelling(volume, name)};
    for (size_t i = 0; i < listing->entries.count; i++) {
        const DiskEntry *entry = &listing->entries.items[i];
        if (entry->deleted)
            continue;
        if (strcasecmp(path_stem(volume->arena, entry->name), name) == 0)
            return (Suggestion){.wanted = name, .best = entry->name};
        suggest_consider(&near, entry->name);
    }
    return near;
}

const DiskEntry *disk_find(const Volume *volume, const DiskListing *listing, const char *name) {
    const DiskEntry *entry = volume_find_listed(volume, listing, name, false);
    if (entry)
        return entry;
    Suggestion near = nearest_name(volume, listing, name);
    diag_error(volume->diag, IN_FILE(volume->path), "there is no file '%s' in the image%s", name,
               suggest_phrase(volume->arena, &near));
    if (volume_find_listed(volume, listing, name, true))
        diag_note(volume->diag, IN_FILE(volume->path),
                  "a deleted file has that name; 'track0 disk get --deleted' reads it");
    return NULL;
}

const Format *disk_format(const Volume *volume, const char *name) {
    const Format *format = format_named(volume->system, name);
    if (format && (format->wrap || (format->read && format->write)))
        return format;
    Buffer names = {.arena = volume->arena};
    for (size_t i = 0; (format = format_at(volume->system, i)); i++)
        if (format->wrap || (format->read && format->write))
            buffer_printf(&names, "%s%s", names.size ? ", " : "", format->name);
    diag_error(volume->diag, NULL, "'%s' is not a format for files of %s; there are %s", name,
               volume->system->name, buffer_text(&names));
    return NULL;
}

const Format *disk_program_format(const Volume *volume, const char *name) {
    const Format *format = format_for_file(volume->system, name);
    bool is_own = format && format != format_named(NULL, format->name);
    return is_own && format->read && format->write && !format->wrap ? format : NULL;
}

FormatContext disk_format_context(const Volume *volume, const char *name, bool in_image) {
    return (FormatContext){
        .arena = volume->arena,
        .diag = volume->diag,
        .system = volume->system,
        .settings = volume->settings,
        .name = name,
        .volume = in_image ? volume : NULL,
    };
}

const Command disk_command = {
    .name = "disk",
    .summary = "Make, list, change and check disk images.",
    .example = "track0 disk ls work.pm",
    .subcommands =
        (const Command *const[]){
            &disk_new_command,
            &disk_ls_command,
            &disk_put_command,
            &disk_get_command,
            &disk_rm_command,
            &disk_check_command,
            &disk_pack_command,
            NULL,
        },
};
