/* Finds named parameters in a body, splits arguments, and starts REPT, IRP and IRPC. */
#include "asm/m80_macro.h"

#include <string.h>
#include <strings.h>

#include "asm/assembler.h"

static bool read_parameters(Assembler *as, Macro *macro) {
    if (ends_statement(*skip_blanks(as->cursor)))
        return true;
    do {
        const Symbol *name = token_name(as);
        if (!name)
            return asm_expected(as, "a parameter's name");
        VEC_PUSH(as->arena, &macro->parameters, name);
    } while (accept_comma(as));
    return true;
}

static bool is_name_part(char c) {
    return is_letter_or_digit(c) || c == '_' || c == '?' || c == '@' || c == '.' || c == '$';
}

static bool is_quote(char c) {
    return c == '\'' || c == '"';
}

/* The end of the string that starts at `at`; NULL if the mark opens none, as in AF'. */
static char *string_end(const char *line, char *at, const char *end) {
    if (at - line >= 2 && strncasecmp(at - 2, "af'", 3) == 0 &&
        (at - line == 2 || !is_name_part(at[-3])))
        return NULL;
    char *close = memchr(at + 1, *at, (size_t)(end - at - 1));
    return close ? close + 1 : NULL;
}

static size_t parameter_index(Assembler *as, const Macro *macro, char *word, const char *end) {
    const Symbol *name = token_lookup(as, word, (size_t)(end - word));
    size_t index = 0;
    while (index < macro->parameters.count && macro->parameters.items[index] != name)
        index++;
    return index;
}

typedef struct {
    Assembler *as;
    Macro *macro;
    char *copied; /* the text before this has been dealt with */
} Preparation;

/* Replaces a parameter, with one & on each side. In a string there must be one. */
static char *prepare_word(Preparation *work, char *word, bool in_string) {
    char *end = word;
    while (is_name_part(*end))
        end++;
    size_t index = parameter_index(work->as, work->macro, word, end);
    bool joined_before = word > (char *)work->macro->source.data && word[-1] == '&';
    bool joined_after = *end == '&';
    if (index == work->macro->parameters.count || (in_string && !joined_before && !joined_after))
        return end;
    char *start = joined_before && word > work->copied ? word - 1 : word;
    macro_add_text(work->macro, work->copied, (size_t)(start - work->copied));
    macro_add_insertion(work->as, work->macro, index);
    return work->copied = end + joined_after;
}

static void prepare_line(Assembler *as, Macro *macro, char *text, char *end) {
    Preparation work = {as, macro, text};
    char *at = text, *in_string_until = text;
    while (at < end) {
        bool in_string = at < in_string_until;
        if (is_name_part(*at)) {
            at = prepare_word(&work, at, in_string);
            continue;
        }
        if (!in_string && *at == ';' && at[1] == ';')
            break;
        char *close = !in_string && is_quote(*at) ? string_end(text, at, end) : NULL;
        in_string_until = close ? close : in_string_until;
        at++;
    }
    macro_add_text(macro, work.copied, (size_t)(at - work.copied));
    macro_add_text(macro, "\n", 1);
}

static char escape_character(const Assembler *as) {
    return as->dialect->bang_separates ? '^' : '!';
}

/* Passes one character of an argument, or a string, or an escaped character. */
static char *pass_unit(Assembler *as, char *at) {
    char *close = is_quote(*at) ? string_end(as->line.text, at, as->line.end) : NULL;
    return close ? close : at + 1 + (*at == escape_character(as) && at[1] != '\n');
}

/* The > that matches the < at `at`; NULL if there is none. */
static char *closing_bracket(Assembler *as, char *at) {
    for (size_t depth = 0; *at != '\n'; at = pass_unit(as, at)) {
        depth += *at == '<';
        if (*at == '>' && --depth == 0)
            return at;
    }
    return NULL;
}

static char *end_of_plain_text(Assembler *as, char *start) {
    char *at = start, *end = start;
    while (*at != ',' && !ends_statement(*at)) {
        if (is_blank(*at) && as->dialect->unmarked_remarks)
            break;
        bool blank = is_blank(*at);
        at = (uint8_t)*at > '\'' && *at != '^' ? at + 1 : pass_unit(as, at);
        end = blank ? end : at;
    }
    return end;
}

Bytes m80_read_text(Assembler *as) {
    char *start = skip_blanks(as->cursor),
         *close = *start == '<' ? closing_bracket(as, start) : NULL;
    if (*start == '<' && !close)
        asm_error(as, start, "this < has no >");
    char *end = close ? close : end_of_plain_text(as, start);
    start += close != NULL;
    as->cursor = end + (close != NULL);
    return (Bytes){(const uint8_t *)start, (size_t)(end - start)};
}

bool m80_read_nul(Assembler *as, Token *token) {
    if (token->symbol->own)
        return false;
    token->symbol->borrowed = true;
    char *rest = skip_blanks(as->cursor);
    bool empty = ends_statement(*rest) || (rest[0] == '<' && rest[1] == '>');
    token->value = value_of(empty ? 0xFFFF : 0);
    return statement_ignore_rest(as);
}

