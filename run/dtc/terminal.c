/* The Micro File's terminal, and the sending half of its communication line, which goes where a
 * printer would. There is never a break. */
#include <stdio.h>

#include "run/console.h"
#include "run/dtc/dtc.h"

enum { BUFFER_COUNT = 1, BUFFER_TEXT = 2, BUFFER_EXHAUSTED = 1 };

static void send_message(Machine *machine, Sender *send, const char *ending) {
    unsigned message = pair(machine, PAIR_HL);
    for (unsigned i = 1; i <= cpu_byte(&machine->cpu, message); i++)
        send(machine, cpu_byte(&machine->cpu, message + i));
    console_send_text(machine, send, ending);
    give_flag(machine, FLAG_ZERO, true);
}

static void tout(Machine *machine) {
    send_message(machine, console_put_serial, "\r\n");
}

static void toutx(Machine *machine) {
    send_message(machine, console_put_serial, "");
}

static void lout(Machine *machine) {
    send_message(machine, console_print, "\r\n");
}

static void loutx(Machine *machine) {
    send_message(machine, console_print, "");
}

static void tput(Machine *machine) {
    console_put_serial(machine, reg(machine, REG_A));
    give_flag(machine, FLAG_ZERO, true);
}

static void lput(Machine *machine) {
    console_print(machine, reg(machine, REG_A));
    give_flag(machine, FLAG_ZERO, true);
}

static void tget(Machine *machine) {
    give_code(machine, console_key(machine));
}

static void tgete(Machine *machine) {
    tget(machine);
    uint8_t key = reg(machine, REG_A);
    if (key != KEY_DELETE && key != KEY_CONTROL_W && key != KEY_CONTROL_X)
        console_put_serial(machine, key);
}

/* Inferred: the size is the room for the text with its CR LF, and the editing keys are DEL,
 * control-W and control-X. The line ends at the first character for which there is no room. */
static void tin(Machine *machine) {
    unsigned buffer = pair(machine, PAIR_HL), size = cpu_byte(&machine->cpu, buffer);
    LineRules rules = {.limit = size > 1 ? size - 1 : 0,
                       .ends_when_full = true,
                       .line_key = KEY_CONTROL_X,
                       .word_key = KEY_CONTROL_W,
                       .get = console_key,
                       .echo = console_echo};
    Line line;
    console_read_line(machine, &rules, &line);
    bool is_whole = line.last_key == '\r';
    if (is_whole) {
        line.text[line.length++] = '\r';
        line.text[line.length++] = '\n';
        console_send_text(machine, console_put_serial, "\r\n");
    }
    cpu_store(&machine->cpu, buffer + BUFFER_COUNT, (unsigned)line.length);
    memory_put(machine, buffer + BUFFER_TEXT, line.text, line.length);
    give_code(machine, is_whole ? 0 : BUFFER_EXHAUSTED);
}

void dtc_snapshot(Machine *machine) {
    const Processor *cpu = &machine->cpu;
    char line[sizeof "PPPP AA FF BBCC DDEE HHLL SSPP\r\n"];
    snprintf(line, sizeof line, "%04X %02X %02X %04X %04X %04X %04X\r\n", cpu_word(cpu, cpu->sp),
             cpu->r[REG_A], cpu->r[REG_F], cpu_pair(cpu, PAIR_BC), cpu_pair(cpu, PAIR_DE),
             cpu_pair(cpu, PAIR_HL), (uint16_t)(cpu->sp + 2));
    console_send_text(machine, console_put_serial, line);
}

const Service dtc_terminal_services[] = {
    {"TOUT", tout, SPOILS_ALL},
    {"TOUTX", toutx, SPOILS_ALL},
    {"TPUT", tput, SPOILS_ALL},
    {"TGET", tget, SPOILS_ALL},
    {"TGETE", tgete, SPOILS_ALL},
    {"TIN", tin, SPOILS_ALL},
    {"LOUT", lout, SPOILS_ALL},
    {"LOUTX", loutx, SPOILS_ALL},
    {"LPUT", lput, SPOILS_ALL},
    {"TBRK", machine_ignore, SPOILS_ALL},
    {"LBRK", machine_ignore, SPOILS_ALL},
    {"INIT", machine_ignore, SPOILS_ALL},
    {"ABORT", machine_ignore, SPOILS_ALL},
    {"SNAPS", dtc_snapshot, 0},
    {0},
};
