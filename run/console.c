/* Keys, characters and edited lines. Input that is not a terminal is a script of answers, so a
 * program that only looks for a key never uses one up. */
#include "run/console.h"

#include <ctype.h>

enum { CHARACTER_CYCLES = 100, PIPE_START_MILLISECONDS = 200, TICK_MILLISECONDS = 16 };
enum { SILENCE_CYCLES = 250000 };

void console_attend(Machine *machine) {
    const RunHost *host = machine->request->host;
    HostEvent event = host->next_event(host->context);
    if (event == HOST_CONTROL_C && machine->console.watches_control_c &&
        machine->console.waiting_key != KEY_CONTROL_C)
        machine->console.waiting_key = KEY_CONTROL_C;
    else if (event != HOST_QUIET)
        machine_fail(machine, "the run was interrupted");
}

/* May leave no key: after the LF of a CR LF, an event or the end of the input. */
static void fetch_key(Machine *machine) {
    const RunHost *host = machine->request->host;
    Console *console = &machine->console;
    int key = host->read_key(host->context);
    if (key == RUN_NO_KEY) {
        console_attend(machine);
        console->input_ended = console->waiting_key == RUN_NO_KEY;
    } else if (key != '\n' || !console->after_return) {
        console->waiting_key = key == '\n' ? '\r' : key;
    }
    console->after_return = key == '\r';
}

uint8_t console_key(Machine *machine) {
    Console *console = &machine->console;
    while (console->waiting_key == RUN_NO_KEY && !console->input_ended && !machine->stopped)
        fetch_key(machine);
    int key = console->waiting_key;
    console->waiting_key = RUN_NO_KEY;
    machine->served_cycles += CHARACTER_CYCLES;
    if (key == RUN_NO_KEY)
        machine_fail(machine, "the program waits for a key, but the input has ended");
    return key == RUN_NO_KEY ? '\r' : (uint8_t)key;
}

/* After a no, the host is left alone for a tick, or a polling loop would be all system calls. */
static bool host_has_key(Machine *machine, int milliseconds) {
    const RunHost *host = machine->request->host;
    Console *console = &machine->console;
    if (console->input_ended || (!milliseconds && machine_time(machine) < console->next_look))
        return false;
    bool ready = host->key_ready(host->context, milliseconds);
    console->next_look = ready ? 0 : machine_time(machine) + TICK_CYCLES;
    return ready;
}

/* Listings pause or stop at any key, and would take the answers that are meant for later. */
bool console_key_is_typed(Machine *machine) {
    const Console *console = &machine->console;
    if (!machine->request->host->keyboard_is_terminal &&
        machine_time(machine) < console->last_output + SILENCE_CYCLES)
        return false;
    return console->waiting_key != RUN_NO_KEY || host_has_key(machine, 0);
}

void console_idle(Machine *machine) {
    if (machine->request->host->keyboard_is_terminal)
        host_has_key(machine, TICK_MILLISECONDS);
}

/* The first look waits a little, since the other end of a pipe may not have started yet. */
int console_peek(Machine *machine) {
    Console *console = &machine->console;
    bool is_first = !console->has_waited && !machine->request->host->keyboard_is_terminal;
    console->has_waited = true;
    while (console->waiting_key == RUN_NO_KEY &&
           host_has_key(machine, is_first ? PIPE_START_MILLISECONDS : 0))
        fetch_key(machine);
    return console->waiting_key;
}

bool console_take_control_c(Machine *machine) {
    machine->console.watches_control_c = true;
    return console_peek(machine) == KEY_CONTROL_C && console_key(machine);
}

static void send(Machine *machine, Channel channel, Bytes bytes) {
    const RunHost *host = machine->request->host;
    machine->served_cycles += CHARACTER_CYCLES;
    machine->console.last_output = machine_time(machine);
    if (!machine->stopped)
        host->write(host->context, channel, bytes);
}

void console_send_text(Machine *machine, Sender *sender, const char *text) {
    for (; *text; text++)
        sender(machine, (uint8_t)*text);
}

void console_put(Machine *machine, unsigned byte) {
    send(machine, CHANNEL_CONSOLE, (Bytes){&(uint8_t){(uint8_t)byte}, 1});
    if (!machine->stopped)
        machine->console.line_is_open = byte != '\n';
}

static void control_terminal(Machine *machine, const char *sequence) {
    if (machine->request->host->screen_is_terminal)
        send(machine, CHANNEL_CONSOLE, bytes_of_string(sequence));
}

void console_put_serial(Machine *machine, unsigned character) {
    character &= ASCII_MASK;
    if (character == '\r')
        control_terminal(machine, "\r");
    else if (character)
        console_put(machine, character);
}

void console_rub_out(Machine *machine) {
    control_terminal(machine, "\b \b");
}

void console_home(Machine *machine) {
    control_terminal(machine, "\033[H");
}

void console_clear_line(Machine *machine) {
    control_terminal(machine, "\033[K");
}

void console_clear(Machine *machine) {
    control_terminal(machine, "\033[H\033[2J");
}

void console_print(Machine *machine, unsigned character) {
    uint8_t byte = character & ASCII_MASK;
    bool ends_pair = byte == '\n' && machine->console.printer_after_return;
    machine->console.printer_after_return = byte == '\r';
    if (byte && !ends_pair)
        send(machine, CHANNEL_PRINTER, (Bytes){byte == '\r' ? (const uint8_t *)"\n" : &byte, 1});
}

void console_echo(Machine *machine, unsigned character) {
    if (character == KEY_DELETE)
        console_rub_out(machine);
    else
        console_put_serial(machine, character);
}

static size_t without_last_word(const Line *line) {
    size_t length = line->length;
    while (length && !isalnum(line->text[length - 1]))
        length--;
    while (length && isalnum(line->text[length - 1]))
        length--;
    return length;
}

static void cut_line(Machine *machine, const LineRules *rules, Line *line, size_t length) {
    for (; line->length > length; line->length--)
        rules->echo(machine, KEY_DELETE);
}

static void edit_line(Machine *machine, const LineRules *rules, Line *line, uint8_t key) {
    if (key == KEY_DELETE) {
        cut_line(machine, rules, line, line->length ? line->length - 1 : 0);
    } else if (key && key == rules->line_key) {
        cut_line(machine, rules, line, 0);
    } else if (key && key == rules->word_key) {
        cut_line(machine, rules, line, without_last_word(line));
    } else if (line->length < rules->limit) {
        line->text[line->length++] = key;
        rules->echo(machine, key);
    }
}

void console_read_line(Machine *machine, const LineRules *rules, Line *line) {
    uint64_t limit = machine->request->cycle_limit;
    *line = (Line){0};
    while (!machine->stopped && !(rules->ends_when_full && line->length == rules->limit) &&
           !(limit && machine_time(machine) >= limit)) {
        uint8_t key = line->last_key = rules->get(machine);
        if (key == '\r' || (key && key == rules->end_key))
            return;
        edit_line(machine, rules, line, key);
    }
}
