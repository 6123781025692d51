/* Precedence climbing on 16-bit words. A damaged token is replaced by its likely reading and the
 * work goes on, so that one message can give the whole operand; any other fault stops it. */
#include "syms/equ_expr.h"

#include "syms/equ_number.h"

enum { DEEPEST = 100, LONGEST_QUOTED = 40, WORD_BITS = 16 };
enum { LEVEL_OR = 1, LEVEL_AND, LEVEL_NOT, LEVEL_SUM, LEVEL_SIGN, LEVEL_PRODUCT, LEVEL_BYTE };

typedef struct {
    const char *spelling;
    char code; /* 0 for one that tables do not have */
    unsigned level;
} Operator;

static const Operator binary_operators[] = {
    {"+", '+', LEVEL_SUM},       {"-", '-', LEVEL_SUM},       {"*", '*', LEVEL_PRODUCT},
    {"/", '/', LEVEL_PRODUCT},   {"MOD", '%', LEVEL_PRODUCT}, {"%", '%', LEVEL_PRODUCT},
    {"SHL", '<', LEVEL_PRODUCT}, {"<<", '<', LEVEL_PRODUCT},  {"SHR", '>', LEVEL_PRODUCT},
    {">>", '>', LEVEL_PRODUCT},  {"AND", '&', LEVEL_AND},     {"&", '&', LEVEL_AND},
    {"OR", '|', LEVEL_OR},       {"|", '|', LEVEL_OR},        {"XOR", '^', LEVEL_OR},
    {"^", '^', LEVEL_OR},        {"EQ", 0, LEVEL_OR},         {"NE", 0, LEVEL_OR},
    {"LT", 0, LEVEL_OR},         {"LE", 0, LEVEL_OR},         {"GT", 0, LEVEL_OR},
    {"GE", 0, LEVEL_OR},         {"=", 0, LEVEL_OR},          {"!=", 0, LEVEL_OR},
    {"<", 0, LEVEL_OR},          {">", 0, LEVEL_OR},          {0},
};

static const Operator unary_operators[] = {
    {"+", '+', LEVEL_SIGN},
    {"-", '-', LEVEL_SIGN},
    {"~", '~', LEVEL_BYTE},
    {"NOT", '~', LEVEL_NOT},
    {"HIGH", 'H', LEVEL_BYTE},
    {"LOW", 'L', LEVEL_BYTE},
    {0},
};

typedef struct {
    const EquScope *scope;
    const char *at; /* behind the last token */
    EquOperand result;
    Buffer reading;
    const char *copied; /* the text up to here is in `reading` */
    unsigned depth;
    bool failed;
} Parser;

static const Operator *operator_at(const Operator *table, const char *at) {
    Word word = is_letter(*at) ? word_at(at) : (Word){at, 0};
    for (const Operator *row = table; row->spelling; row++)
        if (to_upper(*at) == *row->spelling &&
            (is_letter(*at) ? word_is(word, row->spelling)
                            : !row->spelling[1] || row->spelling[1] == at[1]))
            return row;
    return NULL;
}

static uint16_t fail(Parser *parser, const char *at, const char *why) {
    if (!parser->failed) {
        parser->result.fault = why;
        parser->result.fault_at = at;
    }
    parser->failed = true;
    return 0;
}

static const char *quote(const Parser *parser, Word word, const char *rest) {
    int length = word.length > LONGEST_QUOTED ? LONGEST_QUOTED : (int)word.length;
    return arena_printf(parser->scope->arena, "'%.*s' %s", length, word.text, rest);
}

static void replace(Parser *parser, Word damaged, const char *reading, const char *why) {
    if (!parser->result.fault) {
        parser->result.fault = why;
        parser->result.fault_at = damaged.text;
    }
    buffer_append(&parser->reading, parser->copied, (size_t)(damaged.text - parser->copied));
    buffer_string(&parser->reading, reading);
    parser->copied = word_end(damaged);
}

/* An & belongs to a name, as on the SPD, only if the table has that name. A closing period is
 * a stray mark. */
static Word token_at(const EquScope *scope, const char *at) {
    Word word = word_between(at, skip_class(at, CLASS_TOKEN));
    if (*word_end(word) == '&' && !is_digit(*at)) {
        Word longer = word_between(at, skip_class(word_end(word) + 1, CLASS_TOKEN));
        if (equ_scope_find(scope, longer))
            return longer;
    }
    word.length -= word.length > 1 && is_digit(*at) && word_end(word)[-1] == '.';
    return word;
}

static uint16_t take_reading(Parser *parser, Word word, const char *reading, const char *why) {
    uint16_t value = 0;
    replace(parser, word, reading, quote(parser, word, why));
    equ_number((Word){reading, strlen(reading)}, 10, &value);
    parser->at = word_end(word);
    return value;
}

