/* An extension tells what the user takes a file for. These checks compare that with what it is. */
#include "cli/naming.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/file.h"

static bool has_extension(const char *name, const char *extension) {
    return strcasecmp(path_extension(name), extension) == 0;
}

static bool exists(const char *path) {
    return access(path, F_OK) == 0;
}

/* An image that exists is known by its contents, when the output is committed. */
static bool image_is_in_its_place(const Job *job) {
    Diag *diag = job->cli->diag;
    const char *extension = job->system->image_extension;
    if (!has_extension(job->output, extension) || cli_option(job->arguments, "-f"))
        return true;
    if (!job->image && !exists(job->output))
        return diag_error(diag, NULL,
                          "%s is named like a disk image; to build into one, give --disk %s -o "
                          "NAME, and for a plain file of that name, its format with -f",
                          job->output, job->output);
    if (job->image && !exists(job->image) && !has_extension(job->image, extension))
        return diag_error(diag, NULL,
                          "--disk takes the image and -o the name in it: --disk %s -o %s",
                          job->output, job->image);
    return true;
}

static StringList systems_with_extension(const Job *job) {
    StringList names = {0};
    for (size_t i = 0; system_at(i); i++)
        if (format_for_file(system_at(i), job->output))
            VEC_PUSH(job->cli->arena, &names, system_at(i)->name);
    return names;
}

static void check_program_name(const Job *job) {
    Diag *diag = job->cli->diag;
    StringList owners = systems_with_extension(job);
    if (strcmp(path_extension(job->output), "o") == 0)
        diag_warning(diag, WARN_FILE_NAME, IN_FILE(job->output),
                     "this will be a linked program; 'track0 as -c' writes an object");
    else if (owners.count && !job->image)
        diag_warning(diag, WARN_FILE_NAME, IN_FILE(job->output),
                     "this extension is for --target %s; as it is, the file has the format %s",
                     cli_joined(job->cli, &owners, " or "), job->format->name);
}

/* Most systems allow '/' in a name, so only a folder that exists shows the slip. */
static void check_name_in_image(const Job *job) {
    if (strchr(job->output, '/') && exists(path_folder(job->cli->arena, job->output)))
        diag_warning(job->cli->diag, WARN_FILE_NAME, IN_FILE(job->image),
                     "with --disk, all of '%s' is the name in the image; was -o %s meant?",
                     job->output, path_name(job->output));
}

bool naming_check_output(const Job *job) {
    bool names_format = format_for_file(job->system, job->output) != NULL;
    if (job->system && !image_is_in_its_place(job))
        return false;
    if (job->image)
        check_name_in_image(job);
    if (job->format && !names_format && !cli_option(job->arguments, "-f"))
        check_program_name(job);
    if (!job->format && names_format && !has_extension(job->output, "o"))
        diag_warning(job->cli->diag, WARN_FILE_NAME, IN_FILE(job->output),
                     "this will be an object, which cannot run; leave out -c for a program");
    return true;
}

static bool is_source(const char *path) {
    static const char *const extensions[] = {"asm", "mac", "z80", "inc", "s"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        if (has_extension(path, extensions[i]))
            return exists(path);
    return false;
}

/* The file of --symbols is meant to be included, so it may have a source's name. */
bool naming_spares_sources(const Job *job) {
    static const char *const options[] = {"-o", "-l", "--map", "-MF"};
    for (size_t i = job->image ? 1 : 0; i < COUNT_OF(options); i++) {
        const char *path = cli_option(job->arguments, options[i]);
        if (path && is_source(path))
            return diag_error(job->cli->diag, IN_FILE(path),
                              "%s names a file to write, and would overwrite this source; choose "
                              "another name",
                              options[i]);
    }
    return true;
}
