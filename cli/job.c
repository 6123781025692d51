/* Settles the target, the output's format and the addresses before any source is read. */
#include "cli/job.h"

#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "cli/naming.h"

const Option job_options[] = {
    {"-o, --output", "OUT", "the file to write, or its name inside the --disk image"},
    {"--target", "T", "the system; default: the image's, else a bare CPU"},
    {"--disk", "IMAGE", "write OUT into this image, which is created if missing"},
    {"--target-disk", "IMAGE", "take the target and its addresses from this image; only read it"},
    {"-f, --format", "FORMAT", "bin, hex, com or the target's own; default: by extension"},
    {"--update", NULL, "keep the other modules of an existing relocatable file"},
    {"--origin", "ADDR", "where relocatable code starts"},
    {"--section", "NAME=ADDR", "place a section; may be repeated"},
    {"--entry", "SYMBOL", "start at this public symbol or address"},
    {"-I", "PATH", "look for files in this folder or disk image"},
    {"--syms", "FILE", "take symbols from a .SY file or an EQU table"},
    {"--accept-suggestions", NULL, "take a table's unreadable lines in their likely reading"},
    {"--opcodes", "FILE", "the opcode table of a processor that has none built in"},
    {"--map", "FILE", "write a map of sections and symbols"},
    {"--symbols", "FILE", "write the program's symbols"},
    {"--symbols-format", "FORMAT", "sy, equ, json or addresses; default: by extension, else equ"},
    {"-MD, -MMD", NULL, "write a make rule that names every file read"},
    {"-MF", "FILE", "write that rule here; default: OUT with the extension .d"},
    {"-MT", "TARGET", "the rule's target; default: OUT, or the --disk image"},
    {"-MQ", "TARGET", "the same, quoted for make"},
    {"-MP", NULL, "add empty rules, so that a deleted file does not stop make"},
    {0},
};

static bool has_contents(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && status.st_size > 0;
}

static Status choose_system(Job *job) {
    const Cli *cli = job->cli;
    const Settings *settings = &job->arguments->system;
    if (!cli_target(cli, job->arguments, &job->system))
        return STATUS_BAD_USAGE;
    const char *model = cli_option(job->arguments, "--target-disk");
    if (!model && job->image && (!job->system || job->system->adapt) && has_contents(job->image))
        model = job->image;
    if (model) {
        Volume volume;
        if (!image_read(cli, model, job->system, settings, &volume))
            return STATUS_BAD_INPUT;
        job->system = volume.system;
    } else if (job->system) {
        job->system = image_adapt_system(cli, job->system, settings, (Bytes){0});
        return job->system ? STATUS_DONE : STATUS_BAD_USAGE;
    } else if (job->image) {
        return cli_usage_error(cli, "there is no image %s yet; give --target to create it",
                               job->image);
    } else if (settings->count) {
        return cli_usage_error(cli, "--%s needs --target", settings->items[0].name);
    }
    return STATUS_DONE;
}

static bool unknown_format(const Job *job, const char *name) {
    const Cli *cli = job->cli;
    StringList names = {0};
    for (size_t i = 0; format_at(job->system, i); i++)
        VEC_PUSH(cli->arena, &names, format_at(job->system, i)->name);
    cli_unknown(cli, "format", name, &names);
    for (size_t i = 0; system_at(i); i++)
        if (format_named(system_at(i), name))
            diag_note(cli->diag, NULL, "--target %s has that format", system_at(i)->name);
    return false;
}

static bool choose_format(Job *job) {
    const char *name = cli_option(job->arguments, "-f");
    const Format *format =
        name ? format_named(job->system, name) : format_for_file(job->system, job->output);
    if (name && !format)
        return unknown_format(job, name);
    if (!cli_option(job->arguments, "-c"))
        job->format = format ? format : format_at(job->system, 0);
    else if (format && format->write_modules)
        job->format = format;
    else if (name)
        return diag_error(job->cli->diag, NULL, "-c writes an object, not the format %s", name);
    return true;
}

static bool is_own_format(const System *system, const Format *format) {
    for (const Format *const *own = system->formats; *own; own++)
        if (*own == format)
            return true;
    return false;
}

static void complete_name_in_image(Job *job) {
    const Format *format = job->format;
    if (format && format->extension && is_own_format(job->system, format) &&
        !strchr(job->output, '.'))
        job->output = arena_printf(job->cli->arena, "%s.%s", job->output, format->extension);
}

