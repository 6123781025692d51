/* Feeds the parser. Most operands are one token, and those never reach it. */
#include "asm/expression.h"

#include <string.h>

#include "asm/assembler.h"
#include "asm/grammar.h"
#include "asm/strict.h"

enum { MAX_NESTED_READS = 20 };

/* `LXI H,BUF +1` means BUF here, which its author can hardly have meant. */
static void check_remark(Assembler *as, char *remark) {
    if (!strchr("+-*/,", *remark))
        return;
    char *word = skip_blanks(remark + 1), *end = word;
    while (is_letter_or_digit(*end))
        end++;
    if (end > word && (*remark == ',' || is_digit(*word) || ends_statement(*skip_blanks(end))))
        asm_warning(as, WARN_IGNORED, remark,
                    "a blank ends the operands, so this is a remark; take the blank out, or put "
                    "';' before the remark");
}

bool at_operand_end(Assembler *as) {
    char *at = as->cursor;
    if (is_blank(*at)) {
        at = skip_blanks(at);
        if (as->dialect->unmarked_remarks) {
            check_remark(as, at);
            at = as->line.end;
        }
        as->cursor = at;
    }
    return *at == ',' || ends_statement(*at);
}

bool accept_comma(Assembler *as) {
    if (!at_operand_end(as) || *as->cursor != ',')
        return false;
    as->cursor++;
    return true;
}

bool expect_comma(Assembler *as) {
    return accept_comma(as) || asm_expected(as, "a comma and another operand");
}

Phrase phrase_enclosed(const Phrase *inner) {
    return (Phrase){.value = inner->value, .shape = SHAPE_ENCLOSED};
}

Phrase phrase_unary(Parser *parser, const Phrase *op, const Phrase *operand) {
    if (op->op == OP_ADD)
        return (Phrase){.value = operand->value};
    return (Phrase){.value = value_unary(parser->as, op->op, operand->value)};
}

Phrase phrase_binary(Parser *parser, const Phrase *left, const Phrase *op, const Phrase *right) {
    Assembler *as = parser->as;
    Operator operation = op->op;
    if ((operation == OP_ADD || operation == OP_SUBTRACT) &&
        (left->shape == SHAPE_C_SHIFT || right->shape == SHAPE_C_SHIFT))
        asm_warning(
            as, WARN_PRECEDENCE, as->statement.operand,
            "<< and >> bind like SHL and SHR, before + and -, unlike in C; add parentheses");
    if (as->dialect->signed_division && (operation == OP_DIVIDE || operation == OP_MOD))
        operation = operation == OP_DIVIDE ? OP_SIGNED_DIVIDE : OP_SIGNED_MOD;
    return (Phrase){value_binary(as, operation, left->value, right->value), op->shape, op->op};
}

static bool ends_value(TokenKind kind) {
    return kind == TOKEN_VALUE || kind == TOKEN_CLOSE;
}

static void read_operator(Parser *parser) {
    Assembler *as = parser->as;
    Token *token = &parser->token;
    token->kind = TOKEN_NONE;
    if (parser->open || !at_operand_end(as))
        token_read(as, as->dialect->operator_state, token);
    if (token->kind == TOKEN_CLOSE && !parser->open) {
        as->cursor = token->text;
        token->kind = TOKEN_NONE;
    }
}

static void read_next(Parser *parser) {
    Assembler *as = parser->as;
    Token previous;
    if (as->dialect->vet_token)
        previous = parser->token;
    if (ends_value(parser->token.kind)) {
        read_operator(parser);
    } else {
        token_read(as, as->dialect->value_state, &parser->token);
        parser->failed = !token_evaluate(as, &parser->token);
    }
    if (as->dialect->vet_token && !parser->failed)
        as->dialect->vet_token(parser, &previous);
}

