/* A folder is listed only after the exact spelling has failed, and only once. */
#include "cli/folder.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/file.h"

/* Links that differ only in case could double the matches at each step of a path. */
enum { MAX_MATCHES = 16 };

typedef struct {
    Interned path;
    bool is_read;
    StringList names;
} Listed;

FolderIndex folder_index_new(Arena *arena) {
    return (FolderIndex){arena, strtab_new(arena, sizeof(Listed), false)};
}

static int compare_paths(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

const StringList *folder_names(FolderIndex *index, const char *folder) {
    Listed *listed = strtab_intern(&index->listed, folder, strlen(folder));
    DIR *stream = listed->is_read ? NULL : opendir(folder);
    listed->is_read = true;
    if (!stream)
        return &listed->names;
    for (const struct dirent *entry; (entry = readdir(stream));)
        VEC_PUSH(index->arena, &listed->names,
                 arena_copy(index->arena, entry->d_name, strlen(entry->d_name)));
    closedir(stream);
    if (listed->names.count > 1)
        qsort(listed->names.items, listed->names.count, sizeof(char *), compare_paths);
    return &listed->names;
}

static bool exists_as(const char *path, bool is_folder) {
    struct stat status;
    return stat(path, &status) == 0 &&
           (is_folder ? S_ISDIR(status.st_mode) : S_ISREG(status.st_mode));
}

static void add_matches(FolderIndex *index, const char *folder, const char *part, bool is_folder,
                        StringList *matches) {
    const StringList *names = folder_names(index, folder);
    for (size_t i = 0; i < names->count && matches->count < MAX_MATCHES; i++) {
        if (strcasecmp(names->items[i], part) != 0)
            continue;
        const char *path = path_join(index->arena, folder, names->items[i]);
        if (exists_as(path, is_folder))
            VEC_PUSH(index->arena, matches, path);
    }
}

static StringList find_in_any_case(FolderIndex *index, const char *folder, const char *name) {
    StringList matches = {0};
    VEC_PUSH(index->arena, &matches, name[0] == '/' ? "/" : folder);
    for (const char *at = name + strspn(name, "/"); *at && matches.count; at += strspn(at, "/")) {
        const char *part = arena_copy(index->arena, at, strcspn(at, "/"));
        StringList folders = matches;
        matches = (StringList){0};
        at += strlen(part);
        for (size_t i = 0; i < folders.count; i++)
            add_matches(index, folders.items[i], part, *at != '\0', &matches);
    }
    if (matches.count > 1)
        qsort(matches.items, matches.count, sizeof *matches.items, compare_paths);
    return matches;
}

StringList folder_find(FolderIndex *index, const char *folder, const char *name) {
    StringList matches = {0};
    const char *exact = path_join(index->arena, folder, name);
    if (exists_as(exact, false))
        VEC_PUSH(index->arena, &matches, exact);
    else if (*path_name(name))
        matches = find_in_any_case(index, folder, name);
    return matches;
}
