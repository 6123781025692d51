/* The order in which symbol tables are looked for, and the choice of a reader for modules. */
#include "cli/inputs.h"

#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "link/objfile.h"

static bool table_of(const Job *job, const System *system, SymTable *table) {
    return system && system->symbols &&
           syms_builtin(job->cli->arena, system->symbols, system->base, table);
}

static bool is_symbols_file(Arena *arena, const System *system, const char *stem) {
    return system->symbols_file && strcasecmp(path_stem(arena, system->symbols_file), stem) == 0;
}

static bool find_builtin(const Job *job, const char *name, SymTable *table) {
    Arena *arena = job->cli->arena;
    const char *extension = path_extension(name), *stem = path_stem(arena, name_without_path(name));
    if (strchr(name, '/') || (*extension && strcasecmp(extension, "SY") != 0))
        return false;
    if (job->vendor &&
        (is_symbols_file(arena, job->system, stem) || strcasecmp(job->system->name, stem) == 0)) {
        *table = *job->vendor;
        return true;
    }
    for (size_t i = 0; system_at(i); i++)
        if (strcasecmp(system_at(i)->name, stem) == 0 ||
            (!job->system && is_symbols_file(arena, system_at(i), stem)))
            return table_of(job, system_at(i), table);
    return false;
}

static const char *read_symbols(const Job *job, const FoundFile *file, SymTable *table) {
    const Cli *cli = job->cli;
    SymsReadOptions options = {.accept_suggestions =
                                   cli_option(job->arguments, "--accept-suggestions") != NULL};
    if (syms_read_in_place(cli->diag, file->path, file->data, &options, table))
        return NULL;
    return arena_printf(cli->arena, "cannot take symbols from %s", file->path);
}

static const char *with_builtin_owner(const Job *job, const char *name, const char *absent) {
    Arena *arena = job->cli->arena;
    for (size_t i = 0; system_at(i); i++)
        if (is_symbols_file(arena, system_at(i), path_stem(arena, name_without_path(name))))
            return arena_printf(arena, "%s; --target %s has it built in", absent,
                                system_at(i)->name);
    return absent;
}

/* NAME.SY comes first in all places, and only then a file that merely might be a table. */
const char *inputs_find_symbols(Job *job, const char *name, const char *from, SymTable *table) {
    FoundFile file;
    Wanted wanted = {name, "SY", .needs_extension = true, .reading = READ_EITHER, .from = from};
    SearchOutcome outcome = search_find(&job->search, &wanted, &file);
    const char *absent = job->search.problem;
    if (outcome == SEARCH_ABSENT && find_builtin(job, name, table))
        return NULL;
    if (outcome == SEARCH_ABSENT) {
        wanted = (Wanted){name, "EQU JSON", .reading = READ_EITHER, .from = from};
        outcome = search_find(&job->search, &wanted, &file);
    }
    if (outcome == SEARCH_FOUND)
        return read_symbols(job, &file, table);
    return outcome == SEARCH_ABSENT ? with_builtin_owner(job, name, absent) : job->search.problem;
}

static bool has_entry_point(const Job *job, const System *system, const char *name) {
    SymTable table = {0};
    table_of(job, system, &table);
    for (size_t i = 0; i < table.symbols.count; i++)
        if (table.symbols.items[i].entry_point && strcmp(table.symbols.items[i].name, name) == 0)
            return true;
    return false;
}

const char *inputs_advise_target(const Job *job, const char *name) {
    StringList owners = {0};
    for (size_t i = 0; !job->system && system_at(i); i++)
        if (has_entry_point(job, system_at(i), name))
            VEC_PUSH(job->cli->arena, &owners, system_at(i)->name);
    return owners.count ? arena_printf(job->cli->arena, "; it is an entry point of --target %s",
                                       cli_joined(job->cli, &owners, " or "))
                        : NULL;
}

