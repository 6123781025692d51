/* The .GO, .OV and .RL readers. The first two bytes are the load address. */
#include "loaders/system.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 2)
        return 0;
    Arena arena = {0};
    Diag diag = diag_new(&arena);
    const System *system = system_named("system88");
    FormatContext context = {.arena = &arena, .diag = &diag, .system = system, .name = "Test.OV"};
    for (const Format *const *format = system->formats; *format; format++) {
        StoredFile file = {{data + 2, size - 2}, get_le16(data), 0};
        Program program;
        if ((*format)->read(&context, &file, &program))
            (*format)->write(&context, &program, &file);
    }
    arena_free(&arena);
    return 0;
}
