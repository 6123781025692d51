/* Directives that move the location counter. */
#include "asm/assembler.h"
#include "asm/directive.h"

static bool read_address(Assembler *as, Value *address) {
    if (!expression_read(as, address))
        return false;
    *address = value_needed_now(as, *address);
    return true;
}

static bool move_to(Assembler *as, Value address) {
    Output *output = &as->output;
    if (output->phased) {
        Value distance = value_binary(as, OP_SUBTRACT, address, output->shift);
        output_seek(as, number_needed_now(as, distance, as->statement.operand));
        return true;
    }
    if (address.base && address.base->kind != BASE_SECTION)
        return asm_error(as, as->statement.operand,
                         "ORG cannot take a value that only the linker knows");
    if (output->current->offset == as->request->origin)
        as->result->starts_at_origin = false;
    if (address.base)
        output_select(as, output->sections.items[((const LinkBase *)address.base)->index]);
    else if (!as->chose_section)
        output_select(
            as, output_section(as, "ASEG", SECTION_ABSOLUTE, output->current->section.segment));
    output_seek(as, address.number);
    return true;
}

bool directive_org(Assembler *as) {
    Value address;
    bool moved = read_address(as, &address) && move_to(as, address);
    symbol_define_label(as);
    as->statement.here = output_here(as);
    return as->statement.shows_address = moved;
}

static void unphase(Assembler *as) {
    const AsmSection *section = as->output.current;
    as->output.phased = false;
    as->output.shift =
        (Value){section->section.kind == SECTION_ABSOLUTE ? NULL : &section->base.base, 0};
}

bool directive_phase(Assembler *as) {
    Value address;
    if (!read_address(as, &address))
        return false;
    as->output.phased = true;
    as->output.shift = value_plus(address, ADDRESS_SPACE - as->output.current->offset);
    return true;
}

bool directive_dephase(Assembler *as) {
    if (!as->output.phased)
        return asm_error(as, as->statement.opcode_at, ".DEPHASE without .PHASE");
    unphase(as);
    return true;
}

bool directive_align(Assembler *as) {
    uint16_t unit = 0, filler = 0;
    if (!expression_number(as, &unit))
        return false;
    if (!unit || unit & (unit - 1))
        return asm_error(as, as->statement.operand, "ALIGN takes a power of two, not %u", unit);
    bool fills = accept_comma(as);
    if (fills && !expression_number(as, &filler))
        return false;
    if (field_store(FIELD_BYTE, filler, &(uint8_t){0}) != FIELD_FITS)
        return asm_error(as, as->statement.operand, "the fill value does not fit in a byte");
    Section *section = &as->output.current->section;
    if (output_here(as).base && unit > section->alignment)
        section->alignment = unit;
    uint32_t gap = (0U - output_here(as).number) & (unit - 1U);
    if (fills)
        output_fill(as, (uint8_t)filler, gap);
    else
        output_skip(as, gap);
    symbol_define_label(as);
    return true;
}
