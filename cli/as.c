/* track0 as: assembles, and hands the object to the same linker and writers as `link`. */
#include <string.h>
#include <strings.h>

#include "asm/assemble.h"
#include "cli/inputs.h"
#include "cli/products.h"
#include "cli/sources.h"

static const Option as_options[] = {
    {"-c", NULL, "write an object, for 'track0 link'"},
    {"--dialect", "D", "the source language; default: the target's, else standard"},
    {"--strict", NULL, "refuse what the dialect's original assembler refused"},
    {"--cpu", "C", "8080 (Intel mnemonics) or z80 (Zilog); default: the target's"},
    {"--only-8080", NULL, "Zilog mnemonics, but only what an 8080 can run"},
    {"-D", "NAME[=V]", "define a symbol, as 1 without a value"},
    {"-l, --listing", "FILE", "write a listing"},
    {"--radix", "RADIX", "of the listing: hex, octal or split-octal"},
    {"--keep-going", NULL, "write the output, and succeed, in spite of errors in the source"},
    {0},
};

/* In the order of Cpu and Radix. */
static const char *const cpu_names[] = {"8080", "z80", NULL};
static const char *const radix_names[] = {"hex", "octal", "split-octal", NULL};

/* Leaves `index` alone if `word` is NULL. */
static bool choose(const Cli *cli, const char *what, const char *word, const char *const *names,
                   unsigned *index) {
    StringList all = {0};
    if (!word)
        return true;
    for (*index = 0; names[*index]; ++*index) {
        if (strcasecmp(names[*index], word) == 0)
            return true;
        VEC_PUSH(cli->arena, &all, names[*index]);
    }
    return cli_unknown(cli, what, word, &all);
}

static const Dialect *choose_dialect(const Job *job) {
    const char *name = cli_option(job->arguments, "--dialect");
    if (!name)
        name = job->system ? job->system->dialect : "standard";
    StringList names = {0};
    do
        VEC_PUSH(job->cli->arena, &names, dialect_name_at(names.count));
    while (VEC_LAST(&names));
    unsigned index = 0;
    return choose(job->cli, "dialect", name, names.items, &index)
               ? dialect_named(names.items[index])
               : NULL;
}

static bool is_defined_again(const StringList *defines, size_t index) {
    size_t length = strcspn(defines->items[index], "=");
    for (size_t later = index + 1; later < defines->count; later++)
        if (strcspn(defines->items[later], "=") == length &&
            strncmp(defines->items[later], defines->items[index], length) == 0)
            return true;
    return false;
}

/* As in gcc, the last -D of a name counts, so that one file's flags can override the project's. */
static bool read_defines(const Job *job, StringList *defines) {
    StringList all = cli_option_values(job->cli, job->arguments, "-D");
    for (size_t i = 0; i < all.count; i++) {
        const char *text = all.items[i], *equals = strchrnul(text, '=');
        if (equals == text || (*equals && !equals[1]))
            return diag_error(job->cli->diag, NULL, "-D takes NAME or NAME=VALUE, not '%s'", text);
        if (!is_defined_again(&all, i))
            VEC_PUSH(job->cli->arena, defines, text);
    }
    return true;
}

static bool read_options(const Job *job, AsmRequest *request) {
    const Arguments *arguments = job->arguments;
    *request = (AsmRequest){
        .dialect = choose_dialect(job),
        .strict = cli_option(arguments, "--strict") != NULL,
        .only_8080 = cli_option(arguments, "--only-8080") != NULL,
        .cpu_is_default = !job->system && !cli_option(arguments, "--cpu") &&
                          !cli_option(arguments, "--only-8080"),
        .object_only = cli_option(arguments, "-c") != NULL,
        .relocatable = !job_links(job) || job->format->relocatable,
        .origin = job->origin,
        .want_listing = cli_option(arguments, "-l") != NULL,
        .want_local_symbols = !job->format || cli_option(arguments, "--map") ||
                              cli_option(arguments, "--symbols") ||
                              cli_option(arguments, "--entry"),
    };
    unsigned cpu = job->system && !request->only_8080 ? job->system->cpu : CPU_Z80;
    unsigned radix = job->system ? job->system->radix : RADIX_HEX;
    bool valid = choose(job->cli, "CPU", cli_option(arguments, "--cpu"), cpu_names, &cpu) &&
                 choose(job->cli, "radix", cli_option(arguments, "--radix"), radix_names, &radix);
    request->cpu = (Cpu)cpu;
    request->listing_radix = (Radix)radix;
    return valid && request->dialect && read_defines(job, &request->defines);
}

