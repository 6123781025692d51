/* Numbers in the source. The last letter decides the radix, unless .RADIX has made it a digit. */
#include "asm/assembler.h"
#include "asm/strict.h"

typedef struct {
    const char *text, *end;
    unsigned radix; /* 0 for split octal */
} Digits;

static Digits prefixed_digits(const Token *token) {
    bool quoted = token->end[-1] == '\'';
    return (Digits){token->text + 1 + quoted, token->end - quoted, *token->text == '%' ? 2 : 16};
}

static Digits suffixed_digits(Assembler *as, const Token *token) {
    const char *text = token->text, *last = token->end - 1;
    if (is_digit(*last) && text[0] != '0')
        return (Digits){text, token->end, as->radix};
    int suffix = (uint8_t)fold_case(*last),
        prefix = text[0] == '0' && last > text + 1 ? (uint8_t)fold_case(text[1]) : 0;
    bool modern = !as->dialect->writes_stream || !as->request->strict;
    if (prefix == 'x' && modern)
        return (Digits){text + 2, token->end, 16};
    if (suffix == 'h')
        return (Digits){text, last, 16};
    if (suffix == 'q' || (suffix == 'o' && modern))
        return (Digits){text, last, 8};
    if (suffix == 's' && modern)
        return (Digits){text, last, 0};
    if ((suffix == 'b' || suffix == 'd') && digit_value(*last) >= as->radix)
        return (Digits){text, last, suffix == 'b' ? 2 : 10};
    if (prefix == 'b' && modern && as->radix <= 10)
        return (Digits){text + 2, token->end, 2};
    return (Digits){text, token->end, as->radix};
}

static uint16_t bad_number(Assembler *as, const Token *token, const char *advice) {
    asm_error(as, token->text, "'%.*s' is not a number%s", (int)(token->end - token->text),
              token->text, advice);
    as->statement.abandoned = true;
    return 0;
}

static const char *advice_for(char digit, unsigned radix) {
    if (digit == '.')
        return "; split octal ends in S, as in 340.034S";
    if (radix == 10 && fold_case(digit) >= 'a' && fold_case(digit) <= 'f')
        return "; a hexadecimal one ends in H";
    if (fold_case(digit) == 'o' || fold_case(digit) == 'l')
        return "; is the letter meant to be a digit?";
    return radix == 2 ? " in binary" : radix == 8 ? " in octal" : "";
}

uint16_t token_number(Assembler *as, const Token *token) {
    Digits digits = is_digit(*token->text) ? suffixed_digits(as, token) : prefixed_digits(token);
    uint32_t value = 0, carried = 0;
    if (as->request->strict)
        strict_check_number(as, token);
    if (!digits.radix)
        return number_parse_split_octal(digits.text, (uint32_t)(digits.end - digits.text), &value)
                   ? (uint16_t)value
                   : bad_number(as, token, " in split octal: page and byte are each 0 to 377");
    if (digits.text == digits.end)
        return bad_number(as, token, "");
    for (const char *at = digits.text; at < digits.end; at++) {
        unsigned digit = digit_value(*at);
        if (digit < digits.radix) {
            value = (value & 0xFFFF) * digits.radix + digit;
            carried |= value >> 16;
        } else if (*at != '_' && !(*at == '$' && as->dialect->dollar_ignored)) {
            return bad_number(as, token, advice_for(*at, digits.radix));
        }
    }
    /* 65536-N is how sources write a negative number. */
    if (carried && !(carried == 1 && !(uint16_t)value && *skip_blanks(token->end) == '-'))
        asm_warning(as, WARN_NUMBER_OVERFLOW, token->text,
                    "%.*s does not fit 16 bits; only its low 16 are used",
                    (int)(token->end - token->text), token->text);
    return (uint16_t)value;
}
