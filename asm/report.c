/* Gives diagnostics their place in the source. */
#include "asm/report.h"

#include "asm/assembler.h"
#include "base/text.h"

enum { COST = 64, SHOWN_WORD = 24 };

#define FORMATTED(as, format, text)                             \
    do {                                                        \
        va_list arguments;                                      \
        va_start(arguments, format);                            \
        (text) = arena_vprintf((as)->arena, format, arguments); \
        va_end(arguments);                                      \
    } while (0)

/* The reporting pass never sees the text inside IF1. */
static bool speaks(const Assembler *as) {
    return !as->gave_up && !as->muted &&
           (as->reporting || (as->conditions.first_pass_only && as->pass == 1));
}

bool asm_is_heard(const Assembler *as) {
    return speaks(as) && as->diag->errors <= DIAG_MAX_SHOWN;
}

/* Counts an error, and tells whether to put it into words. */
static bool count_error(Assembler *as) {
    as->statement.failed = as->needs_report = true;
    input_charge(as, COST);
    if (asm_is_heard(as))
        return true;
    if (speaks(as))
        diag_error(as->diag, NULL, "not shown");
    return false;
}

bool asm_error(Assembler *as, const char *at, const char *format, ...) {
    if (!count_error(as))
        return false;
    const char *text = NULL;
    FORMATTED(as, format, text);
    return diag_error(as->diag, input_location(as, at), "%s", text);
}

void asm_warning(Assembler *as, Warning warning, const char *at, const char *format, ...) {
    if (!diag_warning_enabled(as->diag, warning))
        return;
    as->needs_report = true;
    if (!speaks(as))
        return;
    if (as->warnings_given++ > 2 * DIAG_MAX_SHOWN) {
        diag_warning(as->diag, warning, NULL, "not shown");
        return;
    }
    const char *text = NULL;
    FORMATTED(as, format, text);
    diag_warning(as->diag, warning, input_location(as, at), "%s", text);
}

static Location location_of(const Assembler *as, SourcePosition position) {
    return (Location){.file = as->object->files.items[position.file], .line = position.line};
}

bool asm_error_at(Assembler *as, SourcePosition position, const char *format, ...) {
    if (!count_error(as))
        return false;
    const char *text = NULL;
    FORMATTED(as, format, text);
    const Location *location = input_location_of(as, position);
    return diag_error(as->diag, location, "%s", text);
}

void asm_note_at(Assembler *as, SourcePosition position, const char *format, ...) {
    if (!asm_is_heard(as) || !position.line)
        return;
    const char *text = NULL;
    FORMATTED(as, format, text);
    Location location = location_of(as, position);
    diag_note(as->diag, &location, "%s", text);
}

bool asm_fatal(Assembler *as, const char *at, const char *format, ...) {
    if (as->gave_up)
        return false;
    as->gave_up = true;
    const char *text = NULL;
    FORMATTED(as, format, text);
    return diag_error(as->diag, input_location(as, at), "%s", text);
}

static const char *describe(Assembler *as, const char *at) {
    if (*at == '\n' || *at == ';')
        return "the end of the statement";
    int length = 0;
    while (length < SHOWN_WORD && is_letter_or_digit(at[length]))
        length++;
    if (length)
        return arena_printf(as->arena, "'%.*s'", length, at);
    return text_describe_character(as->arena,
                                   (Bytes){(const uint8_t *)at, (size_t)(as->line.end - at)});
}

bool asm_expected(Assembler *as, const char *what) {
    const char *at = skip_blanks(as->cursor);
    return asm_error(as, at, "expected %s, but found %s", what,
                     asm_is_heard(as) ? describe(as, at) : "");
}

bool asm_allow(Assembler *as, const char *at, const char *what) {
    return !as->request->strict ||
           asm_error(as, at, "%s does not accept %s (--strict)", as->dialect->original, what);
}
