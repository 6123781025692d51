/* The host's side of a run: standard input and output as the console, and the terminal's modes. */
#pragma once

#include <signal.h>
#include <termios.h>

#include "run/run.h"

typedef struct {
    RunHost host;
    Buffer printed; /* what went to the printer */
    bool is_raw;
    struct termios modes; /* as they were */
    sigset_t held, mask;  /* the signals that wait for the run's end, and the mask before */
} Terminal;

/* If standard input is a terminal, gives the program each key at once, without echo. */
void terminal_open(Terminal *terminal, Arena *arena);
/* Restores the terminal. A signal that came to end the process then does so. */
void terminal_close(Terminal *terminal);
