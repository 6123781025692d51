/* Finds named parameters in a body, and starts REPT, IRP and IRPC. */
#include "asm/m80_macro.h"

#include <limits.h>
#include <string.h>

#include "asm/assembler.h"

static bool read_parameters(Assembler *as, Macro *macro) {
    while (!ends_statement(*skip_blanks(as->cursor))) {
        const Symbol *name = token_name(as);
        if (!name)
            return asm_expected(as, "a parameter's name");
        VEC_PUSH(as->arena, &macro->parameters, name);
        if (!accept_comma(as))
            break;
    }
    return true;
}

/* The count if the word is not among the names. */
static size_t index_of(Assembler *as, const NameList *names, const char *word, const char *end) {
    if (!names->count || word == end || is_digit(*word))
        return names->count;
    const Symbol *name = token_lookup(as, word, (size_t)(end - word));
    size_t index = 0;
    while (index < names->count && names->items[index] != name)
        index++;
    return index;
}

typedef struct {
    Assembler *as;
    Macro *macro;
    char *copied; /* the text before this has been dealt with */
} Preparation;

/* A parameter of a block inside this one needs its & when that block is expanded. */
static bool is_inner_parameter(Preparation *work, const char *word, const char *end) {
    const NameList *names = &work->macro->inner_parameters;
    return input_charge(work->as, names->count / 16) &&
           index_of(work->as, names, word, end) < names->count;
}

/* Where the text that a parameter replaces starts: at the & marks before it. */
static char *with_marks_before(Preparation *work, char *word) {
    char *start = word;
    while (start > work->copied && start[-1] == '&')
        start--;
    char *neighbour = start;
    while (start < word && neighbour > work->copied && m80_is_name_part(neighbour[-1]))
        neighbour--;
    return start + is_inner_parameter(work, neighbour, start);
}

static char *with_marks_after(Preparation *work, char *word, char *end) {
    char *next = end + strspn(end, "&");
    if (next == end)
        return end;
    char *next_end = next + (*next == '%');
    next_end += m80_name_length(next_end);
    if (!work->as->dialect->macros->upper_case && next_end - next > 1 &&
        (*next == '%' || (is_digit(*next) && strchr("hHbB", next_end[-1]))))
        asm_warning(work->as, WARN_AMBIGUOUS, work->as->statement.opcode_at,
                    "in '%.*s' & joins the argument to the number; for AND put blanks round it",
                    (int)(next_end - word), word);
    return next - is_inner_parameter(work, next, next_end);
}

/* M80 wants & before the name. MAC takes it on either side, but the name in upper case. */
static bool counts_in_string(const Preparation *work, const char *word, const char *end) {
    if (!work->as->dialect->macros->upper_case)
        return word[-1] == '&';
    for (const char *at = word; at < end; at++)
        if (is_lower(*at))
            return false;
    return word[-1] == '&' || *end == '&';
}

static char *prepare_word(Preparation *work, char *word, bool in_string) {
    char *end = word + m80_name_length(word);
    size_t index = index_of(work->as, &work->macro->parameters, word, end);
    if (index == work->macro->parameters.count || (in_string && !counts_in_string(work, word, end)))
        return end;
    char *start =
        in_string ? word - (word > work->copied && word[-1] == '&') : with_marks_before(work, word);
    macro_add_text(work->macro, work->copied, (size_t)(start - work->copied));
    macro_add_insertion(work->as, work->macro, index);
    return work->copied = in_string ? end + (*end == '&') : with_marks_after(work, word, end);
}

static void prepare_line(Assembler *as, Macro *macro, char *text, char *end) {
    Preparation work = {as, macro, text};
    char *at = text, *in_string_until = text;
    while (at < end && !as->gave_up) {
        bool in_string = at < in_string_until;
        if (m80_is_name_part(*at)) {
            at = prepare_word(&work, at, in_string);
            continue;
        }
        if (!in_string && *at == ';' && at[1] == ';')
            break;
        char *close = in_string ? NULL : m80_string_end(text, at, end);
        in_string_until = close ? close : in_string_until;
        at++;
    }
    macro_add_text(macro, work.copied, (size_t)(at - work.copied));
    macro_add_text(macro, "\n", 1);
}

static bool read_arguments(Assembler *as, const Macro *macro, Arguments *arguments) {
    size_t wanted = macro->parameters.count - macro->local_count;
    if (!wanted && as->dialect->unmarked_remarks)
        return statement_ignore_rest(as);
    if (!m80_read_list(as, arguments))
        return false;
    if (arguments->slices.count > wanted && VEC_LAST(&arguments->slices).size)
        asm_warning(as, WARN_IGNORED, as->statement.opcode_at,
                    "macro '%s' takes %zu argument%s; the rest are ignored", macro->name, wanted,
                    wanted == 1 ? "" : "s");
    return true;
}

const MacroSyntax m80_macros = {read_parameters, prepare_line, read_arguments, .local_prefix = "..",
                                .escape = '!'};
const MacroSyntax dri_macros = {read_parameters,      prepare_line,  read_arguments,
                                .local_prefix = "??", .escape = '^', .upper_case = true};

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
    bool read = m80_read_bracketed_list(as, &as->macros.values);
    as->macros.rounds = (uint32_t)as->macros.values.slices.count;
    return read;
}

static bool directive_irpc(Assembler *as) {
    if (!read_repeat_parameter(as))
        return false;
    m80_read_characters(as, &as->macros.values);
    at_operand_end(as);
    size_t count = as->macros.values.slices.count;
    /* MAC goes round once for an empty text, and its libraries test for that with NUL. */
    as->macros.rounds = count ? (uint32_t)count : as->dialect->macros == &dri_macros;
    return true;
}

static bool directive_local(Assembler *as) {
    return asm_error(as, as->statement.opcode_at, "LOCAL outside a macro or repeat");
}

/* The argument is the number of parameters that can follow. */
const Directive m80_macro_directives[] = {
    {"MACRO", directive_macro, DIRECTIVE_NAMES | DIRECTIVE_BLOCK, .argument = INT_MAX},
    {"REPT", directive_rept, .flags = DIRECTIVE_BLOCK},
    {"IRP", directive_irp, DIRECTIVE_BLOCK, .argument = 1},
    {"IRPC", directive_irpc, DIRECTIVE_BLOCK, .argument = 1},
    {"ENDM", directive_endm, .flags = DIRECTIVE_END_BLOCK},
    {"ENDR", directive_endm, .flags = DIRECTIVE_END_BLOCK},
    {"EXITM", directive_exitm, .flags = DIRECTIVE_NO_OPERAND},
    {"LOCAL", directive_local, DIRECTIVE_LOCAL, .argument = INT_MAX},
    {0},
};
