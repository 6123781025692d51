/* Runs any bytes as a program. The first byte chooses the system and the options; the bytes are
 * the keys too. The program can write over its blank disk, so the services meet damaged ones. */
#include "run/run.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { SYSTEM_MASK = 7, USES_Z80 = 8, SCRAMBLES = 16, TRACES = 32, LONGEST = 4096 };

static void discard(void *keys, Channel channel, Bytes bytes) {
    (void)keys, (void)channel, (void)bytes;
}

static bool key_ready(void *keys, int milliseconds) {
    (void)milliseconds;
    return ((const Bytes *)keys)->size;
}

static int read_key(void *context) {
    Bytes *keys = context;
    return keys->size ? keys->data[--keys->size] : RUN_NO_KEY;
}

static HostEvent no_event(void *keys) {
    (void)keys;
    return HOST_QUIET;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 2 || size > LONGEST)
        return 0;
    Arena arena = {0};
    Diag diag = diag_new(&arena);
    Bytes keys = {data, size};
    RunHost host = {&keys, false, false, discard, key_ready, read_key, no_event};
    RunRequest request = {.arena = &arena,
                          .diag = &diag,
                          .host = &host,
                          .system = system_at(data[0] & SYSTEM_MASK),
                          .cpu = data[0] & USES_Z80 ? CPU_Z80 : CPU_8080,
                          .first_drive = RUN_USUAL,
                          .memory_top = RUN_USUAL,
                          .name = "P",
                          .cycle_limit = data[0] & TRACES ? 3000 : 300000,
                          .scramble = data[0] & SCRAMBLES,
                          .trace_calls = data[0] & TRACES,
                          .trace_instructions = data[0] & TRACES};
    FormatContext context = {&arena, &diag, request.system, NULL, "P", NULL, {0}};
    StoredFile file = {{data + 1, size - 1}, NO_ADDRESS, NO_ADDRESS};
    uint64_t cycles = 0;
    if (run_supports(&diag, request.system) &&
        format_named(NULL, "bin")->read(&context, &file, &request.program))
        run_program(&request, &cycles);
    arena_free(&arena);
    return 0;
}
