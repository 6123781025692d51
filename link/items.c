/* Encodes the SPD's statements as bytes and expressions, which the linker's own arithmetic then
 * finishes. What the manual leaves open about addressing is decided here and nowhere else. */
#include "link/items.h"

/* Inferred: addresses have 15 bits, which leaves this one for an indirect address word. */
enum { INDIRECT_ADDRESS_BIT = 0x8000 };

static Expr with(Arena *arena, Expr left, Operator op, unsigned number) {
    return expr_of_operation(arena, left, op, expr_of_number(arena, (uint16_t)number));
}

static void add_part(ItemCode *code, unsigned offset, Field field, Expr value) {
    code->parts[code->part_count++] = (ItemPart){offset, field, value};
}

static void add_address(Arena *arena, ItemCode *code, unsigned offset, const Item *item,
                        Expr address) {
    if (item->flags & ITEM_INDIRECT)
        address = with(arena, address, OP_OR, INDIRECT_ADDRESS_BIT);
    add_part(code, offset, FIELD_WORD_BIG, address);
}

/* A sector is as much as the address field spans. Sets the condition and returns the sector bit. */
static Expr choose_sector(Arena *arena, ItemCode *code, const Opcode *row, unsigned span,
                          Expr address, Expr here) {
    Expr own = with(arena, expr_of_operation(arena, address, OP_XOR, here), OP_LT, span);
    Expr top = with(arena, with(arena, address, OP_XOR, SPD_MEMORY_END - 1), OP_LT, span);
    code->condition = expr_of_operation(arena, own, OP_OR, top);
    code->complaint = arena_printf(
        arena, "the operand of %s is neither in its own sector of %u bytes nor in the top sector",
        row->mnemonic.text, span);
    if (row->fields.current)
        return with(arena, own, OP_AND, row->fields.current);
    return with(arena, with(arena, own, OP_XOR, 0xFFFF), OP_AND, row->fields.top);
}

static Expr operand_address(Arena *arena, const Opcode *row, const Item *item) {
    if (!(item->flags & ITEM_LITERAL))
        return item->operands[0];
    /* A literal byte is the low byte of its word. */
    bool is_byte = row->fields.byte_operand && !(item->flags & ITEM_INDIRECT);
    return with(arena, item->operands[1], OP_ADD, is_byte && !row->fields.shift);
}

static void encode_one_word(Arena *arena, ItemCode *code, const Opcode *row, const Item *item,
                            Expr here) {
    const AddressFields *fields = &row->fields;
    unsigned position = (unsigned)__builtin_ctz(fields->address);
    unsigned span = ((fields->address >> position) + 1U) << fields->shift;
    Expr address = operand_address(arena, row, item);
    Expr word = with(arena, with(arena, address, OP_SHR, fields->shift), OP_SHL, position);
    word = with(arena, with(arena, word, OP_AND, fields->address), OP_OR,
                item->opcode | (item->flags & ITEM_INDIRECT ? fields->indirect : 0U) |
                    (item->flags & ITEM_INDEXED ? fields->index : 0U));
    if ((fields->current || fields->top) && !(item->flags & ITEM_INDEXED)) {
        word = expr_of_operation(arena, word, OP_OR,
                                 choose_sector(arena, code, row, span, address, here));
    } else {
        code->condition = with(arena, address, OP_LT, span);
        code->complaint = arena_printf(arena, "the operand of %s does not fit its field (0 to %u)",
                                       row->mnemonic.text, span - 1);
    }
    if (fields->shift) {
        Expr even = with(arena, with(arena, address, OP_AND, 1), OP_EQ, 0);
        code->condition = expr_of_operation(arena, code->condition, OP_AND, even);
        code->complaint = arena_printf(arena, "%s, or is odd", code->complaint);
    }
    add_part(code, 0, FIELD_WORD_BIG, word);
}

ItemCode item_encode(Arena *arena, const OpcodeTable *table, const Item *item, Expr here) {
    ItemCode code = {.size = item->size};
    const Expr *operands = item->operands;
    put_be16(code.bytes, item->opcode);
    switch (item->kind) {
    case ITEM_ONE_WORD:
        encode_one_word(arena, &code, table->by_first_byte[item->opcode >> 8], item, here);
        break;
    case ITEM_COMPARE_AND_JUMP:
        add_address(arena, &code, 2, item, operands[1]);
        /* fall through */
    case ITEM_IMMEDIATE:
        add_part(&code, 1, FIELD_BYTE, operands[0]);
        break;
    case ITEM_JUMP_ON_CONDITION:
        add_address(arena, &code, 2, item, operands[0]);
        break;
    case ITEM_INPUT_OUTPUT: /* inferred: the function is the high digit */
        add_part(&code, 1, FIELD_HIGH_NIBBLE, operands[0]);
        add_part(&code, 1, FIELD_LOW_NIBBLE, operands[1]);
        if (item->size == 4)
            add_address(arena, &code, 2, item, operands[2]);
        break;
    case ITEM_BYTES:
        code.size = 1;
        add_part(&code, 0, FIELD_BYTE, operands[0]);
        break;
    case ITEM_WORDS:
    case ITEM_ADDRESS:
        code.size = 2;
        add_address(arena, &code, 0, item, operands[0]);
        break;
    default:
        break;
    }
    return code;
}

const char *item_flags_fault(const Opcode *row, unsigned flags) {
    if (flags & ITEM_INDIRECT && !row->fields.indirect)
        return "the opcode table gives it no indirect= bit";
    if (flags & ITEM_INDEXED && !row->fields.index)
        return "the opcode table gives it no index= bit";
    return NULL;
}
