/* Turns a host file into a volume, and makes sure that only a sound one is changed. */
#include "cli/image.h"

#include <string.h>
#include <sys/stat.h>

#include "base/file.h"

static bool has_option(const System *system, const char *name) {
    for (const SystemOption *own = system ? system->options : NULL; own && own->name; own++)
        if (strcmp(own->name, name) == 0)
            return true;
    return false;
}

static bool refuse_option(const Cli *cli, const System *system, const char *name) {
    Buffer owners = {.arena = cli->arena};
    for (size_t i = 0; system_at(i); i++)
        if (has_option(system_at(i), name))
            buffer_printf(&owners, "%s%s", owners.size ? " or " : "", system_at(i)->name);
    return diag_error(cli->diag, NULL, "--%s is for --target %s, not for %s", name,
                      buffer_text(&owners), system ? system->name : "a bare CPU");
}

const System *image_adapt_system(const Cli *cli, const System *system, const Settings *settings,
                                 Bytes image) {
    for (size_t i = 0; settings && i < settings->count; i++)
        if (!has_option(system, settings->items[i].name)) {
            refuse_option(cli, system, settings->items[i].name);
            return NULL;
        }
    if (!system || !system->adapt)
        return system;
    System *copy = ARENA_NEW(cli->arena, System);
    *copy = *system;
    return system->adapt(copy, cli->arena, cli->diag, settings, image) ? copy : NULL;
}

/* The caller's descriptor may have been adapted before, to an older image. */
static bool open_volume(const Cli *cli, const char *path, const System *system,
                        const Settings *settings, Buffer image, Volume *volume) {
    system = image_adapt_system(cli, system_named(system->name), settings, buffer_bytes(&image));
    *volume = (Volume){cli->arena, cli->diag, system, settings, path, image};
    return system != NULL;
}

bool image_read(const Cli *cli, const char *path, const System *system, const Settings *settings,
                Volume *volume) {
    Buffer image;
    const char *problem = file_read(cli->arena, path, &image);
    if (problem)
        return diag_error(cli->diag, IN_FILE(path), "cannot read the image: %s", problem);
    if (system && !volume_confirm(cli->arena, cli->diag, path, buffer_bytes(&image), system))
        return false;
    system = system ? system : volume_detect(cli->arena, cli->diag, path, buffer_bytes(&image));
    return system && open_volume(cli, path, system, settings, image, volume);
}

bool image_is_at(const char *path) {
    Arena scratch = {0};
    Buffer contents;
    struct stat status;
    bool found = stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
                 !file_read(&scratch, path, &contents) &&
                 volume_is_image(&scratch, buffer_bytes(&contents));
    arena_free(&scratch);
    return found;
}

static bool make_blank(const Cli *cli, const char *path, const System *system,
                       const Settings *settings, Volume *volume) {
    if (!system)
        return diag_error(cli->diag, IN_FILE(path), "a new image needs --target, for its system");
    return open_volume(cli, path, system, settings, (Buffer){.arena = cli->arena}, volume) &&
           system->filesystem->create(volume);
}

static bool read_sound(const Cli *cli, const char *path, const System *system,
                       const Settings *settings, Volume *volume) {
    if (!image_read(cli, path, system, settings, volume))
        return false;
    if (volume_check(volume))
        return true;
    diag_note(cli->diag, IN_FILE(path),
              "a damaged or foreign image is never written to; 'track0 disk get --all' rescues "
              "what it can");
    return false;
}

/* The last guard against a fault in a file system. Its warnings were given the first time. */
static bool still_sound(const Volume *volume) {
    Diag diag;
    Volume quiet = filesystem_quietly(volume, &diag);
    if (volume_check(&quiet))
        return true;
    diag_error(volume->diag, IN_FILE(volume->path),
               "the change was dropped, as it would leave these faults in the image:");
    buffer_append(&volume->diag->log, diag.log.data, diag.log.size);
    return false;
}

bool image_prepare(const Cli *cli, const char *path, const System *system, const Settings *settings,
                   bool blank, ImageChange *change, void *context, Volume *volume) {
    unsigned errors = cli->diag->errors;
    return (blank ? make_blank : read_sound)(cli, path, system, settings, volume) &&
           (!change || change(volume, context)) && cli->diag->errors == errors &&
           still_sound(volume);
}
