/* The dialects of the M80 family: standard, dri and northstar. They share their directives, and
 * differ in the rules that their rows name. */
#include "asm/assembler.h"
#include "asm/directive.h"
#include "asm/import.h"
#include "asm/linkage.h"
#include "asm/m80_macro.h"
#include "asm/strict.h"

// clang-format off
#define DEFINE(name, kind) {name, directive_define, DIRECTIVE_NAMES, kind, NULL}
#define DATA(name, run, argument) {name, run, DIRECTIVE_DATA, argument, NULL}
#define CONDITION(name, kind) {name, directive_if, DIRECTIVE_IF, kind, NULL}
#define PLAIN(name, run, argument) {name, run, 0, argument, NULL}
#define BARE(name, run, argument) {name, run, DIRECTIVE_NO_OPERAND, argument, NULL}
#define EVERYDAY(name, run, argument) {name, run, DIRECTIVE_YIELDS_ALONE, argument, NULL}
#define LISTING(name, control) {name, directive_listing, 0, control, NULL}
// clang-format on

static const Directive directives[] = {
    DEFINE("EQU", SYMBOL_CONSTANT),
    DEFINE("DEFL", SYMBOL_VARIABLE),
    DEFINE("ASET", SYMBOL_VARIABLE),
    DEFINE("=", SYMBOL_VARIABLE),
    {"SET", directive_set, DIRECTIVE_NAMES, .argument = SYMBOL_VARIABLE},

    DATA("DB", directive_bytes, TEXT_PLAIN),
    DATA("DEFB", directive_bytes, TEXT_PLAIN),
    DATA("DEFM", directive_bytes, TEXT_PLAIN),
    DATA("DM", directive_bytes, TEXT_PLAIN),
    {"BYTE", directive_bytes, DIRECTIVE_DATA | DIRECTIVE_YIELDS_ALONE, .argument = TEXT_PLAIN},
    DATA(".ASCII", directive_bytes, TEXT_PLAIN),
    DATA(".ASCIZ", directive_bytes, TEXT_ZERO_ENDED),
    DATA("DZ", directive_bytes, TEXT_ZERO_ENDED),
    DATA("DC", directive_bytes, TEXT_LAST_HIGH),
    DATA("DBH", directive_bytes, TEXT_ALL_HIGH),
    DATA("DW", directive_words, FIELD_WORD),
    DATA("DEFW", directive_words, FIELD_WORD),
    {"WORD", directive_words, DIRECTIVE_DATA | DIRECTIVE_YIELDS_ALONE, .argument = FIELD_WORD},
    DATA("DS", directive_space, 0),
    DATA("DEFS", directive_space, 0),
    DATA(".BLOCK", directive_space, 0),
    DATA("INCBIN", directive_incbin, 0),

    PLAIN(".PHASE", directive_phase, 0),
    EVERYDAY("PHASE", directive_phase, 0),
    BARE("DEPHASE", directive_dephase, 0),
    {"ALIGN", directive_align, .flags = DIRECTIVE_OWN_LABEL | DIRECTIVE_YIELDS_ALONE},

    CONDITION("IF", IF_TRUE),
    CONDITION("IFT", IF_TRUE),
    CONDITION("COND", IF_TRUE),
    CONDITION("IFE", IF_FALSE),
    CONDITION("IFF", IF_FALSE),
    CONDITION("IF1", IF_FIRST_PASS),
    CONDITION("IF2", IF_LAST_PASS),
    CONDITION("IFDEF", IF_DEFINED),
    CONDITION("IFNDEF", IF_UNDEFINED),
    CONDITION("IFB", IF_BLANK),
    CONDITION("IFNB", IF_NOT_BLANK),
    CONDITION("IFIDN", IF_SAME),
    CONDITION("IFDIF", IF_DIFFERENT),
    {"ELSEIF", directive_elseif, .flags = DIRECTIVE_ELSE},
    {"ELIF", directive_elseif, .flags = DIRECTIVE_ELSE},
    {"ELSE", directive_else, .flags = DIRECTIVE_ELSE | DIRECTIVE_NO_OPERAND},
    {"ENDIF", directive_endif, .flags = DIRECTIVE_ENDIF | DIRECTIVE_NO_OPERAND},
    {"ENDC", directive_endif, .flags = DIRECTIVE_ENDIF | DIRECTIVE_NO_OPERAND},

    PLAIN("INCLUDE", directive_include, FIND_TEXT),
    PLAIN("$INCLUDE", directive_include, FIND_TEXT),
    PLAIN("MACLIB", directive_include, FIND_LIBRARY),
    PLAIN("END", directive_end, 0),
    BARE(".8080", directive_syntax, SYNTAX_INTEL),
    BARE(".Z80", directive_syntax, SYNTAX_ZILOG),
    PLAIN(".RADIX", directive_radix, 0),
    PLAIN(".COMMENT", directive_comment, 0),

    EVERYDAY("ASSERT", directive_assert, 0),
    EVERYDAY("ERROR", directive_say, SAY_ERROR),
    EVERYDAY("WARNING", directive_say, SAY_WARNING),
    EVERYDAY("PRINT", directive_say, SAY_PRINT),
    PLAIN(".PRINTX", directive_say, SAY_DELIMITED),

    /* It names libraries for L80; here they are operands of `link`, which says what is missing. */
    PLAIN(".REQUEST", statement_ignore_rest, 0),

    LISTING(".LIST", LIST_ON),
    LISTING(".XLIST", LIST_OFF),
    LISTING("NOLIST", LIST_OFF),
    LISTING(".LALL", LIST_ALL_EXPANSIONS),
    LISTING(".XALL", LIST_CODE_OF_EXPANSIONS),
    LISTING(".SALL", LIST_NO_EXPANSIONS),
    LISTING(".LFCOND", LIST_SKIPPED),
    LISTING(".SFCOND", LIST_NO_SKIPPED),
    LISTING(".TFCOND", LIST_TOGGLE_SKIPPED),
    LISTING(".CREF", LIST_REFERENCES),
    LISTING(".XCREF", LIST_NO_REFERENCES),
    {"PAGE", directive_listing, DIRECTIVE_YIELDS, .argument = LIST_NEW_PAGE},
    {"EJECT", directive_listing, DIRECTIVE_YIELDS, .argument = LIST_NEW_PAGE},
    LISTING("$EJECT", LIST_NEW_PAGE),
    LISTING("TITLE", LIST_NO_EFFECT),
    LISTING("$TITLE", LIST_NO_EFFECT),
    LISTING("SUBTTL", LIST_NO_EFFECT),
    {0},
};

