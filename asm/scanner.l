/* The scanner of all dialects. The caller says what is due and where: it has already passed blanks,
 * and never asks at the end of a line, so comments and skipped text are not scanned at all. */

%top{
/* flex's own code is not written for our warnings. */
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"
#pragma GCC diagnostic ignored "-Wsign-compare"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wmissing-prototypes"

#include "asm/token.h"
}

%{
#include <stdlib.h>

#define YY_DECL static inline TokenKind scan(yyscan_t yyscanner, Operator *op)
#define FOUND(kind, operator) return *op = (operator), (kind)
#define ONLY(length, kind) return yyg->yy_c_buf_p = yy_bp + (length), (kind)
#define YY_FATAL_ERROR(message) abort()
#define YY_INPUT(buffer, result, size) (result) = 0
#define yyterminate() return TOKEN_NONE

/* Tokens have an end, so the text needs no NUL after them and stays as it is. */
#undef YY_DO_BEFORE_ACTION
#define YY_DO_BEFORE_ACTION \
    (void)yy_bp; \
    yyg->yy_hold_char = *yy_cp; \
    yyg->yy_c_buf_p = yy_cp;
%}

%option reentrant full 8bit batch never-interactive nodefault warn
%option noyywrap noinput nounput nounistd noyyalloc noyyrealloc noyyfree
%option prefix="track0_yy" extra-type="Arena *"

/* In the order of ScanState. */
%x NAME VALUE OPERATOR M88_NAME M88_VALUE M88_OPERATOR SPD_NAME SPD_VALUE SPD_OPERATOR

