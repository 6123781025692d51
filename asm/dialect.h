/* A dialect is this table row: which parts of the one scanner it uses, its directives and operator
 * words, the rules in which dialects differ, and a few hooks. Any hook may be NULL. */
#pragma once

#include "asm/assemble.h"
#include "asm/expression.h"
#include "asm/macro.h"

enum {
    DIRECTIVE_OWN_LABEL = 1, /* it deals with the label; else the label is the address before it */
    DIRECTIVE_NAMES = 2 | DIRECTIVE_OWN_LABEL,   /* the word before it is a name, whatever else */
    DIRECTIVE_DATA = 4,                          /* so is a word in column 1 before it */
    DIRECTIVE_SOFT = 8,                          /* its name is not reserved */
    DIRECTIVE_EXTENSION = 2048 | DIRECTIVE_SOFT, /* the original lacks it, so --strict refuses it */
    DIRECTIVE_NO_OPERAND = 16,
    /* These are looked for also in lines that are skipped or stored. */
    DIRECTIVE_IF = 32,
    DIRECTIVE_ELSE = 64, /* and ELSEIF */
    DIRECTIVE_ENDIF = 128,
    DIRECTIVE_BLOCK = 256,
    DIRECTIVE_END_BLOCK = 512,
    DIRECTIVE_LOCAL = 1024,
    /* Sources name labels so: in column 1 it is one before an instruction; and also alone. */
    DIRECTIVE_YIELDS = 4096,
    DIRECTIVE_YIELDS_ALONE = 8192 | DIRECTIVE_YIELDS,
    DIRECTIVE_CONDITIONAL = DIRECTIVE_IF | DIRECTIVE_ELSE | DIRECTIVE_ENDIF,
};

struct Directive {
    const char *name;
    /* Reads its operands from the cursor; what it leaves is an error. False after an error. */
    bool (*run)(Assembler *as);
    unsigned flags;
    int argument;     /* for `run` */
    const void *data; /* likewise */
};

/* A name with a meaning of its own where a value is due. */
struct Word {
    const char *name;
    TokenKind kind; /* a unary operator, or TOKEN_VALUE */
    Operator op;
    /* For TOKEN_VALUE: reads on from the name. False if it is an ordinary name here. */
    bool (*read)(Assembler *as, Token *token);
};

typedef struct Vocabulary Vocabulary;

struct Dialect {
    const char *name;
    const char *original;         /* the assembler that --strict follows */
    const Vocabulary *vocabulary; /* of the original; may be NULL */
    const char *include_extension;
    const Directive *directives[6]; /* lists, each ended by a row without a name */
    const Word *words;              /* likewise */
    const MacroSyntax *macros;
    ScanState name_state, value_state, operator_state;

    bool case_matters;         /* in names; keywords may still be lower case without --strict */
    bool label_in_column_one;  /* what starts there is a label, even a mnemonic */
    bool labels_like_keywords; /* so is a keyword there that another keyword follows */
    bool indented_labels;      /* need no colon if an opcode follows */
    bool reserves_keywords;    /* mnemonics, directives and macros cannot be symbols */
    bool dotted_directives;    /* .ORG is ORG */
    bool local_labels;
    bool star_comments; /* `*` in column 1 */
    bool control_lines; /* $-MACRO and its like, and an indented `*`, are passed over */
    bool line_numbers;
    bool unmarked_remarks; /* a blank after the operands starts a comment */
    bool bang_separates;   /* `!` parts statements */
    bool dollar_ignored;   /* inside names and numbers */
    bool low_byte_first;   /* in a constant of two characters */
    bool if_tests_bit_0;
    bool signed_division;
    bool loose_sign;            /* -a/b is -(a/b) */
    bool registers_are_numbers; /* Intel's: MOV 7,0 */
    bool dollar_advances;       /* from item to item of DB and DW */
    bool converges;             /* passes are repeated until forward references hold still */
    bool writes_stream;
    bool open_if_at_end; /* is no error */
    bool intel_by_default;
    bool no_instructions; /* neither Intel's nor Zilog's */

    void (*begin)(Assembler *as); /* once, after the keywords are entered */
    void (*begin_pass)(Assembler *as);
    void (*end_pass)(Assembler *as);  /* at the end of the text */
    void (*finish)(Assembler *as);    /* once, when the object has its sections */
    void (*after_end)(Assembler *as); /* sees each line after END; without it none is read */
    /* Sees each token of an expression that has an operator, and may change it. */
    void (*vet_token)(Parser *parser, const Token *previous);
    /* Where the opcode would be in a line that is skipped or stored. */
    char *(*find_opcode)(const Assembler *as, char *column_one);
    uint16_t (*remainder)(Assembler *as, uint16_t true_remainder);
};

extern const Dialect standard_dialect, dri_dialect, northstar_dialect, macro88_dialect, spd_dialect;
