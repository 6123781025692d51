/* Tokens: what the flex scanner finds at the cursor, and what it is worth. */
#pragma once

#include "asm/symbol.h"
#include "base/ascii.h"

/* What is due next, in which family of dialects. */
typedef enum {
    SCAN_NAME,
    SCAN_VALUE,
    SCAN_OPERATOR,
    SCAN_MACRO88_NAME,
    SCAN_MACRO88_VALUE,
    SCAN_MACRO88_OPERATOR,
    SCAN_SPD_NAME,
    SCAN_SPD_VALUE,
    SCAN_SPD_OPERATOR
} ScanState;

typedef enum {
    TOKEN_NONE, /* nothing that is due; the cursor stays */
    /* The parser gets these as TOKEN_VALUE. */
    TOKEN_NAME,
    TOKEN_DOLLAR_NAME, /* $FF: a number, unless there is such a symbol */
    TOKEN_NUMBER,
    TOKEN_PREFIXED_NUMBER, /* #FF, %101, X'FF' */
    TOKEN_STRING,
    TOKEN_OPEN_STRING,
    TOKEN_HERE,
    TOKEN_CHECKSUM,
    TOKEN_PLACEHOLDER, /* the SPD's ** */
    TOKEN_VALUE,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    /* Operators by level, loosest first. */
    TOKEN_LOOSE_UNARY,
    TOKEN_LOGICAL_OR,
    TOKEN_LOGICAL_AND,
    TOKEN_OR,
    TOKEN_AND,
    TOKEN_NOT,
    TOKEN_COMPARE,
    TOKEN_SUM,
    TOKEN_SIGN,
    TOKEN_PRODUCT,
    TOKEN_TIGHT_UNARY
} TokenKind;

typedef struct {
    TokenKind kind;
    Operator op; /* of an operator; a unary + is OP_ADD */
    char *text, *end;
    Symbol *symbol; /* of a name */
    Value value;    /* of TOKEN_VALUE */
} Token;

/* From scanner.l. */
void *scanner_new(Arena *arena);
/* Sets the kind, operator and extent of the token that starts at `text`. */
void scanner_scan(void *scanner, ScanState state, char *text, Token *token);

/* The symbol that the source spells so. */
Symbol *token_lookup(Assembler *as, const char *text, size_t length);
/* Scans the token at the cursor, after blanks, and moves past it. A name is looked up. */
void token_read(Assembler *as, ScanState state, Token *token);
/* The name at the cursor, after blanks; NULL, without moving, if there is none. */
Symbol *token_name(Assembler *as);
/* Makes a name, number or string a TOKEN_VALUE, or an operator word its operator. False after a
 * fault that ends the statement. */
bool token_evaluate(Assembler *as, Token *token);
/* The characters of a string token; good until the next call. */
Bytes token_string(Assembler *as, const Token *token);
/* The meanings of a name as a keyword, or NULL. Where case matters, those of its upper-case
 * spelling serve if it has none. `at` is where --strict refuses that; with NULL it is not tried. */
const Keyword *token_keyword(Assembler *as, const Symbol *symbol, const char *at);
/* The value of a number token. */
uint16_t token_number(Assembler *as, const Token *token);

static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline bool ends_statement(char c) {
    return c == '\n' || c == ';';
}

static inline char *skip_blanks(char *at) {
    while (is_blank(*at))
        at++;
    return at;
}
