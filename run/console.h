/* The console between a system and the host: keys arrive with CR for a newline, and lines leave
 * with a plain LF. */
#pragma once

#include "run/machine.h"

enum {
    KEY_CONTROL_C = 0x03,
    KEY_CONTROL_U = 0x15,
    KEY_CONTROL_W = 0x17,
    KEY_CONTROL_X = 0x18,
    KEY_ESCAPE = 0x1B,
    KEY_DELETE = 0x7F,
    ASCII_MASK = 0x7F,
    LINE_MAX_LENGTH = 256
};

/* Waits for a key. After the end of the input the run fails, and it gives CR. */
uint8_t console_key(Machine *machine);
/* Whether a key has been typed ahead. In a pipe, that is once the program has fallen silent. */
bool console_key_is_typed(Machine *machine);
/* Lets a tick of real time pass if a person is at the keyboard and no key is waiting. */
void console_idle(Machine *machine);
/* The next key, left for console_key; RUN_NO_KEY if none is there. */
int console_peek(Machine *machine);
/* Takes a control-C if that is the next key. From then on, control-C goes to the program. */
bool console_take_control_c(Machine *machine);
/* Handles the host's events. */
void console_attend(Machine *machine);

typedef void Sender(Machine *machine, unsigned character);

/* Gives each character of a text to a sender. */
void console_send_text(Machine *machine, Sender *sender, const char *text);
/* Writes a byte as it is. */
void console_put(Machine *machine, unsigned byte);
/* Writes a character for a serial terminal, where LF makes the new line. CR and NUL are dropped. */
void console_put_serial(Machine *machine, unsigned character);
/* These act on a terminal only; a pipe gets nothing. */
void console_rub_out(Machine *machine);
void console_home(Machine *machine);
void console_clear(Machine *machine);
void console_clear_line(Machine *machine);
/* Sends a character to the printer, with CR or CR LF as one LF. */
void console_print(Machine *machine, unsigned character);

typedef struct {
    size_t limit;               /* of characters, up to LINE_MAX_LENGTH */
    bool ends_when_full;        /* else further characters are ignored */
    uint8_t line_key, word_key; /* erase the line or a word; 0 for none */
    uint8_t end_key;            /* ends the line as CR does; 0 for none */
    uint8_t (*get)(Machine *machine);
    Sender *echo; /* gets KEY_DELETE to rub out */
} LineRules;

typedef struct {
    uint8_t text[LINE_MAX_LENGTH];
    size_t length;
    uint8_t last_key; /* CR, the end key, or the character that filled the line */
} Line;

/* Reads and edits a line. The CR or end key is neither stored nor echoed. */
void console_read_line(Machine *machine, const LineRules *rules, Line *line);
/* The echo of a serial terminal. */
void console_echo(Machine *machine, unsigned character);
