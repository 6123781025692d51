/* One line: finds its label and opcode, and hands the rest to the opcode. */
#include <string.h>

#include "asm/assembler.h"
#include "asm/hint.h"
#include "asm/instruction.h"
#include "asm/language.h"
#include "asm/linkage.h"
#include "asm/strict.h"

static uint32_t initial_bit(char c) {
    return 1U << (c & 31);
}

static void add_name(Assembler *as, const char *name, const Directive *directive) {
    Keyword *keyword = symbol_keyword(as, symbol_named(as, name));
    if (keyword->directive)
        return;
    keyword->directive = directive;
    if (directive->flags & DIRECTIVE_CONDITIONAL)
        as->conditions.initials |= initial_bit(name[0]);
}

void statement_add_directive(Assembler *as, const Directive *directive) {
    add_name(as, directive->name, directive);
    if (as->dialect->dotted_directives && is_letter(directive->name[0])) {
        size_t length = strlen(directive->name);
        char *dotted = arena_alloc(as->arena, length + 2);
        dotted[0] = '.';
        memcpy(dotted + 1, directive->name, length + 1);
        add_name(as, dotted, directive);
    }
}

bool statement_ignore_rest(Assembler *as) {
    as->cursor = as->line.end;
    return true;
}

static bool syntax_error(Assembler *as, const char *expected) {
    asm_expected(as, expected);
    language_explain_syntax(as);
    return false;
}

bool statement_expect_end(Assembler *as) {
    char *at = as->cursor = skip_blanks(as->cursor);
    while (*at == '\f' && asm_allow(as, at, "a form feed"))
        at = as->cursor = skip_blanks(at + 1);
    if (ends_statement(*at) || as->statement.failed)
        return !as->statement.failed;
    if (*at == ',')
        return asm_error(as, at, "too many operands");
    return syntax_error(as, is_letter(*at) ? "the end of the statement, or ';' before a remark"
                                           : "the end of the statement");
}

static char *after_line_number(char *at) {
    char *end = at;
    while (is_digit(*end))
        end++;
    if (end == at || !(is_blank(*end) || *end == '\n' || *end == '*' || *end == ';'))
        return at;
    return end + (*end == ' ');
}

/* Where column 1 is, for the rules about labels; the end of the line if all of it is a comment. */
static char *first_column(Assembler *as) {
    const Dialect *dialect = as->dialect;
    char *at = as->line.text;
    if (dialect->line_numbers && is_digit(*at))
        at = after_line_number(at);
    return *at == '*' && dialect->star_comments ? as->line.end : at;
}

/* What the word after the first one is, without moving. */
static const Keyword *next_keyword(Assembler *as) {
    char *before = as->cursor;
    Symbol *next = *skip_blanks(before) == '=' ? symbol_named(as, "=") : token_name(as);
    as->cursor = before;
    return next ? next->keyword : NULL;
}

static bool has_flags(const Keyword *keyword, unsigned flags) {
    return keyword && !keyword->macro && keyword->directive &&
           (keyword->directive->flags & flags) == flags;
}

static bool yields_to_label(Assembler *as, const Symbol *word, const Keyword *next) {
    if (word->name.text[0] == '.' || !has_flags(word->keyword, DIRECTIVE_YIELDS))
        return false;
    if (next)
        return next->macro || next->forms[as->syntax];
    return has_flags(word->keyword, DIRECTIVE_YIELDS_ALONE) &&
           ends_statement(*skip_blanks(as->cursor));
}

/* For a first word without a colon. */
static bool is_label(Assembler *as, const Symbol *word, bool in_column_one) {
    const Dialect *dialect = as->dialect;
    if (dialect->label_in_column_one)
        return in_column_one;
    bool known = keyword_is_opcode(as, word->keyword);
    if (known != in_column_one)
        return in_column_one;
    const Keyword *next = next_keyword(as);
    if (has_flags(next, DIRECTIVE_NAMES))
        return true;
    if (!in_column_one)
        return dialect->indented_labels && keyword_is_opcode(as, next);
    if (yields_to_label(as, word, next))
        return true;
    return dialect->labels_like_keywords ? keyword_is_opcode(as, next)
                                         : has_flags(next, DIRECTIVE_DATA);
}

static void take_colons(Assembler *as, bool in_column_one) {
    Statement *statement = &as->statement;
    if (!in_column_one && as->dialect->label_in_column_one)
        asm_allow(as, statement->label_at, "a label that does not start in column 1");
    if (*++as->cursor == ':' && linkage_use(as, as->cursor)) {
        as->cursor++;
        linkage_declare_public(as, statement->label);
    }
}

/* Reads the labels, and returns the word after them. */
static Symbol *read_head(Assembler *as, const char *column_one) {
    Statement *statement = &as->statement;
    for (;;) {
        char *at = as->cursor = skip_blanks(as->cursor);
        statement->opcode_at = at;
        Symbol *word = token_name(as);
        if (!word)
            return NULL;
        bool colon = *as->cursor == ':' && (at == column_one || !as->dialect->reserves_keywords ||
                                            !keyword_is_opcode(as, word->keyword));
        if (statement->label ? !colon || as->dialect->label_in_column_one
                             : !colon && !is_label(as, word, at == column_one))
            return word;
        symbol_define_label(as);
        statement->label = word;
        statement->label_at = at;
        if (colon)
            take_colons(as, at == column_one);
        else if (!as->dialect->label_in_column_one && ends_statement(*skip_blanks(as->cursor)))
            hint_note_lone_label(as, word);
    }
}