static uint16_t parse_damaged(Parser *parser, Word word) {
    NumberReading repair;
    if (equ_number_repair(word, &repair)) {
        parser->result.added_radix |= repair.added_radix;
        return take_reading(parser, word, repair.text, "is not a 16-bit number");
    }
    if (is_digit(*word.text))
        return fail(parser, word.text, quote(parser, word, "is not a 16-bit number"));
    if (sym_first_spelling(parser->scope->table, word.text, word.length))
        return fail(parser, word.text,
                    quote(parser, word, "could be several names that differ in case"));
    parser->result.undefined = word;
    return fail(parser, word.text, quote(parser, word, "is not defined earlier in the table"));
}

/* A scan may break a number in two, and the first part alone would read well. */
static bool is_broken_number(Word first, Word second, char *joined, size_t room) {
    uint16_t value = 0;
    if (!second.length || first.length + second.length >= room ||
        (equ_number_is_marked(first) && to_upper(word_end(first)[-1]) != 'B'))
        return false;
    memcpy(joined, first.text, first.length);
    memcpy(joined + first.length, second.text, second.length);
    Word whole = {joined, first.length + second.length};
    return (to_upper(word_end(second)[-1]) == 'H' || word_is(second, "Q")) &&
           equ_number(whole, 10, &value);
}

static uint16_t parse_number(Parser *parser, Word word) {
    char joined[sizeof(NumberReading)] = {0};
    const char *after = skip_blanks(word_end(word));
    Word next = *after == '&' ? (Word){after, 0} : word_at(after);
    if (is_broken_number(word, next, joined, sizeof joined))
        return take_reading(parser, word_between(word.text, word_end(next)), joined, "has a gap");
    uint16_t value = 0;
    if (!equ_number(word, parser->scope->radix, &value))
        return parse_damaged(parser, word);
    if (word_is_decimal(next) && word_is_decimal(word))
        return fail(parser, next.text,
                    "two numbers follow each other; join them, or put ';' between");
    parser->result.is_ambiguous |= equ_number_is_ambiguous(word);
    return value;
}

/* 'A', 'AB', X'7F', #7F, %1010: digits or characters between marks. */
static uint16_t parse_marked(Parser *parser, const char *at) {
    bool is_hex = *at == '#' || to_upper(*at) == 'X', is_quoted = *at != '#' && *at != '%';
    Word digits = word_at(at + 1 + (is_hex && is_quoted));
    const char *spelled =
        arena_printf(parser->scope->arena, is_hex ? "$%.*s" : "%.*sB", WORD_TEXT(digits));
    uint16_t value = 0;
    if ((is_quoted && *word_end(digits) != '\'') ||
        !equ_number((Word){spelled, digits.length + 1}, 10, &value))
        return fail(parser, at,
                    quote(parser, word_between(at, word_end(digits)), "is not a 16-bit number"));
    parser->at = word_end(digits) + is_quoted;
    return value;
}

static uint16_t parse_characters(Parser *parser, const char *open) {
    unsigned value = 0, count = 0;
    const char *at = open + 1;
    for (; *at != '\n' && (*at != *open || at[1] == *open) && count <= 2; count++) {
        value = value << 8 | (uint8_t)*at;
        at += *at == *open ? 2 : 1;
    }
    if (*at != *open || count < 1 || count > 2)
        return fail(parser, open, "a value holds one or two characters between quotes");
    parser->at = at + 1;
    parser->result.has_characters = true;
    return (uint16_t)value;
}

static uint16_t parse_expression(Parser *parser, unsigned level);

static uint16_t parse_parentheses(Parser *parser, const char *open) {
    parser->at = open + 1;
    uint16_t value = parse_expression(parser, LEVEL_OR);
    const char *close = skip_blanks(parser->at);
    if (*close != ')')
        return fail(parser, close, "a ')' is missing");
    parser->at = close + 1;
    return value;
}

static uint16_t parse_unary(Parser *parser, const Operator *unary, const char *at) {
    parser->at = at + strlen(unary->spelling);
    uint16_t value = parse_expression(parser, unary->level);
    switch (unary->code) {
    case '-':
        return (uint16_t)-value;
    case '~':
        return (uint16_t)~value;
    case 'H':
        return value >> 8;
    case 'L':
        return value & 0xFF;
    default:
        return value;
    }
}

static uint16_t parse_operand(Parser *parser) {
    const char *at = skip_blanks(parser->at);
    if (*at == '(')
        return parse_parentheses(parser, at);
    if (*at == '\'' || *at == '"')
        return parse_characters(parser, at);
    if (*at == '#' || *at == '%' || (to_upper(*at) == 'X' && at[1] == '\''))
        return parse_marked(parser, at);
    Word word = token_at(parser->scope, at);
    parser->at = word_end(word);
    const Sym *name = is_digit(*at) ? NULL : equ_scope_find(parser->scope, word);
    const Operator *unary = name || is_digit(*at) ? NULL : operator_at(unary_operators, at);
    if (name || unary)
        return name ? name->value : parse_unary(parser, unary, at);
    if (word_is(word, "$"))
        return fail(parser, at, "a table has no location counter");
    if (!word.length)
        return fail(parser, at, "a value is missing");
    return is_digit(*at) || *at == '$' ? parse_number(parser, word) : parse_damaged(parser, word);
}

