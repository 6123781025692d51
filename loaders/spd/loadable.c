/* What a program needs of the machine: its header, and the reasons for which SPD/DOS would refuse
 * it. Addresses wrap to the memory fitted (inferred), so the top sector is the last of any size. */
#include <string.h>

#include "loaders/spd/diskette.h"
#include "loaders/spd/program.h"

enum { KILOBYTE = 1024, SMALLEST_MEMORY = 4 * KILOBYTE };

static const Program *segment_at(const Program *program, size_t number) {
    return number ? program->overlays.items[number - 1] : program;
}

/* The program's end below the top sector, plus what it takes of that sector or at least $X. */
static uint32_t memory_needed(const Program *program) {
    uint32_t end = 0, top = CURSOR;
    for (size_t number = 0; number <= program->overlays.count; number++) {
        const Program *segment = segment_at(program, number);
        for (size_t i = 0; i < segment->filled.count; i++) {
            Span span = segment->filled.items[i];
            if (span.start < TOP_SECTOR && span.end > end)
                end = span.end;
            if (span.start >= TOP_SECTOR && span.start < top)
                top = span.start;
        }
        if (segment->end <= TOP_SECTOR && segment->end > end)
            end = segment->end;
    }
    return end + SPD_MEMORY_END - top;
}

static bool read_cnfg(const FormatContext *context, const char *text, uint32_t *cnfg) {
    return (number_parse(text, cnfg) && spd_cnfg_is_valid(*cnfg)) ||
           spd_fault(context, "CNFG is 0, 10, 20, 24 or 25, not '%s'", text);
}

bool spd_choose_cnfg(const FormatContext *context, const Settings *attributes, uint8_t *cnfg) {
    const char *option = settings_get(context->settings, "cnfg");
    uint32_t chosen = 0, next;
    if (option && !read_cnfg(context, option, &chosen))
        return false;
    for (size_t i = 0; !option && i < attributes->count; i++) {
        if (strcmp(attributes->items[i].name, "cnfg") != 0)
            continue;
        if (!read_cnfg(context, attributes->items[i].value, &next))
            return false;
        if (chosen && next && next != chosen)
            return spd_fault(context,
                             "one module has CNFG %u and another CNFG %u; choose with --cnfg",
                             chosen, next);
        chosen = next ? next : chosen;
    }
    *cnfg = (uint8_t)chosen;
    return true;
}

/* Sizes in attributes and options are in K. */
static bool choose_memory(const FormatContext *context, const Program *program, uint32_t *memory) {
    const char *text = settings_get(context->settings, "memory-size");
    text = text ? text : settings_get(&program->attributes, "size");
    uint32_t wanted = memory_needed(program);
    if (text &&
        (!number_parse(text, &wanted) || wanted < 4 || wanted > 32 || wanted & (wanted - 1)))
        return spd_fault(context, "the memory size is 4, 8, 16 or 32 (K), not '%s'", text);
    wanted *= text ? KILOBYTE : 1;
    for (*memory = SMALLEST_MEMORY; *memory < wanted && *memory < SPD_MEMORY_END;)
        *memory *= 2;
    return true;
}

bool spd_make_header(const FormatContext *context, const Program *program, uint8_t *header) {
    uint32_t memory = 0, external = 0;
    if (program->overlays.count > SPD_MAX_OVERLAYS)
        return spd_fault(context, "the program has %zu overlays; an object file holds %d",
                         program->overlays.count, SPD_MAX_OVERLAYS);
    if (!spd_choose_cnfg(context, &program->attributes, &header[HEADER_CNFG]) ||
        !choose_memory(context, program, &memory) ||
        !settings_number(&program->attributes, context->diag, "external", UINT8_MAX, &external))
        return false;
    if (settings_get(&program->attributes, "boot"))
        header[HEADER_CNFG] |= BOOT_MODE;
    header[HEADER_OVERLAYS] = (uint8_t)program->overlays.count;
    header[HEADER_SIZE] = (uint8_t)((memory - 1) >> 8);
    header[HEADER_EXTERNAL] = (uint8_t)external;
    return true;
}

static void refuse(Arena *arena, StringList *reasons, const char *format, ...) PRINTF_LIKE(3);

static void refuse(Arena *arena, StringList *reasons, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    VEC_PUSH(arena, reasons, arena_vprintf(arena, format, arguments));
    va_end(arguments);
}

static void refuse_machine(const FormatContext *context, unsigned cnfg, uint32_t memory,
                           StringList *reasons) {
    const Model *model = spd_model_named(settings_get(context->settings, "model"));
    const Model *own = spd_model_with_cnfg(cnfg);
    if (own && model && own != model)
        refuse(context->arena, reasons, "CNFG %u is for a %s, not a %s", cnfg, own->name,
               model->name);
    else if (own && context->volume && !spd_label_allows(context->volume, own))
        refuse(context->arena, reasons,
               "CNFG %u is for a %s, and this diskette's system is set up for another model", cnfg,
               own->name);
    model = model ? model : own;
    if (model && memory > model->most_memory)
        refuse(context->arena, reasons, "its SIZE is %uK, and a %s has %uK", memory / KILOBYTE,
               model->name, model->most_memory / KILOBYTE);
}

static void refuse_addresses(Arena *arena, const Program *program, uint32_t memory,
                             StringList *reasons) {
    bool said_why = false;
    if (program_fills(program, 0, LOWEST_ROOT_ADDRESS))
        refuse(arena, reasons, "segment 0 has data in 0000-00FF; start it at X'100' or above");
    for (size_t number = 0; number <= program->overlays.count; number++) {
        const Program *segment = segment_at(program, number);
        uint32_t cursor = program_fills(segment, CURSOR, CURSOR + 2) ? CURSOR : memory - 2;
        bool on_cursor = program_fills(segment, cursor, cursor + 2);
        bool beyond = program_fills(segment, SPD_MEMORY_END, ADDRESS_SPACE);
        if (on_cursor)
            refuse(arena, reasons, "segment %zu loads onto the cursor register $X at %04X", number,
                   cursor);
        if (beyond)
            refuse(arena, reasons, "segment %zu has data above 7FFF, the end of memory", number);
        said_why |= on_cursor || beyond;
    }
    if (!said_why && memory < SPD_MEMORY_END && memory_needed(program) > memory)
        refuse(arena, reasons, "it needs %u bytes of memory, more than its SIZE of %uK",
               memory_needed(program), memory / KILOBYTE);
}

StringList spd_refusals(const FormatContext *context, const Program *program,
                        const uint8_t *header) {
    StringList reasons = {0};
    uint32_t memory = (header[HEADER_SIZE] + 1U) << 8;
    if (header[HEADER_CNFG] & BOOT_MODE)
        refuse(context->arena, &reasons, "it is a BOOT mode program");
    if (header[HEADER_EXTERNAL])
        refuse(context->arena, &reasons, "it needs external memory (the third operand of SIZE)");
    refuse_machine(context, header[HEADER_CNFG] & (BOOT_MODE - 1U), memory, &reasons);
    refuse_addresses(context->arena, program, memory, &reasons);
    return reasons;
}

void spd_warn_foreign(const FormatContext *context, Cpu cpu, const char *what) {
    if (cpu != CPU_SPD)
        diag_warning(context->diag, WARN_FOREIGN_CODE, IN_FILE(context->name),
                     "%s holds %s code, stored as data; an SPD cannot run it", what,
                     cpu == CPU_8080 ? "8080" : "Z80");
}
