/* While the terminal is raw, the signals that would end or suspend the process are held and polled
 * for, so its modes are always put back and no handler is needed. Input is read a byte at a time:
 * what the program does not take is left for the next command of a script. */
#include "cli/run_host.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { SIGNAL_POLL_MILLISECONDS = 50 };

static const int held_signals[] = {SIGINT, SIGQUIT, SIGTERM, SIGHUP, SIGPIPE, SIGTSTP};

static void write_channel(void *context, Channel channel, Bytes bytes) {
    if (channel == CHANNEL_PRINTER) {
        buffer_append(&((Terminal *)context)->printed, bytes.data, bytes.size);
        return;
    }
    if (channel == CHANNEL_TRACE)
        fflush(stdout);
    fwrite(bytes.data, 1, bytes.size, channel == CHANNEL_TRACE ? stderr : stdout);
}

static bool input_stirs(int milliseconds) {
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    return poll(&input, 1, milliseconds) > 0;
}

static bool key_ready(void *context, int milliseconds) {
    (void)context;
    int count = 0;
    return input_stirs(milliseconds) && ioctl(STDIN_FILENO, FIONREAD, &count) == 0 && count > 0;
}

static void make_raw(const Terminal *terminal) {
    struct termios raw = terminal->modes;
    raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
    raw.c_iflag &= ~(tcflag_t)IXON;
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    tcsetattr(STDIN_FILENO, TCSANOW, &raw);
}

static bool is_pending(const Terminal *terminal, int number) {
    sigset_t pending;
    return terminal->is_raw && sigismember(&terminal->held, number) && sigpending(&pending) == 0 &&
           sigismember(&pending, number);
}

static sigset_t set_of(int number) {
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, number);
    return set;
}

static bool take_signal(const Terminal *terminal, int number) {
    sigset_t set = set_of(number);
    return is_pending(terminal, number) && sigwait(&set, &number) == 0;
}

static void suspend(const Terminal *terminal) {
    sigset_t stop = set_of(SIGTSTP);
    tcsetattr(STDIN_FILENO, TCSANOW, &terminal->modes);
    sigprocmask(SIG_UNBLOCK, &stop, NULL);
    sigprocmask(SIG_BLOCK, &stop, NULL);
    make_raw(terminal);
}

static bool has_event(const Terminal *terminal) {
    if (is_pending(terminal, SIGTSTP))
        suspend(terminal);
    for (size_t i = 0; i < COUNT_OF(held_signals); i++)
        if (held_signals[i] != SIGTSTP && is_pending(terminal, held_signals[i]))
            return true;
    return false;
}

static int read_key(void *context) {
    uint8_t key = 0;
    fflush(stdout);
    for (;;) {
        if (has_event(context))
            return RUN_NO_KEY;
        if (!input_stirs(SIGNAL_POLL_MILLISECONDS))
            continue;
        ssize_t count = read(STDIN_FILENO, &key, 1);
        if (count >= 0 || (errno != EINTR && errno != EAGAIN))
            return count == 1 ? key : RUN_NO_KEY;
    }
}

static HostEvent next_event(void *context) {
    if (fflush(stdout) != 0 || ferror(stdout))
        return HOST_STOP;
    if (!has_event(context)) /* first, or a control-C that came just now would count as a stop */
        return HOST_QUIET;
    if (take_signal(context, SIGINT))
        return HOST_CONTROL_C;
    take_signal(context, SIGQUIT);
    return HOST_STOP;
}

static void hold_signals(Terminal *terminal) {
    sigemptyset(&terminal->held);
    for (size_t i = 0; i < COUNT_OF(held_signals); i++) {
        struct sigaction action;
        if (sigaction(held_signals[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&terminal->held, held_signals[i]);
    }
    sigprocmask(SIG_BLOCK, &terminal->held, &terminal->mask);
}

/* A job in the background would be stopped for touching the modes. */
static bool is_in_background(void) {
    pid_t foreground = tcgetpgrp(STDIN_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

void terminal_open(Terminal *terminal, Arena *arena) {
    *terminal = (Terminal){.host = {terminal, isatty(STDIN_FILENO), isatty(STDOUT_FILENO),
                                    write_channel, key_ready, read_key, next_event},
                           .printed = {.arena = arena}};
    terminal->is_raw = tcgetattr(STDIN_FILENO, &terminal->modes) == 0 && !is_in_background();
    if (!terminal->is_raw)
        return;
    hold_signals(terminal);
    make_raw(terminal);
}

void terminal_close(Terminal *terminal) {
    fflush(stdout);
    if (!terminal->is_raw)
        return;
    tcsetattr(STDIN_FILENO, TCSANOW, &terminal->modes);
    sigprocmask(SIG_SETMASK, &terminal->mask, NULL);
}
