/* A register's name is a register where it is the whole operand, and only one pair of parentheses
 * round the whole operand means memory. */
#include "asm/zilog_operand.h"

#include "asm/assembler.h"

#define NUMBER (SLOTS(SLOT_BIT) | SLOTS(SLOT_RESTART) | SLOTS(SLOT_MODE) | SLOTS(SLOT_ZERO))
#define IMMEDIATE                                                                         \
    (NUMBER | SLOTS(SLOT_BYTE) | SLOTS(SLOT_WORD) | SLOTS(SLOT_CALL) | SLOTS(SLOT_JUMP) | \
     SLOTS(SLOT_RELATIVE))
#define MEMORY (NUMBER | SLOTS(SLOT_ADDRESS) | SLOTS(SLOT_PORT))
#define HALF (SLOTS(SLOT_TARGET) | SLOTS(SLOT_SOURCE))
#define SINGLE (HALF | SLOTS(SLOT_COPY))
#define PAIR (SLOTS(SLOT_PAIR) | SLOTS(SLOT_PAIR_AF))
#define SHORT_CONDITION (SLOTS(SLOT_CONDITION) | SLOTS(SLOT_JR_CONDITION))
#define AT_INDEX (SLOTS(SLOT_AT_HL) | SLOTS(SLOT_AT_INDEX))

static const SlotSet plain_slots[REGISTER_COUNT] = {
    [REG_B] = SINGLE,
    [REG_C] = SINGLE | SHORT_CONDITION,
    [REG_D] = SINGLE,
    [REG_E] = SINGLE,
    [REG_H] = SINGLE,
    [REG_L] = SINGLE,
    [REG_M] = SLOTS(SLOT_CONDITION),
    [REG_A] = SINGLE | SLOTS(SLOT_A),
    [REG_BC] = PAIR,
    [REG_DE] = PAIR | SLOTS(SLOT_DE),
    [REG_HL] = PAIR | SLOTS(SLOT_HL),
    [REG_SP] = SLOTS(SLOT_PAIR) | SLOTS(SLOT_SP),
    [REG_AF] = SLOTS(SLOT_PAIR_AF) | SLOTS(SLOT_AF),
    [REG_IX] = PAIR | SLOTS(SLOT_HL),
    [REG_IY] = PAIR | SLOTS(SLOT_HL),
    [REG_IXH] = HALF,
    [REG_IXL] = HALF,
    [REG_IYH] = HALF,
    [REG_IYL] = HALF,
    [REG_AF_OTHER] = SLOTS(SLOT_AF_OTHER),
    [REG_I] = SLOTS(SLOT_I),
    [REG_R] = SLOTS(SLOT_R),
    [REG_F] = SLOTS(SLOT_F),
    [REG_NZ] = SHORT_CONDITION,
    [REG_Z] = SHORT_CONDITION,
    [REG_NC] = SHORT_CONDITION,
    [REG_PO] = SLOTS(SLOT_CONDITION),
    [REG_PE] = SLOTS(SLOT_CONDITION),
    [REG_P] = SLOTS(SLOT_CONDITION),
};

static const SlotSet indirect_slots[REGISTER_COUNT] = {
    [REG_C] = SLOTS(SLOT_AT_C),
    [REG_BC] = SLOTS(SLOT_PAIR_BD),
    [REG_DE] = SLOTS(SLOT_PAIR_BD),
    [REG_HL] = SLOTS(SLOT_AT_HL) | SLOTS(SLOT_JUMP_HL),
    [REG_SP] = SLOTS(SLOT_AT_SP),
    [REG_IX] = AT_INDEX | SLOTS(SLOT_JUMP_HL),
    [REG_IY] = AT_INDEX | SLOTS(SLOT_JUMP_HL),
};

/* M80 does not know the index halves, so its sources may use those names as they like. */
static Register register_of(Assembler *as, const Token *token) {
    if (token->kind != TOKEN_NAME)
        return REG_NONE;
    Symbol *name = token->symbol;
    const Keyword *keyword = name->keyword;
    if (!keyword && as->dialect->case_matters && !symbol_is_known(as, name))
        keyword = token_keyword(as, name, token->text);
    Register id = keyword ? keyword->registers[SYNTAX_ZILOG] : REG_NONE;
    if (id < REG_IXH || id > REG_IYL)
        return id;
    name->borrowed = true;
    return name->own ? REG_NONE : id;
}

static bool read_offset(Assembler *as, Operand *operand) {
    Token zero = {.kind = TOKEN_VALUE, .text = as->cursor, .end = as->cursor};
    Phrase phrase;
    if (!expression_continue(as, &zero, &phrase))
        return false;
    operand->value = phrase.value;
    operand->has_offset = true;
    as->cursor = skip_blanks(as->cursor);
    return *as->cursor == ')' || asm_expected(as, "')'");
}

/* Tries the text after an opening parenthesis as (HL) or (IX+d). Sets the register if it is. */
static bool read_indirect_register(Assembler *as, Operand *operand) {
    Token name;
    token_read(as, as->dialect->value_state, &name);
    Register id = register_of(as, &name);
    char next = *(as->cursor = skip_blanks(as->cursor));
    bool has_offset = (id == REG_IX || id == REG_IY) && (next == '+' || next == '-');
    if (!indirect_slots[id] || !(has_offset || next == ')'))
        return true;
    if (has_offset && !read_offset(as, operand))
        return false;
    as->cursor++;
    if (!has_offset && !at_operand_end(as))
        return true;
    operand->id = id;
    operand->name = name.symbol;
    operand->indirect = true;
    operand->slots = has_offset ? AT_INDEX : indirect_slots[id];
    return true;
}

bool zilog_read_operand(Assembler *as, Operand *operand) {
    Token first;
    *operand = (Operand){.at = as->cursor = skip_blanks(as->cursor)};
    if (*operand->at == '(') {
        as->cursor++;
        if (!read_indirect_register(as, operand))
            return false;
        if (operand->id)
            return true;
        as->cursor = operand->at;
    }
    token_read(as, as->dialect->value_state, &first);
    Register id = register_of(as, &first);
    if (id && at_operand_end(as)) {
        operand->id = id;
        operand->name = first.symbol;
        operand->slots = plain_slots[id];
        return true;
    }
    Phrase phrase;
    if (!expression_continue(as, &first, &phrase))
        return false;
    operand->value = phrase.value;
    operand->indirect = phrase.shape == SHAPE_ENCLOSED;
    operand->slots = operand->indirect ? MEMORY : IMMEDIATE;
    return true;
}

void zilog_relax_operand(Operand *operand) {
    if (!operand->id) {
        operand->slots |= IMMEDIATE;
    } else if (!operand->has_offset) {
        operand->name->borrowed = true;
        if (operand->name->own || operand->name->kind == SYMBOL_IMPORTED)
            operand->slots |= operand->indirect ? MEMORY : IMMEDIATE;
    }
}
