/* Instructions in Intel's syntax. The mnemonic fixes the form, so operands are read in order, and a
 * faulty instruction still has its length, as it has under Macro-88. */
#include "asm/assembler.h"
#include "asm/instruction.h"

enum { CODE_M = 6, HALT = 0x76 };

int intel_register_code(Register id, Slot slot) {
    bool single = id >= REG_B && id <= REG_A;
    if (!single && (id < REG_BC || id > REG_AF))
        return -1;
    int code = single ? (int)id - REG_B : id >= REG_SP ? CODE_M : 2 * ((int)id - REG_BC);
    if (slot == SLOT_TARGET || slot == SLOT_SOURCE || slot == SLOT_BIT)
        return single || id >= REG_SP ? code : -1;
    return code % 2 || id == REG_M || (slot == SLOT_PAIR_BD && code > 2) ? -1 : code;
}

static const char *choices_for(Slot slot) {
    switch (slot) {
    case SLOT_PAIR:
        return "a register pair (B, D, H or SP)";
    case SLOT_PAIR_AF:
        return "a register pair (B, D, H or PSW)";
    case SLOT_PAIR_BD:
        return "the register pair B or D";
    default:
        return "a register (A, B, C, D, E, H, L or M)";
    }
}

/* The originals take SP and PSW for each other and for M, as all three are 6. */
static void check_stand_in(Assembler *as, Register id, Slot slot, const char *at) {
    if (id >= REG_BC && id <= REG_HL && !as->dialect->registers_are_numbers)
        asm_allow(as, at, "BC, DE and HL for B, D and H");
    if (id >= REG_SP && slot != (id == REG_SP ? SLOT_PAIR : SLOT_PAIR_AF))
        asm_warning(as, WARN_ORIGINAL_FAULT, at, "%s acts as %s here", id == REG_SP ? "SP" : "PSW",
                    slot == SLOT_PAIR      ? "SP"
                    : slot == SLOT_PAIR_AF ? "PSW"
                                           : "M");
}

/* After `B EQU 2`, M80 takes B for D. */
static bool is_renumbered(const Symbol *name) {
    return name && name->own && name->kind != SYMBOL_LABEL;
}

/* The code of a register that is named; else -1, and the cursor stays. */
static int named_register(Assembler *as, Slot slot) {
    char *at = as->cursor = skip_blanks(as->cursor);
    const Symbol *name = token_name(as);
    const Keyword *keyword = name ? name->keyword : NULL;
    if (name && !keyword && (slot != SLOT_BIT || !symbol_is_known(as, name)))
        keyword = token_keyword(as, name, at);
    Register id = keyword ? keyword->registers[SYNTAX_INTEL] : REG_NONE;
    bool numbered = as->dialect->registers_are_numbers;
    /* M80 and MAC take PUSH A for PUSH PSW. */
    if (numbered && id == REG_A && slot == SLOT_PAIR_AF)
        id = REG_AF;
    int code = intel_register_code(id, slot);
    if (code < 0 || (numbered && (is_renumbered(name) || !at_operand_end(as)))) {
        as->cursor = at;
        return -1;
    }
    if (id > REG_A)
        check_stand_in(as, id, slot, at);
    return code;
}

static unsigned read_register(Assembler *as, Slot slot) {
    int code = named_register(as, slot);
    char *at = as->cursor;
    uint16_t number = 0;
    if (code >= 0)
        return (unsigned)code;
    if (as->dialect->registers_are_numbers && !ends_statement(*at)) {
        bool pair = slot != SLOT_TARGET && slot != SLOT_SOURCE;
        if (!expression_number(as, &number) || as->statement.failed ||
            (number <= (slot == SLOT_PAIR_BD ? 2 : 7) && !(pair && number % 2)))
            return number & (pair ? 6 : 7);
    }
    char *after = as->cursor;
    as->cursor = at;
    if (!as->statement.failed)
        asm_expected(as, choices_for(slot));
    as->cursor = after;
    return 0;
}

typedef struct {
    unsigned code;
    Slot slot; /* of the value, if there is one */
    Value value;
    const char *at;
} Instruction;

static void read_value(Assembler *as, Slot slot, Instruction *instruction) {
    instruction->slot = slot;
    instruction->at = skip_blanks(as->cursor);
    if (!expression_read(as, &instruction->value))
        instruction->value = value_of(0);
}

/* Macro-88 numbers the restarts like the registers: RST C is RST 1. */
static void read_restart(Assembler *as, Instruction *instruction) {
    int code = as->dialect->registers_are_numbers ? -1 : named_register(as, SLOT_BIT);
    if (code >= 0)
        instruction->code |= (unsigned)code << 3;
    else if (as->dialect->registers_are_numbers ||
             asm_allow(as, as->cursor, "a number after RST, where B, C, ... A stand for 0 to 7"))
        read_value(as, SLOT_BIT, instruction);
}

static void read_operands(Assembler *as, const Form *form, Instruction *instruction) {
    for (size_t i = 0; form->slots[i]; i++) {
        Slot slot = form->slots[i];
        if (i && !accept_comma(as) && !as->statement.failed)
            expect_comma(as);
        if (slot >= SLOT_TARGET)
            instruction->code |= read_register(as, slot) << (slot == SLOT_SOURCE ? 0 : 3);
        else if (slot == SLOT_BIT)
            read_restart(as, instruction);
        else
            read_value(as, slot, instruction);
    }
}

void intel_note_cycles(Assembler *as, const Form *form, uint8_t opcode) {
    bool has_register = form->slots[0] == SLOT_TARGET || form->slots[0] == SLOT_SOURCE;
    bool memory = (form->slots[0] == SLOT_TARGET && (opcode >> 3 & 7) == CODE_M) ||
                  (has_register && opcode >= 0x40 && (opcode & 7) == CODE_M);
    as->statement.cycles = memory ? form->other_cycles : form->cycles;
    as->statement.cycles_taken = has_register ? 0 : form->other_cycles;
}

const Form *intel_form_of(uint8_t opcode) {
    static const uint8_t operand_bits[SLOT_COUNT] = {
        [SLOT_TARGET] = 0x38, [SLOT_BIT] = 0x38,     [SLOT_SOURCE] = 7,
        [SLOT_PAIR] = 0x30,   [SLOT_PAIR_AF] = 0x30, [SLOT_PAIR_BD] = 0x10,
    };
    const Form *found = NULL;
    for (const Form *form = intel_forms; form->mnemonic; form++)
        if ((opcode & ~(operand_bits[form->slots[0]] | operand_bits[form->slots[1]])) == form->code)
            found = form;
    return found;
}

bool intel_assemble(Assembler *as, const Form *form) {
    Instruction instruction = {.code = form->code};
    read_operands(as, form, &instruction);
    if (!form->slots[0] && as->dialect->unmarked_remarks && is_blank(*as->cursor))
        statement_ignore_rest(as);
    if (instruction.code == HALT && form->slots[0])
        asm_warning(as, WARN_ORIGINAL_FAULT, as->statement.opcode_at, "MOV M,M is HLT");

    unsigned size = instruction_operand_size(instruction.slot);
    uint8_t *bytes = output_bytes(as, 1 + size);
    bytes[size] = bytes[size / 2] = 0;
    bytes[0] = (uint8_t)instruction.code;
    if (instruction.slot)
        instruction_store(as, instruction.slot, bytes + (size != 0), instruction.value,
                          instruction.at);
    if (as->listing)
        intel_note_cycles(as, form, bytes[0]);
    return true;
}
