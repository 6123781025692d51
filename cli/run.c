/* track0 run: reads the options, runs the program and saves what it was asked to save. */
#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/output.h"
#include "cli/run_host.h"
#include "cli/run_inputs.h"

/* Over four minutes of a 2 MHz machine. */
enum { DEFAULT_CYCLE_LIMIT = 500000000 };

static const Option options[] = {
    {"--disk", "IMAGE", "put the image in the first drive; repeat for the next drives"},
    {"--drive", "N", "the system's number for that first drive"},
    {"--write", NULL, "save the program's changes to the images, after a normal exit"},
    {"--target", "T", "the system; default: the image's, else a bare CPU"},
    {"--cpu", "C", "8080 or z80; default: the target's, else z80"},
    {"-f, --format", "FORMAT", "the format of a host file; default: from its extension"},
    {"--origin", "ADDR", "load the program here"},
    {"--start", "ADDR", "start the program here"},
    {"--memory-top", "ADDR", "the last address of RAM that the system tells the program of"},
    {"--syms", "FILE", "name addresses from a symbol file; may be repeated"},
    {"--scramble", NULL, "change the registers that an entry point does not promise to keep"},
    {"--trace, --trace-calls", NULL, "show each call of an entry point on standard error"},
    {"--trace-instructions", NULL, "show each instruction on standard error"},
    {"--cycles", NULL, "report the cycles used on standard error"},
    {"--max-cycles, --limit", "N", "stop after N cycles; 0 for never, the default on a terminal"},
    {"--screen", NULL, "print the video memory at the end"},
    {"--printer", "FILE", "keep what goes to the printer or the communication line"},
    {0},
};

typedef struct {
    RunRequest request;
    int32_t origin, start;
    bool has_limit;
    Bytes images[RUN_MAX_DISKS]; /* as they were read */
} RunJob;

static bool parse_limit(const Cli *cli, const char *text, uint64_t *limit) {
    uint32_t small = 0;
    char *end = NULL;
    errno = 0;
    *limit = strtoull(text, &end, 10);
    if (isdigit((uint8_t)*text) && !*end && !errno)
        return true;
    if (!number_parse(text, &small))
        return diag_error(cli->diag, NULL, "--max-cycles takes a number, not '%s'", text);
    *limit = small;
    return true;
}

static bool check_options(const Cli *cli, const Arguments *arguments) {
    const char *cpu = cli_option(arguments, "--cpu");
    size_t disks = cli_option_values(cli, arguments, "--disk").count;
    if (cpu && strcmp(cpu, "8080") != 0 && strcasecmp(cpu, "z80") != 0)
        return diag_error(cli->diag, NULL, "--cpu takes 8080 or z80, not '%s'", cpu);
    if (disks > RUN_MAX_DISKS)
        return diag_error(cli->diag, NULL, "--disk can be given at most %d times", RUN_MAX_DISKS);
    return disks || !cli_option(arguments, "--write") ||
           diag_error(cli->diag, NULL, "--write needs an image to write to; give --disk");
}

static bool parse_options(const Cli *cli, const Arguments *arguments, RunJob *job) {
    const char *limit = cli_option(arguments, "--max-cycles");
    RunRequest *request = &job->request;
    job->has_limit = limit != NULL;
    return check_options(cli, arguments) && cli_target(cli, arguments, &request->system) &&
           cli_address(cli, arguments, "--origin", &job->origin) &&
           cli_address(cli, arguments, "--start", &job->start) &&
           cli_address(cli, arguments, "--memory-top", &request->memory_top) &&
           cli_address(cli, arguments, "--drive", &request->first_drive) &&
           (!limit || parse_limit(cli, limit, &request->cycle_limit));
}

static RunRequest new_request(const Cli *cli, const Arguments *arguments) {
    return (RunRequest){
        .arena = cli->arena,
        .diag = cli->diag,
        .settings = &arguments->system,
        .first_drive = RUN_USUAL,
        .memory_top = RUN_USUAL,
        .name = arguments->operands.items[0],
        .arguments = {arguments->operands.items + 1, arguments->operands.count - 1, 0},
        .scramble = cli_option(arguments, "--scramble") != NULL,
        .trace_calls = cli_option(arguments, "--trace") != NULL,
        .trace_instructions = cli_option(arguments, "--trace-instructions") != NULL,
        .show_screen = cli_option(arguments, "--screen") != NULL,
    };
}

static Cpu choose_cpu(const char *option, const System *system) {
    if (option)
        return strcmp(option, "8080") == 0 ? CPU_8080 : CPU_Z80;
    return system ? system->cpu : CPU_Z80;
}

