/* The SPD's instructions, which are rows of the opcode table, and its data. */
#include "asm/spd.h"

static bool accept(Assembler *as, char character) {
    bool found = *as->cursor == character;
    as->cursor += found;
    return found;
}

static bool read_operands(Assembler *as, SpdOperation *operation, size_t count) {
    operation->at = skip_blanks(as->cursor);
    for (size_t i = 0; i < count; i++)
        if ((i && !expect_comma(as)) || !expression_read(as, &operation->operands[i]))
            return false;
    return true;
}

static bool read_one_word(Assembler *as, const Opcode *row, SpdOperation *operation) {
    uint8_t *flags = &operation->item.flags;
    as->cursor = skip_blanks(as->cursor);
    *flags |= accept(as, '=') ? ITEM_LITERAL : 0;
    if (!read_operands(as, operation, 1))
        return false;
    if (accept_comma(as)) {
        char *at = skip_blanks(as->cursor);
        if (token_name(as) != symbol_named(as, "X") || *flags & ITEM_LITERAL)
            return asm_error(as, at, "only ',X' may follow an address, to index it");
        *flags |= ITEM_INDEXED;
        at_operand_end(as);
    }
    const char *fault = item_flags_fault(row, *flags);
    return !fault || asm_error(as, as->statement.opcode_at, "%s cannot be used so: %s",
                               row->mnemonic.text, fault);
}

static size_t operand_count(const Opcode *row) {
    if (row->kind == ITEM_INPUT_OUTPUT)
        return row->size == 4 ? 3 : 2;
    if (row->kind == ITEM_GENERIC || row->kind == ITEM_WORDS)
        return 0;
    return row->kind == ITEM_COMPARE_AND_JUMP ? 2 : 1;
}

static bool read_instruction(Assembler *as, const Opcode *row, SpdOperation *operation) {
    if (!row->known)
        return asm_error(as, as->statement.opcode_at,
                         "the opcode of %s is not known; put the line '%s', with its opcode in "
                         "hexadecimal, in an opcode table, and name that with --opcodes FILE",
                         row->mnemonic.text,
                         asm_is_heard(as) ? opcodes_pattern(as->arena, row) : "");
    if (accept(as, '*')) {
        operation->item.flags = ITEM_INDIRECT;
        if (row->kind != ITEM_ONE_WORD && row->size != 4)
            return asm_error(as, as->cursor - 1, "%s has no address that could be indirect",
                             row->mnemonic.text);
    }
    if (row->kind == ITEM_WORDS)
        operation->operands[0] = value_of(row->opcode);
    if (row->kind == ITEM_ONE_WORD)
        return read_one_word(as, row, operation);
    return operand_count(row) ? read_operands(as, operation, operand_count(row))
                              : statement_ignore_rest(as);
}

static bool run_instruction(Assembler *as) {
    const Opcode *row = as->statement.directive->data;
    SpdOperation operation = {.item = {.kind = row->kind, .size = row->size}};
    operation.item.opcode = row->kind == ITEM_WORDS ? 0 : row->opcode;
    spd_align(as);
    bool sound = read_instruction(as, row, &operation);
    if (sound)
        spd_emit(as, &operation);
    else
        output_fill(as, 0, row->size);
    return sound;
}

static bool is_own_directive(const Assembler *as, const Directive *directive) {
    const Directive *const own[] = {as->dialect->directives[0], spd_data_directives,
                                    spd_layout_directives, spd_module_directives};
    for (size_t i = 0; i < COUNT_OF(own); i++)
        for (const Directive *row = own[i]; row->name; row++)
            if (row == directive)
                return true;
    return false;
}

