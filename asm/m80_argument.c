/* Splits the operands of a macro call or a repeat into arguments. */
#include <string.h>
#include <strings.h>

#include "asm/assembler.h"
#include "asm/m80_macro.h"

enum { DIGITS_OF_A_WORD = 5 };

char *m80_string_end(const char *line, char *at, const char *end) {
    if (*at != '\'' && *at != '"')
        return NULL;
    if (at - line >= 2 && strncasecmp(at - 2, "af'", 3) == 0 &&
        (at - line == 2 || !m80_is_name_part(at[-3])))
        return NULL;
    char *close = memchr(at + 1, *at, (size_t)(end - at - 1));
    return close ? close + 1 : NULL;
}

static bool is_escape(const Assembler *as, const char *at) {
    return *at == as->dialect->macros->escape && at[1] != '\n' && at[1] != '=';
}

/* Passes one character of an argument, or a string, or an escaped character. */
static char *pass_unit(Assembler *as, char *at) {
    char *close = m80_string_end(as->line.text, at, as->line.end);
    return close ? close : at + 1 + is_escape(as, at);
}

/* The > that matches the < at `at`; NULL if there is none. */
static char *closing_bracket(Assembler *as, char *at) {
    const char *open = at;
    for (size_t depth = 0; *at != '\n'; at = pass_unit(as, at)) {
        depth += *at == '<';
        if (*at == '>' && --depth == 0)
            return at;
    }
    input_charge(as, (size_t)(at - open));
    return NULL;
}

static char *required_bracket(Assembler *as, char *open) {
    char *close = *open == '<' ? closing_bracket(as, open) : NULL;
    if (*open == '<' && !close)
        asm_error(as, open, "this < has no >");
    return close;
}

static Bytes read_text(Assembler *as, bool blank_ends) {
    char *start = skip_blanks(as->cursor), *close = required_bracket(as, start), *end = start;
    if (close) {
        as->cursor = close + 1;
        return (Bytes){(const uint8_t *)start + 1, (size_t)(close - start - 1)};
    }
    for (char *at = start; *at != ',' && !ends_statement(*at) && !(blank_ends && is_blank(*at));)
        at = is_blank(*at) ? at + 1 : (end = pass_unit(as, at));
    as->cursor = end;
    return (Bytes){(const uint8_t *)start, (size_t)(end - start)};
}

Bytes m80_read_text(Assembler *as) {
    return read_text(as, as->dialect->unmarked_remarks);
}

static void make_upper_case(Buffer *text, size_t start) {
    bool in_string = false;
    for (size_t i = start; i < text->size; i++) {
        in_string ^= text->data[i] == '\'';
        if (!in_string)
            text->data[i] = (uint8_t)to_upper((char)text->data[i]);
    }
}

void m80_read_characters(Assembler *as, Arguments *arguments) {
    Bytes text = read_text(as, true);
    for (size_t i = 0; i < text.size; i++)
        arguments_add(as, arguments, (const char *)text.data + i, 1);
    if (as->dialect->macros->upper_case)
        make_upper_case(&arguments->text, 0);
}

/* Returns the end of the unit. */
static char *copy_unit(Assembler *as, char *at, Buffer *out) {
    char *next = pass_unit(as, at);
    at += is_escape(as, at);
    buffer_append(out, at, (size_t)(next - at));
    return next;
}

static bool copy_number(Assembler *as, char *percent, Buffer *out) {
    char digits[16];
    size_t count = 0;
    uint16_t number = 0;
    as->cursor = percent + 1;
    if (!expression_number(as, &number))
        return false;
    do {
        digits[count++] = (char)hex_digit(number % as->radix);
        number = (uint16_t)(number / as->radix);
    } while (number);
    if (!is_digit(digits[count - 1]))
        buffer_byte(out, '0');
    while (count)
        buffer_byte(out, (uint8_t)digits[--count]);
    return true;
}

/* The frame of the macro whose arguments are being read has no line yet. */
static bool is_in_expansion(const Assembler *as) {
    const Input *input = &as->input;
    return input->frames.items[input->depth - 1 - !input->top->line.text]->kind == FRAME_EXPANSION;
}

/* % asks for a value in digits, but it is also today's remainder, and the mark of a binary number.
 * It is that where M80's reading would be of no use. */
static bool asks_for_value(Assembler *as, const char *start, const char *percent) {
    if (percent > start) {
        const char *word = percent;
        while (word > start && m80_is_name_part(word[-1]))
            word--;
        return word == start && !is_digit(*word) && !as->dialect->macros->upper_case;
    }
    size_t bits = strspn(percent + 1, "01_");
    if (bits < 3 || !is_digit(percent[1]) || m80_is_name_part(percent[1 + bits]))
        return true;
    /* In an expansion, the digits may be an argument. */
    if (bits <= DIGITS_OF_A_WORD && !is_in_expansion(as))
        asm_warning(as, WARN_AMBIGUOUS, percent,
                    "in an argument %% takes the value of what follows, so this is not binary; "
                    "write %.*sB for that, or drop the %%",
                    (int)bits, percent + 1);
    return bits <= DIGITS_OF_A_WORD;
}

