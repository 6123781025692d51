/* Safe replacement. The lock is on the file itself, so none is ever left behind; a writer that gets
 * it checks that the name still means that file. A missing file cannot be locked: it is made by a
 * rename that refuses to overwrite, and whoever comes second starts again. */
#include "base/replace.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "base/file.h"

enum { MOST_LINKS = 40, MOST_TRIES = 1000, LARGEST_ACL = 4096 };

static const char *failure(void) {
    const char *reason = strerror(errno);
    return reason ? reason : "unknown error";
}

/* A loop of links is left for the next system call to report. */
static const char *follow_links(Arena *arena, const char *path) {
    char target[PATH_MAX];
    for (int i = 0; i < MOST_LINKS; i++) {
        ssize_t size = readlink(path, target, sizeof target);
        if (size < 0)
            break;
        path = path_join(arena, path_folder(arena, path), arena_copy(arena, target, (size_t)size));
    }
    return path;
}

static bool same_inode(const struct stat *left, const struct stat *right) {
    return left->st_dev == right->st_dev && left->st_ino == right->st_ino;
}

const char *replace_open(Arena *arena, const char *path, Replacement *replacement) {
    *replacement = (Replacement){.arena = arena, .path = follow_links(arena, path), .lock = -1};
    if (stat(replacement->path, &replacement->old) != 0)
        return errno == ENOENT && path[0] ? NULL : failure();
    replacement->exists = true;
    mode_t mode = replacement->old.st_mode;
    if (!S_ISREG(mode))
        return S_ISDIR(mode) ? "it is a folder" : "it is not a plain file";
    /* The bits count too, since access() lets the superuser write anything. */
    if (!(mode & (S_IWUSR | S_IWGRP | S_IWOTH)) || access(replacement->path, W_OK) != 0)
        return "it is read-only";
    return NULL;
}

static const char *take_lock(Replacement *replacement) {
    replacement->lock = open(replacement->path, O_RDWR | O_CLOEXEC);
    if (replacement->lock < 0)
        return failure();
    while (flock(replacement->lock, LOCK_EX) != 0)
        if (errno != EINTR)
            return failure();
    return fstat(replacement->lock, &replacement->old) == 0 ? NULL : failure();
}

const char *replace_open_locked(Arena *arena, const char *path, Replacement *replacement) {
    for (;;) {
        const char *problem = replace_open(arena, path, replacement);
        replacement->precious = true;
        if (problem || !replacement->exists)
            return problem;
        problem = take_lock(replacement);
        struct stat now;
        if (problem || (stat(replacement->path, &now) == 0 && same_inode(&now, &replacement->old)))
            return problem;
        replace_close(replacement);
    }
}

static const char *write_all(int descriptor, Bytes contents) {
    for (size_t done = 0; done < contents.size;) {
        ssize_t wrote = write(descriptor, contents.data + done, contents.size - done);
        if (wrote == 0)
            return strerror(ENOSPC);
        if (wrote < 0 && errno != EINTR)
            return failure();
        done += wrote < 0 ? 0 : (size_t)wrote;
    }
    return NULL;
}

static const char *close_after(int descriptor, const char *problem) {
    return close(descriptor) != 0 && !problem ? failure() : problem;
}

/* Under the lock the name is always the same, so the next writer clears up after a killed one. */
static int create_temporary(Replacement *replacement) {
    Arena *arena = replacement->arena;
    const char *folder = path_folder(arena, replacement->path);
    for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
        bool fixed = replacement->lock >= 0 && attempt == 0;
        const char *name = fixed
                               ? arena_printf(arena, ".%s.track0-new", path_name(replacement->path))
                               : arena_printf(arena, ".track0-%ld-%d", (long)getpid(), attempt);
        const char *path = path_join(arena, folder, name);
        if (fixed)
            unlink(path);
        int descriptor =
            open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, replacement->exists ? 0600 : 0666);
        if (descriptor >= 0)
            replacement->temporary = path;
        if (descriptor >= 0 || (!fixed && errno != EEXIST))
            return descriptor;
    }
    return -1;
}

