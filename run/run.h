/* Runs a program against a system's documented entry points, which are served in C. It touches
 * nothing on the host: the console is the caller's, and disks change only in memory. */
#pragma once

#include "loaders/volume.h"
#include "syms/syms.h"

enum { RUN_MAX_DISKS = 4, RUN_NO_KEY = -1, RUN_USUAL = -1 };

typedef enum { CHANNEL_CONSOLE, CHANNEL_PRINTER, CHANNEL_TRACE } Channel;

typedef enum {
    HOST_QUIET,
    HOST_CONTROL_C, /* goes to a program that watches for it, and stops any other */
    HOST_STOP
} HostEvent;

typedef struct {
    void *context;
    bool keyboard_is_terminal, screen_is_terminal;
    void (*write)(void *context, Channel channel, Bytes bytes);
    /* Whether a byte of input is there, or comes within the time. */
    bool (*key_ready)(void *context, int milliseconds);
    /* Waits for a byte. RUN_NO_KEY if the input has ended or an event has come. */
    int (*read_key)(void *context);
    /* Called often; gives each event once. */
    HostEvent (*next_event)(void *context);
} RunHost;

typedef struct {
    Arena *arena;
    Diag *diag;
    const RunHost *host;
    const System *system; /* NULL for a bare CPU */
    const Settings *settings;
    Cpu cpu;
    Volume disks[RUN_MAX_DISKS]; /* the program changes their images in place */
    size_t disk_count;
    int32_t first_drive, memory_top; /* or RUN_USUAL */

    const char *name; /* of the program, as the user gave it */
    Program program;
    StringList arguments;
    SymTableList symbols;

    uint64_t cycle_limit; /* 0 for none */
    bool scramble, trace_calls, trace_instructions, show_screen;
} RunRequest;

/* Whether programs of the system, which may be NULL, can be run. Else false, with an error. */
bool run_supports(Diag *diag, const System *system);
/* The file that the system would start for this name; NULL, silently, if there is none. */
const DiskEntry *run_find_program(const Volume *volume, const char *name);
/* Reads such a file as the system's loader would. False, with an error, if it is not a program. */
bool run_read_program(const Volume *volume, const DiskEntry *entry, Program *program);
/* True if the program took the system's normal exit; else false, with an error that gives the
 * registers and the last calls. `cycles` are those of the program's own instructions. */
bool run_program(const RunRequest *request, uint64_t *cycles);
