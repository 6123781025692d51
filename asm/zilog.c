/* Instructions in Zilog's syntax: finds the row that the operands fit, and encodes it. */
#include "asm/assembler.h"
#include "asm/zilog_operand.h"

enum { PREFIX_BITS = 0xCB, PREFIX_EXTENDED = 0xED, PREFIX_IX = 0xDD, PREFIX_IY = 0xFD };
enum { EXCHANGE_DE_HL = 0xEB, STORE_BYTE_AT_HL = 0x36, EXCHANGE_ALL = 0xD9 };

typedef struct {
    const Form *form;
    Operand operands[MAX_OPERANDS];
    size_t count;
    uint8_t index_prefix;
    const Operand *indexed; /* the one that has an offset byte */
} Instruction;

static const uint8_t codes[REGISTER_COUNT] = {
    [REG_C] = 1,   [REG_D] = 2,   [REG_E] = 3,   [REG_H] = 4,   [REG_L] = 5,  [REG_A] = 7,
    [REG_IXH] = 4, [REG_IXL] = 5, [REG_IYH] = 4, [REG_IYL] = 5, [REG_DE] = 1, [REG_HL] = 2,
    [REG_IX] = 2,  [REG_IY] = 2,  [REG_SP] = 3,  [REG_AF] = 3,
};

static const uint8_t conditions[REGISTER_COUNT] = {
    [REG_Z] = 1, [REG_NC] = 2, [REG_C] = 3, [REG_PO] = 4, [REG_PE] = 5, [REG_P] = 6, [REG_M] = 7,
};

static const uint8_t index_prefixes[REGISTER_COUNT] = {
    [REG_IX] = PREFIX_IX, [REG_IXH] = PREFIX_IX, [REG_IXL] = PREFIX_IX,
    [REG_IY] = PREFIX_IY, [REG_IYH] = PREFIX_IY, [REG_IYL] = PREFIX_IY,
};

static const Form *find_form(const Keyword *mnemonic, const Operand *operands) {
    const Form *form = mnemonic->forms[SYNTAX_ZILOG];
    for (const Form *end = form + mnemonic->form_count[SYNTAX_ZILOG]; form < end; form++)
        if (operands[0].slots >> form->slots[0] & operands[1].slots >> form->slots[1] &
            operands[2].slots >> form->slots[2] & 1)
            return form;
    return NULL;
}

static bool no_such_form(Assembler *as, const Instruction *instruction, const char *why) {
    if (as->statement.failed)
        return false;
    const char *mnemonic = as->statement.opcode->name.text;
    if (!instruction->count)
        return asm_error(as, as->statement.opcode_at, "'%s' needs an operand", mnemonic);
    const char *first = instruction->operands[0].at, *end = as->cursor;
    while (end > first && is_blank(end[-1]))
        end--;
    return asm_error(as, first, "'%s' has no form with the operands %.*s%s", mnemonic,
                     (int)(end - first), first, why);
}

static bool find_relaxed_form(Assembler *as, const Keyword *mnemonic, Instruction *instruction) {
    for (size_t i = 0; i < instruction->count; i++)
        zilog_relax_operand(&instruction->operands[i]);
    const Form *form = instruction->form = find_form(mnemonic, instruction->operands);
    if (!form)
        return no_such_form(as, instruction, "");
    for (size_t i = 0; i < instruction->count; i++) {
        Operand *operand = &instruction->operands[i];
        Slot slot = form->slots[i];
        if (slot >= SLOT_TARGET)
            continue;
        if (operand->id)
            operand->value = symbol_value(as, operand->name, operand->at);
        operand->id = REG_NONE;
        if (operand->indirect && slot != SLOT_ADDRESS && slot != SLOT_PORT && slot < SLOT_BIT)
            asm_warning(as, WARN_PARENTHESES, operand->at,
                        "this form cannot read memory, so the operand is taken as a number; drop "
                        "the parentheses, or write 0+(...)");
    }
    return true;
}