/* A mnemonic takes the place of a directive that the SPD's assemblers are not known to have. */
void spd_add_mnemonics(Assembler *as) {
    const StringTable *rows = &spd_state(as)->opcodes->mnemonics;
    for (size_t i = 0; i < rows->count; i++) {
        const char *name = rows->records[i]->text;
        Keyword *keyword = symbol_keyword(as, symbol_named(as, name));
        if (as->request->opcodes && is_own_directive(as, keyword->directive))
            diag_error(as->diag, IN_FILE(as->request->opcodes->path),
                       "%s is a pseudo-operation; give the instruction another mnemonic", name);
        Directive *directive = ARENA_NEW(as->arena, Directive);
        *directive = (Directive){name, run_instruction, DIRECTIVE_OWN_LABEL, 0, rows->records[i]};
        keyword->directive = directive;
    }
}

/* DAC and WORD. */
static bool run_words(Assembler *as) {
    Item item = {.kind = (ItemKind)as->statement.directive->argument, .size = 2};
    item.flags = item.kind == ITEM_ADDRESS && accept(as, '*') ? ITEM_INDIRECT : 0;
    spd_align(as);
    do {
        SpdOperation operation = {.item = item};
        if (!read_operands(as, &operation, 1))
            return false;
        spd_emit(as, &operation);
    } while (accept_comma(as));
    return true;
}

static void emit_text(Assembler *as, const Token *token) {
    Bytes text = token_string(as, token);
    spd_emit(as, &(SpdOperation){.item = {.kind = ITEM_TEXT, .size = (uint32_t)text.size},
                                 .text = text});
}

static bool run_text(Assembler *as) {
    Token token;
    token_read(as, as->dialect->value_state, &token);
    if (token.kind == TOKEN_OPEN_STRING)
        return token_evaluate(as, &token);
    if (token.kind != TOKEN_STRING) {
        as->cursor = token.text;
        return asm_expected(as, "a text in single quotes");
    }
    emit_text(as, &token);
    at_operand_end(as);
    return true;
}

static bool run_bytes(Assembler *as) {
    do {
        Token token;
        Phrase phrase;
        token_read(as, as->dialect->value_state, &token);
        if (token.kind == TOKEN_STRING && token.end - token.text != 3 && at_operand_end(as))
            emit_text(as, &token);
        else if (expression_continue(as, &token, &phrase))
            spd_emit(as, &(SpdOperation){.item = {.kind = ITEM_BYTES, .size = 1},
                                         .operands = {phrase.value},
                                         .at = token.text});
        else
            return false;
    } while (accept_comma(as));
    return true;
}

/* RBYTE and RWORD: a count and a value. */
static bool run_repeat(Assembler *as) {
    SpdOperation operation = {.item = {.kind = (ItemKind)as->statement.directive->argument}};
    uint16_t count;
    if (operation.item.kind == ITEM_WORDS)
        spd_align(as);
    if (!expression_number(as, &count) || !expect_comma(as) || !read_operands(as, &operation, 1))
        return false;
    /* With no field to wait for it, an undefined name would pass unseen. */
    as->needs_report |= !count;
    operation.item.size = operation.item.kind == ITEM_WORDS ? 2U * count : count;
    if (operation.item.size > UINT16_MAX)
        return asm_error(as, as->statement.opcode_at, "%u words do not fit in memory", count);
    spd_emit(as, &operation);
    return true;
}

static bool run_reserve(Assembler *as) {
    uint16_t count;
    if (!expression_number(as, &count))
        return false;
    as->statement.shows_address = true;
    spd_emit(as, &(SpdOperation){.item = {.kind = ITEM_RESERVE, .size = count}});
    return true;
}

const Directive spd_data_directives[] = {
    {.name = "DAC", .run = run_words, .flags = DIRECTIVE_OWN_LABEL, .argument = ITEM_ADDRESS},
    {.name = "WORD", .run = run_words, .flags = DIRECTIVE_OWN_LABEL, .argument = ITEM_WORDS},
    {.name = "RWORD", .run = run_repeat, .flags = DIRECTIVE_OWN_LABEL, .argument = ITEM_WORDS},
    {.name = "BYTE", .run = run_bytes},
    {.name = "RBYTE", .run = run_repeat, .argument = ITEM_BYTES},
    {.name = "LTXT", .run = run_text},
    {.name = "LTX8", .run = run_text},
    {.name = "BSS", .run = run_reserve},
    {0},
};
