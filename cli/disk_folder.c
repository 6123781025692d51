/* Whatever a host could take for more than a name becomes %XX, and a name that is taken gets ~2, ~3
 * and so on. Letter case is not trusted to keep names apart, as many hosts ignore it. */
#include "cli/disk_folder.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"

typedef struct {
    Interned name;
    const char *path;
} Directory;

typedef struct {
    Interned path;
    unsigned uses;
} Taken;

static bool make_folder(HostFolder *folder, const char *path) {
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        return true;
    if (mkdir(path, ACCESSPERMS) != 0)
        return diag_error(folder->cli->diag, IN_FILE(path), "cannot make the folder: %s",
                          strerror(errno));
    VEC_PUSH(folder->cli->arena, &folder->made, path);
    return true;
}

bool host_folder_open(const Cli *cli, const char *root, char separator, HostFolder *folder) {
    *folder = (HostFolder){
        .cli = cli,
        .root = root,
        .separator = separator,
        .directories = strtab_new(cli->arena, sizeof(Directory), false),
        .taken = strtab_new(cli->arena, sizeof(Taken), true),
    };
    for (const char *slash = strchr(root, '/'); slash; slash = strchr(slash + 1, '/'))
        if (slash > root &&
            !make_folder(folder, arena_copy(cli->arena, root, (size_t)(slash - root))))
            return false;
    return make_folder(folder, root);
}

static const char *harmless(Arena *arena, const char *name) {
    Buffer out = {.arena = arena};
    for (const char *at = name; *at; at++) {
        unsigned char byte = (unsigned char)*at;
        if (!isprint(byte) || strchr("/\\%~", byte) || (at == name && strchr(".-", byte)))
            buffer_printf(&out, "%%%02X", byte);
        else
            buffer_byte(&out, byte);
    }
    return out.size ? buffer_text(&out) : "%";
}

/* A link that lay in the folder before could lead out of it. */
static const char *claim(HostFolder *folder, const char *parent, const char *name) {
    Arena *arena = folder->cli->arena;
    const char *path = path_join(arena, parent, harmless(arena, name));
    Taken *taken = strtab_intern(&folder->taken, path, strlen(path));
    if (++taken->uses > 1)
        path = arena_printf(arena, "%s~%u", path, taken->uses);
    struct stat status;
    if (lstat(path, &status) == 0 && S_ISLNK(status.st_mode)) {
        diag_error(folder->cli->diag, IN_FILE(path),
                   "this is a symbolic link, which a name from an image may not follow");
        return NULL;
    }
    return path;
}

const char *host_folder_file(HostFolder *folder, const char *name) {
    const char *mark = folder->separator ? strrchr(name, folder->separator) : NULL;
    if (!mark)
        return claim(folder, folder->root, name);
    const char *parent =
        host_folder_directory(folder, arena_copy(folder->cli->arena, name, (size_t)(mark - name)));
    return parent ? claim(folder, parent, mark + 1) : NULL;
}

const char *host_folder_directory(HostFolder *folder, const char *name) {
    Directory *directory = strtab_intern(&folder->directories, name, strlen(name));
    if (!directory->path) {
        const char *path = host_folder_file(folder, name);
        directory->path = path && make_folder(folder, path) ? path : NULL;
    }
    return directory->path;
}

void host_folder_abandon(const HostFolder *folder) {
    for (size_t i = folder->made.count; i-- > 0;)
        rmdir(folder->made.items[i]);
}
