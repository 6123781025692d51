/* Directives that write or reserve data. */
#include <string.h>

#include "asm/assembler.h"
#include "asm/directive.h"

enum { HIGH_BIT = 0x80 };

/* An error; but Macro-88 writes such a string, with the end of its line. */
static Bytes open_string(Assembler *as, Token token) {
    token.end++;
    token_string(as, &token);
    token_evaluate(as, &token);
    buffer_byte(&as->string, '\r');
    return buffer_bytes(&as->string);
}

bool data_read_item(Assembler *as, Bytes *text, Value *value) {
    Token first;
    Phrase phrase;
    *text = (Bytes){0};
    token_read(as, as->dialect->value_state, &first);
    if (first.kind == TOKEN_OPEN_STRING && as->output.is_stream) {
        *text = open_string(as, first);
        return true;
    }
    if (first.kind == TOKEN_STRING) {
        bool one_character = first.end - first.text == 3 + (first.text[1] == first.text[0]) &&
                             first.end - first.text > 2;
        /* In Macro-88 a string of any other length is the whole item, whatever follows. */
        if (at_operand_end(as) || (as->dialect->writes_stream && !one_character)) {
            *text = token_string(as, &first);
            text->data = text->size ? text->data : (const uint8_t *)"";
            return true;
        }
    }
    if (!expression_continue(as, &first, &phrase))
        return false;
    *value = phrase.value;
    return true;
}

static void put_text(Assembler *as, Bytes text, TextStyle style) {
    if (!text.size)
        return;
    uint8_t *bytes = memcpy(output_bytes(as, text.size), text.data, text.size);
    if (style == TEXT_LAST_HIGH || style == TEXT_ALL_HIGH)
        for (size_t i = style == TEXT_LAST_HIGH ? text.size - 1 : 0; i < text.size; i++)
            bytes[i] |= HIGH_BIT;
}

static bool next_item(Assembler *as) {
    if (as->dialect->dollar_advances)
        as->statement.here = output_here(as);
    return accept_comma(as);
}

bool directive_bytes(Assembler *as) {
    TextStyle style = (TextStyle)as->statement.directive->argument;
    do {
        Bytes text;
        Value value = value_of(0);
        const char *at = skip_blanks(as->cursor);
        if (!data_read_item(as, &text, &value)) {
            if (as->output.is_stream)
                output_retract(as);
            return false;
        }
        if (text.data)
            put_text(as, text, style);
        else
            output_value(as, FIELD_BYTE, value, at);
    } while (next_item(as));
    if (style == TEXT_ZERO_ENDED)
        output_fill(as, 0, 1);
    return true;
}

bool directive_words(Assembler *as) {
    bool read = true;
    do {
        Value value = value_of(0);
        const char *at = skip_blanks(as->cursor);
        read = expression_read(as, &value);
        output_value(as, (Field)as->statement.directive->argument, value, at);
    } while (read && next_item(as));
    return read;
}

static bool fill(Assembler *as, uint16_t size) {
    Value value;
    const char *at = skip_blanks(as->cursor);
    if (!expression_read(as, &value))
        return false;
    /* With no field to wait for it, an undefined name would pass unseen. */
    as->needs_report |= !size && value_is_forward(value);
    if (value.base) {
        for (size_t i = 0; i < size && input_charge(as, 1); i++)
            output_value(as, FIELD_BYTE, value, at);
    } else if (size) {
        output_value(as, FIELD_BYTE, value, at);
        output_fill(as, (uint8_t)value.number, size - 1U);
    }
    return true;
}

bool directive_space(Assembler *as) {
    uint16_t size = 0;
    as->statement.shows_address = true;
    if (!expression_number(as, &size))
        return false;
    if (size >= SMALL_NEGATIVES && output_here(as).number + size > ADDRESS_SPACE &&
        !as->dialect->writes_stream)
        return asm_error(as, as->statement.operand, "the size is negative: %d", (int16_t)size);
    if (accept_comma(as) &&
        (!as->dialect->writes_stream || asm_allow(as, as->cursor, "a fill byte after DS")))
        return fill(as, size);
    output_skip(as, size);
    return true;
}

bool directive_delimited_text(Assembler *as) {
    char *open = as->cursor = skip_blanks(as->cursor);
    char *close = *open == '\n' ? NULL : memchr(open + 1, *open, (size_t)(as->line.end - open - 1));
    if (!close)
        return asm_error(as, open,
                         "the text must stand between two equal marks, as in ASC \"TEXT\"");
    put_text(as, token_string(as, &(Token){.text = open, .end = close + 1}), TEXT_PLAIN);
    as->cursor = close + 1;
    at_operand_end(as);
    return true;
}

bool directive_incbin(Assembler *as) {
    const char *at = skip_blanks(as->cursor), *name = control_read_file_name(as);
    const Found *found = name ? input_find(as, FIND_BINARY, name) : NULL;
    if (!found || found->problem)
        return found && asm_error(as, at, "%s", found->problem);
    Bytes data = buffer_bytes(&found->source.data);
    uint16_t offset = 0, length = 0;
    if (accept_comma(as) && !expression_number(as, &offset))
        return false;
    bool has_length = accept_comma(as);
    if (has_length && !expression_number(as, &length))
        return false;
    if ((size_t)offset + length > data.size)
        return asm_error(as, at, "'%s' has only %zu bytes", name, data.size);
    data = (Bytes){data.data + offset, has_length ? length : data.size - offset};
    if (data.size > ADDRESS_SPACE)
        return asm_error(as, at, "'%s' has %zu bytes, more than all of memory", name, data.size);
    if (input_charge(as, data.size))
        put_text(as, data, TEXT_PLAIN);
    return true;
}
