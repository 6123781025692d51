/* SPD object and relocatable files, and the four media. What reads must also write and
 * read again. */
#include <stdlib.h>

#include "loaders/system.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const char made_up_opcodes[] =
    "LD one-word 10 address=01FF current=0200 indirect=0400 index=0800 operand=byte\n"
    "LDX one-word 30 address=00FF shift=1 top=0200\n"
    "LDI immediate 80\nJZ jump-on-condition 8801\nCJEQ compare-and-jump A0\n"
    "ENB generic C001\nJTACK input-output-jump CA\n";

static void try_modules(const FormatContext *context, const Format *format,
                        const StoredFile *file) {
    ObjectList modules = {0}, again = {0};
    StoredFile copy;
    if (!format->read_modules(context, file, &modules))
        return;
    /* Without their stored bytes they go through the writer of statements. */
    for (size_t i = 0; i < modules.count; i++)
        if (!settings_get(&modules.items[i]->attributes, "unreadable"))
            modules.items[i]->attributes.count = 0;
    if (format->write_modules(context, &modules, &copy) &&
        !format->read_modules(context, &copy, &again))
        abort();
}

static void try_program(const FormatContext *context, const Format *format,
                        const StoredFile *file) {
    Program program, again;
    StoredFile copy;
    if (format->read(context, file, &program) && format->write(context, &program, &copy) &&
        !(format->read(context, &copy, &again) && bytes_equal(program.bytes, again.bytes)))
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const System *system = system_named("spd");
    StoredFile file = {{data, size}, NO_ADDRESS, NO_ADDRESS};
    for (const Format *const *format = system->formats; *format; format++) {
        Arena arena = {0};
        Diag diag = diag_new(&arena);
        FormatContext context = {.arena = &arena, .diag = &diag, .system = system, .name = "fuzz"};
        context.opcodes = bytes_of_string(made_up_opcodes);
        if ((*format)->describe(&context, &file, &(Buffer){.arena = &arena}))
            ((*format)->read ? try_program : try_modules)(&context, *format, &file);
        arena_free(&arena);
    }
    return 0;
}
