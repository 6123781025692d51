/* Puts the machine's state into words. Addresses are hexadecimal, and also in the radix of the
 * system if that is another. */
#include "run/report.h"

#include <inttypes.h>
#include <string.h>

#include "base/escape.h"
#include "run/disassemble.h"

enum { FARTHEST_NAME = 512, STACK_WORDS_SHOWN = 4, PORTS_SHOWN = 8 };

void report_take_names(Machine *machine) {
    const RunRequest *request = machine->request;
    for (size_t t = 0; t < request->symbols.count; t++)
        for (size_t i = 0; i < request->symbols.items[t].symbols.count; i++) {
            const Sym *sym = &request->symbols.items[t].symbols.items[i];
            if (sym->kind != SYM_MACRO && !machine->names[sym->value])
                machine->names[sym->value] =
                    escape_name(request->arena, bytes_of_string(sym->name));
        }
}

/* A name covers the code that follows it; an entry point's covers only itself. */
static const char *name_of(const Machine *machine, Arena *arena, uint16_t address) {
    if (machine->names[address])
        return machine->names[address];
    for (unsigned back = 0; back <= address && back < FARTHEST_NAME; back++) {
        if (machine->cpu.marks[address - back] != MARK_CODE)
            break;
        if (machine->names[address - back])
            return arena_printf(arena, "%s+%u", machine->names[address - back], back);
    }
    return NULL;
}

/* "3205H (LOOP+2)". */
static const char *address_text(const Machine *machine, Arena *arena, uint16_t address) {
    const System *system = machine->request->system;
    const char *name = name_of(machine, arena, address),
               *number = arena_printf(arena, "%04XH", address);
    if (system && system->radix != RADIX_HEX)
        number = arena_printf(arena, "%s = %s", number, number_word(address, system->radix).text);
    if (!name)
        return number;
    return *name == '(' ? arena_printf(arena, "%s %s", number, name)
                        : arena_printf(arena, "%s (%s)", number, name);
}

static const char *registers(const Machine *machine, Arena *arena) {
    const Processor *cpu = &machine->cpu;
    char flags[] = "SZ.A.P.C";
    Buffer out = {.arena = arena};
    buffer_printf(&out, "A=%02X BC=%04X DE=%04X HL=%04X SP=%04X", cpu->r[REG_A],
                  cpu_pair(cpu, PAIR_BC), cpu_pair(cpu, PAIR_DE), cpu_pair(cpu, PAIR_HL), cpu->sp);
    if (machine->core->is_z80)
        buffer_printf(&out, " IX=%04X IY=%04X", cpu->ix, cpu->iy);
    buffer_printf(&out, " F=%02X ", cpu->r[REG_F]);
    for (unsigned bit = 0; flags[bit]; bit++)
        if (flags[bit] != '.')
            buffer_byte(&out, cpu->r[REG_F] & 0x80 >> bit ? (uint8_t)flags[bit] : '-');
    return buffer_text(&out);
}

/* Frees the arena, which holds the line. */
static void trace(const Machine *machine, Arena *scratch, const char *line) {
    const RunHost *host = machine->request->host;
    host->write(host->context, CHANNEL_TRACE, bytes_of_string(line));
    arena_free(scratch);
}

void report_call(const Machine *machine, const char *name) {
    Arena scratch = {0};
    trace(machine, &scratch,
          arena_printf(&scratch, "%-8s %s  from %s\n", name, registers(machine, &scratch),
                       address_text(machine, &scratch, machine->cpu.previous_pc)));
}

void report_instruction(const Machine *machine) {
    Arena scratch = {0};
    uint16_t pc = machine->cpu.pc;
    const char *name = name_of(machine, &scratch, pc);
    Buffer text = {.arena = &scratch}, bytes = {.arena = &scratch};
    size_t length = disassemble(&machine->cpu, pc, machine->core->is_z80, &text);
    for (unsigned i = 0; i < length; i++)
        buffer_printf(&bytes, "%02X", cpu_byte(&machine->cpu, pc + i));
    trace(machine, &scratch,
          arena_printf(&scratch, "%04X %-8s %-18s %s%s%s\n", pc, buffer_text(&bytes),
                       buffer_text(&text), registers(machine, &scratch), name ? "  " : "",
                       name ? name : ""));
}

