/* Writes an SPD statement, whether a source line or a module gave it: its bytes, the condition that
 * its operand is within reach, and the item that describes it to a relocatable file. */
#include <string.h>

#include "asm/spd.h"

/* In an encoding, symbols 0 to 2 stand for the operands and this one for the
 * statement's address. */
enum { HERE = 3, DEEPEST_EXPRESSION = 16 };

Value spd_evaluate(Assembler *as, Expr expr, Value (*leaf)(Assembler *, const void *, Term),
                   const void *context) {
    Value stack[DEEPEST_EXPRESSION] = {{0}};
    size_t depth = 0;
    for (uint32_t i = 0; i < expr.count; i++) {
        Term term = expr.terms[i];
        size_t taken = term.kind != TERM_OPERATOR ? 0 : operator_is_unary(term.value) ? 1 : 2;
        if (depth < taken || depth - taken == DEEPEST_EXPRESSION) {
            asm_error(as, NULL, "a value of the module is too complex");
            break;
        }
        Value *top = &stack[depth - taken];
        depth += 1 - taken;
        if (taken)
            *top = taken == 1 ? value_unary(as, term.value, *top)
                              : value_binary(as, term.value, top[0], top[1]);
        else
            *top = term.kind == TERM_NUMBER ? value_of(term.value) : leaf(as, context, term);
    }
    return stack[0];
}

static const ItemCode *code_of(Assembler *as, const Item *item) {
    bool repeats = item->kind == ITEM_BYTES || item->kind == ITEM_WORDS;
    const uint16_t key[] = {(uint16_t)item->kind, item->opcode, item->flags,
                            (uint16_t)(repeats ? 0 : item->size)};
    SpdKnownCode *known = strtab_intern(&spd_state(as)->codes, (const char *)key, sizeof key);
    if (!known->code.size) {
        Item pattern = *item;
        for (uint32_t i = 0; i < COUNT_OF(pattern.operands); i++)
            pattern.operands[i] = expr_of_base(as->arena, TERM_SYMBOL, i, 0);
        known->code = item_encode(as->arena, spd_state(as)->opcodes, &pattern,
                                  expr_of_base(as->arena, TERM_SYMBOL, HERE, 0));
    }
    return &known->code;
}

static Value operand_or_here(Assembler *as, const void *context, Term term) {
    return term.value == HERE ? output_here(as)
                              : ((const SpdOperation *)context)->operands[term.value];
}

static void check_reach(Assembler *as, const ItemCode *code, const SpdOperation *operation) {
    Value condition = spd_evaluate(as, code->condition, operand_or_here, operation);
    if (condition.base)
        VEC_PUSH(as->arena, &as->assertions,
                 (OpenAssertion){condition, code->complaint, as->line.position});
    else if (!condition.number && !as->statement.failed)
        asm_error(as, operation->at, "%s", code->complaint);
}

static void write_code(Assembler *as, const SpdOperation *operation) {
    const ItemCode *code = code_of(as, &operation->item);
    Value values[COUNT_OF(code->parts)];
    for (unsigned i = 0; i < code->part_count; i++)
        values[i] = spd_evaluate(as, code->parts[i].value, operand_or_here, operation);
    if (code->condition.count)
        check_reach(as, code, operation);
    for (uint32_t made = 0; made < operation->item.size && !as->gave_up; made += code->size) {
        uint8_t *place = memcpy(output_bytes(as, code->size), code->bytes, code->size);
        for (unsigned i = 0; i < code->part_count; i++)
            output_store(as, place + code->parts[i].offset, code->parts[i].field, USE_OTHER,
                         values[i], operation->at);
    }
}

/* Inferred: each literal has a word of its own, in the top sector. */
static void place_literal(Assembler *as, SpdOperation *operation) {
    AsmSection *before = as->output.current;
    size_t size = as->statement.size;
    output_select(as, output_section(as, LITERAL_SECTION, SECTION_CODE, 0));
    operation->operands[1] = output_here(as);
    output_value(as, FIELD_WORD_BIG, operation->operands[0], operation->at);
    output_select(as, before);
    as->statement.size = size;
}

static void record_item(Assembler *as, const SpdOperation *operation) {
    Item item = operation->item;
    item.offset = as->output.current->offset;
    item.position = as->line.position;
    for (size_t i = 0; i < COUNT_OF(item.operands); i++)
        item.operands[i] = value_export(as, operation->operands[i]);
    input_charge(as, 2 * sizeof item);
    VEC_PUSH(as->arena, &as->output.current->section.items, item);
}

static void note_first_location(Assembler *as) {
    SpdPass *pass = &spd_state(as)->pass;
    bool in_segment = pass->segment != 0;
    if (!pass->has_first[in_segment] && !pass->before_top) {
        pass->first[in_segment] = output_here(as);
        pass->has_first[in_segment] = true;
    }
}

/* An item cannot wait for a value as a field can, so a forward one asks for the second pass. */
static bool postpone(Assembler *as, SpdOperation *operation) {
    bool forward = false;
    for (size_t i = 0; i < COUNT_OF(operation->operands); i++)
        forward |= value_is_forward(operation->operands[i]);
    as->needs_report |= forward;
    return forward;
}

void spd_emit(Assembler *as, SpdOperation *operation) {
    const Item *item = &operation->item;
    if (!item->size || !input_charge(as, item->size))
        return;
    if (item->flags & ITEM_LITERAL)
        place_literal(as, operation);
    bool postponed = postpone(as, operation);
    if (as->request->relocatable && !postponed)
        record_item(as, operation);
    if (item->kind == ITEM_ALIGN || item->kind == ITEM_RESERVE) {
        output_skip(as, item->size);
        return;
    }
    note_first_location(as);
    if (item->kind == ITEM_TEXT)
        memcpy(output_bytes(as, item->size), operation->text.data, item->size);
    else if (postponed)
        output_fill(as, 0, item->size);
    else
        write_code(as, operation);
}

void spd_align(Assembler *as) {
    spd_emit(as, &(SpdOperation){.item = {.kind = ITEM_ALIGN, .size = output_here(as).number % 2}});
    as->statement.here = output_here(as);
    symbol_define_label(as);
}
