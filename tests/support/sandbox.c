/* A scratch folder and a shell for each test. */
#include "tests/support/sandbox.h"

#include <criterion/criterion.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"

static Arena arena;
static const char *root;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void leave(void) {
    nftw(root, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    arena_free(&arena);
}

static void enter(void) {
    if (root)
        return;
    const char *temporary = getenv("TMPDIR");
    root = mkdtemp(arena_printf(&arena, "%s/track0-test-XXXXXX", temporary ? temporary : "/tmp"));
    cr_assert_not_null(root);
    const char *work = arena_printf(&arena, "%s/work", root);
    cr_assert(mkdir(work, 0700) == 0 && chdir(work) == 0);
    setenv("PATH", arena_printf(&arena, "%s:%s", BUILD_ROOT, getenv("PATH")), 1);
    setenv("SOURCE_ROOT", SOURCE_ROOT, 1);
    /* Criterion marks its workers so; a child that inherits it would take itself for one. */
    unsetenv("BXFI_MAP");
    atexit(leave);
}

Arena *test_arena(void) {
    return &arena;
}

static Outcome run(const char *command) {
    enter();
    const char *out = arena_printf(&arena, "%s/out", root);
    const char *err = arena_printf(&arena, "%s/err", root);
    int status = system(arena_printf(&arena, "(%s\n) </dev/null >'%s' 2>'%s'", command, out, err));
    return (Outcome){WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_text(out), read_text(err)};
}

Outcome shell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *command = arena_vprintf(&arena, format, arguments);
    va_end(arguments);
    return run(command);
}

const char *shell_ok(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *command = arena_vprintf(&arena, format, arguments);
    va_end(arguments);
    Outcome outcome = run(command);
    cr_assert_eq(outcome.status, 0, "%s\nstatus %d: %s", command, outcome.status, outcome.err);
    return outcome.out;
}

void write_bytes(const char *path, Bytes bytes) {
    enter();
    FILE *file = fopen(path, "wb");
    cr_assert_not_null(file, "cannot create %s", path);
    cr_assert(!bytes.size || fwrite(bytes.data, 1, bytes.size, file) == bytes.size);
    cr_assert_eq(fclose(file), 0);
}

void write_text(const char *path, const char *text) {
    write_bytes(path, bytes_of_string(text));
}

Bytes read_bytes(const char *path) {
    enter();
    Buffer contents;
    const char *problem = file_read(&arena, path, &contents);
    cr_assert_null(problem, "%s: %s", path, problem);
    return buffer_bytes(&contents);
}

const char *read_text(const char *path) {
    Bytes bytes = read_bytes(path);
    return arena_copy(&arena, bytes.data, bytes.size);
}

void patch(const char *path, size_t offset, Bytes bytes) {
    Buffer file = buffer_copy(&arena, read_bytes(path));
    cr_assert_leq(offset + bytes.size, file.size);
    if (bytes.size)
        memcpy(file.data + offset, bytes.data, bytes.size);
    write_bytes(path, buffer_bytes(&file));
}

void patch_hex(const char *path, size_t offset, const char *hex) {
    patch(path, offset, from_hex(hex));
}

bool file_exists(const char *path) {
    enter();
    return access(path, F_OK) == 0;
}

Bytes from_hex(const char *hex) {
    Buffer out = {.arena = &arena};
    for (hex += strspn(hex, " "); hex[0] && hex[1]; hex += 2 + strspn(hex + 2, " "))
        buffer_byte(&out, (unsigned)strtoul((char[]){hex[0], hex[1], 0}, NULL, 16));
    return buffer_bytes(&out);
}

const char *to_hex(Bytes bytes) {
    Buffer out = {.arena = &arena};
    for (size_t i = 0; i < bytes.size; i++)
        buffer_printf(&out, i ? " %02X" : "%02X", bytes.data[i]);
    return buffer_text(&out);
}

uint32_t random_below(uint64_t *seed, uint32_t limit) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 33) % limit;
}

void assert_contains(const char *text, const char *part) {
    cr_assert_not_null(strstr(text, part), "expected \"%s\" in:\n%s", part, text);
}

static void assert_ends_with(int status, Outcome outcome, const char *message) {
    cr_assert_eq(outcome.status, status, "expected '%s', got status %d: %s", message,
                 outcome.status, outcome.err);
    assert_contains(outcome.err, message);
}

void assert_fails(Outcome outcome, const char *message) {
    assert_ends_with(1, outcome, message);
}

void assert_bad_usage(Outcome outcome, const char *message) {
    assert_ends_with(2, outcome, message);
}

void assert_passes_saying(Outcome outcome, const char *message) {
    assert_ends_with(0, outcome, message);
}
