/* Where an SPD program's code goes, and what it says of its machine. */
#include "asm/spd.h"

enum { KILOBYTE = 1024 };

static AsmSection *absolute_section(Assembler *as) {
    return output_section(as, "ASEG", SECTION_ABSOLUTE, spd_state(as)->pass.segment);
}

void spd_select_top(Assembler *as, bool top) {
    SpdPass *pass = &spd_state(as)->pass;
    if (top == (pass->before_top != NULL))
        return;
    AsmSection *next = top ? output_section(as, TOP_SECTION, SECTION_CODE, 0) : pass->before_top;
    pass->before_top = top ? as->output.current : NULL;
    output_select(as, next);
}

/* A second TOP goes back too, as the switch in a module does. */
static bool run_top(Assembler *as) {
    spd_select_top(as, !spd_state(as)->pass.before_top);
    symbol_define_label(as);
    return true;
}

static bool run_end_top(Assembler *as) {
    if (!spd_state(as)->pass.before_top)
        return asm_error(as, as->statement.opcode_at, "ETOP without TOP");
    spd_select_top(as, false);
    return true;
}

static bool move_to(Assembler *as, Value address) {
    Value here = output_here(as);
    if (!address.base) {
        spd_select_top(as, false);
        spd_state(as)->pass.segment_has_org = true;
        output_select(as, absolute_section(as));
    } else if (address.base != here.base) {
        return asm_error(as, as->statement.operand,
                         "ORG takes a number, or an address in the current section");
    } else if (address.number > here.number) {
        Item gap = {.kind = ITEM_RESERVE, .size = (uint32_t)(address.number - here.number)};
        spd_emit(as, &(SpdOperation){.item = gap});
    }
    output_seek(as, address.number);
    return true;
}

static bool run_org(Assembler *as) {
    Value address;
    bool moved = expression_read(as, &address) && move_to(as, value_needed_now(as, address));
    as->statement.here = output_here(as);
    as->statement.shows_address = true;
    symbol_define_label(as);
    return moved;
}

static bool run_segment(Assembler *as) {
    SpdPass *pass = &spd_state(as)->pass;
    Statement *statement = &as->statement;
    if (statement->label)
        symbol_define(as, statement->label, SYMBOL_CONSTANT, value_of(pass->segment_count + 1),
                      statement->label_at);
    statement->label = NULL;
    if (pass->segment)
        return asm_error(as, statement->opcode_at, "segments do not nest; end the last with ESEG");
    if (pass->segment_count == SPD_MAX_OVERLAYS)
        return asm_fatal(as, statement->opcode_at, "a program has at most %d overlay segments",
                         SPD_MAX_OVERLAYS);
    spd_select_top(as, false);
    pass->root = as->output.current;
    pass->segment = ++pass->segment_count;
    pass->segment_position = as->line.position;
    pass->segment_has_org = pass->has_first[true] = false;
    const Section *root = &pass->root->section;
    output_select(as, output_section(as, root->name, root->kind, pass->segment));
    if (root->kind == SECTION_ABSOLUTE)
        output_seek(as, pass->root->offset);
    return true;
}

/* Inferred: the root goes on where it left off, but not under an overlay that began there. */
static bool run_end_segment(Assembler *as) {
    SpdPass *pass = &spd_state(as)->pass;
    if (!pass->segment)
        return asm_error(as, as->statement.opcode_at, "ESEG without SEG");
    spd_select_top(as, false);
    Value end = output_here(as), entry = pass->has_first[true] ? pass->first[true] : end;
    bool read = ends_statement(*skip_blanks(as->cursor)) || expression_read(as, &entry);
    as->needs_report |= value_is_forward(entry);
    as->output.current->section.segment_entry = value_export(as, entry);
    output_select(as, pass->root);
    if (!pass->segment_has_org && !end.base)
        output_seek(as, end.number);
    pass->segment = 0;
    return read;
}

static void set_attribute(Assembler *as, const char *name, unsigned value) {
    input_charge(as, 4 * sizeof(Setting));
    VEC_PUSH(as->arena, &as->object->attributes,
             (Setting){name, arena_printf(as->arena, "%u", value)});
}

bool spd_set_cnfg(Assembler *as, unsigned cnfg, const char *at) {
    SpdPass *pass = &spd_state(as)->pass;
    if (cnfg && pass->cnfg && cnfg != pass->cnfg)
        return asm_error(as, at, "this is for CNFG %u, but the program has CNFG %u", cnfg,
                         pass->cnfg);
    if (cnfg && !pass->cnfg) {
        pass->cnfg = cnfg;
        set_attribute(as, "cnfg", cnfg);
    }
    return true;
}

static bool run_cnfg(Assembler *as) {
    uint16_t cnfg;
    if (!expression_number(as, &cnfg))
        return false;
    if (!spd_cnfg_is_valid(cnfg))
        return asm_error(as, as->statement.operand, "CNFG is 0, 10, 20, 24 or 25, not %u", cnfg);
    return spd_set_cnfg(as, cnfg, as->statement.operand);
}

/* In K, or 0. The manual does not say how a size is written, so each likely way is taken. */
static unsigned memory_size(unsigned operand) {
    for (unsigned size = 4; size <= 32; size *= 2) {
        unsigned bytes = size * KILOBYTE;
        if (operand == size || operand == (bytes - 1) >> 8 ||
            (operand >= bytes - 2 && operand <= bytes))
            return size;
    }
    return 0;
}

/* The header keeps only the high byte, so a small number must be K, or that byte itself. */
static unsigned external_high_byte(unsigned operand) {
    if (!operand || operand > UINT8_MAX)
        return operand >> 8;
    bool is_in_k = operand <= 64 && !(operand & (operand - 1));
    return is_in_k ? (operand * KILOBYTE - 1) >> 8 : operand;
}

static bool read_optional(Assembler *as, uint16_t *number) {
    return !accept_comma(as) || *as->cursor == ',' || expression_number(as, number);
}

static bool run_size(Assembler *as) {
    uint16_t memory, unknown, external = 0;
    if (!expression_number(as, &memory))
        return false;
    if (!memory_size(memory))
        return asm_error(as, as->statement.operand,
                         "SIZE is 4K, 8K, 16K or 32K, written like 4096, X'0FFF' or 4");
    if (!read_optional(as, &unknown) || !read_optional(as, &external))
        return false;
    set_attribute(as, "size", memory_size(memory));
    set_attribute(as, "external", external_high_byte(external));
    return true;
}

static bool run_boot(Assembler *as) {
    set_attribute(as, "boot", 1);
    return true;
}

const Directive spd_layout_directives[] = {
    {.name = "ORG", .run = run_org, .flags = DIRECTIVE_OWN_LABEL},
    {.name = "TOP", .run = run_top, .flags = DIRECTIVE_OWN_LABEL | DIRECTIVE_NO_OPERAND},
    {.name = "ETOP", .run = run_end_top, .flags = DIRECTIVE_NO_OPERAND},
    {.name = "SEG", .run = run_segment, .flags = DIRECTIVE_OWN_LABEL | DIRECTIVE_NO_OPERAND},
    {.name = "ESEG", .run = run_end_segment},
    {.name = "CNFG", .run = run_cnfg},
    {.name = "SIZE", .run = run_size},
    {.name = "BOOT", .run = run_boot, .flags = DIRECTIVE_NO_OPERAND},
    {0},
};