static void note_state(const Machine *machine) {
    const Processor *cpu = &machine->cpu;
    Arena *arena = machine->request->arena;
    Diag *diag = machine->request->diag;
    diag_note(diag, NULL, "PC=%s %s", address_text(machine, arena, cpu->pc),
              registers(machine, arena));
    Buffer stack = {.arena = arena};
    for (unsigned i = 0; i < STACK_WORDS_SHOWN; i++)
        buffer_printf(&stack, " %04X", cpu_word(cpu, cpu->sp + 2 * i));
    diag_note(diag, NULL, "the stack holds%s", buffer_text(&stack));
    for (uint64_t back = 1; back <= CALLS_KEPT && back <= cpu->call_count; back++) {
        Call call = cpu->calls[(cpu->call_count - back) % CALLS_KEPT];
        diag_note(diag, NULL, "%s %s from %s",
                  back == 1 ? "last call:" : "before it:", address_text(machine, arena, call.to),
                  address_text(machine, arena, call.from));
    }
}

void machine_fail(Machine *machine, const char *format, ...) {
    if (machine->stopped)
        return;
    const RunRequest *request = machine->request;
    va_list arguments;
    va_start(arguments, format);
    diag_error(request->diag, IN_FILE(request->name), "%s",
               arena_vprintf(request->arena, format, arguments));
    va_end(arguments);
    note_state(machine);
    machine->stopped = machine->failed = true;
}

static const char *here(const Machine *machine) {
    return address_text(machine, machine->request->arena, machine->cpu.pc);
}

void report_core_stop(Machine *machine, CoreStop stop) {
    if (stop == CORE_HALTED)
        machine_fail(machine, "the processor halted: HLT at %s", here(machine));
    else
        machine_fail(machine, "the opcode %02XH at %s is Z80-only; %s",
                     cpu_byte(&machine->cpu, machine->cpu.pc), here(machine),
                     z80_core() ? "if the program is meant for a Z80, give --cpu z80"
                                : "--cpu z80 needs a track0 built with libz80ex (Debian: "
                                  "libz80ex-dev), and this one has only its 8080 core");
}

void report_cycle_limit(Machine *machine) {
    machine_fail(machine,
                 "the cycle limit of %" PRIu64 " was reached at %s; if this is no endless loop, "
                 "raise it with --max-cycles (0 for none)",
                 machine->request->cycle_limit, here(machine));
}

void report_unloaded(Machine *machine) {
    const Processor *cpu = &machine->cpu;
    const char *from = address_text(machine, machine->request->arena, cpu->previous_pc);
    if (cpu->marks[cpu->pc] & MARK_READ_ONLY)
        machine_fail(machine,
                     "jump into unloaded memory at %s, from %s: that is the ROM, where only the "
                     "documented entry points are served",
                     here(machine), from);
    else if (!machine_time(machine))
        machine_fail(machine, "the program starts in unloaded memory, at %s", here(machine));
    else
        machine_fail(machine, "%s into unloaded memory at %s, from %s",
                     (uint16_t)(cpu->pc - cpu->previous_pc) == 1 ? "the program ran on" : "jump",
                     here(machine), from);
}

void report_ports(const Machine *machine) {
    Buffer ports = {.arena = machine->request->arena};
    for (unsigned port = 0, count = 0; port < PORT_COUNT; port++) {
        if (!machine->cpu.port_used[port] || ++count > PORTS_SHOWN + 1)
            continue;
        if (count > PORTS_SHOWN)
            buffer_string(&ports, " and more");
        else
            buffer_printf(&ports, "%s%02XH", count > 1 ? ", " : "", port);
    }
    if (ports.size)
        diag_warning(machine->request->diag, WARN_IGNORED, IN_FILE(machine->request->name),
                     "no device is behind port %s: OUT did nothing and IN gave 0FFH",
                     buffer_text(&ports));
}
