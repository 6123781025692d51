/* Directives by which a source speaks: printing, warnings, errors and assertions. */
#include <string.h>

#include "asm/assembler.h"
#include "asm/directive.h"

static const char *rest_of_line(Assembler *as) {
    char *start = skip_blanks(as->cursor), *end = as->line.end;
    while (end > start && is_blank(end[-1]))
        end--;
    statement_ignore_rest(as);
    return arena_copy(as->arena, start, (size_t)(end - start));
}

static const char *read_delimited(Assembler *as) {
    char *open = skip_blanks(as->cursor);
    char *close = *open == '\n' || is_letter_or_digit(*open)
                      ? NULL
                      : memchr(open + 1, *open, (size_t)(as->line.end - open));
    if (!close)
        return rest_of_line(as);
    statement_ignore_rest(as);
    return arena_copy(as->arena, open + 1, (size_t)(close - open - 1));
}

/* Strings and values, if it starts with a string; else the bare text. */
static const char *read_message(Assembler *as) {
    char first = *skip_blanks(as->cursor);
    input_charge(as, (size_t)(as->line.end - as->cursor) + 64);
    if (first != '\'' && first != '"')
        return rest_of_line(as);
    Buffer message = {.arena = as->arena};
    do {
        Bytes text;
        Value value = value_of(0);
        if (!data_read_item(as, &text, &value))
            break;
        if (text.data)
            buffer_append(&message, text.data, text.size);
        else
            buffer_printf(&message, "%u", value.number);
    } while (accept_comma(as));
    return buffer_text(&message);
}

bool directive_say(Assembler *as) {
    SayKind kind = (SayKind)as->statement.directive->argument;
    const char *message = kind == SAY_DELIMITED ? read_delimited(as) : read_message(as);
    if (kind == SAY_ERROR)
        return asm_error(as, as->statement.opcode_at, "%s",
                         *message ? message : "ERROR was reached");
    if (kind == SAY_WARNING)
        asm_warning(as, WARN_USER, as->statement.opcode_at, "%s", message);
    else if (as->reporting || as->conditions.first_pass_only)
        buffer_printf(&as->result->printed, "%s\n", message);
    else
        as->needs_report = true;
    return input_charge(as, strlen(message));
}

bool directive_assert(Assembler *as) {
    Value condition;
    const char *start = skip_blanks(as->cursor);
    if (!expression_read(as, &condition))
        return false;
    const char *end = as->cursor;
    while (end > start && is_blank(end[-1]))
        end--;
    const char *words = accept_comma(as) ? read_message(as) : NULL;
    if ((!condition.base && condition.number) || as->statement.failed)
        return true;
    const char *message =
        words ? arena_printf(as->arena, "assertion failed: %s", words)
              : arena_printf(as->arena, "assertion failed: %.*s", (int)(end - start), start);
    input_charge(as, strlen(message) + sizeof(OpenAssertion));
    if (!condition.base)
        return asm_error(as, start, "%s", message);
    VEC_PUSH(as->arena, &as->assertions, (OpenAssertion){condition, message, as->line.position});
    return true;
}

void assertions_settle(Assembler *as) {
    for (size_t i = 0; i < as->assertions.count; i++) {
        Value *condition = &as->assertions.items[i].condition;
        as->needs_report |= !symbols_all_settled(as, *condition);
        *condition = value_substitute(as, *condition);
        as->needs_report |= !condition->base && !condition->number;
    }
}
