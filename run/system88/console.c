/* System 88's keyboard, text output and printer. The ROM's routines go through the wormholes WH0
 * and WH1, so a program that patches those catches all of it. */
#include <ctype.h>
#include <stdio.h>

#include "run/console.h"
#include "run/system88/system88.h"

static uint8_t read_keyboard(Machine *machine) {
    uint8_t key = console_key(machine);
    uint16_t filter = cell_word(machine, "KBEX");
    set_cell_word(machine, "KBIP", cell_word(machine, "KBIG"));
    if (filter == ((const System88 *)machine->state)->key_filter)
        return key;
    machine->cpu.r[REG_A] = key;
    machine_call(machine, filter);
    return reg(machine, REG_A);
}

static uint8_t get(Machine *machine) {
    return machine_call_patch(machine, "WH0") ? reg(machine, REG_A) : read_keyboard(machine);
}

void s88_put(Machine *machine, unsigned character) {
    machine->cpu.r[REG_A] = (uint8_t)character;
    if (!machine_call_patch(machine, "WH1"))
        s88_screen_put(machine, character);
}

/* Returns the address of the NUL. */
static unsigned put_message(Machine *machine, unsigned address) {
    for (unsigned end = address + ADDRESS_SPACE;
         address < end && !machine->stopped && cpu_byte(&machine->cpu, address); address++)
        s88_put(machine, cpu_byte(&machine->cpu, address));
    return address;
}

/* The character that fills the buffer is echoed like any other, and then again as the last key. */
unsigned s88_read_line(Machine *machine, unsigned prompt, unsigned buffer, unsigned size,
                       bool echo_last) {
    LineRules rules = {.limit = size ? size : LINE_MAX_LENGTH,
                       .ends_when_full = true,
                       .line_key = KEY_CONTROL_X,
                       .word_key = KEY_CONTROL_W,
                       .get = get,
                       .echo = s88_put};
    Line line;
    put_message(machine, prompt);
    console_read_line(machine, &rules, &line);
    if (line.length < rules.limit)
        line.text[line.length++] = line.last_key;
    memory_put(machine, buffer, line.text, line.length);
    if (echo_last)
        s88_put(machine, line.last_key);
    return (unsigned)line.length;
}

static void wh0(Machine *machine) {
    give(machine, REG_A, read_keyboard(machine));
}

static void wh1(Machine *machine) {
    s88_screen_put(machine, reg(machine, REG_A));
}

static void wh7(Machine *machine) {
    console_print(machine, reg(machine, REG_A));
    give_flag(machine, FLAG_CARRY, false);
}

/* No page is laid out, so the questions about the position on it have no answer. */
static void wh5(Machine *machine) {
    if (reg(machine, REG_A) > ASCII_MASK)
        machine_fail(machine, "WH5's request %02XH is not served", reg(machine, REG_A));
    else
        wh7(machine);
}

static void msg(Machine *machine) {
    give_pair(machine, PAIR_HL, put_message(machine, pair(machine, PAIR_HL)));
    give_code(machine, 0);
    give_flag(machine, FLAG_CARRY, false);
}

static void deout(Machine *machine) {
    char digits[sizeof "FFFF"];
    snprintf(digits, sizeof digits, "%04X", pair(machine, PAIR_DE));
    console_send_text(machine, s88_put, digits);
    give(machine, REG_A, (uint8_t)digits[sizeof digits - 2]);
}

static void rlwe(Machine *machine) {
    unsigned buffer = pair(machine, PAIR_HL);
    unsigned length = s88_read_line(machine, pair(machine, PAIR_DE), buffer, reg(machine, REG_C),
                                    !reg(machine, REG_B));
    give_pair(machine, PAIR_HL, buffer + length - 1);
    give(machine, REG_A, cpu_byte(&machine->cpu, buffer + length - 1));
    give(machine, REG_B, length);
}

static void fold(Machine *machine) {
    give(machine, REG_A, (unsigned)toupper(reg(machine, REG_A)));
}

static void flip(Machine *machine) {
    uint8_t letter = reg(machine, REG_A);
    give(machine, REG_A, (unsigned)(isupper(letter) ? tolower(letter) : toupper(letter)));
}

/* Killi and Flush drop nothing: piped input is not typed ahead, but the answers yet to come. */
const Service s88_console_services[] = {
    {"WH0", wh0, SPOILS_FLAGS},   {"WH1", wh1, 0},
    {"WH5", wh5, SPOILS_FLAGS},   {"WH7", wh7, SPOILS_FLAGS},
    {"Msg", msg, SPOILS_FLAGS},   {"DEOUT", deout, SPOILS_FLAGS},
    {"Rlwe", rlwe, SPOILS_ALL},   {"Fold", fold, SPOILS_FLAGS},
    {"Flip", flip, SPOILS_FLAGS}, {"Killi", machine_ignore, SPOILS_PSW},
    {"Flush", machine_ignore, 0}, {0},
};