/* Only the superuser may keep another's name on the file, and some media know no modes. */
static const char *copy_permissions(const Replacement *replacement, int descriptor) {
    static const char acl_name[] = "system.posix_acl_access";
    const struct stat *old = &replacement->old;
    bool owned = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                 fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    char acl[LARGEST_ACL];
    ssize_t size = getxattr(replacement->path, acl_name, acl, sizeof acl);
    if (size > 0 && fsetxattr(descriptor, acl_name, acl, (size_t)size, 0) != 0)
        return failure();
    if (fchmod(descriptor, old->st_mode & (owned ? ALLPERMS : ACCESSPERMS)) != 0 &&
        errno != EPERM && errno != ENOTSUP)
        return failure();
    return NULL;
}

const char *replace_stage(Replacement *replacement, Bytes contents) {
    int descriptor = create_temporary(replacement);
    if (descriptor < 0)
        return failure();
    const char *problem = write_all(descriptor, contents);
    if (!problem && replacement->exists)
        problem = copy_permissions(replacement, descriptor);
    if (!problem && replacement->precious && fsync(descriptor) != 0 && errno != EINVAL)
        problem = failure();
    return close_after(descriptor, problem);
}

static bool unsupported(void) {
    return errno == EINVAL || errno == ENOSYS || errno == ENOTSUP || errno == EPERM;
}

static int rename_with(const Replacement *replacement, unsigned flags) {
    return renameat2(AT_FDCWD, replacement->temporary, AT_FDCWD, replacement->path, flags);
}

static int move_into_place(Replacement *replacement) {
    if (rename(replacement->temporary, replacement->path) != 0)
        return -1;
    replacement->temporary = NULL;
    return 0;
}

static int publish_first(Replacement *replacement) {
    int result = rename_with(replacement, RENAME_NOREPLACE);
    if (result == 0)
        replacement->temporary = NULL;
    if (result != 0 && unsupported())
        result = link(replacement->temporary, replacement->path);
    if (result != 0 && unsupported())
        result = move_into_place(replacement);
    replacement->lost_race = result != 0 && errno == EEXIST;
    return result;
}

/* The old file stays under the temporary name, for replace_undo. */
static int publish_undoably(Replacement *replacement) {
    if (rename_with(replacement, RENAME_EXCHANGE) == 0)
        return 0;
    return unsupported() || errno == ENOENT ? move_into_place(replacement) : -1;
}

/* A failure is no error: the name has changed by now, and a crash leaves one whole file or the
 * other. */
static void flush_folder(const Replacement *replacement) {
    int folder = open(path_folder(replacement->arena, replacement->path), O_RDONLY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

const char *replace_publish(Replacement *replacement) {
    int (*publish)(Replacement *) = move_into_place;
    if (replacement->precious != replacement->exists)
        publish = replacement->precious ? publish_first : publish_undoably;
    if (publish(replacement) != 0)
        return failure();
    replacement->published = true;
    if (replacement->precious)
        flush_folder(replacement);
    return NULL;
}

void replace_undo(Replacement *replacement) {
    if (replacement->published && (!replacement->temporary || move_into_place(replacement) != 0))
        unlink(replacement->path);
    replacement->published = false;
}

void replace_close(Replacement *replacement) {
    if (replacement->temporary)
        unlink(replacement->temporary);
    if (replacement->lock >= 0)
        close(replacement->lock);
    replacement->temporary = NULL;
    replacement->lock = -1;
}

bool replace_is_stream(const char *path) {
    static const char *const descriptors[] = {"/dev/std", "/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < COUNT_OF(descriptors); i++)
        if (strncmp(path, descriptors[i], strlen(descriptors[i])) == 0)
            return true;
    struct stat status;
    return stat(path, &status) == 0 && (S_ISCHR(status.st_mode) || S_ISFIFO(status.st_mode));
}

const char *replace_write_stream(const char *path, Bytes contents) {
    int descriptor = open(path, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC);
    return descriptor < 0 ? failure() : close_after(descriptor, write_all(descriptor, contents));
}

static bool same_existing(const char *left, const char *right) {
    struct stat first, second;
    return stat(left, &first) == 0 && stat(right, &second) == 0 && same_inode(&first, &second);
}

bool replace_same_file(Arena *arena, const char *left, const char *right) {
    if (same_existing(left, right))
        return true;
    left = follow_links(arena, left);
    right = follow_links(arena, right);
    return strcmp(path_name(left), path_name(right)) == 0 &&
           same_existing(path_folder(arena, left), path_folder(arena, right));
}

bool replace_would_lose(const Replacement *replacement, const char *path) {
    struct stat status;
    return replacement->exists && stat(path, &status) == 0 &&
           same_inode(&status, &replacement->old);
}
