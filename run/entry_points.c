/* Ties a system's symbols to services. A name that its table lacks, or more services than there are
 * stubs, is a fault in a runtime and aborts. */
#include "run/entry_points.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Interned name;
    uint16_t value;
} Symbol;

uint16_t machine_symbol(const Machine *machine, const char *name) {
    const Symbol *symbol = strtab_find(&machine->symbols, name, strlen(name));
    if (!symbol)
        abort();
    return symbol->value;
}

static void mark_entry(Machine *machine, uint16_t address, const Hookup *hookup) {
    uint8_t *mark = &machine->cpu.marks[address];
    *mark = (*mark & MARK_READ_ONLY) | MARK_ENTRY;
    machine->hookup_at[address] = (uint8_t)(hookup - machine->hookups);
    machine->names[address] = hookup->service.name;
}

static Hookup *new_hookup(Machine *machine, const Service *service) {
    const System *system = machine->request->system;
    size_t index = machine->hookup_count++;
    if (index == MAX_STUBS)
        abort();
    uint16_t stub = (uint16_t)((system ? system->base : 0U) + machine->runtime->stubs + index);
    Hookup *hookup = &machine->hookups[index];
    *hookup = (Hookup){*service, stub, stub};
    return hookup;
}

uint16_t machine_stub(Machine *machine, const Service *service) {
    const Hookup *hookup = new_hookup(machine, service);
    mark_entry(machine, hookup->stub, hookup);
    return hookup->stub;
}

void machine_bind(Machine *machine, uint16_t address, const Service *service) {
    Hookup *hookup = new_hookup(machine, service);
    hookup->address = address;
    if (machine->cpu.marks[address] & MARK_READ_ONLY) {
        hookup->stub = address;
    } else {
        cpu_store_jump(&machine->cpu, address, hookup->stub);
        mark_entry(machine, hookup->stub, hookup);
    }
    mark_entry(machine, address, hookup);
}

bool entry_point_is_patched(const Machine *machine, uint16_t address) {
    const Processor *cpu = &machine->cpu;
    uint16_t stub = machine->hookups[machine->hookup_at[address]].stub;
    return !(cpu->marks[address] & MARK_ENTRY) ||
           (address != stub && cpu_word(cpu, address + 1U) != stub);
}

bool machine_is_patched(const Machine *machine, const char *entry) {
    return entry_point_is_patched(machine, machine_symbol(machine, entry));
}

static void take_symbols(Machine *machine, const SymTable *table) {
    for (size_t i = 0; i < table->symbols.count; i++) {
        const Sym *sym = &table->symbols.items[i];
        Symbol *symbol = strtab_intern(&machine->symbols, sym->name, strlen(sym->name));
        symbol->value = sym->value;
    }
}

static void bind_entry_points(Machine *machine, const SymTable *table) {
    for (const Service *const *list = machine->runtime->services; list && *list; list++)
        for (const Service *service = *list; service->name; service++)
            machine_bind(machine, machine_symbol(machine, service->name), service);
    for (size_t i = 0; i < table->symbols.count; i++) {
        const Sym *sym = &table->symbols.items[i];
        if (sym->entry_point && !(machine->cpu.marks[sym->value] & MARK_ENTRY))
            machine_bind(machine, sym->value, &(Service){.name = sym->name});
    }
}

void entry_points_bind(Machine *machine) {
    const RunRequest *request = machine->request;
    SymTable table = {0};
    if (request->system)
        syms_builtin(request->arena, request->system->symbols, request->system->base, &table);
    machine->symbols = strtab_new(request->arena, sizeof(Symbol), false);
    take_symbols(machine, &table);
    bind_entry_points(machine, &table);
}