static bool run_on_terminal(const Cli *cli, const Arguments *arguments, RunJob *job,
                            Buffer *printed) {
    Terminal terminal;
    RunRequest request = job->request;
    uint64_t cycles = 0;
    cli_flush(cli);
    terminal_open(&terminal, cli->arena);
    request.host = &terminal.host;
    request.cpu = choose_cpu(cli_option(arguments, "--cpu"), request.system);
    if (!job->has_limit && !terminal.host.keyboard_is_terminal)
        request.cycle_limit = DEFAULT_CYCLE_LIMIT;
    bool done = run_program(&request, &cycles);
    terminal_close(&terminal);
    *printed = terminal.printed;
    if (cli_option(arguments, "--cycles"))
        fprintf(stderr, "%" PRIu64 " cycles\n", cycles);
    if (ferror(stdout))
        return diag_error(cli->diag, NULL, "cannot write standard output");
    return done;
}

typedef struct {
    Bytes before, after;
} DiskChange;

static bool replace_image(Volume *volume, void *context) {
    const DiskChange *change = context;
    if (!bytes_equal(buffer_bytes(&volume->image), change->before))
        return diag_error(volume->diag, IN_FILE(volume->path),
                          "the image changed while the program ran, so the program's own changes "
                          "were not saved");
    volume->image = buffer_copy(volume->arena, change->after);
    return true;
}

/* All images are tried in memory first, so that one bad result leaves every file as it was. */
static bool save_disks(const Cli *cli, const RunJob *job, bool for_real) {
    for (size_t i = 0; i < job->request.disk_count; i++) {
        const Volume *disk = &job->request.disks[i];
        DiskChange change = {job->images[i], buffer_bytes(&disk->image)};
        Volume trial;
        if (bytes_equal(change.before, change.after))
            continue;
        if (for_real ? !image_update(cli, disk->path, disk->system, disk->settings, false,
                                     replace_image, &change)
                     : !image_prepare(cli, disk->path, disk->system, disk->settings, false,
                                      replace_image, &change, &trial))
            return false;
    }
    return true;
}

static bool save_printout(const Cli *cli, const Arguments *arguments, Bytes printed) {
    const char *path = cli_option(arguments, "--printer");
    if (!path && printed.size)
        diag_warning(
            cli->diag, WARN_IGNORED, NULL,
            "the program printed %zu characters that were dropped; --printer FILE keeps them",
            printed.size);
    if (!path)
        return true;
    Outputs outputs = {.cli = cli};
    StringList symbols = cli_option_values(cli, arguments, "--syms");
    outputs_note_input(&outputs, arguments->operands.items[0]);
    for (size_t i = 0; i < symbols.count; i++)
        outputs_note_input(&outputs, symbols.items[i]);
    outputs_add(&outputs, path, printed);
    return outputs_commit(&outputs);
}

static bool save(const Cli *cli, const Arguments *arguments, const RunJob *job, Bytes printed) {
    bool writes = cli_option(arguments, "--write") != NULL;
    return (!writes || save_disks(cli, job, false)) && save_printout(cli, arguments, printed) &&
           (!writes || save_disks(cli, job, true));
}

static Status run(const Cli *cli, const Arguments *arguments) {
    RunJob job = {
        .request = new_request(cli, arguments), .origin = NO_ADDRESS, .start = NO_ADDRESS};
    Buffer printed;
    if (!parse_options(cli, arguments, &job))
        return STATUS_BAD_USAGE;
    if (!run_read_inputs(cli, arguments, job.origin, job.start, &job.request))
        return STATUS_BAD_INPUT;
    for (size_t i = 0; i < job.request.disk_count; i++) {
        Buffer copy = buffer_copy(cli->arena, buffer_bytes(&job.request.disks[i].image));
        job.images[i] = buffer_bytes(&copy);
    }
    bool done = run_on_terminal(cli, arguments, &job, &printed) &&
                save(cli, arguments, &job, buffer_bytes(&printed));
    return done && !cli->diag->errors ? STATUS_DONE : STATUS_BAD_INPUT;
}

const Command run_command = {
    .name = "run",
    .operands = "PROGRAM [ARG...]",
    .summary = "Run a program against its system's documented entry points, with no ROM.",
    .example = "track0 run --disk work.pm MAIN.GO NOTES.TX",
    .options = {options},
    .system_options = FOR_RUN,
    .min_operands = 1,
    .max_operands = ANY_NUMBER,
    .options_end_after = 1,
    .run = run,
};
