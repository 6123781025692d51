/* The functions LEN and NULL, the original's faults in arithmetic, and the forms that --strict
 * refuses. */
#include "asm/macro88_expression.h"

#include <string.h>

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

/* Only the token before it can tell whether it is a symbol after all: see vet_not. */
static bool read_not(Assembler *as, Token *token) {
    (void)as;
    token->kind = TOKEN_NOT;
    token->op = OP_NOT;
    return true;
}

const Word macro88_words[] = {
    {"NOT", TOKEN_NOT, .read = read_not},
    {"LEN", TOKEN_VALUE, .read = read_length},
    {"NULL", TOKEN_VALUE, .read = macro88_read_null},
    {0},
};

static bool value_follows(const Assembler *as) {
    char next = *skip_blanks(as->cursor);
    return is_letter_or_digit(next) || strchr("(_?@$'%+-", next);
}

/* To the original, NOT is a symbol after an operator that binds more tightly, and only there. */
static void vet_not(Assembler *as, const Token *previous, Token *token) {
    Symbol *symbol = token->symbol;
    bool strict = as->request->strict;
    bool tight =
        previous->kind != TOKEN_OPEN && previous->kind != TOKEN_AND && previous->kind != TOKEN_OR;
    if (value_follows(as) ? !tight || !(strict || symbol->own) : strict && !tight) {
        symbol->borrowed |= tight;
        return;
    }
    token->kind = TOKEN_VALUE;
    if (strict && as->reporting && !symbol->own)
        asm_allow(as, token->text, "NOT after another operator, without parentheses");
    token->value = as->statement.failed ? symbol_settled_value(as, symbol)
                                        : symbol_value(as, symbol, token->text);
}

/* Two minus signs that touch cancel before anything is negated. A single one must come last. */
static void vet_sign(Parser *parser, const Token *previous) {
    Assembler *as = parser->as;
    Token *token = &parser->token;
    if (previous->kind == TOKEN_TIGHT_UNARY && previous->op == OP_NEGATE)
        parser->failed = !asm_allow(as, token->text, "this pair of signs");
    if (token->op == OP_NEGATE && *token->end == '-') {
        token->op = OP_ADD;
        as->cursor = ++token->end;
    }
}

/* The expression ends before a second comparison. */
static void vet_comparison(Parser *parser, const Token *previous) {
    Token *token = &parser->token;
    uint64_t depth = UINT64_C(1) << parser->open % 64;
    if (previous->kind == TOKEN_OPEN || token->kind == TOKEN_AND || token->kind == TOKEN_OR)
        parser->compared &= ~depth;
    if (token->kind != TOKEN_COMPARE)
        return;
    if (parser->compared & depth) {
        asm_error(parser->as, token->text, "comparisons do not chain; join them with AND");
        parser->as->cursor = token->text;
        token->kind = TOKEN_NONE;
    }
    parser->compared |= depth;
}

static void vet_divisor(Assembler *as, const Token *token) {
    const Directive *directive = as->statement.directive;
    if (is_letter(*token->text) && !token->symbol->keyword &&
        token->symbol->defined_pass != as->pass && directive && directive->run == directive_bytes)
        asm_warning(as, WARN_ORIGINAL_FAULT, token->text,
                    "the original cannot divide by a later symbol in DB; define '%s' above",
                    token->symbol->name.text);
}

static bool has_lower_case(const Token *token) {
    const char *at = token->text;
    while (at < token->end && *at < 'a')
        at++;
    return at < token->end;
}

void macro88_vet_token(Parser *parser, const Token *previous) {
    Assembler *as = parser->as;
    Token *token = &parser->token;
    vet_comparison(parser, previous);
    if (token->kind == TOKEN_NOT)
        vet_not(as, previous, token);
    else if (token->kind == TOKEN_TIGHT_UNARY)
        vet_sign(parser, previous);
    else if (token->kind > TOKEN_CLOSE && as->request->strict && has_lower_case(token))
        asm_allow(as, token->text, "lower case in operators");
    if (token->kind != TOKEN_VALUE)
        return;
    if (previous->kind == TOKEN_PRODUCT && (previous->op == OP_DIVIDE || previous->op == OP_MOD))
        vet_divisor(as, token);
    /* The original's first pass computes with 0, and a division by it shortens the statement. */
    if (as->request->strict)
        token->value = value_needed_now(as, token->value);
}

uint16_t macro88_remainder(Assembler *as, uint16_t true_remainder) {
    uint16_t kept = true_remainder & 0x7FFF;
    if (kept != true_remainder)
        asm_warning(as, WARN_ORIGINAL_FAULT, as->statement.operand,
                    "MOD loses bit 15, as in the original: the result is 0%XH, not 0%XH", kept,
                    true_remainder);
    return kept;
}
