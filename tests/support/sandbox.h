/* Runs the built track0 as a user would. Criterion gives each test its own process; the first call
 * moves it into a fresh folder, which is removed at the end. Results live as long as the test. */
#pragma once

#include "base/buffer.h"

typedef struct {
    int status;
    const char *out, *err;
} Outcome;

Arena *test_arena(void);

/* Runs a shell command in the folder, with the built track0 first on PATH and $SOURCE_ROOT set. */
Outcome shell(const char *format, ...) PRINTF_LIKE(1);
/* The same; fails the test unless the status is 0. Returns standard output. */
const char *shell_ok(const char *format, ...) PRINTF_LIKE(1);

void write_text(const char *path, const char *text);
void write_bytes(const char *path, Bytes bytes);
/* Fails the test if the file is missing. */
Bytes read_bytes(const char *path);
const char *read_text(const char *path);
bool file_exists(const char *path);
/* Writes the bytes over a file's at this offset. */
void patch(const char *path, size_t offset, Bytes bytes);
void patch_hex(const char *path, size_t offset, const char *hex);

/* "3E AA" to bytes and back. */
Bytes from_hex(const char *hex);
const char *to_hex(Bytes bytes);

/* A number below `limit` from a seeded generator that is the same everywhere. */
uint32_t random_below(uint64_t *seed, uint32_t limit);

/* Fails the test unless `text` holds `part`. */
void assert_contains(const char *text, const char *part);
/* Fails the test unless the command ended with status 1 and said this. */
void assert_fails(Outcome outcome, const char *message);
/* The same for status 2, and for status 0. */
void assert_bad_usage(Outcome outcome, const char *message);
void assert_passes_saying(Outcome outcome, const char *message);
