/* The functions LEN and NULL, the original's faults in arithmetic, and the forms that --strict
 * refuses. */
#include "asm/macro88_expression.h"

#include "asm/assembler.h"
#include "asm/directive.h"
#include "asm/macro88_macro.h"

/* The value is not stored, so nothing else would find it undefined or too large. */
static void check_byte(Assembler *as, Value value, const char *at) {
    uint8_t unused = 0;
    if (value_is_forward(value))
        as->needs_report = true;
    else if (value.base || field_store(FIELD_BYTE, value.number, &unused) != FIELD_FITS)
        asm_allow(as, at, "an item in LEN that DB could not store");
}

static bool read_length(Assembler *as, Token *token) {
    if (*as->cursor != '[')
        return false;
    as->cursor++;
    size_t length = 0;
    bool read = true;
    do {
        Bytes text;
        Value value = value_of(0);
        const char *at = skip_blanks(as->cursor);
        read = data_read_item(as, &text, &value);
        length += text.data ? text.size : 1;
        check_byte(as, value, at);
    } while (read && accept_comma(as));
    as->cursor = skip_blanks(as->cursor);
    as->statement.abandoned |= !read || (*as->cursor != ']' && !asm_expected(as, "']'"));
    as->cursor += *as->cursor == ']';
    token->value = value_of((unsigned)length);
    return true;
}

const Word macro88_words[] = {
    {"NOT", TOKEN_NOT, OP_NOT, NULL},
    {"LEN", TOKEN_VALUE, .read = read_length},
    {"NULL", TOKEN_VALUE, .read = macro88_read_null},
    {0},
};

static void vet_for_strict(Assembler *as, const Token *previous, const Token *token) {
    bool loose =
        previous->kind == TOKEN_OPEN || previous->kind == TOKEN_AND || previous->kind == TOKEN_OR;
    if (token->kind == TOKEN_NOT && !loose)
        asm_allow(as, token->text, "NOT after another operator, without parentheses");
    if (token->kind == TOKEN_TIGHT_UNARY && previous->kind == TOKEN_TIGHT_UNARY &&
        (token->op == OP_ADD || (previous->op == OP_NEGATE && token->text != previous->end)))
        asm_allow(as, token->text, "this pair of signs");
    for (const char *at = token->text;
         token->kind > TOKEN_CLOSE && token->kind != TOKEN_NOT && at < token->end; at++)
        if (*at >= 'a' && *at <= 'z' && !as->statement.failed)
            asm_allow(as, token->text, "lower case in operators");
}

void macro88_vet_token(Assembler *as, const Token *previous, const Token *token) {
    if (as->request->strict)
        vet_for_strict(as, previous, token);
    bool divides =
        previous->kind == TOKEN_PRODUCT && (previous->op == OP_DIVIDE || previous->op == OP_MOD);
    if (divides && token->kind == TOKEN_VALUE && is_letter(*token->text) &&
        token->symbol->keyword == NULL && token->symbol->defined_pass != as->pass &&
        as->statement.directive && as->statement.directive->run == directive_bytes)
        asm_warning(as, WARN_ORIGINAL_FAULT, token->text,
                    "the original cannot divide by a later symbol in DB; define '%s' above",
                    token->symbol->name.text);
}

uint16_t macro88_remainder(Assembler *as, uint16_t true_remainder) {
    uint16_t kept = true_remainder & 0x7FFF;
    if (kept != true_remainder)
        asm_warning(as, WARN_ORIGINAL_FAULT, as->statement.operand,
                    "MOD loses bit 15, as in the original: the result is 0%XH, not 0%XH", kept,
                    true_remainder);
    return kept;
}
