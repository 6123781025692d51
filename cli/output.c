/* Commits a command's outputs. Everything that can fail for want of room or rights is done first,
 * under other names; then the host files take their names, and the image last, because that step
 * alone is not taken back. */
#include "cli/output.h"

#include <signal.h>
#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "base/replace.h"
#include "base/strtab.h"

typedef struct {
    const char *name; /* as the user gave it */
    Bytes bytes;
    Replacement file;
} Pending;

typedef struct {
    const Outputs *outputs;
    VEC(Pending) pending; /* the image, if any, is the last */
    bool streams_written;
} Commit;

void outputs_note_input(Outputs *outputs, const char *path) {
    VEC_PUSH(outputs->cli->arena, &outputs->inputs, path);
}

void outputs_add(Outputs *outputs, const char *path, Bytes bytes) {
    VEC_PUSH(outputs->cli->arena, &outputs->files, (HostOutput){path, bytes});
}

static bool succeeded(const Cli *cli, const char *path, const char *problem) {
    return !problem || diag_error(cli->diag, IN_FILE(path), "cannot write the file: %s", problem);
}

static bool is_standard_output(const char *path) {
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

static bool is_stream(const char *path) {
    return is_standard_output(path) || replace_is_stream(path);
}

static bool spares_inputs(const Outputs *outputs, const Pending *pending) {
    for (size_t i = 0; i < outputs->inputs.count; i++)
        if (replace_would_lose(&pending->file, outputs->inputs.items[i]))
            return diag_error(outputs->cli->diag, IN_FILE(pending->name),
                              "the output would overwrite the input '%s'; choose another name",
                              outputs->inputs.items[i]);
    return true;
}

/* Catches an image that is damaged past recognition. */
static bool is_named_and_sized_as_image(const Replacement *file) {
    for (size_t i = 0; file->exists && file->old.st_size > ADDRESS_SPACE && system_at(i); i++)
        if (strcasecmp(path_extension(file->path), system_at(i)->image_extension) == 0)
            return true;
    return false;
}

static bool holds_image(const Replacement *file) {
    return is_named_and_sized_as_image(file) || (file->exists && image_is_at(file->path));
}

static bool spares_images(const Outputs *outputs, const Pending *pending) {
    const Cli *cli = outputs->cli;
    if (!holds_image(&pending->file) &&
        !(outputs->image && replace_same_file(cli->arena, pending->name, outputs->image)))
        return true;
    diag_error(cli->diag, IN_FILE(pending->name),
               "this is a disk image, and the output would overwrite it");
    diag_note(cli->diag, NULL, "to build a file into an image, use --disk %s -o NAME",
              pending->name);
    return false;
}

/* `places` has the folder's identity and the name of each output so far. */
static bool is_only_output_there(const Cli *cli, const Pending *pending, StringTable *places) {
    struct stat folder;
    if (stat(path_folder(cli->arena, pending->file.path), &folder) != 0)
        return true;
    const char *place = arena_printf(cli->arena, "%ju/%ju/%s", (uintmax_t)folder.st_dev,
                                     (uintmax_t)folder.st_ino, path_name(pending->file.path));
    size_t known = places->count;
    strtab_intern(places, place, strlen(place));
    return places->count > known ||
           diag_error(cli->diag, IN_FILE(pending->name), "two outputs have this name");
}

static Pending *add_pending(Commit *commit, const char *name, Bytes bytes) {
    VEC_PUSH(commit->outputs->cli->arena, &commit->pending,
             (Pending){.name = name, .bytes = bytes});
    return &VEC_LAST(&commit->pending);
}

static bool open_files(Commit *commit) {
    const Outputs *outputs = commit->outputs;
    const Cli *cli = outputs->cli;
    StringTable places = strtab_new(cli->arena, sizeof(Interned), false);
    for (size_t i = 0; i < outputs->files.count; i++) {
        const char *path = outputs->files.items[i].path;
        if (is_stream(path))
            continue;
        Pending *pending = add_pending(commit, path, outputs->files.items[i].bytes);
        const char *problem = replace_open(cli->arena, path, &pending->file);
        if (!spares_inputs(outputs, pending) || !succeeded(cli, path, problem) ||
            !spares_images(outputs, pending) || !is_only_output_there(cli, pending, &places))
            return false;
    }
    return true;
}

/* An empty file, as mktemp makes, has nothing to lose and counts as missing. */
static bool decide_blank(const Outputs *outputs, const Replacement *file, bool *blank) {
    Diag *diag = outputs->cli->diag;
    bool missing = !file->exists || !file->old.st_size;
    *blank = outputs->origin != IMAGE_OLD && (missing || outputs->origin == IMAGE_NEW_ANYWAY);
    if (outputs->origin == IMAGE_NEW && !missing)
        return diag_error(diag, IN_FILE(outputs->image),
                          "the file exists; remove it, or use --force to lose what it holds");
    if (file->exists && file->old.st_nlink > 1)
        diag_warning(diag, WARN_IMAGE, IN_FILE(outputs->image),
                     "the image's other hard links will keep the old contents");
    return true;
}

static bool open_image(Commit *commit) {
    const Outputs *outputs = commit->outputs;
    const Cli *cli = outputs->cli;
    if (strcmp(outputs->image, "-") == 0)
        return diag_error(cli->diag, NULL, "an image that is to be changed must be a file");
    Pending *pending = add_pending(commit, outputs->image, (Bytes){0});
    Volume volume;
    bool blank = false;
    if (!succeeded(cli, pending->name,
                   replace_open_locked(cli->arena, pending->name, &pending->file)) ||
        !decide_blank(outputs, &pending->file, &blank) ||
        !image_prepare(cli, pending->name, outputs->system, outputs->settings, blank,
                       outputs->change, outputs->context, &volume))
        return false;
    pending->bytes = buffer_bytes(&volume.image);
    return true;
}

static bool write_stream(const Cli *cli, const HostOutput *output) {
    if (is_standard_output(output->path))
        return cli_print(cli, output->bytes);
    return succeeded(cli, output->path, replace_write_stream(output->path, output->bytes));
}

static bool write_streams(Commit *commit) {
    const Outputs *outputs = commit->outputs;
    for (size_t i = 0; !commit->streams_written && i < outputs->files.count; i++) {
        const HostOutput *output = &outputs->files.items[i];
        if (is_stream(output->path) && !write_stream(outputs->cli, output))
            return false;
    }
    commit->streams_written = true;
    return true;
}

static bool stage_and_publish(Commit *commit) {
    const Cli *cli = commit->outputs->cli;
    Pending *all = commit->pending.items;
    for (size_t i = 0; i < commit->pending.count; i++)
        if (!succeeded(cli, all[i].name, replace_stage(&all[i].file, all[i].bytes)))
            return false;
    for (size_t i = 0; i < commit->pending.count; i++)
        if (!succeeded(cli, all[i].name, replace_publish(&all[i].file)))
            return false;
    return true;
}

/* Ctrl-C waits while temporary files exist. */
static bool attempt(Commit *commit) {
    const Outputs *outputs = commit->outputs;
    bool done =
        open_files(commit) && (!outputs->image || open_image(commit)) && write_streams(commit);
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    done = done && stage_and_publish(commit);
    for (size_t i = 0; i < commit->pending.count; i++) {
        if (!done)
            replace_undo(&commit->pending.items[i].file);
        replace_close(&commit->pending.items[i].file);
    }
    /* Passing the limit on file sizes is then an error like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return done;
}

bool outputs_commit(Outputs *outputs) {
    Diag *diag = outputs->cli->diag;
    Commit commit = {.outputs = outputs};
    for (Diag before = *diag;; diag_rewind(diag, &before)) {
        commit.pending.count = 0;
        if (attempt(&commit))
            return true;
        if (!commit.pending.count || !VEC_LAST(&commit.pending).file.lost_race)
            return false;
    }
}

bool image_update(const Cli *cli, const char *path, const System *system, const Settings *settings,
                  bool may_create, ImageChange *change, void *context) {
    return outputs_commit(&(Outputs){
        .cli = cli,
        .image = path,
        .system = system,
        .settings = settings,
        .change = change,
        .context = context,
        .origin = may_create ? IMAGE_OLD_OR_NEW : IMAGE_OLD,
    });
}
