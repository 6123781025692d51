/* Turns what the scanner found into symbols and values. */
#include "asm/token.h"

#include <string.h>
#include <strings.h>

#include "asm/assembler.h"
#include "asm/import.h"
#include "asm/instruction.h"
#include "asm/linkage.h"
#include "base/text.h"

enum { LONGEST_KEYWORD = 15 };

static Symbol *intern(Assembler *as, const char *text, size_t length) {
    if (!as->dialect->dollar_ignored)
        return symbol_intern(as, text, length);
    Buffer *name = &as->symbols.scratch;
    name->size = 0;
    for (size_t i = 0; i < length; i++)
        if (text[i] != '$' || !i)
            buffer_byte(name, (uint8_t)text[i]);
    return symbol_intern(as, (const char *)name->data, name->size);
}

/* Most names in a source are mnemonics and registers: few, and short. */
Symbol *token_lookup(Assembler *as, const char *text, size_t length) {
    if (!length || length > STRTAB_SHORT)
        return intern(as, text, length);
    uint64_t key = strtab_short_key(text, length);
    ShortName *recent = &as->symbols.recent[key * STRTAB_MULTIPLIER >> (64 - RECENT_BITS)];
    if (recent->key != key)
        *recent = (ShortName){key, intern(as, text, length)};
    return recent->symbol;
}

void token_read(Assembler *as, ScanState state, Token *token) {
    char *at = skip_blanks(as->cursor);
    if (ends_statement(*at)) {
        token->kind = TOKEN_NONE;
        as->cursor = token->text = token->end = at;
        return;
    }
    scanner_scan(as->scanner, state, at, token);
    as->cursor = token->end;
    if (token->kind == TOKEN_NAME)
        token->symbol = token_lookup(as, at, (size_t)(token->end - at));
}

Symbol *token_name(Assembler *as) {
    Token token;
    char *before = as->cursor;
    token_read(as, as->dialect->name_state, &token);
    if (token.kind == TOKEN_NAME)
        return token.symbol;
    as->cursor = before;
    return NULL;
}

const Keyword *token_keyword(Assembler *as, const Symbol *symbol, const char *at) {
    char upper[LONGEST_KEYWORD];
    size_t length = symbol->name.length;
    if (symbol->keyword || !at || !as->dialect->case_matters || length > sizeof upper)
        return symbol->keyword;
    for (size_t i = 0; i < length; i++)
        upper[i] = to_upper(symbol->name.text[i]);
    const Symbol *twin = strtab_find(&as->symbols.table, upper, length);
    if (!twin || !twin->keyword || twin->keyword->macro)
        return NULL;
    asm_allow(as, at, "lower case in mnemonics, directives, registers and operators");
    as->saw_lower_case = true;
    return twin->keyword;
}

Bytes token_string(Assembler *as, const Token *token) {
    Buffer *text = &as->string;
    bool warned = false;
    text->size = 0;
    for (const char *at = token->text + 1; at < token->end - 1; at += 1 + (*at == *token->text)) {
        buffer_byte(text, (uint8_t)*at);
        if (*at & 0x80 && !warned) {
            Bytes rest = {(const uint8_t *)at, (size_t)(token->end - at)};
            asm_warning(as, WARN_NON_ASCII, at,
                        "the string holds %s, which is not ASCII; it is stored as in the file",
                        as->reporting ? text_describe_character(as->arena, rest) : "");
            warned = true;
        }
    }
    return buffer_bytes(text);
}

static bool evaluate_string(Assembler *as, Token *token) {
    Bytes text = token_string(as, token);
    if (text.size > 2 || (!text.size && !as->dialect->converges))
        asm_error(as, token->text, "a string used as a value must have one or two characters");
    if (text.size >= 2)
        token->value =
            value_of(as->dialect->low_byte_first ? get_le16(text.data) : get_be16(text.data));
    else
        token->value = value_of(text.size ? text.data[0] : 0);
    return text.size || as->dialect->converges;
}

static bool starts_value(char c) {
    return is_letter_or_digit(c) || (c && strchr("(_?@.$'\"#%~!+-", c));
}

/* Sources do name labels HIGH and LOW, so a word is an operator only if it can be. */
static bool read_word(Assembler *as, const Word *word, Token *token) {
    if (word->read)
        return word->read(as, token);
    char next = *skip_blanks(as->cursor);
    if (!starts_value(next) || (token->symbol->own && (next == '+' || next == '-')))
        return false;
    token->symbol->borrowed |= next == '+' || next == '-';
    token->kind = word->kind;
    token->op = word->op;
    return true;
}