static void read_named_table(Job *job, const char *name) {
    Diag *diag = job->cli->diag;
    unsigned errors = diag->errors;
    SymTable table = {0};
    const char *problem = inputs_find_symbols(job, name, NULL, &table);
    if (!problem)
        VEC_PUSH(job->cli->arena, &job->tables, table);
    else if (diag->errors == errors)
        diag_error(diag, NULL, "%s", problem);
}

bool inputs_read_tables(Job *job) {
    SymTable *vendor = ARENA_NEW(job->cli->arena, SymTable);
    if (table_of(job, job->system, vendor))
        job->vendor = vendor;
    StringList names = cli_option_values(job->cli, job->arguments, "--syms");
    for (size_t i = 0; i < names.count; i++)
        read_named_table(job, names.items[i]);
    const char *opcodes = cli_option(job->arguments, "--opcodes");
    if (opcodes)
        search_operand(&job->search, &(Wanted){opcodes, .reading = READ_TEXT}, &job->opcodes);
    return !job->cli->diag->errors;
}

/* Such a file has no signature, so it is known by its extension, whatever the target. */
static const Format *module_format(const char *path, const System **system) {
    for (size_t i = 0; (*system = system_at(i)); i++) {
        const Format *format = format_for_file(*system, path);
        if (format && format->read_modules)
            return format;
    }
    return NULL;
}

bool inputs_read_modules(const Job *job, const FoundFile *file, ObjectList *modules,
                         ModuleFileKind *kind) {
    const Cli *cli = job->cli;
    Bytes data = buffer_bytes(&file->data);
    if (archive_recognize(data)) {
        *kind = MODULES_ARCHIVE;
        return archive_read(cli->arena, cli->diag, file->path, data, modules);
    }
    FormatContext context = job_format_context(job, file->path, file->volume);
    const Format *format =
        objfile_recognize(data) ? NULL : module_format(file->path, &context.system);
    if (format) {
        *kind = MODULES_OF_SYSTEM;
        return format->read_modules(&context, &(StoredFile){data, NO_ADDRESS, NO_ADDRESS}, modules);
    }
    *kind = MODULES_OBJECT;
    Object *object = objfile_read(cli->arena, cli->diag, file->path, data);
    if (object)
        VEC_PUSH(cli->arena, modules, object);
    return object != NULL;
}

static const char *read_found_modules(const Job *job, const FoundFile *file, ObjectList *modules) {
    ModuleFileKind kind;
    if (inputs_read_modules(job, file, modules, &kind))
        return NULL;
    return arena_printf(job->cli->arena, "cannot take modules from %s", file->path);
}

/* The output may be such a file too, but it is about to be replaced. */
static Object *find_in_libraries(Job *job, const char *name, const char *from) {
    StringList files = search_list(&job->search, SYSTEM_MODULES_EXTENSION, from);
    for (size_t i = 0; i < files.count; i++) {
        FoundFile file;
        ObjectList modules = {0};
        if (strcasecmp(files.items[i], path_name(job->output)) != 0 &&
            search_find(&job->search, &(Wanted){files.items[i], .from = from}, &file) ==
                SEARCH_FOUND)
            read_found_modules(job, &file, &modules);
        for (size_t j = 0; j < modules.count; j++)
            if (strcasecmp(modules.items[j]->name, name) == 0)
                return modules.items[j];
    }
    return NULL;
}

const char *inputs_find_modules(Job *job, const char *name, const char *from, ObjectList *modules) {
    FoundFile file;
    Wanted wanted = {name, SYSTEM_MODULES_EXTENSION, .needs_extension = true, .from = from};
    SearchOutcome outcome = search_find(&job->search, &wanted, &file);
    const char *problem = job->search.problem;
    if (outcome != SEARCH_ABSENT)
        return outcome == SEARCH_FOUND ? read_found_modules(job, &file, modules) : problem;
    Object *module = find_in_libraries(job, name, from);
    if (!module)
        return arena_printf(job->cli->arena, "%s, nor a module of that name in a file there",
                            problem);
    VEC_PUSH(job->cli->arena, modules, module);
    return NULL;
}