int grammar_lex(Phrase *phrase, Parser *parser) {
    static const uint8_t terminals[] = {
        [TOKEN_NONE] = GRAMMAR_END,
        [TOKEN_VALUE] = GRAMMAR_VALUE,
        [TOKEN_OPEN] = GRAMMAR_OPEN,
        [TOKEN_CLOSE] = GRAMMAR_CLOSE,
        [TOKEN_LOOSE_UNARY] = GRAMMAR_LOOSE_UNARY,
        [TOKEN_LOGICAL_OR] = GRAMMAR_LOGICAL_OR,
        [TOKEN_LOGICAL_AND] = GRAMMAR_LOGICAL_AND,
        [TOKEN_OR] = GRAMMAR_OR,
        [TOKEN_AND] = GRAMMAR_AND,
        [TOKEN_NOT] = GRAMMAR_NOT,
        [TOKEN_COMPARE] = GRAMMAR_COMPARE,
        [TOKEN_SUM] = GRAMMAR_SUM,
        [TOKEN_SIGN] = GRAMMAR_SIGN,
        [TOKEN_PRODUCT] = GRAMMAR_PRODUCT,
        [TOKEN_TIGHT_UNARY] = GRAMMAR_TIGHT_UNARY,
    };
    if (!parser->token_waits)
        read_next(parser);
    parser->token_waits = false;
    if (parser->failed)
        return GRAMMAR_GRAMMAR_error;

    const Token *token = &parser->token;
    if (token->kind == TOKEN_VALUE) {
        *phrase = (Phrase){.value = token->value};
    } else if (token->kind > TOKEN_CLOSE) {
        if (parser->as->request->strict)
            strict_check_operator(parser->as, token);
        bool c_shift = token->kind == TOKEN_PRODUCT && (*token->text == '<' || *token->text == '>');
        *phrase = (Phrase){.shape = c_shift ? SHAPE_C_SHIFT : SHAPE_PLAIN, .op = token->op};
    } else {
        parser->open += token->kind == TOKEN_OPEN;
        parser->open -= token->kind == TOKEN_CLOSE;
    }
    return terminals[token->kind];
}

/* A missing value is found before the parser sees it, so only two faults are left. */
void grammar_error(Parser *parser, const char *message) {
    (void)message;
    if (parser->token.kind == TOKEN_NONE && parser->open)
        asm_expected(parser->as, "')'");
    else
        asm_error(parser->as, parser->as->cursor,
                  "the expression nests deeper than the limit of %d", PARSER_STACK_DEPTH);
}

static bool parse(Assembler *as, const Token *first, Phrase *phrase) {
    Parser parser = {.as = as, .token = *first, .token_waits = true};
    if (as->dialect->vet_token)
        as->dialect->vet_token(&parser, &(Token){.kind = TOKEN_OPEN});
    if (grammar_parse(&parser) != 0)
        return false;
    *phrase = parser.result;
    return true;
}

bool expression_continue(Assembler *as, Token *first, Phrase *phrase) {
    if (as->statement.nested_reads == MAX_NESTED_READS)
        return asm_error(as, first->text, "functions nest deeper than the limit of %d",
                         MAX_NESTED_READS);
    as->statement.operand = first->text;
    as->statement.nested_reads++;
    bool read = token_evaluate(as, first);
    if (read && first->kind == TOKEN_VALUE && at_operand_end(as))
        *phrase = (Phrase){.value = first->value};
    else if (read)
        read = parse(as, first, phrase);
    as->statement.nested_reads--;
    return read && !as->statement.abandoned;
}

bool expression_read(Assembler *as, Value *value) {
    Token first;
    Phrase phrase = {0};
    token_read(as, as->dialect->value_state, &first);
    if (!expression_continue(as, &first, &phrase))
        return false;
    *value = phrase.value;
    return true;
}

bool expression_number(Assembler *as, uint16_t *number) {
    Value value;
    if (!expression_read(as, &value))
        return false;
    *number = number_needed_now(as, value, as->statement.operand);
    return true;
}