static bool run_directive(Assembler *as, const Directive *directive) {
    as->statement.directive = directive;
    if ((directive->flags & DIRECTIVE_EXTENSION) == DIRECTIVE_EXTENSION)
        asm_allow(as, as->statement.opcode_at, directive->name);
    if (!(directive->flags & DIRECTIVE_OWN_LABEL))
        symbol_define_label(as);
    if (directive->flags & DIRECTIVE_DATA)
        symbols_label_data(as);
    if (directive->flags & DIRECTIVE_NO_OPERAND && as->dialect->unmarked_remarks)
        statement_ignore_rest(as);
    return directive->run(as);
}

static bool run_opcode(Assembler *as, Symbol *opcode) {
    as->statement.opcode = opcode;
    const Keyword *keyword = opcode->keyword;
    if (!keyword) {
        keyword = token_keyword(as, opcode, as->statement.opcode_at);
        opcode->borrowed |= keyword != NULL;
    }
    if (keyword && keyword->macro)
        return macro_call(as, keyword->macro);
    if (keyword && keyword->directive)
        return run_directive(as, keyword->directive);
    bool known = keyword && keyword->forms[as->syntax];
    /* Macro-88 leaves the label of an unknown opcode undefined. */
    if (known || !as->dialect->writes_stream)
        symbol_define_label(as);
    return known ? instruction_assemble(as, keyword) : hint_unknown_opcode(as, opcode);
}

static bool run_without_opcode(Assembler *as) {
    Statement *statement = &as->statement;
    char *at = as->cursor;
    if (*at == '=' && statement->label && symbol_named(as, "=")->keyword) {
        as->cursor++;
        return run_opcode(as, symbol_named(as, "="));
    }
    symbol_define_label(as);
    if (ends_statement(*at) || *at == '\f' || statement->failed)
        return true;
    if (*at == '*' && !statement->label_at && !as->dialect->star_comments)
        return asm_error(as, at, "'*' starts no comment in this dialect; use ';'");
    if (*at == '*' && as->dialect->unmarked_remarks)
        return statement_ignore_rest(as);
    if (as->dialect->control_lines && !statement->label_at &&
        (*at == '*' || (*at == '$' && strchr("+-*", at[1]))))
        return statement_ignore_rest(as);
    return syntax_error(as, statement->label_at ? "an opcode" : "a label or an opcode");
}

void statement_run(Assembler *as) {
    char *column_one = as->cursor = first_column(as);
    as->statement.here = output_here(as);
    Symbol *opcode = read_head(as, column_one);
    if ((opcode ? run_opcode(as, opcode) : run_without_opcode(as)) && !ends_statement(*as->cursor))
        statement_expect_end(as);
    if (as->request->strict)
        strict_check_statement(as);
}

static char *end_of_word(char *at) {
    while ((uint8_t)*at > ' ' && *at != ':' && *at != ';')
        at++;
    return at;
}

/* Macro-88 sees no `else` in skipped text, and neither must we while the source could be its. */
static const Directive *pass_over_lower_case(Assembler *as, const Symbol *word, const char *at) {
    as->passed_lower_case = true;
    if (as->mode == MODE_SKIP && ends_statement(*skip_blanks(as->cursor)))
        asm_warning(
            as, WARN_IGNORED, at,
            "'%s' is skipped like any other text, as in the original; write it in upper case",
            word->name.text);
    return NULL;
}

static const Directive *directive_at(Assembler *as, char *at, unsigned flags) {
    if (!(flags & ~(unsigned)DIRECTIVE_CONDITIONAL) &&
        !(as->conditions.initials & initial_bit(*at)))
        return NULL;
    as->cursor = at;
    Symbol *word = token_name(as);
    if (!word || (*as->cursor == ':' && !as->dialect->label_in_column_one))
        return NULL;
    bool lenient = as->saw_lower_case;
    const Keyword *keyword = token_keyword(as, word, as->request->strict ? NULL : at);
    as->saw_lower_case = lenient;
    if (!keyword || keyword->macro || !keyword->directive || !(keyword->directive->flags & flags))
        return NULL;
    if (!word->keyword && !lenient)
        return pass_over_lower_case(as, word, at);
    as->statement.opcode_at = at;
    return as->statement.directive = keyword->directive;
}

const Directive *statement_peek(Assembler *as, unsigned flags) {
    char *column_one = first_column(as);
    if (as->dialect->find_opcode)
        return directive_at(as, as->dialect->find_opcode(as, column_one), flags);
    char *first = skip_blanks(column_one);
    bool indented = first != column_one;
    if (ends_statement(*first))
        return NULL;
    if (indented || !as->dialect->label_in_column_one) {
        const Directive *directive = directive_at(as, first, flags);
        if (directive)
            return directive;
    }
    char *end = end_of_word(first);
    if (indented && *end != ':' && !(flags & DIRECTIVE_BLOCK))
        return NULL;
    if (indented && as->dialect->label_in_column_one)
        return NULL;
    bool colon = *end == ':';
    while (*end == ':')
        end++;
    const Directive *directive = directive_at(as, skip_blanks(end), flags);
    bool may_follow = !indented || colon ||
                      (directive && (directive->flags & DIRECTIVE_NAMES) == DIRECTIVE_NAMES);
    return may_follow ? directive : NULL;
}