static uint16_t apply(Parser *parser, char code, const char *at, unsigned left, unsigned right) {
    if (!right && (code == '/' || code == '%'))
        return fail(parser, at, "division by zero");
    // clang-format off
    switch (code) {
    case '+': return (uint16_t)(left + right);
    case '-': return (uint16_t)(left - right);
    case '*': return (uint16_t)(left * right);
    case '/': return (uint16_t)(left / right);
    case '%': return (uint16_t)(left % right);
    case '<': return (uint16_t)(right < WORD_BITS ? left << right : 0);
    case '>': return (uint16_t)(right < WORD_BITS ? left >> right : 0);
    case '&': return (uint16_t)(left & right);
    case '|': return (uint16_t)(left | right);
    case '^': return (uint16_t)(left ^ right);
    default: return fail(parser, at, "a table has no comparisons");
    }
    // clang-format on
}

/* As in "40H - READ a sector", where the first word may even be a known name. */
static bool introduces_remark(const Parser *parser, const char *at) {
    if (at == parser->at || (*at != '-' && *at != '*') || !is_blank(at[1]))
        return false;
    Word first = word_at(skip_blanks(at + 1));
    const char *second = skip_blanks(word_end(first));
    return is_letter(*first.text) && is_letter(*second) &&
           !operator_at(unary_operators, first.text) && !operator_at(binary_operators, second);
}

static uint16_t parse_expression(Parser *parser, unsigned level) {
    if (parser->depth == DEEPEST)
        return fail(parser, parser->at, "the expression is nested too deeply");
    parser->depth++;
    uint16_t value = parse_operand(parser);
    for (const char *at = skip_blanks(parser->at); !parser->failed && !is_end(at);
         at = skip_blanks(parser->at)) {
        const Operator *binary = operator_at(binary_operators, at);
        if (!binary || binary->level < level || introduces_remark(parser, at))
            break;
        parser->at = at + strlen(binary->spelling);
        value = apply(parser, binary->code, at, value, parse_expression(parser, binary->level + 1));
    }
    parser->depth--;
    return value;
}

/* A remark needs no mark, but must stand apart from the value. */
static const char *find_remark(Parser *parser) {
    const char *at = parser->at, *next = skip_blanks(at);
    if (introduces_remark(parser, next))
        replace(parser, (Word){at, 0}, "",
                quote(parser, (Word){next, 1}, "could be an operator or start a remark"));
    if (next != at || is_end(at))
        return next;
    while (!is_blank(*next) && !is_end(next) && !is_letter(*next) && !is_digit(*next))
        next++;
    const char *why = quote(parser, (Word){at, 1}, "touches the value");
    if (is_blank(*next) || is_end(next))
        replace(parser, (Word){at, 0}, "", why);
    else
        fail(parser, at, why);
    if (operator_at(binary_operators, skip_blanks(next)) && !is_end(skip_blanks(next)))
        fail(parser, at, why);
    return skip_blanks(next);
}

/* Behind HIGH, LOW or NOT, which are words of prose too. */
static bool starts_operand(const EquScope *scope, const char *text) {
    text = skip_blanks(text);
    return is_digit(*text) || *text == '(' || equ_scope_find(scope, token_at(scope, text));
}

bool equ_starts_value(const EquScope *scope, const char *text) {
    while (*text == '(' || *text == '-' || *text == '+' || *text == '~')
        text++;
    Word word = token_at(scope, text);
    NumberReading repair;
    return is_digit(*text) || *text == '$' || *text == '#' || *text == '%' ||
           *word_end(word) == '\'' || equ_scope_find(scope, word) ||
           (operator_at(unary_operators, text) && starts_operand(scope, word_end(word))) ||
           equ_number_repair(word, &repair);
}

EquOperand equ_evaluate(const EquScope *scope, const char *text) {
    Parser parser = {
        .scope = scope, .at = text, .copied = text, .reading = {.arena = scope->arena}};
    parser.result.value = parse_expression(&parser, LEVEL_OR);
    parser.result.remark = parser.failed ? parser.at : find_remark(&parser);
    parser.result.end = parser.at;
    if (parser.result.fault && !parser.failed) {
        replace(&parser, (Word){parser.at, 0}, "", NULL);
        parser.result.reading = buffer_text(&parser.reading);
    }
    return parser.result;
}
