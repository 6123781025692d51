/* The floor under any assembler that is built on flex: counts a source's tokens and does nothing
 * else. */

%option full 8bit batch never-interactive noyywrap noinput nounput nodefault
%{
static long tokens;
%}

%%

[ \t]+|;.*
[A-Za-z_][A-Za-z0-9_]*|[0-9][0-9A-Za-z]*|'[^'\n]*'?|.|\n    tokens++;

%%

int main(int argc, char **argv) {
    if (argc != 2 || !(yyin = fopen(argv[1], "r")))
        return 2;
    yylex();
    return !tokens;
}
