/* A format may ask about the image that its file goes into, so files are encoded late: inside the
 * image's update, when no other writer can change it. */
#include "cli/products.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/file.h"
#include "cli/depfile.h"
#include "cli/provenance.h"
#include "link/foreign.h"
#include "link/objfile.h"
#include "link/overlay_scheme.h"

/* Has a program, modules, or else finished bytes. */
typedef struct Product {
    const char *name;
    const Format *format;
    const Program *program;
    const ObjectList *modules;
    Bytes bytes;
} Product;

Products products_new(Job *job) {
    return (Products){.job = job, .outputs = {.cli = job->cli}};
}

static void add(Products *products, Product product) {
    Arena *arena = products->job->cli->arena;
    Product *copy = ARENA_NEW(arena, Product);
    *copy = product;
    VEC_PUSH(arena, &products->files, copy);
}

static const char *beside_output(const Job *job, const char *name) {
    Arena *arena = job->cli->arena;
    return job->image ? name
                      : path_join(arena, path_folder(arena, job->output), name_without_path(name));
}

static bool add_overlays(Products *products, const Program *root) {
    const Job *job = products->job;
    if (!root->overlays.count || job->format->holds_overlays)
        return true;
    const OverlayScheme *scheme = job->system ? job->system->overlays : NULL;
    if (!scheme || !scheme->file_name)
        return diag_error(job->cli->diag, IN_FILE(job->output),
                          "the format %s cannot hold the program's overlays", job->format->name);
    for (size_t i = 0; i < root->overlays.count; i++) {
        const Program *overlay = root->overlays.items[i];
        const char *format = NULL, *name = scheme->file_name(job->cli->arena, overlay, &format);
        add(products, (Product){beside_output(job, name), format_named(job->system, format),
                                .program = overlay});
    }
    return true;
}

static void complete_request(const Job *job, LinkRequest *request) {
    for (size_t i = 0; i < job->tables.count; i++)
        VEC_PUSH(job->cli->arena, &request->tables, job->tables.items[i]);
    if (job->vendor)
        VEC_PUSH(job->cli->arena, &request->tables, *job->vendor);
    request->origin = job->origin;
    request->origin_given = cli_option(job->arguments, "--origin") != NULL;
    request->placements = job->placements;
    request->entry = cli_option(job->arguments, "--entry");
    request->settings = &job->arguments->system;
    request->relocatable = job->format->relocatable;
    request->overlay_format = job->format->is_overlay;
    request->want_map = cli_option(job->arguments, "--map") != NULL;
    request->want_symbols = cli_option(job->arguments, "--symbols") != NULL;
    if (job->system) {
        request->memory = job->system->memory;
        request->needs_load_address = job->system->needs_load_address;
        request->overlay_scheme = job->system->overlays;
        request->system_base = job->system->base;
    }
}

static bool add_reports(Products *products, const LinkResult *result) {
    const Job *job = products->job;
    const char *map = cli_option(job->arguments, "--map");
    const char *symbols = cli_option(job->arguments, "--symbols");
    Buffer text = {.arena = job->cli->arena};
    if (map)
        outputs_add(&products->outputs, map, buffer_bytes(&result->map));
    if (symbols && !syms_write(job->cli->diag, &result->symbols, job->symbols_format, &text))
        return false;
    if (symbols)
        outputs_add(&products->outputs, symbols, buffer_bytes(&text));
    return true;
}

static bool add_program(Products *products, LinkRequest *request) {
    const Job *job = products->job;
    LinkResult *result = ARENA_NEW(job->cli->arena, LinkResult);
    complete_request(job, request);
    if (!link_program(job->cli->arena, job->cli->diag, request, result))
        return false;
    add(products, (Product){job->output, job->format, .program = &result->program});
    return add_overlays(products, &result->program) && add_reports(products, result);
}

bool products_add_output(Products *products, LinkRequest *request) {
    const Job *job = products->job;
    if (job_links(job))
        return add_program(products, request);
    if (job->format) {
        complete_request(job, request);
        add(products, (Product){job->output, job->format, .modules = &request->objects});
        return foreign_fix_addresses(job->cli->arena, job->cli->diag, request);
    }
    Buffer object = {.arena = job->cli->arena};
    provenance_record(job, request->objects.items[0]);
    objfile_write(request->objects.items[0], &object);
    add(products, (Product){job->output, .bytes = buffer_bytes(&object)});
    return true;
}

bool products_add_symbol_file(Products *products, const SymTable *table) {
    const Cli *cli = products->job->cli;
    const char *name = name_without_drive(table->origin);
    Buffer data = {.arena = cli->arena};
    if (!*path_extension(name))
        name = arena_printf(cli->arena, "%s.SY", name);
    if (!syms_write(cli->diag, table, SYMS_SY, &data))
        return false;
    add(products, (Product){beside_output(products->job, name), .bytes = buffer_bytes(&data)});
    return true;
}

