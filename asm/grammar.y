/* The expression grammar of all dialects. Where they disagree about an operator's level, their
 * scanners return different tokens for it. */

%require "3.8"
%define api.pure full
%define api.prefix {grammar_}
%define api.token.prefix {GRAMMAR_}
%define api.token.raw
%define api.value.type {Phrase}
%param {Parser *parser}
%expect 0

%code requires {
#include "asm/expression.h"
}

%code provides {
int grammar_lex(Phrase *phrase, Parser *parser);
void grammar_error(Parser *parser, const char *message);
}

%code {
/* The stack stays where it is; the caller bounds the nesting. */
#define YYINITDEPTH PARSER_STACK_DEPTH
#define YYMAXDEPTH PARSER_STACK_DEPTH
}

%token END 0
%token VALUE OPEN CLOSE

%precedence LOOSE_UNARY
%left LOGICAL_OR
%left LOGICAL_AND
%left OR
%left AND
%precedence NOT
%left COMPARE
%left SUM
%precedence SIGN
%left PRODUCT
%precedence TIGHT_UNARY

%%

whole: expression                       { parser->result = $1; }

expression:
  VALUE
| OPEN expression CLOSE                 { $$ = phrase_enclosed(&$2); }
| LOOSE_UNARY expression                { $$ = phrase_unary(parser, &$1, &$2); }
| NOT expression                        { $$ = phrase_unary(parser, &$1, &$2); }
| SIGN expression                       { $$ = phrase_unary(parser, &$1, &$2); }
| TIGHT_UNARY expression                { $$ = phrase_unary(parser, &$1, &$2); }
| expression LOGICAL_OR expression      { $$ = phrase_binary(parser, &$1, &$2, &$3); }
| expression LOGICAL_AND expression     { $$ = phrase_binary(parser, &$1, &$2, &$3); }
| expression OR expression              { $$ = phrase_binary(parser, &$1, &$2, &$3); }
| expression AND expression             { $$ = phrase_binary(parser, &$1, &$2, &$3); }
| expression COMPARE expression         { $$ = phrase_binary(parser, &$1, &$2, &$3); }
| expression SUM expression             { $$ = phrase_binary(parser, &$1, &$2, &$3); }
| expression PRODUCT expression         { $$ = phrase_binary(parser, &$1, &$2, &$3); }
