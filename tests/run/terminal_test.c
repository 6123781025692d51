/* Runs on a pseudo-terminal: keys arrive at once and without echo, and the modes are put back. */
#include <criterion/criterion.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "tests/support/sandbox.h"

TestSuite(terminal, .timeout = 60);

typedef struct {
    int keyboard, device; /* the two ends */
    pid_t child;
    struct termios modes;
} Session;

static void become_track0(const char *program, const char *device_name) {
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    signal(SIGINT, SIG_DFL);
    signal(SIGQUIT, SIG_DFL);
    setsid();
    int device = open(device_name, O_RDWR), log = creat("log", 0600);
    dup2(device, STDIN_FILENO);
    dup2(device, STDOUT_FILENO);
    dup2(log, STDERR_FILENO);
    execl(program, "track0", "run", "--target", "northstar", "p.bin", (char *)NULL);
    _exit(EXIT_FAILURE);
}

static void expect_output(const Session *session, const char *text) {
    for (char shown = 0; *text; text++) {
        cr_assert_eq(read(session->keyboard, &shown, 1), 1);
        cr_assert_eq(shown, *text, "'%c' where \"%s\" was expected", shown, text);
    }
}

/* Each program here first prints '>', which shows that the terminal is set up. */
static Session start(const char *hex) {
    write_bytes("p.bin", from_hex(hex));
    const char *program = shell_ok("printf %%s \"$(command -v track0)\"");
    Session session = {.keyboard = posix_openpt(O_RDWR | O_NOCTTY)};
    cr_assert(session.keyboard >= 0 && !grantpt(session.keyboard) && !unlockpt(session.keyboard));
    session.device = open(ptsname(session.keyboard), O_RDWR | O_NOCTTY);
    cr_assert_eq(tcgetattr(session.device, &session.modes), 0);
    session.child = fork();
    if (!session.child)
        become_track0(program, ptsname(session.keyboard));
    expect_output(&session, ">");
    return session;
}

static void type(const Session *session, const char *keys) {
    cr_assert_eq(write(session->keyboard, keys, strlen(keys)), (ssize_t)strlen(keys));
}

static int finish(const Session *session) {
    int status = 0;
    struct termios modes;
    cr_assert_eq(waitpid(session->child, &status, 0), session->child);
    cr_assert_eq(tcgetattr(session->device, &modes), 0);
    cr_assert(modes.c_lflag == session->modes.c_lflag && modes.c_iflag == session->modes.c_iflag);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

#define PROMPT "06 3E CD 0D 20 "

Test(terminal, a_key_needs_no_newline_and_has_no_echo) {
    Session session = start(PROMPT "CD 10 20 3C 47 C3 0D 20");
    type(&session, "a");
    expect_output(&session, "b");
    cr_assert_eq(finish(&session), 0);
}

Test(terminal, control_c_stops_an_endless_loop) {
    Session session = start(PROMPT "C3 05 2A");
    type(&session, "\003");
    cr_assert_eq(finish(&session), 1);
    assert_contains(read_text("log"), "interrupted");
}

Test(terminal, control_c_goes_to_a_program_that_watches_for_it) {
    Session session = start("CD 16 20 " PROMPT "CD 16 20 C2 08 2A C9");
    type(&session, "\003");
    cr_assert_eq(finish(&session), 0);
}

Test(terminal, control_backslash_stops_that_program_too) {
    Session session = start("CD 16 20 " PROMPT "CD 10 20 C3 08 2A");
    type(&session, "\034");
    cr_assert_eq(finish(&session), 1);
}

Test(terminal, a_signal_ends_the_process_after_the_modes_are_back) {
    Session session = start(PROMPT "C3 10 20");
    kill(session.child, SIGTERM);
    cr_assert_eq(finish(&session), -SIGTERM);
}
