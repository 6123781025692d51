/* The operators by which a macro asks about its arguments. A symbol of the same name wins. */
#include "asm/assembler.h"
#include "asm/m80_macro.h"

enum { TYPE_DEFINED = 0x20, TYPE_EXTERNAL = 0x80 };

bool m80_read_nul(Assembler *as, Token *token) {
    if (token->symbol->own)
        return false;
    token->symbol->borrowed = true;
    char *rest = skip_blanks(as->cursor);
    bool empty = ends_statement(*rest) || (rest[0] == '<' && rest[1] == '>');
    token->value = value_of(empty ? 0xFFFF : 0);
    return statement_ignore_rest(as);
}

static unsigned type_of_value(Assembler *as, Value value) {
    static const uint8_t modes[] = {[SECTION_CODE] = 1, [SECTION_DATA] = 2, [SECTION_COMMON] = 3};
    value = value_needed_now(as, value);
    if (!value.base)
        return TYPE_DEFINED;
    if (value.base->kind != BASE_SECTION)
        return TYPE_EXTERNAL;
    const AsmSection *section = as->output.sections.items[((const LinkBase *)value.base)->index];
    return TYPE_DEFINED | modes[section->section.kind];
}

static unsigned type_of_name(Assembler *as, Symbol *name, const char *at) {
    name->borrowed |= name->kind == SYMBOL_IMPORTED;
    if (symbol_is_defined(as, name))
        return type_of_value(as, symbol_value(as, name, at));
    return name->keyword && name->keyword->registers[as->syntax] ? TYPE_DEFINED : 0;
}

static unsigned read_type(Assembler *as) {
    Token operand;
    token_read(as, as->dialect->value_state, &operand);
    if (operand.kind == TOKEN_NAME)
        return type_of_name(as, operand.symbol, operand.text);
    if (operand.kind != TOKEN_OPEN)
        return token_evaluate(as, &operand) ? type_of_value(as, operand.value) : 0;
    if (!expression_read(as, &operand.value) || (*as->cursor != ')' && !asm_expected(as, "')'")))
        return 0;
    as->cursor++;
    return type_of_value(as, operand.value);
}

bool m80_read_type(Assembler *as, Token *token) {
    char next = *skip_blanks(as->cursor);
    if (token->symbol->defined_pass || as->dialect->unmarked_remarks ||
        !(m80_is_name_part(next) || next == '(' || next == '\''))
        return false;
    token->symbol->borrowed = true;
    token->value = value_of(read_type(as));
    return true;
}
