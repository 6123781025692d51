/* Finds the # pairs of a body, and splits the arguments of a call. */
#include "asm/macro88_macro.h"

#include <string.h>

#include "asm/assembler.h"

/* The places in a call's Arguments. */
enum { LABEL, ALL, FIRST };

static bool read_parameters(Assembler *as, Macro *macro) {
    (void)macro;
    return statement_ignore_rest(as);
}

/* A stored line's label may be anything, such as #L; a skipped line's must be a name. */
char *macro88_find_opcode(const Assembler *as, char *column_one) {
    char *at = column_one;
    if (as->mode == MODE_RECORD && *at != ';') {
        at += strcspn(at, " \t\n");
    } else if (!is_digit(*at)) {
        while (is_letter_or_digit(*at) || *at == '_' || *at == '?' || *at == '@')
            at++;
        at += at > column_one && *at == ':';
    }
    return skip_blanks(at);
}

static void prepare_line(Assembler *as, Macro *macro, char *text, char *end) {
    for (char *mark; text <= end && (mark = memchr(text, '#', (size_t)(end - text)));
         text = mark + 2) {
        macro_add_text(macro, text, (size_t)(mark - text));
        macro->uses_all_arguments |= mark[1] == 'A';
        if (mark[1] >= '1' && mark[1] <= '9')
            macro_add_insertion(as, macro, (size_t)(FIRST + mark[1] - '1'));
        else if (mark[1] == 'A' || mark[1] == 'L')
            macro_add_insertion(as, macro, mark[1] == 'A' ? ALL : LABEL);
        else if (mark[1] == 'O')
            macro_add_text(macro, macro->name, strlen(macro->name));
        else if (mark[1] == '#')
            macro_add_text(macro, "#", 1);
    }
    macro_add_text(macro, text, (size_t)(end + 1 - text));
}

static char *skip_controls(char *at) {
    while ((uint8_t)*at <= ' ' && *at != '\n')
        at++;
    return at;
}

/* The end of an argument's text; NULL if a quote or bracket is left open. */
static char *argument_end(char *at, bool bracketed) {
    for (size_t depth = 0;; at++) {
        if (*at == '\'') {
            do
                at++;
            while (*at != '\'' && *at != '\n');
            if (*at == '\n')
                return NULL;
        } else if (*at == '\n') {
            return bracketed ? NULL : at;
        } else if (!bracketed) {
            if (*at == ',' || *at == ';' || *at == '[' || *at == ']')
                return at;
        } else if (*at == ']' && !depth--) {
            return at;
        } else {
            depth += *at == '[';
        }
    }
}

/* Reads one argument, the blanks after it and one comma. False if it is left open. */
static bool read_argument(Assembler *as, Bytes *text, bool *bracketed) {
    char *start = skip_controls(as->cursor);
    *bracketed = *start == '[';
    start += *bracketed;
    char *end = argument_end(start, *bracketed);
    if (!end)
        return false;
    as->cursor = skip_blanks(end + *bracketed);
    as->cursor += *as->cursor == ',';
    while (!*bracketed && end > start && (uint8_t)end[-1] <= ' ')
        end--;
    *text = (Bytes){(const uint8_t *)start, (size_t)(end - start)};
    return true;
}

/* The call goes ahead with the arguments before this one. */
static void report_left_open(Assembler *as, bool is_first) {
    char *at = skip_controls(as->cursor);
    if (is_first)
        asm_warning(as, WARN_ORIGINAL_FAULT, at,
                    "a quote or [ is not closed, so the call has no arguments");
    else
        asm_error(as, at, "a quote or [ in this argument is not closed");
    statement_ignore_rest(as);
}

static bool ends_with_lone_mark(const Macro *macro) {
    size_t marks = 0, size = macro->source.size;
    while (marks + 2 <= size && macro->source.data[size - 2 - marks] == '#')
        marks++;
    return marks % 2;
}

/* After a comma there is one more argument, if only an empty one. So there is after a bracket,
 * unless a semicolon touches it; only #A shows that fault. */
static bool has_more(Assembler *as, const Macro *macro, bool bracketed) {
    char *at = as->cursor;
    if (at[-1] == ',' || !(ends_statement(*at) || *at == ']'))
        return true;
    bool extra = bracketed && !(*at != '\n' && at[-1] == ']');
    if (extra && macro->uses_all_arguments)
        asm_warning(as, WARN_ORIGINAL_FAULT, at - 1,
                    "an empty argument follows a last one in brackets, so #A ends with a comma; "
                    "put ';' straight after the ] to avoid it");
    return extra;
}

static bool read_arguments(Assembler *as, const Macro *macro, Arguments *arguments) {
    const Symbol *label = as->statement.label;
    arguments_add(as, arguments, label ? label->name.text : "", label ? label->name.length : 0);
    size_t start = arguments->text.size;
    arguments_close(as, arguments, start);
    for (bool more = true, first = true; more; first = false) {
        Bytes text;
        bool bracketed = false;
        char *before = as->cursor;
        if (!read_argument(as, &text, &bracketed)) {
            report_left_open(as, first);
            break;
        }
        if (!first)
            buffer_byte(&arguments->text, ',');
        arguments_add(as, arguments, (const char *)text.data, text.size);
        more = as->cursor > before && has_more(as, macro, bracketed);
    }
    arguments->slices.items[ALL].size = (uint32_t)(arguments->text.size - start);
    if (ends_with_lone_mark(macro))
        asm_error(
            as, as->statement.opcode_at,
            "the last line of '%s' ends with #, which in the original swallows the line after "
            "the call; remove the #, or write ##",
            macro->name);
    return true;
}

const MacroSyntax macro88_macros = {read_parameters, prepare_line, read_arguments,
                                    .first_definition_stays = true, .takes_label = true};

bool macro88_read_null(Assembler *as, Token *token) {
    if (*as->cursor != '[')
        return false;
    char *open = as->cursor++;
    Bytes first = {0}, other;
    bool bracketed = false, read = read_argument(as, &first, &bracketed);
    while (read && *as->cursor != ']' && !ends_statement(*as->cursor))
        read = read_argument(as, &other, &bracketed);
    if (read && *as->cursor == ']')
        as->cursor++;
    else
        as->statement.abandoned = !asm_error(as, open, "this [ has no ]");
    token->value = value_of(first.size ? 0 : 0xFFFF);
    return true;
}