/* A label on ORG has the old address in M80, and the new one in MAC. */
static const Directive m80_directives[] = {
    PLAIN("ORG", directive_org, 0),
    {"LIST", directive_listing, DIRECTIVE_YIELDS, .argument = LIST_ON},
    {0}};
static const Directive dri_directives[] = {{"ORG", directive_org, .flags = DIRECTIVE_OWN_LABEL},
                                           {0}};
static const Directive northstar_directives[] = {
    PLAIN("ORG", directive_org, 0), DATA("ASC", directive_delimited_text, 0), {0}};

static const Word m80_words[] = {
    {"TYPE", TOKEN_VALUE, .read = m80_read_type}, {"NOT", TOKEN_NOT, OP_NOT, NULL},
    {"HIGH", TOKEN_TIGHT_UNARY, OP_HIGH, NULL},   {"LOW", TOKEN_TIGHT_UNARY, OP_LOW, NULL},
    {"NUL", TOKEN_VALUE, .read = m80_read_nul},   {0},
};

static const Word dri_words[] = {
    {"NOT", TOKEN_NOT, OP_NOT, NULL},
    {"HIGH", TOKEN_LOOSE_UNARY, OP_HIGH, NULL},
    {"LOW", TOKEN_LOOSE_UNARY, OP_LOW, NULL},
    {"NUL", TOKEN_VALUE, .read = m80_read_nul},
    {0},
};

#define M80_FAMILY(own_directives)                                                       \
    .directives = {own_directives, directives, m80_macro_directives, linkage_directives, \
                   import_directives},                                                   \
    .name_state = SCAN_NAME, .value_state = SCAN_VALUE, .operator_state = SCAN_OPERATOR, \
    .dotted_directives = true, .local_labels = true, .star_comments = true,              \
    .registers_are_numbers = true, .dollar_advances = true, .converges = true

const Dialect standard_dialect = {
    .name = "standard",
    .original = "M80",
    .vocabulary = &m80_vocabulary,
    .include_extension = "MAC",
    .words = m80_words,
    .macros = &m80_macros,
    .signed_division = true,
    M80_FAMILY(m80_directives),
};

const Dialect dri_dialect = {
    .name = "dri",
    .original = "MAC",
    .vocabulary = &mac_vocabulary,
    .include_extension = "LIB",
    .words = dri_words,
    .macros = &dri_macros,
    .intel_by_default = true,
    .indented_labels = true,
    .line_numbers = true,
    .control_lines = true,
    .bang_separates = true,
    .dollar_ignored = true,
    .low_byte_first = true,
    .if_tests_bit_0 = true,
    .loose_sign = true,
    M80_FAMILY(dri_directives),
};

const Dialect northstar_dialect = {
    .name = "northstar",
    .original = "North Star's assembler",
    .include_extension = "ASM",
    .words = m80_words,
    .macros = &m80_macros,
    .intel_by_default = true,
    .labels_like_keywords = true,
    .line_numbers = true,
    .unmarked_remarks = true,
    .loose_sign = true,
    M80_FAMILY(northstar_directives),
};
