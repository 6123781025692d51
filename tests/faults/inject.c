/* A library for LD_PRELOAD that lets the Nth call which changes a file go wrong. FAULT_AT is N,
 * counted from 1. FAULT is "error", "kill", "interrupt" or "short". With FAULT_PLAIN set, the host
 * has no renameat2. The file that FAULT_MARK names is made when the fault strikes. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static bool fault_is(const char *kind) {
    const char *fault = getenv("FAULT");
    return fault && strcmp(fault, kind) == 0;
}

static bool is_due(void) {
    static long calls;
    const char *at = getenv("FAULT_AT"), *mark = getenv("FAULT_MARK");
    if (!at || !mark || ++calls != strtol(at, NULL, 10))
        return false;
    syscall(SYS_close, creat(mark, 0600));
    return true;
}

static bool strike(int error) {
    if (fault_is("kill") || fault_is("interrupt"))
        raise(fault_is("kill") ? SIGKILL : SIGTERM);
    errno = error;
    return fault_is("error");
}

static bool fails(void) {
    return is_due() && strike(EIO);
}

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc's names are reserved.

/* Half of the bytes arrive before the fault. */
ssize_t write(int descriptor, const void *data, size_t size) {
    if (descriptor <= STDERR_FILENO || !is_due())
        return syscall(SYS_write, descriptor, data, size);
    ssize_t wrote = syscall(SYS_write, descriptor, data, (size + 1) / 2);
    return strike(ENOSPC) ? -1 : wrote;
}

int close(int descriptor) {
    int result = (int)syscall(SYS_close, descriptor);
    return fails() ? -1 : result;
}

int fsync(int descriptor) {
    return fails() ? -1 : (int)syscall(SYS_fsync, descriptor);
}

int fchmod(int descriptor, mode_t mode) {
    return fails() ? -1 : (int)syscall(SYS_fchmod, descriptor, mode);
}

int flock(int descriptor, int operation) {
    return fails() ? -1 : (int)syscall(SYS_flock, descriptor, operation);
}

int link(const char *from, const char *to) {
    return fails() ? -1 : linkat(AT_FDCWD, from, AT_FDCWD, to, 0);
}

int rename(const char *from, const char *to) {
    return fails() ? -1 : renameat(AT_FDCWD, from, AT_FDCWD, to);
}

int renameat2(int from_folder, const char *from, int to_folder, const char *to, unsigned flags) {
    if (getenv("FAULT_PLAIN")) {
        errno = EINVAL;
        return -1;
    }
    return fails() ? -1 : (int)syscall(SYS_renameat2, from_folder, from, to_folder, to, flags);
}

// NOLINTEND(readability-inconsistent-declaration-parameter-name)
