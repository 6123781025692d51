/* track0 link: sorts the operands into objects, libraries and overlays for the linker. */
#include <string.h>

#include "cli/inputs.h"
#include "cli/products.h"
#include "cli/provenance.h"

static const Option link_options[] = {
    {"--overlay", "NAME=OBJ[,OBJ...]", "these objects are the overlay NAME; may be repeated"},
    {0},
};

static bool read_operand(Job *job, const char *name, ObjectGroup *group, ModuleFileKind *kind) {
    FoundFile file;
    if (!search_operand(&job->search, &(Wanted){name, .extensions = MODULE_EXTENSIONS}, &file))
        return false;
    if (!group->name)
        group->name = file.path;
    ObjectList modules = {0};
    if (!inputs_read_modules(job, &file, &modules, kind))
        return false;
    provenance_check(job, file.path, &modules);
    for (size_t i = 0; i < modules.count; i++)
        VEC_PUSH(job->cli->arena, &group->objects, modules.items[i]);
    return true;
}

static void take_whole(Arena *arena, const ObjectGroup *group, LinkRequest *request) {
    for (size_t i = 0; i < group->objects.count; i++)
        VEC_PUSH(arena, &request->objects, group->objects.items[i]);
}

/* A system's relocatable file is a library. But where no operand is an object, the first is the
 * main program. */
static void read_operands(Job *job, LinkRequest *request) {
    const StringList *names = &job->arguments->operands;
    ObjectGroup first_file = {0};
    for (size_t i = 0; i < names->count; i++) {
        ObjectGroup group = {0};
        ModuleFileKind kind;
        if (!read_operand(job, names->items[i], &group, &kind))
            continue;
        if (i == 0 && kind == MODULES_OF_SYSTEM)
            first_file = group;
        if (kind == MODULES_OBJECT || !job_links(job))
            take_whole(job->cli->arena, &group, request);
        else
            VEC_PUSH(job->cli->arena, &request->libraries, group);
    }
    if (first_file.name && !request->objects.count && request->libraries.count) {
        take_whole(job->cli->arena, &first_file, request);
        request->libraries.items++;
        request->libraries.capacity = --request->libraries.count;
    }
}

static bool is_overlay_option(const char *text) {
    const char *equals = strchr(text, '=');
    return equals && equals != text && equals[1] && equals[1] != ',' && !strstr(equals, ",,") &&
           text[strlen(text) - 1] != ',';
}

static void read_overlay(Job *job, const char *text, LinkRequest *request) {
    Arena *arena = job->cli->arena;
    const char *at = strchr(text, '=');
    ObjectGroup overlay = {.name = arena_copy(arena, text, (size_t)(at - text))};
    for (size_t length = 0; *at; at += 1 + length) {
        ModuleFileKind kind;
        length = strcspn(at + 1, ",");
        read_operand(job, arena_copy(arena, at + 1, length), &overlay, &kind);
    }
    VEC_PUSH(arena, &request->overlays, overlay);
}

static Status run_link(const Cli *cli, const Arguments *arguments) {
    StringList overlays = cli_option_values(cli, arguments, "--overlay");
    for (size_t i = 0; i < overlays.count; i++)
        if (!is_overlay_option(overlays.items[i]))
            return cli_usage_error(
                cli, "--overlay takes a name and objects, as Edit=edit.o,undo.o, not '%s'",
                overlays.items[i]);
    Job job;
    Status status = job_start(&job, cli, arguments);
    if (status != STATUS_DONE)
        return status;
    if (!inputs_read_tables(&job))
        return STATUS_BAD_INPUT;

    LinkRequest request = {0};
    read_operands(&job, &request);
    for (size_t i = 0; i < overlays.count; i++)
        read_overlay(&job, overlays.items[i], &request);
    Products products = products_new(&job);
    if (cli->diag->errors || !products_add_output(&products, &request))
        return STATUS_BAD_INPUT;
    return products_commit(&products);
}

const Command link_command = {
    .name = "link",
    .operands = "OBJECT|LIB.a... -o OUT",
    .summary = "Link objects and libraries into a program and its overlays.",
    .example = "track0 link root.o --overlay Edit=edit.o,undo.o --disk work.pm -o MAIN.GO",
    .options = {link_options, job_options},
    .system_options = JOB_SYSTEM_OPTIONS,
    .min_operands = 1,
    .max_operands = ANY_NUMBER,
    .run = run_link,
};
