/* What the two syntaxes share: entering their tables, and storing an operand's value. */
#include "asm/instruction.h"

#include <string.h>

#include "asm/assembler.h"

void instruction_set_syntax(Assembler *as, Syntax syntax) {
    as->syntax = syntax;
    if (as->syntax_entered[syntax] || as->dialect->no_instructions)
        return;
    as->syntax_entered[syntax] = true;
    for (const Form *form = syntax == SYNTAX_INTEL ? intel_forms : zilog_forms; form->mnemonic;
         form++) {
        Keyword *keyword = symbol_keyword(as, symbol_named(as, form->mnemonic));
        if (!keyword->form_count[syntax]++)
            keyword->forms[syntax] = form;
    }
    for (const RegisterName *name = syntax == SYNTAX_INTEL ? intel_registers : zilog_registers;
         name->name; name++)
        symbol_keyword(as, symbol_named(as, name->name))->registers[syntax] = (uint8_t)name->id;
}

bool instruction_assemble(Assembler *as, const Keyword *mnemonic) {
    as->symbols.fresh_labels.count = 0;
    return as->syntax == SYNTAX_INTEL ? intel_assemble(as, mnemonic->forms[SYNTAX_INTEL])
                                      : zilog_assemble(as, mnemonic);
}

/* M80 takes `(LXI B)` and `MOV A,B` for the first byte of that instruction. */
static unsigned with_registers(Assembler *as, const Form *form) {
    unsigned code = form->code;
    for (size_t i = 0; i < MAX_OPERANDS && form->slots[i] >= SLOT_TARGET; i++) {
        char *before = as->cursor;
        const Symbol *name = i == 0 || accept_comma(as) ? token_name(as) : NULL;
        int bits = name && name->keyword
                       ? intel_register_code(name->keyword->registers[SYNTAX_INTEL], form->slots[i])
                       : -1;
        if (bits < 0) {
            as->cursor = before;
            break;
        }
        code |= (unsigned)bits << (form->slots[i] == SLOT_SOURCE ? 0 : 3);
    }
    return code;
}

bool instruction_as_value(Assembler *as, const Keyword *keyword, Value *value) {
    const Form *form = keyword->forms[SYNTAX_INTEL];
    Register id = keyword->registers[SYNTAX_INTEL];
    bool numbered = as->dialect->registers_are_numbers;
    if (as->syntax != SYNTAX_INTEL || !(form || (id && numbered)))
        return false;
    if (form)
        *value = value_of(numbered && !as->dialect->unmarked_remarks ? with_registers(as, form)
                                                                     : form->code);
    else
        *value = value_of((unsigned)intel_register_code(id, id <= REG_A ? SLOT_SOURCE : SLOT_PAIR));
    return true;
}

unsigned instruction_operand_size(Slot slot) {
    if (slot >= SLOT_WORD && slot <= SLOT_ADDRESS)
        return 2;
    return slot == SLOT_BYTE || slot == SLOT_PORT || slot == SLOT_RELATIVE;
}

void instruction_store(Assembler *as, Slot slot, uint8_t *place, Value value, const char *at) {
    static const struct {
        uint8_t field, use;
    } ways[] = {
        [SLOT_BYTE] = {FIELD_BYTE, USE_OTHER},       [SLOT_WORD] = {FIELD_WORD, USE_OTHER},
        [SLOT_CALL] = {FIELD_WORD, USE_CALL},        [SLOT_JUMP] = {FIELD_WORD, USE_JUMP},
        [SLOT_ADDRESS] = {FIELD_WORD, USE_DATA},     [SLOT_PORT] = {FIELD_BYTE, USE_OTHER},
        [SLOT_RELATIVE] = {FIELD_JUMP, USE_JUMP},    [SLOT_BIT] = {FIELD_BIT_NUMBER, USE_OTHER},
        [SLOT_RESTART] = {FIELD_RESTART, USE_OTHER},
    };
    if (slot == SLOT_RELATIVE)
        value = value_binary(as, OP_SUBTRACT, value, output_here(as));
    output_store(as, place, ways[slot].field, ways[slot].use, value, at);
}