static bool read_old_modules(const Job *job, const FormatContext *context, ObjectList *modules) {
    StoredFile old = {.load = NO_ADDRESS, .start = NO_ADDRESS};
    if (context->volume) {
        const DiskEntry *entry = volume_find(context->volume, context->name);
        return !entry || (job->system->filesystem->read(context->volume, entry, &old) &&
                          job->format->read_modules(context, &old, modules));
    }
    if (access(context->name, F_OK) != 0)
        return true;
    Buffer data;
    if (!cli_read_file(job->cli, context->name, &data))
        return false;
    old.bytes = buffer_bytes(&data);
    return job->format->read_modules(context, &old, modules);
}

static bool encode_modules(const Job *job, const FormatContext *context, const ObjectList *fresh,
                           StoredFile *file) {
    ObjectList all = {0};
    if (cli_option(job->arguments, "--update") && !read_old_modules(job, context, &all))
        return false;
    size_t old_count = all.count;
    bool *replaced = arena_alloc(context->arena, old_count + 1);
    for (size_t i = 0; i < fresh->count; i++) {
        size_t at = 0;
        while (at < old_count &&
               (replaced[at] || strcasecmp(all.items[at]->name, fresh->items[i]->name) != 0))
            at++;
        replaced[at] = true;
        if (at < old_count)
            all.items[at] = fresh->items[i];
        else
            VEC_PUSH(context->arena, &all, fresh->items[i]);
    }
    return job->format->write_modules(context, &all, file);
}

static bool encode(const Job *job, const Product *product, const Volume *volume, StoredFile *file) {
    FormatContext context = job_format_context(job, product->name, volume);
    *file = (StoredFile){product->bytes, NO_ADDRESS, NO_ADDRESS};
    if (product->program)
        return product->format->write(&context, product->program, file);
    return !product->modules || encode_modules(job, &context, product->modules, file);
}

static bool names_are_free(const Products *products, const Volume *volume) {
    const Job *job = products->job;
    const StringList *inputs = &job->search.image_inputs;
    StringTable taken = strtab_new(job->cli->arena, sizeof(Interned), false);
    for (size_t i = 0; i < products->files.count; i++) {
        const char *name = volume_spelling(volume, products->files.items[i]->name);
        if (strtab_find(&taken, name, strlen(name)))
            diag_error(job->cli->diag, IN_FILE(job->image), "two outputs are called %s", name);
        strtab_intern(&taken, name, strlen(name));
    }
    for (size_t i = 0; i < inputs->count; i++)
        if (strtab_find(&taken, inputs->items[i], strlen(inputs->items[i])))
            diag_error(job->cli->diag, IN_FILE(job->image),
                       "the output would overwrite the input %s", inputs->items[i]);
    return !volume->diag->errors;
}

static void warn_if_named_as_text(const Volume *volume, const Product *product) {
    const DiskEntry *entry = volume_find(volume, product->name);
    if (entry && entry->is_text)
        diag_warning(volume->diag, WARN_FILE_NAME, IN_FILE(volume->path),
                     "%s is a program, but the system will take it for text; end its name in .%s",
                     entry->name, product->format->extension);
}

static bool write_into_image(Volume *volume, void *context) {
    const Products *products = context;
    if (!names_are_free(products, volume))
        return false;
    for (size_t i = 0; i < products->files.count; i++) {
        const Product *product = products->files.items[i];
        StoredFile file;
        if (!encode(products->job, product, volume, &file) ||
            !volume->system->filesystem->write(volume, product->name, &file))
            return false;
        if (product->format == format_at(volume->system, 0) && product->format->extension)
            warn_if_named_as_text(volume, product);
    }
    return true;
}

static void plan_image_update(Products *products) {
    const Job *job = products->job;
    products->outputs.image = job->image;
    products->outputs.system = job->system;
    products->outputs.settings = &job->arguments->system;
    products->outputs.change = write_into_image;
    products->outputs.context = products;
}

static void plan_host_files(Products *products) {
    for (size_t i = 0; i < products->files.count; i++) {
        StoredFile file;
        if (encode(products->job, products->files.items[i], NULL, &file))
            outputs_add(&products->outputs, products->files.items[i]->name, file.bytes);
    }
}

static void plan_depfile(Products *products) {
    const Job *job = products->job;
    Arena *arena = job->cli->arena;
    const char *product = job->image ? job->image : job->output;
    const char *path = cli_option(job->arguments, "-MF");
    if (!path)
        path = path_join(
            arena, path_folder(arena, product),
            arena_printf(arena, "%s.d", path_stem(arena, name_without_path(job->output))));
    outputs_add(&products->outputs, path,
                depfile_text(job->cli, job->arguments, product, &job->search.host_inputs));
}

Status products_commit(Products *products) {
    const Job *job = products->job;
    if (job->image)
        plan_image_update(products);
    else
        plan_host_files(products);
    if (depfile_wanted(job->arguments))
        plan_depfile(products);
    for (size_t i = 0; i < job->search.host_inputs.count; i++)
        outputs_note_input(&products->outputs, job->search.host_inputs.items[i]);
    return !job->cli->diag->errors && outputs_commit(&products->outputs) ? STATUS_DONE
                                                                         : STATUS_BAD_INPUT;
}
