/* track0 init: writes a first project for a target, and tells makefiles where the rules are. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/embedded.h"
#include "base/file.h"
#include "cli/output.h"
#include "run/run.h"

static const char LOCAL_FRAGMENT[] = ".track0.mk";

static const Option options[] = {
    {"--target", "T", "the system to write the project for"},
    {"--fragment", NULL, "write no project; print the path of the make fragment"},
    {0},
};

static bool file_holds(Arena *arena, const char *path, Bytes expected) {
    Buffer contents;
    return !file_read(arena, path, &contents) && bytes_equal(buffer_bytes(&contents), expected);
}

/* NULL unless it is this version's, and make can take its path as one word. */
static const char *installed_fragment(Arena *arena, Bytes fragment) {
    char program[PATH_MAX], real[PATH_MAX];
    if (!realpath("/proc/self/exe", program))
        return NULL;
    const char *path =
        path_join(arena, path_folder(arena, program), TRACK0_DATA_FOLDER "/track0.mk");
    if (!realpath(path, real) || strpbrk(real, " \t\n*?[\\") || !file_holds(arena, real, fragment))
        return NULL;
    return arena_copy(arena, real, strlen(real));
}

/* A program that was not installed leaves a copy in the current folder. */
static bool print_fragment_path(const Cli *cli) {
    Bytes fragment = embedded_file("cli/data/track0.mk");
    const char *path = installed_fragment(cli->arena, fragment);
    if (!path && !file_holds(cli->arena, LOCAL_FRAGMENT, fragment)) {
        Outputs outputs = {.cli = cli};
        outputs_add(&outputs, LOCAL_FRAGMENT, fragment);
        if (!outputs_commit(&outputs))
            return false;
    }
    return cli_print(
        cli, bytes_of_string(arena_printf(cli->arena, "%s\n", path ? path : LOCAL_FRAGMENT)));
}

static bool can_run(Arena *arena, const System *system) {
    Diag unheard = diag_new(arena);
    return run_supports(&unheard, system);
}

static Bytes makefile_for(Arena *arena, const System *system) {
    const char *extension = system->formats[0]->extension;
    Buffer text = {.arena = arena};
    buffer_printf(&text, "TARGET = %s\nIMAGE = work.%s\nPROGRAMS = HELLO%s%s\n", system->name,
                  system->image_extension, extension ? "." : "", extension ? extension : "");
    if (!can_run(arena, system))
        buffer_string(&text,
                      "# track0 cannot run this system's programs, so show the file instead.\n"
                      "RUNNER = $(TRACK0) dump --disk\n");
    buffer_string(&text, "\ninclude $(shell track0 init --fragment)\n");
    return buffer_bytes(&text);
}

/* Systems that share a dialect of their own share its greeting. */
static Bytes source_for(Arena *arena, const System *system) {
    Bytes source = embedded_file(arena_printf(arena, "cli/data/hello/%s.asm", system->name));
    return source.data
               ? source
               : embedded_file(arena_printf(arena, "cli/data/hello/%s.asm", system->dialect));
}

static bool make_folders(const Cli *cli, const char *path) {
    for (size_t end = 1; end <= strlen(path); end++) {
        if (path[end] && path[end] != '/')
            continue;
        const char *folder = arena_copy(cli->arena, path, end);
        if (mkdir(folder, 0777) != 0 && errno != EEXIST)
            return diag_error(cli->diag, IN_FILE(folder), "cannot make the folder: %s",
                              strerror(errno));
    }
    return true;
}

static void add_new_file(Outputs *outputs, const char *folder, const char *name, Bytes contents) {
    const char *path = path_join(outputs->cli->arena, folder, name);
    struct stat status;
    if (lstat(path, &status) == 0)
        diag_error(outputs->cli->diag, IN_FILE(path),
                   "the file exists; name a new folder, as in 'track0 init --target T FOLDER'");
    outputs_add(outputs, path, contents);
}

static bool write_project(const Cli *cli, const System *system, const char *folder) {
    Outputs outputs = {.cli = cli};
    bool has_test = can_run(cli->arena, system);
    add_new_file(&outputs, folder, "Makefile", makefile_for(cli->arena, system));
    add_new_file(&outputs, folder, "hello.asm", source_for(cli->arena, system));
    if (has_test)
        add_new_file(&outputs, folder, "tests/hello.expected", bytes_of_string("HELLO, WORLD\n"));
    return !cli->diag->errors &&
           make_folders(cli, has_test ? path_join(cli->arena, folder, "tests") : folder) &&
           outputs_commit(&outputs);
}

static Status run_init(const Cli *cli, const Arguments *arguments) {
    const System *system = NULL;
    if (cli_option(arguments, "--fragment"))
        return print_fragment_path(cli) ? STATUS_DONE : STATUS_BAD_INPUT;
    if (!cli_target(cli, arguments, &system))
        return STATUS_BAD_USAGE;
    if (!system)
        return cli_usage_error(cli, "name the system with --target, as in --target %s",
                               system_at(0)->name);
    const char *folder = arguments->operands.count ? arguments->operands.items[0] : ".";
    return write_project(cli, system, folder) ? STATUS_DONE : STATUS_BAD_INPUT;
}

const Command init_command = {
    .name = "init",
    .operands = "[FOLDER]",
    .summary = "Write a Makefile, a first program and its test.",
    .example = "track0 init --target system88 hello && make -C hello run",
    .options = {options},
    .max_operands = 1,
    .run = run_init,
};
