/* Compares the source with the vocabulary of the dialect's original, where one is known. */
#include "asm/strict.h"

#include <string.h>

#include "asm/assembler.h"
#include "asm/m80_macro.h"

#define COMMON_DIRECTIVES                                                                     \
    "ORG END EQU SET IF ELSE ENDIF DB DW DS PAGE TITLE MACRO ENDM EXITM LOCAL REPT IRP IRPC " \
    "MACLIB ASEG CSEG DSEG COMMON PUBLIC EXTRN NAME "

const Vocabulary m80_vocabulary = {
    COMMON_DIRECTIVES
    "DC DEFB DEFL DEFM DEFS DEFW ASET ENTRY GLOBAL EXT EXTERNAL INCLUDE $INCLUDE $EJECT $TITLE "
    "SUBTTL IFT IFE IFF IF1 IF2 IFDEF IFNDEF IFB IFNB IFIDN IFDIF COND ENDC .COMMENT .PRINTX "
    ".RADIX .Z80 .8080 .REQUEST .PHASE .DEPHASE .LIST .XLIST .LALL .XALL .SALL .LFCOND .SFCOND "
    ".TFCOND .CREF .XCREF ",
    "+ - * / ", "Xx", .needs_colons = true};

const Vocabulary mac_vocabulary = {COMMON_DIRECTIVES, "+ - * / = < <= > >= ", "",
                                   .needs_colons = false};

static void refuse(Assembler *as, const char *text, const char *end) {
    asm_allow(as, text,
              asm_is_heard(as) ? arena_printf(as->arena, "'%.*s'", (int)(end - text), text) : "");
}

static void check_colon(Assembler *as) {
    const Statement *statement = &as->statement;
    bool defines = statement->shows_value || (as->mode == MODE_RECORD && !as->macros.is_repeat);
    if ((statement->label_at[m80_name_length(statement->label_at)] == ':') == defines)
        asm_allow(as, statement->label_at,
                  defines ? "a colon after the name that is defined" : "a label without a colon");
}

void strict_check_statement(Assembler *as) {
    const Vocabulary *vocabulary = as->dialect->vocabulary;
    const Statement *statement = &as->statement;
    if (!vocabulary)
        return;
    const char *opcode = statement->opcode_at, *end = opcode + m80_name_length(opcode);
    end += end == opcode;
    if (statement->directive && !m80_is_one_of(opcode, end, vocabulary->directives))
        refuse(as, opcode, end);
    if (statement->label_at && vocabulary->needs_colons)
        check_colon(as);
}

void strict_check_operator(Assembler *as, const Token *token) {
    const Vocabulary *vocabulary = as->dialect->vocabulary;
    if (vocabulary && !is_letter(*token->text) &&
        !m80_is_one_of(token->text, token->end, vocabulary->signs))
        refuse(as, token->text, token->end);
}

void strict_check_number(Assembler *as, const Token *token) {
    const Vocabulary *vocabulary = as->dialect->vocabulary;
    if (!vocabulary)
        return;
    const char *text = token->text;
    size_t length = (size_t)(token->end - text);
    bool is_0b =
        length > 2 && fold_case(text[1]) == 'b' && is_digit(text[length - 1]) && as->radix <= 10;
    bool known = is_digit(*text) ? strcspn(text, "_xXsS\n") >= length && !is_0b
                                 : strchr(vocabulary->prefixes, *text) != NULL;
    if (!known)
        refuse(as, text, token->end);
}