/* The prefix turns every HL, H and L of the instruction into the index register's, unless it turns
 * (HL) into (IX+d). */
static bool find_index(Assembler *as, Instruction *instruction) {
    const Form *form = instruction->form;
    bool clash = false, plain_hl = false;
    for (size_t i = 0; i < instruction->count; i++) {
        const Operand *operand = &instruction->operands[i];
        uint8_t prefix = index_prefixes[operand->id];
        plain_hl |= operand->id == REG_HL || operand->id == REG_H || operand->id == REG_L;
        if (!prefix)
            continue;
        bool has_offset = operand->indirect && form->slots[i] != SLOT_JUMP_HL;
        clash |= instruction->index_prefix &&
                 (prefix != instruction->index_prefix || has_offset || instruction->indexed);
        instruction->index_prefix = prefix;
        instruction->indexed = has_offset ? operand : instruction->indexed;
    }
    if (!instruction->index_prefix)
        return true;
    if (clash || (plain_hl && !instruction->indexed))
        return no_such_form(as, instruction, "; one instruction cannot mix HL, IX and IY so");
    unsigned prefix = form->code >> 8;
    if (prefix == PREFIX_EXTENDED || (prefix == PREFIX_BITS && !instruction->indexed) ||
        form->code == EXCHANGE_DE_HL)
        return no_such_form(as, instruction, "; it takes no index register");
    return true;
}

static unsigned read_choice(Assembler *as, const Operand *operand, unsigned largest) {
    unsigned number = number_needed_now(as, operand->value, operand->at);
    if (number <= largest)
        return number;
    asm_error(as, operand->at,
              largest ? "the interrupt mode is 0, 1 or 2" : "OUT (C) sends a register, or 0");
    return 0;
}

static unsigned operand_bits(Assembler *as, Slot slot, const Operand *operand) {
    static const uint8_t modes[] = {0x00, 0x10, 0x18};
    switch (slot) {
    case SLOT_TARGET:
        return (unsigned)codes[operand->id] << 3;
    case SLOT_SOURCE:
    case SLOT_COPY:
        return codes[operand->id];
    case SLOT_PAIR:
    case SLOT_PAIR_AF:
    case SLOT_PAIR_BD:
        return (unsigned)codes[operand->id] << 4;
    case SLOT_CONDITION:
    case SLOT_JR_CONDITION:
        return (unsigned)conditions[operand->id] << 3;
    case SLOT_MODE:
        return modes[read_choice(as, operand, 2)];
    case SLOT_ZERO:
        return read_choice(as, operand, 0);
    default:
        return 0;
    }
}

static void check_processor(Assembler *as, const Instruction *instruction, unsigned opcode) {
    bool relative_or_exchange = opcode && !(opcode & 0xC7);
    if (!instruction->index_prefix && instruction->form->code <= 0xFF && !relative_or_exchange &&
        opcode != EXCHANGE_ALL)
        return;
    as->object->cpu = CPU_Z80;
    if (as->request->only_8080)
        asm_error(as, as->statement.opcode_at, "the 8080 lacks this instruction (--only-8080)");
}

static void note_cycles(Assembler *as, const Instruction *instruction, uint8_t opcode) {
    const Form *form = instruction->form,
               *intel = as->request->only_8080 ? intel_form_of(opcode) : NULL;
    unsigned extra = instruction->index_prefix ? 4 : 0;
    if (instruction->indexed)
        extra = form->code > 0xFF ? 8 : form->code == STORE_BYTE_AT_HL ? 9 : 12;
    as->statement.cycles = (uint8_t)(form->cycles + extra);
    as->statement.cycles_taken = form->other_cycles;
    if (intel)
        intel_note_cycles(as, intel, opcode);
}