/* An escape is used up by the call that reads it, but not inside a further pair of brackets. */
static void copy_argument(Assembler *as, char *at, const char *end, Buffer *out) {
    char escape = escape_character(as);
    if (!memchr(at, escape, (size_t)(end - at))) {
        buffer_append(out, at, (size_t)(end - at));
        return;
    }
    while (at < end) {
        char *next = pass_unit(as, at);
        at += *at == escape && next - at == 2 && at[1] != '=' &&
              !(escape == '^' && is_name_part(at[1]));
        buffer_append(out, at, (size_t)((next < end ? next : end) - at));
        at = next;
    }
}

static bool copy_number(Assembler *as, Buffer *out) {
    char digits[16];
    size_t count = 0;
    uint16_t number = 0;
    if (!expression_number(as, &number))
        return false;
    do {
        digits[count++] = "0123456789ABCDEF"[number % as->radix];
        number = (uint16_t)(number / as->radix);
    } while (number);
    if (!is_digit(digits[count - 1]))
        buffer_byte(out, '0');
    while (count)
        buffer_byte(out, (uint8_t)digits[--count]);
    return true;
}

static bool read_argument(Assembler *as, Arguments *arguments) {
    size_t start = arguments->text.size;
    char *at = as->cursor = skip_blanks(as->cursor);
    if (*at == '%') {
        as->cursor++;
        if (!copy_number(as, &arguments->text))
            return false;
    } else {
        Bytes text = m80_read_text(as);
        at += *at == '<' && (const char *)text.data > at;
        copy_argument(as, at, at + text.size, &arguments->text);
    }
    arguments_close(as, arguments, start);
    return true;
}

static bool read_list(Assembler *as, Arguments *arguments) {
    do {
        if (!read_argument(as, arguments))
            return false;
    } while (accept_comma(as));
    return true;
}

static bool read_arguments(Assembler *as, const Macro *macro, Arguments *arguments) {
    size_t wanted = macro->parameters.count - macro->local_count;
    if (!wanted && as->dialect->unmarked_remarks)
        return statement_ignore_rest(as);
    if (!read_list(as, arguments))
        return false;
    if (arguments->slices.count > wanted && VEC_LAST(&arguments->slices).size)
        asm_warning(as, WARN_IGNORED, as->statement.opcode_at,
                    "macro '%s' takes %zu argument%s; the rest are ignored", macro->name, wanted,
                    wanted == 1 ? "" : "s");
    return true;
}

const MacroSyntax m80_macros = {read_parameters, prepare_line, read_arguments,
                                .local_prefix = ".."};
const MacroSyntax dri_macros = {read_parameters, prepare_line, read_arguments,
                                .local_prefix = "??"};

/* The body is stored even after an error, so that its ENDM is not a second one. */
static Macro *begin_repeat(Assembler *as) {
    Macro *body = macro_new(as, as->statement.directive->name);
    arguments_clear(&as->macros.values);
    macro_begin_repeat(as, body, 0);
    return body;
}

static bool directive_rept(Assembler *as) {
    uint16_t count = 0;
    begin_repeat(as);
    bool read = expression_number(as, &count);
    as->macros.rounds = count;
    return read;
}

static bool read_repeat_parameter(Assembler *as) {
    Macro *body = begin_repeat(as);
    const Symbol *name = token_name(as);
    if (!name)
        return asm_expected(as, "a parameter's name");
    VEC_PUSH(as->arena, &body->parameters, name);
    return expect_comma(as);
}

static bool directive_irp(Assembler *as) {
    if (!read_repeat_parameter(as))
        return false;
    char *open = skip_blanks(as->cursor), *close = *open == '<' ? closing_bracket(as, open) : NULL;
    if (*open == '<' && !close)
        return asm_error(as, open, "this < has no >");
    /* The list is read as if the line ended at its >. */
    char *line_end = as->line.end;
    if (close) {
        as->cursor = open + 1;
        *(as->line.end = close) = '\n';
    }
    bool read = read_list(as, &as->macros.values) && statement_expect_end(as);
    if (close) {
        *close = '>';
        as->cursor = close + 1;
        as->line.end = line_end;
    }
    as->macros.rounds = (uint32_t)as->macros.values.slices.count;
    return read;
}

static bool directive_irpc(Assembler *as) {
    if (!read_repeat_parameter(as))
        return false;
    Bytes text = m80_read_text(as);
    for (size_t i = 0; i < text.size; i++)
        arguments_add(as, &as->macros.values, (const char *)text.data + i, 1);
    /* MAC goes round once for an empty text, and its libraries test for that with NUL. */
    as->macros.rounds = text.size ? (uint32_t)text.size : as->dialect->bang_separates;
    return true;
}

static bool directive_local(Assembler *as) {
    return asm_error(as, as->statement.opcode_at, "LOCAL outside a macro or repeat");
}

const Directive m80_macro_directives[] = {
    {"MACRO", directive_macro, .flags = DIRECTIVE_NAMES | DIRECTIVE_BLOCK},
    {"REPT", directive_rept, .flags = DIRECTIVE_BLOCK},
    {"IRP", directive_irp, .flags = DIRECTIVE_BLOCK},
    {"IRPC", directive_irpc, .flags = DIRECTIVE_BLOCK},
    {"ENDM", directive_endm, .flags = DIRECTIVE_END_BLOCK},
    {"ENDR", directive_endm, .flags = DIRECTIVE_END_BLOCK},
    {"EXITM", directive_exitm, .flags = DIRECTIVE_NO_OPERAND},
    {"LOCAL", directive_local, .flags = DIRECTIVE_LOCAL},
    {0},
};