static bool read_keyword(Assembler *as, const Keyword *keyword, Token *token) {
    Symbol *symbol = token->symbol;
    if (keyword->word && read_word(as, keyword->word, token))
        return true;
    if (symbol->own)
        return false;
    if (keyword->spellings.count)
        return import_value_by_spelling(as, token);
    if (symbol->kind == SYMBOL_IMPORTED || !instruction_as_value(as, keyword, &token->value))
        return false;
    symbol->borrowed = true;
    return true;
}

/* In Macro-88 `not` is the operator only where no symbol of that spelling could be meant. */
static const Keyword *lower_case_word(Assembler *as, const Token *token) {
    char next = *skip_blanks(as->cursor);
    if (token->symbol->name.length > 4 || token->symbol->own || token->symbol->defined_pass ||
        !(next == '[' || next == '(' || is_letter_or_digit(next)))
        return NULL;
    const char *name = token->symbol->name.text;
    for (const Word *word = as->dialect->words; word && word->name; word++)
        if (strcasecmp(word->name, name) == 0) {
            token->symbol->borrowed = true;
            return token_keyword(as, token->symbol, token->text);
        }
    return NULL;
}

static void evaluate_name(Assembler *as, Token *token) {
    Symbol *symbol = token->symbol;
    const Keyword *keyword = symbol->keyword;
    if (!keyword && as->dialect->case_matters && symbol->defined_pass != as->pass)
        keyword = lower_case_word(as, token);
    if (keyword && read_keyword(as, keyword, token))
        return;
    if (as->cursor[0] == '#' && as->cursor[1] == '#' && linkage_use(as, as->cursor)) {
        as->cursor += 2;
        linkage_declare_external(as, symbol, token->text);
    } else if (is_local_name(symbol) && as->dialect->local_labels) {
        symbol = local_label_use(as, symbol);
    }
    token->value = symbol_value(as, symbol, token->text);
}

static void evaluate_dollar_name(Assembler *as, Token *token) {
    Symbol *symbol = symbol_intern(as, token->text, (size_t)(token->end - token->text));
    token->symbol = symbol;
    if (symbol->own || symbol->defined_pass || (as->cursor[0] == '#' && as->cursor[1] == '#')) {
        evaluate_name(as, token);
    } else {
        symbol->borrowed = true;
        token->value = value_of(token_number(as, token));
    }
}

static Value checksum(Assembler *as) {
    as->needs_report = true;
    const Buffer *chunk = as->output.chunk;
    if (!as->reporting || !chunk)
        return value_of(0);
    unsigned sum = 0;
    size_t size = chunk->size - as->statement.size;
    input_charge(as, size / 16);
    for (size_t i = 0; i < size; i++)
        sum += chunk->data[i];
    return value_of(sum);
}

/* A curly quote may stand where the plain one is missing. */
static bool report_open_string(Assembler *as, const Token *token) {
    const char *at = token->text;
    while (at < token->end && !(*at & 0x80))
        at++;
    if (at == token->end || !asm_is_heard(as))
        return asm_error(as, token->text, "the string has no closing %c", *token->text);
    Bytes rest = {(const uint8_t *)at, (size_t)(token->end - at)};
    return asm_error(as, at, "the string has no closing %c, but holds %s", *token->text,
                     text_describe_character(as->arena, rest));
}

bool token_evaluate(Assembler *as, Token *token) {
    TokenKind kind = token->kind;
    if (kind == TOKEN_SIGN && !as->dialect->loose_sign)
        token->kind = TOKEN_TIGHT_UNARY;
    if (kind >= TOKEN_VALUE)
        return true;
    token->kind = TOKEN_VALUE;
    switch (kind) {
    case TOKEN_NAME:
        evaluate_name(as, token);
        return !as->statement.abandoned;
    case TOKEN_DOLLAR_NAME:
        evaluate_dollar_name(as, token);
        return true;
    case TOKEN_NUMBER:
    case TOKEN_PREFIXED_NUMBER:
        token->value = value_of(token_number(as, token));
        return true;
    case TOKEN_STRING:
        return evaluate_string(as, token);
    case TOKEN_OPEN_STRING:
        return report_open_string(as, token);
    case TOKEN_HERE:
        token->value = as->statement.here;
        return true;
    case TOKEN_CHECKSUM:
        token->value = checksum(as);
        return true;
    case TOKEN_PLACEHOLDER:
        token->value = value_of(0);
        return true;
    default:
        return asm_expected(as, "a value");
    }
}