static void encode(Assembler *as, const Instruction *instruction) {
    const Form *form = instruction->form;
    unsigned opcode = form->code & 0xFF, prefix = form->code >> 8;
    const Operand *value = NULL;
    Slot value_slot = SLOT_NONE;
    for (size_t i = 0; i < instruction->count; i++) {
        if (form->slots[i] <= SLOT_RESTART) {
            value = &instruction->operands[i];
            value_slot = form->slots[i];
        } else {
            opcode |= operand_bits(as, form->slots[i], &instruction->operands[i]);
        }
    }
    check_processor(as, instruction, opcode);

    unsigned prefixes = (unsigned)(instruction->index_prefix != 0) + (prefix != 0);
    unsigned value_size = instruction_operand_size(value_slot);
    unsigned size = prefixes + 1 + (instruction->indexed != NULL) + value_size;
    uint8_t *bytes = output_bytes(as, size);
    bytes[size - 1] = bytes[size - 1 - value_size / 2] = 0;
    bytes[0] = instruction->index_prefix;
    if (prefix)
        bytes[prefixes - 1] = (uint8_t)prefix;
    /* Behind two prefixes the offset comes before the opcode, so it is always the third byte. */
    uint8_t *opcode_place = bytes + prefixes + (prefix && instruction->indexed);
    *opcode_place = (uint8_t)opcode;
    if (instruction->indexed) {
        bytes[2] = 0;
        output_store(as, bytes + 2, FIELD_INDEX, USE_OTHER, instruction->indexed->value,
                     instruction->indexed->at);
    }
    if (value)
        instruction_store(as, value_slot, value_size ? bytes + size - value_size : opcode_place,
                          value->value, value->at);
    if (as->listing)
        note_cycles(as, instruction, *opcode_place);
}

/* Where remarks have no marker, what follows RET is one unless it is a condition. */
static bool has_operands(Assembler *as, const Keyword *mnemonic) {
    if (!as->dialect->unmarked_remarks || mnemonic->forms[SYNTAX_ZILOG]->slots[0])
        return !ends_statement(*skip_blanks(as->cursor));
    char *before = as->cursor;
    const Symbol *word = mnemonic->form_count[SYNTAX_ZILOG] > 1 ? token_name(as) : NULL;
    Register id = word && word->keyword ? word->keyword->registers[SYNTAX_ZILOG] : REG_NONE;
    bool is_condition = id == REG_NZ || conditions[id];
    as->cursor = is_condition ? before : as->line.end;
    return is_condition;
}

static void check_namesake(Assembler *as, const Keyword *mnemonic, Instruction other) {
    Operand *last = &other.operands[other.count - 1];
    if (last->name->defined_pass != as->pass || last->name->kind == SYMBOL_LABEL ||
        !as->dialect->converges)
        return;
    last->slots = 0;
    zilog_relax_operand(last);
    if (find_form(mnemonic, other.operands))
        asm_warning(as, WARN_AMBIGUOUS, last->at,
                    "%s is the register here, but M80 would take the symbol; rename the symbol",
                    last->name->name.text);
}

bool zilog_assemble(Assembler *as, const Keyword *mnemonic) {
    Instruction instruction;
    instruction.count = instruction.index_prefix = 0;
    instruction.indexed = NULL;
    for (size_t i = 0; i < MAX_OPERANDS; i++)
        instruction.operands[i].slots = SLOTS(SLOT_NONE);
    for (bool more = has_operands(as, mnemonic); more;
         more = instruction.count < MAX_OPERANDS && accept_comma(as))
        if (!zilog_read_operand(as, &instruction.operands[instruction.count++]))
            return false;
    if (!ends_statement(*as->cursor) && !statement_expect_end(as) && !ends_statement(*as->cursor))
        return false;
    instruction.form = find_form(mnemonic, instruction.operands);
    const Operand *last = instruction.count ? &instruction.operands[instruction.count - 1] : NULL;
    if (last && last->id && last->name->own && instruction.form)
        check_namesake(as, mnemonic, instruction);
    if ((!instruction.form && !find_relaxed_form(as, mnemonic, &instruction)) ||
        !find_index(as, &instruction))
        return false;
    encode(as, &instruction);
    return true;
}
