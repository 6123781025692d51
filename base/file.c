/* Whole-file reads with a size limit, and path arithmetic. */
#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SPARE = 64 }; /* lets the read that finds the end, and a final newline, fit without a move */

static const char TOO_LARGE[] = "it is larger than the limit of 64 MiB";

static const char *read_all(int descriptor, Buffer *contents) {
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return strerror(errno);
    if (status.st_size > FILE_MAX_SIZE)
        return TOO_LARGE;
    buffer_reserve(contents, (size_t)status.st_size + SPARE);
    for (;;) {
        uint8_t *end = buffer_reserve(contents, 1);
        ssize_t got = read(descriptor, end, contents->capacity - contents->size);
        if (got == 0)
            return NULL;
        if (got < 0 && errno != EINTR)
            return strerror(errno);
        contents->size += got < 0 ? 0 : (size_t)got;
        if (contents->size > FILE_MAX_SIZE)
            return TOO_LARGE;
    }
}

const char *file_read(Arena *arena, const char *path, Buffer *contents) {
    *contents = (Buffer){.arena = arena};
    if (strcmp(path, "-") == 0)
        return read_all(STDIN_FILENO, contents);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return strerror(errno);
    const char *problem = read_all(descriptor, contents);
    close(descriptor);
    return problem;
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path) {
    const char *period = strrchr(path_name(path), '.');
    return period ? period + 1 : "";
}

const char *path_stem(Arena *arena, const char *path) {
    const char *name = path_name(path), *period = strrchr(name, '.');
    return period ? arena_copy(arena, name, (size_t)(period - name)) : name;
}

const char *path_folder(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash)
        return ".";
    return slash == path ? "/" : arena_copy(arena, path, (size_t)(slash - path));
}

const char *path_join(Arena *arena, const char *folder, const char *name) {
    if (name[0] == '/' || !folder[0] || strcmp(folder, ".") == 0)
        return name;
    return arena_printf(arena, folder[strlen(folder) - 1] == '/' ? "%s%s" : "%s/%s", folder, name);
}