static bool choose_origin(Job *job) {
    int32_t origin = job->format ? job->format->origin : NO_ADDRESS;
    if (origin == NO_ADDRESS)
        origin = job->system ? job->system->origin : 0;
    bool valid = cli_address(job->cli, job->arguments, "--origin", &origin);
    job->origin = (uint16_t)origin;
    return valid;
}

static bool parse_placements(Job *job) {
    const Cli *cli = job->cli;
    StringList values = cli_option_values(cli, job->arguments, "--section");
    for (size_t i = 0; i < values.count; i++) {
        const char *text = values.items[i], *equals = strrchr(text, '=');
        uint32_t address = 0;
        if (!equals || equals == text || !number_parse(equals + 1, &address) ||
            address > UINT16_MAX)
            return diag_error(cli->diag, NULL,
                              "--section takes a name and an address, as DSEG=8000H, not '%s'",
                              text);
        const char *section = arena_copy(cli->arena, text, (size_t)(equals - text));
        VEC_PUSH(cli->arena, &job->placements, (Placement){section, (uint16_t)address});
    }
    return true;
}

static bool choose_symbols_format(Job *job) {
    const char *name = cli_option(job->arguments, "--symbols-format");
    const char *path = cli_option(job->arguments, "--symbols");
    if (name)
        return syms_format_named(name, &job->symbols_format) ||
               diag_error(job->cli->diag, NULL,
                          "--symbols-format takes sy, equ, json or addresses, not '%s'", name);
    if (!path || !syms_format_named(path_extension(path), &job->symbols_format))
        job->symbols_format = SYMS_EQU;
    return true;
}

static bool options_fit_output(const Job *job) {
    static const char *const for_programs[] = {"--map", "--symbols", "--entry", "--section",
                                               "--overlay"};
    for (size_t i = 0; i < COUNT_OF(for_programs) && !job_links(job); i++)
        if (cli_option(job->arguments, for_programs[i]))
            return diag_error(job->cli->diag, NULL,
                              "%s is for a linked program, and %s will not be linked",
                              for_programs[i], job->output);
    if (cli_option(job->arguments, "--update") && !(job->format && job->format->write_modules))
        return diag_error(job->cli->diag, NULL,
                          "--update is for a file of relocatable modules, and %s is none",
                          job->output);
    return true;
}

static bool names_are_given(const Job *job) {
    Diag *diag = job->cli->diag;
    if (!job->output || !job->output[0])
        return diag_error(diag, NULL, "name the output with -o");
    if (job->image && !job->image[0])
        return diag_error(diag, NULL, "name the image after --disk");
    if (strcmp(job->output, "-") != 0)
        return true;
    if (job->image)
        return diag_error(diag, NULL,
                          "with --disk, -o takes the file's name in the image, not '-'");
    if (cli_option(job->arguments, "-MD") && !cli_option(job->arguments, "-MF"))
        return diag_error(diag, NULL, "the output has no name, so name the rule's file with -MF");
    return true;
}

Status job_start(Job *job, const Cli *cli, const Arguments *arguments) {
    *job = (Job){
        .cli = cli,
        .arguments = arguments,
        .image = cli_option(arguments, "--disk"),
        .output = cli_option(arguments, "-o"),
    };
    if (!names_are_given(job))
        return STATUS_BAD_USAGE;
    Status status = choose_system(job);
    if (status != STATUS_DONE)
        return status;
    if (!choose_format(job) || !choose_origin(job) || !parse_placements(job) ||
        !choose_symbols_format(job) || !options_fit_output(job) || !naming_check_output(job))
        return STATUS_BAD_USAGE;
    if (!naming_spares_sources(job))
        return STATUS_BAD_INPUT;
    if (job->image)
        complete_name_in_image(job);
    job->search = search_new(cli, job->system, cli_option_values(cli, arguments, "-I"), job->image);
    return STATUS_DONE;
}

bool job_links(const Job *job) {
    return job->format && !job->format->write_modules;
}

FormatContext job_format_context(const Job *job, const char *name, const Volume *volume) {
    return (FormatContext){
        .arena = job->cli->arena,
        .diag = job->cli->diag,
        .system = job->system,
        .settings = &job->arguments->system,
        .name = name,
        .volume = volume,
        .opcodes = buffer_bytes(&job->opcodes.data),
    };
}
