/* A bare CPU. It gets CP/M's console calls, which is what CPU exercisers and most small examples
 * expect. A program that loads into page 0 is not for CP/M, and has that page to itself. */
#include <ctype.h>
#include <string.h>

#include "run/console.h"

enum { WARM_BOOT = 0, BDOS = 5, COMMAND_TAIL = 0x80, LONGEST_NAME = 8, LONGEST_TAIL = 126 };
enum { PAGE_0_END = 0x100 };
enum { STACK_TOP = 0xFE00, STUBS = 0xFE00, BIOS = 0xFF00, JUMP_SIZE = 3, VERSION = 0x22 };
enum { DIRECT_INPUT = 0xFF, DIRECT_STATUS = 0xFE, KEY_IS_READY = 0xFF };
enum {
    BDOS_EXIT = 0,
    BDOS_READ = 1,
    BDOS_WRITE = 2,
    BDOS_LIST = 5,
    BDOS_DIRECT = 6,
    BDOS_STRING = 9,
    BDOS_LINE = 10,
    BDOS_STATUS = 11,
    BDOS_VERSION = 12
};

static unsigned key_status(Machine *machine) {
    return console_peek(machine) == RUN_NO_KEY ? 0 : KEY_IS_READY;
}

static unsigned read_and_echo(Machine *machine) {
    uint8_t key = console_key(machine);
    console_put_serial(machine, key);
    return key;
}

static unsigned direct_console(Machine *machine, uint8_t request) {
    if (request == DIRECT_STATUS)
        return key_status(machine);
    if (request == DIRECT_INPUT)
        return key_status(machine) ? console_key(machine) : 0;
    console_put_serial(machine, request);
    return 0;
}

static void write_string(Machine *machine, unsigned address) {
    if (!memchr(machine->cpu.memory, '$', ADDRESS_SPACE))
        machine_fail(machine, "the string for BDOS function 9 has no '$' to end it");
    for (; !machine->stopped && cpu_byte(&machine->cpu, address) != '$'; address++) {
        console_put_serial(machine, cpu_byte(&machine->cpu, address));
        machine->served_cycles++;
    }
}

static void read_line(Machine *machine, unsigned buffer) {
    LineRules rules = {.limit = cpu_byte(&machine->cpu, buffer),
                       .ends_when_full = true,
                       .line_key = KEY_CONTROL_U,
                       .get = console_key,
                       .echo = console_echo};
    Line line;
    console_read_line(machine, &rules, &line);
    console_put_serial(machine, '\r');
    cpu_store(&machine->cpu, buffer + 1, (unsigned)line.length);
    memory_put(machine, buffer + 2, line.text, line.length);
}

// clang-format off
static unsigned bdos_function(Machine *machine, unsigned function) {
    switch (function) {
    case BDOS_EXIT: machine_exit(machine); return 0;
    case BDOS_READ: return read_and_echo(machine);
    case BDOS_WRITE: console_put_serial(machine, reg(machine, REG_E)); return 0;
    case BDOS_LIST: console_print(machine, reg(machine, REG_E)); return 0;
    case BDOS_DIRECT: return direct_console(machine, reg(machine, REG_E));
    case BDOS_STRING: write_string(machine, pair(machine, PAIR_DE)); return 0;
    case BDOS_LINE: read_line(machine, pair(machine, PAIR_DE)); return 0;
    case BDOS_STATUS: return key_status(machine);
    case BDOS_VERSION: return VERSION;
    default:
        machine_fail(machine, "BDOS function %u is not served; a bare CPU has only the console",
                     function);
        return 0;
    }
}
// clang-format on

static void bdos(Machine *machine) {
    unsigned function = reg(machine, REG_C), result = bdos_function(machine, function);
    if (function == BDOS_WRITE || function == BDOS_STRING || function == BDOS_LIST)
        return;
    give_pair(machine, PAIR_HL, result);
    give(machine, REG_A, result);
    give(machine, REG_B, 0);
}

static void bios_status(Machine *machine) {
    give(machine, REG_A, key_status(machine));
}

static void bios_read(Machine *machine) {
    give(machine, REG_A, console_key(machine) & ASCII_MASK);
}

static void bios_write(Machine *machine) {
    console_put_serial(machine, reg(machine, REG_C));
}

static void put_command_tail(Machine *machine, const char *command) {
    const char *tail = command + strcspn(command, " ");
    unsigned length = 0;
    for (; tail[length] && length < LONGEST_TAIL; length++)
        cpu_store(&machine->cpu, COMMAND_TAIL + 1 + length,
                  (unsigned)toupper((uint8_t)tail[length]));
    cpu_store(&machine->cpu, COMMAND_TAIL, length);
}

/* Programs find the BIOS through the jump at 0, and the top of memory through the one at 5. */
static void fill_page_0(Machine *machine, const char *command) {
    cpu_store_jump(&machine->cpu, WARM_BOOT, BIOS + JUMP_SIZE);
    machine_bind(machine, BDOS, &(Service){"BDOS", bdos, SPOILS_ALL});
    put_command_tail(machine, command);
}

static void start(Machine *machine, const char *command) {
    static const Service bios[] = {{"BOOT", machine_exit, 0},
                                   {"WBOOT", machine_exit, 0},
                                   {"CONST", bios_status, SPOILS_ALL},
                                   {"CONIN", bios_read, SPOILS_ALL},
                                   {"CONOUT", bios_write, SPOILS_ALL}};
    if (machine->request->program.load >= PAGE_0_END)
        fill_page_0(machine, command);
    for (unsigned i = 0; i < COUNT_OF(bios); i++)
        machine_bind(machine, (uint16_t)(BIOS + JUMP_SIZE * i), &bios[i]);
    machine->cpu.sp = STACK_TOP;
    cpu_push(&machine->cpu, BIOS + JUMP_SIZE);
}

const Runtime bare_runtime = {
    .stubs = STUBS,
    .longest_name = LONGEST_NAME,
    .longest_command = LONGEST_TAIL,
    .start = start,
};
