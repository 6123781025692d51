/* Has a file's own reader explain it, under a title that names its kind. */
#include "cli/dump_show.h"

#include "base/escape.h"
#include "cli/syms.h"
#include "link/describe.h"
#include "link/objfile.h"

static void put_text(Dump *dump, const char *text) {
    escape_text(&dump->out, bytes_of_string(text));
}

static void put_title(Dump *dump, const char *kind) {
    put_text(dump, dump->context.name);
    buffer_printf(&dump->out, ": %s\n", kind);
}

bool dump_object(Dump *dump) {
    const Cli *cli = dump->cli;
    const Object *object =
        objfile_read(cli->arena, cli->diag, dump->context.name, dump->file.bytes);
    if (!object)
        return false;
    put_title(dump, arena_printf(cli->arena, "track0 object file, format version %u",
                                 objfile_version(dump->file.bytes)));
    describe_object(object, &dump->out);
    return true;
}

static void put_modules(Dump *dump, const ObjectList *modules) {
    for (size_t i = 0; i < modules->count; i++) {
        buffer_byte(&dump->out, '\n');
        describe_object(modules->items[i], &dump->out);
    }
}

bool dump_archive(Dump *dump) {
    const Cli *cli = dump->cli;
    ObjectList members = {0};
    if (!archive_read(cli->arena, cli->diag, dump->context.name, dump->file.bytes, &members))
        return false;
    put_title(dump, arena_printf(cli->arena, "library (ar archive) of %zu member%s", members.count,
                                 members.count == 1 ? "" : "s"));
    put_modules(dump, &members);
    return true;
}

static void put_symbol(Dump *dump, const Sym *sym) {
    if (sym->kind == SYM_MACRO)
        buffer_string(&dump->out, "  macro  ");
    else
        buffer_printf(&dump->out, "  %04X   ", sym->value);
    put_text(dump, sym->name);
    buffer_string(&dump->out, sym->kind == SYM_VARIABLE ? " (SET)\n" : "\n");
    syms_put_lines(&dump->out, sym->body, '\r');
}

bool dump_symbols(Dump *dump) {
    const Cli *cli = dump->cli;
    SymTable table = {0};
    if (!syms_read(cli->arena, cli->diag, dump->context.name, dump->file.bytes,
                   &(SymsReadOptions){0}, &table))
        return false;
    put_title(dump, arena_printf(cli->arena, "symbol file of %zu symbols", table.symbols.count));
    for (size_t i = 0; i < table.symbols.count; i++)
        put_symbol(dump, &table.symbols.items[i]);
    return true;
}

/* Its stored bytes would tell little. */
static bool dump_packed_text(Dump *dump) {
    Buffer lines = {.arena = dump->cli->arena};
    dump->context.system->filesystem->text_to_host(dump->file.bytes, &lines);
    put_title(dump, "compressed text");
    syms_put_lines(&dump->out, buffer_bytes(&lines), '\n');
    return true;
}

bool dump_data(Dump *dump) {
    if (dump->entry->is_text && dump->context.system->filesystem->text_is_packed)
        return dump_packed_text(dump);
    put_title(dump, arena_printf(dump->cli->arena, "%s of %zu bytes",
                                 dump->entry->is_text ? "text" : "data", dump->file.bytes.size));
    describe_bytes(dump->file.bytes, 0, &dump->out);
    return true;
}

static bool dump_modules(Dump *dump, const Format *format) {
    ObjectList modules = {0};
    if (!format->read_modules(&dump->context, &dump->file, &modules))
        return false;
    put_modules(dump, &modules);
    return true;
}

static bool dump_program(Dump *dump, const Format *format) {
    Program program = {0};
    if (!format->read(&dump->context, &dump->file, &program))
        return false;
    describe_program(&program, &dump->out);
    describe_contents(&program, &dump->out);
    return true;
}

static bool dump_without_load(Dump *dump) {
    buffer_string(&dump->out, "Only its directory entry tells where the code ends; give that load "
                              "address with --load to see the relocated words.\n");
    describe_bytes(dump->file.bytes, 0, &dump->out);
    return true;
}

/* After a description, the bytes are an extra: the file may be one that no loader would take. */
static void add_contents(Dump *dump, const Format *format) {
    Diag quiet = diag_new(dump->cli->arena);
    FormatContext context = dump->context;
    context.diag = &quiet;
    Program program = {0};
    if (format->read && format->read(&context, &dump->file, &program))
        describe_contents(&program, &dump->out);
}

bool dump_as(Dump *dump, const Format *format) {
    put_title(dump, arena_printf(dump->cli->arena, "format %s: %s", format->name, format->summary));
    if (format->relocatable && dump->file.load == NO_ADDRESS)
        return dump_without_load(dump);
    if (!format->describe)
        return format->read ? dump_program(dump, format) : dump_modules(dump, format);
    if (!format->describe(&dump->context, &dump->file, &dump->out))
        return false;
    add_contents(dump, format);
    return true;
}
