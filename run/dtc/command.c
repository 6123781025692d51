/* The routines that scan a command, which BC points into and D counts what is left of, and the two
 * that move and compare memory. */

#include "base/ascii.h"
#include "run/dtc/dtc.h"

enum { MAX_HEX_DIGITS = 4, WHOLE_COUNT = 256 };

/* The end of the command reads as a blank. */
static uint8_t current(const Machine *machine) {
    return reg(machine, REG_D) ? cpu_byte(&machine->cpu, pair(machine, PAIR_BC)) : ' ';
}

static uint8_t take(Machine *machine) {
    uint8_t character = current(machine);
    if (reg(machine, REG_D)) {
        cpu_set_pair(&machine->cpu, PAIR_BC, pair(machine, PAIR_BC) + 1U);
        machine->cpu.r[REG_D]--;
    }
    return character;
}

static void skip_word(Machine *machine) {
    while (current(machine) != ' ')
        take(machine);
}

static void command_error(Machine *machine) {
    machine_jump(machine, machine_symbol(machine, "CDERR"));
}

static void stbnb(Machine *machine) {
    skip_word(machine);
    while (reg(machine, REG_D) && current(machine) == ' ')
        take(machine);
    give_flag(machine, FLAG_ZERO, !reg(machine, REG_D));
}

static void hex(Machine *machine) {
    unsigned value = 0;
    for (unsigned digits = 0; current(machine) != ' '; digits++) {
        unsigned digit = digit_value((char)take(machine));
        if (digits == MAX_HEX_DIGITS || digit >= 16) {
            command_error(machine);
            return;
        }
        value = value * 16 + digit;
    }
    give_pair(machine, PAIR_HL, value);
}

static void gname(Machine *machine) {
    unsigned name = pair(machine, PAIR_HL);
    for (unsigned i = 0; i < DTC_STEM_SIZE; i++)
        cpu_store(&machine->cpu, name + i, current(machine) == ' ' ? ' ' : take(machine));
    skip_word(machine);
    give_pair(machine, PAIR_HL, name + DTC_STEM_SIZE);
}

static void dnumb(Machine *machine) {
    set_cell_byte(machine, "MCDSK", 0);
    stbnb(machine);
    if (!reg(machine, REG_D))
        return;
    bool has_letter = take(machine) == 'D';
    unsigned drive = take(machine) - (unsigned)'0';
    if (has_letter && drive <= DTC_LAST_DISK)
        set_cell_byte(machine, "MCDSK", drive);
    else
        command_error(machine);
}

/* Inferred: a count of 0 means 256, as in a loop that counts down. */
static unsigned count_in(Machine *machine, Register which) {
    machine->served_cycles += WHOLE_COUNT;
    return reg(machine, which) ? reg(machine, which) : WHOLE_COUNT;
}

static void move(Machine *machine) {
    unsigned from = pair(machine, PAIR_BC), to = pair(machine, PAIR_HL);
    for (unsigned left = count_in(machine, REG_A); left; left--)
        cpu_store(&machine->cpu, to++, cpu_byte(&machine->cpu, from++));
    cpu_set_pair(&machine->cpu, PAIR_BC, from);
    cpu_set_pair(&machine->cpu, PAIR_HL, to);
}

static void comp(Machine *machine) {
    unsigned first = pair(machine, PAIR_BC), second = pair(machine, PAIR_HL);
    unsigned left = count_in(machine, REG_E);
    for (; left && cpu_byte(&machine->cpu, first) == cpu_byte(&machine->cpu, second); left--)
        first++, second++;
    give_pair(machine, PAIR_BC, first);
    give_pair(machine, PAIR_HL, second);
    give_flag(machine, FLAG_ZERO, !left);
}

const Service dtc_command_services[] = {
    {"STBNB", stbnb, SPOILS_PSW},
    {"HEX", hex, SPOILS_PSW | SPOILS_E},
    {"GNAME", gname, SPOILS_PSW | SPOILS_E},
    {"DNUMB", dnumb, SPOILS_PSW},
    {"MOVE", move, SPOILS_ALL & ~SPOILS_DE},
    {"COMP", comp, SPOILS_ALL},
    {0},
};
