/* The video display: 16 lines of 64 cells between the pages SCRHM and SCEND, with the cursor at
 * POS. A cell with bit 7 set is a character. Any other is six graphic dots, dark where its bits are
 * set. No cursor is drawn. */
#include <ctype.h>

#include "run/console.h"
#include "run/system88/system88.h"

enum { COLUMNS = 64, SCREEN_SIZE = 16 * COLUMNS, PAGE = 256, TAB_WIDTH = 8 };
enum { CHARACTER_BIT = 0x80, BLANK = CHARACTER_BIT | ' ', ALL_DARK = 0x3F, ERASE_LINE = 0x18 };

typedef struct {
    unsigned home, end, cursor;
} Window;

static void blank_cells(Machine *machine, unsigned from, unsigned to) {
    machine->served_cycles += to - from;
    for (; from < to; from++)
        cpu_store(&machine->cpu, from, BLANK);
}

void s88_screen_start(Machine *machine) {
    unsigned screen = machine_symbol(machine, "SCREEN");
    blank_cells(machine, screen, screen + SCREEN_SIZE);
    set_cell_byte(machine, "SCRHM", screen / PAGE);
    set_cell_byte(machine, "SCEND", (screen + SCREEN_SIZE) / PAGE);
    set_cell_word(machine, "POS", screen);
}

/* A program may protect lines by narrowing the window, but it stays inside the video memory. */
static Window window_of(const Machine *machine) {
    unsigned screen = machine_symbol(machine, "SCREEN");
    Window window = {cell_byte(machine, "SCRHM") * (unsigned)PAGE,
                     cell_byte(machine, "SCEND") * (unsigned)PAGE, cell_word(machine, "POS")};
    if (window.home < screen || window.end > screen + SCREEN_SIZE || window.home >= window.end)
        window = (Window){screen, screen + SCREEN_SIZE, window.cursor};
    if (window.cursor < window.home || window.cursor >= window.end)
        window.cursor = window.home;
    return window;
}

static void scroll(Machine *machine, Window *window) {
    for (unsigned cell = window->home; cell < window->end - COLUMNS; cell++)
        cpu_store(&machine->cpu, cell, cpu_byte(&machine->cpu, cell + COLUMNS));
    window->cursor = window->end - COLUMNS;
    machine->served_cycles += SCREEN_SIZE;
    blank_cells(machine, window->cursor, window->end);
}

static unsigned next_stop(unsigned cursor, unsigned width) {
    return cursor / width * width + width;
}

static void obey_control(Machine *machine, Window *window, unsigned character) {
    if (character == '\t') {
        window->cursor = next_stop(window->cursor, TAB_WIDTH);
        console_put(machine, '\t');
    } else if (character == '\r') {
        window->cursor = next_stop(window->cursor, COLUMNS);
        console_put(machine, '\n');
    } else if (character == '\v') {
        window->cursor = window->home;
        console_home(machine);
    } else if (character == '\f') {
        blank_cells(machine, window->home, window->end);
        window->cursor = window->home;
        console_clear(machine);
    } else if (character == ERASE_LINE) {
        blank_cells(machine, window->cursor, next_stop(window->cursor, COLUMNS));
        console_clear_line(machine);
    } else if (character == KEY_DELETE && window->cursor > window->home) {
        cpu_store(&machine->cpu, --window->cursor, BLANK);
        console_rub_out(machine);
    }
}

void s88_screen_put(Machine *machine, unsigned character) {
    Window window = window_of(machine);
    machine->served_cycles += COLUMNS;
    if (character < ' ' || character == KEY_DELETE) {
        obey_control(machine, &window, character);
    } else {
        cpu_store(&machine->cpu, window.cursor++, character | CHARACTER_BIT);
        if (isprint((int)character & ASCII_MASK))
            console_put(machine, character & ASCII_MASK);
    }
    if (window.cursor >= window.end)
        scroll(machine, &window);
    set_cell_word(machine, "POS", window.cursor);
}

static uint8_t appearance(uint8_t cell) {
    if (cell & CHARACTER_BIT)
        return isprint(cell & ASCII_MASK) ? cell & ASCII_MASK : '?';
    return (cell & ALL_DARK) == ALL_DARK ? ' ' : '#';
}

void s88_screen_show(const Machine *machine, Buffer *out) {
    const uint8_t *screen = machine->cpu.memory + machine_symbol(machine, "SCREEN");
    for (const uint8_t *line = screen; line < screen + SCREEN_SIZE; line += COLUMNS) {
        size_t length = COLUMNS;
        while (length && appearance(line[length - 1]) == ' ')
            length--;
        for (size_t i = 0; i < length; i++)
            buffer_byte(out, appearance(line[i]));
        buffer_byte(out, '\n');
    }
}