bool m80_is_one_of(const char *word, const char *end, const char *list) {
    size_t length = (size_t)(end - word);
    for (; *list; list += strcspn(list, " ") + 1)
        if (strncasecmp(list, word, length) == 0 && list[length] == ' ')
            return true;
    return false;
}

/* A blank parts arguments, as in M80, unless an operator stands beside it. */
static bool is_inside_expression(const char *start, const char *blank, const char *next) {
    static const char binary[] = "AND OR XOR MOD SHL SHR EQ NE LT LE GT GE ";
    const char *before = blank, *after = next + m80_name_length(next);
    while (before > start && m80_is_name_part(before[-1]))
        before--;
    if (m80_is_one_of(before, blank, "NOT HIGH LOW ") ||
        (before > start && m80_is_one_of(before, blank, binary)))
        return true;
    if (strchr("+-*/%&|^=<(", blank[-1]) ||
        (blank[-1] == '>' && blank - start > 1 && (is_blank(blank[-2]) || blank[-2] == '>')))
        return true;
    if (after > next)
        return m80_is_one_of(next, after, binary) && !strchr(",;\n", after[strspn(after, " \t")]);
    return strchr("*/&|=>)", *next) ||
           (strchr("+-%^<!", *next) && (is_blank(next[1]) || strchr("<=", next[1])));
}

/* Further on in an argument, < may be a comparison or a shift. */
static char *inner_bracket(Assembler *as, char *at) {
    bool is_operator = is_blank(at[-1]) || at[-1] == '<' || strchr("<=> \t", at[1]);
    return is_operator ? NULL : closing_bracket(as, at);
}

/* Copies the piece at the cursor that is not a plain character. False at the argument's end. */
static bool copy_special(Assembler *as, const char *start, Buffer *out) {
    char *at = as->cursor, *next = skip_blanks(at);
    if (*next == ',' || ends_statement(*next))
        return false;
    if (next > at) {
        if (as->dialect->unmarked_remarks || !is_inside_expression(start, at, next))
            return false;
        buffer_append(out, at, (size_t)(next - at));
        as->cursor = next;
        return true;
    }
    if (*at == '%' && asks_for_value(as, start, at)) {
        as->statement.abandoned |= !copy_number(as, at, out);
        return false;
    }
    if (at == start && *at == '!' && is_escape(as, at) && (is_letter(at[1]) || at[1] == '('))
        asm_warning(as, WARN_AMBIGUOUS, at,
                    "in an argument ! only quotes the next character; write !! for the operator");
    char *close = *at != '<'    ? NULL
                  : at == start ? required_bracket(as, at)
                                : inner_bracket(as, at);
    for (at += close != NULL; close && at < close;)
        at = copy_unit(as, at, out);
    as->cursor = close ? close + 1 : copy_unit(as, at, out);
    return true;
}

static bool is_plain(char c) {
    return (uint8_t)c > '\'' && c != ',' && c != ';' && c != '<' && c != '^';
}

static bool read_argument(Assembler *as, Arguments *arguments) {
    Buffer *out = &arguments->text;
    size_t before = out->size;
    const char *start = as->cursor = skip_blanks(as->cursor);
    do {
        char *end = as->cursor;
        while (is_plain(*end))
            end++;
        buffer_append(out, as->cursor, (size_t)(end - as->cursor));
        as->cursor = end;
    } while (*as->cursor != ',' && *as->cursor != '\n' && !as->gave_up &&
             copy_special(as, start, out));
    if (as->dialect->macros->upper_case)
        make_upper_case(out, before);
    arguments_close(as, arguments, before);
    return !as->statement.abandoned && !as->gave_up;
}

bool m80_read_list(Assembler *as, Arguments *arguments) {
    do {
        if (!read_argument(as, arguments))
            return false;
    } while (accept_comma(as) || (!ends_statement(*as->cursor) && is_blank(as->cursor[-1])));
    return true;
}

/* The list is read as if the line ended at its >. */
bool m80_read_bracketed_list(Assembler *as, Arguments *arguments) {
    char *open = skip_blanks(as->cursor), *close = required_bracket(as, open);
    if (!close)
        return *open != '<' && m80_read_list(as, arguments);
    char *line_end = as->line.end;
    as->cursor = open + 1;
    *(as->line.end = close) = '\n';
    bool read = m80_read_list(as, arguments) && statement_expect_end(as);
    *close = '>';
    as->cursor = close + 1;
    as->line.end = line_end;
    return read;
}