name_part   [A-Za-z0-9_?@.$]
name        [A-Za-z_?@.]{name_part}*
m88_name    [A-Za-z_?@][A-Za-z0-9_?@]*
spd_part    [A-Za-z0-9_&$]
spd_name    [A-Za-z_&]{spd_part}*|"$"{spd_part}+
in_single   ([^'\n]|"''")*
in_double   ([^"\n]|\"\")*

%%

<NAME>{name}|"$"{name_part}+        return TOKEN_NAME;

<VALUE>{
    {name}|(?i:af)"'"               return TOKEN_NAME;
    "$"[0-9A-Fa-f]+                 return TOKEN_DOLLAR_NAME;
    "$"{name_part}+                 return TOKEN_NAME;
    [0-9][0-9A-Za-z_$]*             return TOKEN_NUMBER;
    [0-9]+"."[0-9A-Za-z]+           return TOKEN_NUMBER;
    [#%][0-9A-Za-z_]+               return TOKEN_PREFIXED_NUMBER;
    \"{in_double}\"                 return TOKEN_STRING;
    \"{in_double}                   return TOKEN_OPEN_STRING;
    "~"                             FOUND(TOKEN_TIGHT_UNARY, OP_NOT);
    "!"                             FOUND(TOKEN_TIGHT_UNARY, OP_LOGICAL_NOT);
}

<VALUE,SPD_VALUE>{
    [Xx]"'"[0-9A-Za-z]*"'"          return TOKEN_PREFIXED_NUMBER;
    "-"                             FOUND(TOKEN_SIGN, OP_NEGATE);
    "+"                             FOUND(TOKEN_SIGN, OP_ADD);
}

<VALUE,M88_VALUE,SPD_VALUE>{
    "'"{in_single}"'"               return TOKEN_STRING;
    "'"{in_single}                  return TOKEN_OPEN_STRING;
    "$"                             return TOKEN_HERE;
    "("                             return TOKEN_OPEN;
}

<OPERATOR,M88_OPERATOR,SPD_OPERATOR>{
    ")"                             return TOKEN_CLOSE;
    "+"                             FOUND(TOKEN_SUM, OP_ADD);
    "-"                             FOUND(TOKEN_SUM, OP_SUBTRACT);
    "*"                             FOUND(TOKEN_PRODUCT, OP_MULTIPLY);
    "/"                             FOUND(TOKEN_PRODUCT, OP_DIVIDE);
    "="                             FOUND(TOKEN_COMPARE, OP_EQ);
    "!="                            FOUND(TOKEN_COMPARE, OP_NE);
    "<"                             FOUND(TOKEN_COMPARE, OP_LT);
    "<="                            FOUND(TOKEN_COMPARE, OP_LE);
    ">"                             FOUND(TOKEN_COMPARE, OP_GT);
    ">="                            FOUND(TOKEN_COMPARE, OP_GE);
}

 /* Macro-88 takes an operator word as a prefix: 7 ANDX is 7 AND X. */
<OPERATOR,M88_OPERATOR>{
    (?i:mod)                        FOUND(TOKEN_PRODUCT, OP_MOD);
    (?i:shl)                        FOUND(TOKEN_PRODUCT, OP_SHL);
    (?i:shr)                        FOUND(TOKEN_PRODUCT, OP_SHR);
    (?i:and)                        FOUND(TOKEN_AND, OP_AND);
    (?i:or)                         FOUND(TOKEN_OR, OP_OR);
    (?i:xor)                        FOUND(TOKEN_OR, OP_XOR);
}

<OPERATOR>{
    "%"                             FOUND(TOKEN_PRODUCT, OP_MOD);
    "<<"                            FOUND(TOKEN_PRODUCT, OP_SHL);
    ">>"                            FOUND(TOKEN_PRODUCT, OP_SHR);
    "&"                             FOUND(TOKEN_AND, OP_AND);
    "|"                             FOUND(TOKEN_OR, OP_OR);
    "^"                             FOUND(TOKEN_OR, OP_XOR);
    "&&"                            FOUND(TOKEN_LOGICAL_AND, OP_LOGICAL_AND);
    "||"                            FOUND(TOKEN_LOGICAL_OR, OP_LOGICAL_OR);
    (?i:eq)|"=="                    FOUND(TOKEN_COMPARE, OP_EQ);
    (?i:ne)|"<>"                    FOUND(TOKEN_COMPARE, OP_NE);
    (?i:lt)                         FOUND(TOKEN_COMPARE, OP_LT);
    (?i:le)                         FOUND(TOKEN_COMPARE, OP_LE);
    (?i:gt)                         FOUND(TOKEN_COMPARE, OP_GT);
    (?i:ge)                         FOUND(TOKEN_COMPARE, OP_GE);
    [A-Za-z][A-Za-z0-9_?@.]*        return TOKEN_NONE;
}

<M88_NAME,M88_VALUE>{m88_name}      return TOKEN_NAME;
<M88_VALUE,SPD_VALUE>[0-9][0-9A-Za-z]* return TOKEN_NUMBER;

<M88_VALUE>{
    "%"                             return TOKEN_CHECKSUM;
    "-"                             FOUND(TOKEN_TIGHT_UNARY, OP_NEGATE);
    "+"                             FOUND(TOKEN_TIGHT_UNARY, OP_ADD);
}

<SPD_NAME,SPD_VALUE>{spd_name}      return TOKEN_NAME;
<SPD_VALUE>"**"                     return TOKEN_PLACEHOLDER;

 /* Unfinished tokens. With a rule for each, flex keeps no way back, which halves its inner loop. */
<VALUE>[0-9]+"."                    ONLY(yy_cp - yy_bp - 1, TOKEN_NUMBER);
<VALUE,SPD_VALUE>[Xx]"'"[0-9A-Za-z]* ONLY(1, TOKEN_NAME);
<M88_OPERATOR>(?i:an|mo|sh|xo)      return TOKEN_NONE;

<*>.|\n                             return TOKEN_NONE;

%%

void *yyalloc(yy_size_t size, yyscan_t scanner) {
    return arena_alloc(yyget_extra(scanner), size);
}

/* Only stacks of buffers and states grow, and this scanner has neither. */
void *yyrealloc(void *memory, yy_size_t size, yyscan_t scanner) {
    (void)memory, (void)size, (void)scanner;
    abort();
}

void yyfree(void *memory, yyscan_t scanner) {
    (void)memory, (void)scanner;
}

void *scanner_new(Arena *arena) {
    enum { END_MARKS = 2 };
    yyscan_t scanner;
    yylex_init_extra(arena, &scanner);
    yy_scan_buffer(arena_alloc(arena, END_MARKS), END_MARKS, scanner);
    /* Else the first scan would start at that buffer. */
    ((struct yyguts_t *)scanner)->yy_init = 1;
    return scanner;
}

void scanner_scan(void *scanner, ScanState state, char *text, Token *token) {
    struct yyguts_t *yyg = scanner;
    BEGIN(NAME + (int)state);
    yyg->yy_c_buf_p = text;
    yyg->yy_hold_char = *text;
    token->kind = scan(scanner, &token->op);
    token->text = text;
    token->end = token->kind == TOKEN_NONE ? text : yyg->yy_c_buf_p;
}