static const char *find_file(void *context, const char *name, const char *extension, bool binary,
                             const char *from, SourceFile *source) {
    Job *job = context;
    FoundFile file;
    Wanted wanted = {name, extension, .reading = binary ? READ_BINARY : READ_TEXT, .from = from};
    if (search_find(&job->search, &wanted, &file) != SEARCH_FOUND)
        return job->search.problem;
    *source = (SourceFile){file.path, file.data};
    return NULL;
}

static const char *find_symbols(void *context, const char *name, const char *from,
                                SymTable *table) {
    return inputs_find_symbols(context, name, from, table);
}

static const char *find_modules(void *context, const char *name, const char *from,
                                ObjectList *modules) {
    return inputs_find_modules(context, name, from, modules);
}

static const char *advise(void *context, const char *name) {
    return inputs_advise_target(context, name);
}

static bool read_tables(Job *job, AsmRequest *request) {
    bool complete = inputs_read_tables(job);
    request->tables = job->tables;
    request->vendor = job->vendor;
    request->host = (AsmHost){job, find_file, find_symbols, find_modules, advise};
    return complete;
}

typedef struct {
    Products products;
    LinkRequest link;
    Buffer listing;
    bool gave_up;
} Assembly;

static void assemble_module(Assembly *assembly, AsmRequest request) {
    const Job *job = assembly->products.job;
    const Cli *cli = job->cli;
    AsmResult *result = ARENA_NEW(cli->arena, AsmResult);
    /* The assembler decodes in place, and a format may need the table afterwards. */
    SourceFile opcodes = {job->opcodes.path,
                          buffer_copy(cli->arena, buffer_bytes(&job->opcodes.data))};
    request.opcodes = opcodes.path ? &opcodes : NULL;
    assemble(cli->arena, cli->diag, &request, result);

    assembly->gave_up |= result->gave_up;
    assembly->link.origin_applied = result->starts_at_origin;
    if (result->printed.size)
        assembly->gave_up |= !cli_print(cli, buffer_bytes(&result->printed));
    if (assembly->listing.size)
        buffer_append(&assembly->listing, result->listing.data, result->listing.size);
    else
        assembly->listing = result->listing;
    VEC_PUSH(cli->arena, &assembly->link.objects, &result->object);
    for (size_t i = 0; i < result->symbol_files.count; i++)
        assembly->gave_up |=
            !products_add_symbol_file(&assembly->products, &result->symbol_files.items[i]);
}

/* In a file of modules each source is a module; otherwise they are one text. */
static void assemble_sources(Assembly *assembly, const AsmRequest *request) {
    const Format *format = assembly->products.job->format;
    size_t step = format && format->write_modules ? 1 : request->sources.count;
    for (size_t i = 0; i < request->sources.count; i += step) {
        AsmRequest part = *request;
        part.sources.items += i;
        part.sources.count = part.sources.capacity = step;
        assemble_module(assembly, part);
    }
}

static void forgive_errors(const Cli *cli) {
    cli_flush(cli);
    cli->diag->errors = 0;
}

static Status run_as(const Cli *cli, const Arguments *arguments) {
    Job job;
    AsmRequest request;
    Status status = job_start(&job, cli, arguments);
    if (status != STATUS_DONE)
        return status;
    if (!read_options(&job, &request))
        return STATUS_BAD_USAGE;
    Suspect suspect = sources_read(&job, &request);
    if (!read_tables(&job, &request))
        return STATUS_BAD_INPUT;

    Assembly assembly = {.products = products_new(&job)};
    Diag before = *cli->diag;
    assemble_sources(&assembly, &request);
    if (cli_option(arguments, "--keep-going") && !assembly.gave_up)
        forgive_errors(cli);
    if (cli->diag->errors && suspect.path) {
        diag_rewind(cli->diag, &before);
        diag_error(cli->diag, IN_FILE(suspect.path), "%s", suspect.problem);
    }
    if (cli->diag->errors || !products_add_output(&assembly.products, &assembly.link))
        return STATUS_BAD_INPUT;
    if (request.want_listing)
        outputs_add(&assembly.products.outputs, cli_option(arguments, "-l"),
                    buffer_bytes(&assembly.listing));
    return products_commit(&assembly.products);
}

const Command as_command = {
    .name = "as",
    .operands = "SOURCE... -o OUT",
    .summary = "Assemble sources, as one text, into a program or an object.",
    .example = "track0 as --target system88 hello.asm --disk work.pm -o HELLO.GO",
    .options = {as_options, job_options},
    .system_options = JOB_SYSTEM_OPTIONS,
    .min_operands = 1,
    .max_operands = ANY_NUMBER,
    .run = run_as,
};
