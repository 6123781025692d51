/* DISKMON's video terminal and keyboard, whose characters have bit 7 set, and the routines that
 * read typed names and numbers. */
#include <ctype.h>
#include <string.h>

#include "base/ascii.h"
#include "run/console.h"
#include "run/diskmon/diskmon.h"

enum { EDITOR_CLEAR = 0xFF, OCTAL_BYTE_DIGITS = 3 };

/* CR finishes the line. Inferred: LF and the other control characters show nothing. */
static void show(Machine *machine, unsigned character) {
    character &= ASCII_MASK;
    if (character == '\r')
        console_put(machine, '\n');
    else if (isprint((int)character))
        console_put(machine, character);
    else
        machine->served_cycles++;
}

static void show_spaces(Machine *machine, unsigned count) {
    for (; count; count--)
        show(machine, ' ');
}

static void clear_a_and_b(Machine *machine) {
    give(machine, REG_A, 0);
    give(machine, REG_B, 0);
}

static void space(Machine *machine) {
    show(machine, ' ');
    give(machine, REG_A, 0);
}

static void tv(Machine *machine) {
    show(machine, reg(machine, REG_A));
    give(machine, REG_A, 0);
}

static void editor(Machine *machine) {
    unsigned address = pair(machine, PAIR_HL), end = address + ADDRESS_SPACE;
    for (uint8_t code; address < end && (code = cpu_byte(&machine->cpu, address)); address++)
        if (code == EDITOR_CLEAR)
            console_clear(machine);
        else if (code & DISKMON_BIT_7)
            show(machine, code);
        else
            show_spaces(machine, code);
    give(machine, REG_A, 0);
}

static void mltspc(Machine *machine) {
    show_spaces(machine, reg(machine, REG_A));
    clear_a_and_b(machine);
}

static void erase(Machine *machine) {
    console_clear(machine);
    clear_a_and_b(machine);
    give(machine, REG_C, 0);
}

static void finlin(Machine *machine) {
    show(machine, '\r');
    clear_a_and_b(machine);
}

static void bs(Machine *machine) {
    console_put(machine, '\b');
    give(machine, REG_A, 0);
}

static void key(Machine *machine) {
    give(machine, REG_A, console_key(machine) | DISKMON_BIT_7);
}

const Service diskmon_console_services[] = {
    {"SPACE", space, SPOILS_FLAGS},
    {"TV", tv, SPOILS_FLAGS},
    {"EDITOR", editor, SPOILS_FLAGS | SPOILS_B | SPOILS_HL},
    {"MLTSPC", mltspc, SPOILS_FLAGS},
    {"ERASE", erase, SPOILS_FLAGS},
    {"FINLIN", finlin, SPOILS_FLAGS},
    {"BS", bs, SPOILS_FLAGS},
    {"KEY", key, SPOILS_FLAGS},
    {0},
};

/* Inferred: the RETURN is echoed, and the buffer has room for the 0 after E characters. */
static void lininp(Machine *machine) {
    LineRules rules = {.limit = reg(machine, REG_E),
                       .line_key = KEY_CONTROL_U,
                       .end_key = KEY_ESCAPE,
                       .get = console_key,
                       .echo = console_echo};
    Line line;
    show(machine, reg(machine, REG_C));
    console_read_line(machine, &rules, &line);
    show(machine, '\r');
    if (line.last_key == KEY_ESCAPE)
        diskmon_exit(machine);
    for (size_t i = 0; i < line.length; i++)
        line.text[i] |= DISKMON_BIT_7;
    line.text[line.length] = 0;
    memory_put(machine, pair(machine, PAIR_HL), line.text, line.length + 1);
}

static int typed(const Machine *machine, unsigned address) {
    return toupper(cpu_byte(&machine->cpu, address) & ASCII_MASK);
}

/* Returns the address after the letters and digits; those past `size` are dropped. */
static unsigned take_word(const Machine *machine, unsigned address, uint8_t *field, size_t size) {
    for (size_t i = 0; i < LINE_MAX_LENGTH && isalnum(typed(machine, address)); i++, address++)
        if (i < size)
            field[i] = (uint8_t)(typed(machine, address) | DISKMON_BIT_7);
    return address;
}

static void doname(Machine *machine) {
    DiskmonName name = {{0}};
    unsigned address = take_word(machine, pair(machine, PAIR_HL), name.bytes, DISKMON_STEM_SIZE);
    if (typed(machine, address) == '.')
        address = take_word(machine, address + 1, name.bytes + DISKMON_STEM_SIZE,
                            DISKMON_NAME_SIZE - DISKMON_STEM_SIZE);
    memory_put(machine, machine_symbol(machine, "NAME"), name.bytes, sizeof name.bytes);
    give_pair(machine, PAIR_HL, address);
}

static void prname(Machine *machine) {
    DiskmonName name;
    Arena scratch = {0};
    memory_get(machine, machine_symbol(machine, "NAME"), name.bytes, sizeof name.bytes);
    console_send_text(machine, show, diskmon_name_text(&scratch, &name));
    arena_free(&scratch);
}

static unsigned digit_at(const Machine *machine, unsigned address) {
    return digit_value((char)typed(machine, address));
}

/* Only the last digits count. Octal is split: three for the page and three for the byte. */
static void getnum(Machine *machine) {
    bool is_hex = cell_byte(machine, "RADIX");
    unsigned radix = is_hex ? 16 : 8, address = pair(machine, PAIR_HL), value = 0;
    for (size_t i = 0; i < LINE_MAX_LENGTH && digit_at(machine, address) < radix; i++)
        value = value * radix + digit_at(machine, address++);
    give_pair(machine, PAIR_HL,
              is_hex ? value : (value >> 3 * OCTAL_BYTE_DIGITS) << 8 | (value & 0xFF));
    give_pair(machine, PAIR_DE, address);
}

static void aresur(Machine *machine) {
    console_send_text(machine, show, "ARE YOU SURE?");
    bool is_sure = (console_key(machine) & ASCII_MASK) == 'Y';
    console_send_text(machine, show, is_sure ? " YES\r" : " NO\r");
    if (!is_sure)
        diskmon_exit(machine);
}

const Service diskmon_console_routines[] = {
    {"LININP", lininp, SPOILS_ALL & ~SPOILS_HL},
    {"DONAME", doname, SPOILS_ALL},
    {"PRNAME", prname, SPOILS_ALL},
    {"GETNUM", getnum, SPOILS_ALL},
    {"ARESUR", aresur, SPOILS_ALL},
    {0},
};
