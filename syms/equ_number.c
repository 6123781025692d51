/* A repair undoes what scans and typists do: O for 0, l for 1, no leading 0, no radix mark. */
#include "syms/equ_number.h"

#include <stdio.h>

#include "base/number.h"

enum { LONGEST_REPAIRED = 8, HEX_DIGITS = 4, SPLIT_DIGITS = 6, PAGE_DIGITS = 3 };

static bool read_digits(const char *digits, size_t length, unsigned radix, uint16_t *value) {
    uint32_t wide = 0;
    if (!number_parse_digits(digits, length, radix, &wide) || wide > UINT16_MAX)
        return false;
    *value = (uint16_t)wide;
    return true;
}

static bool read_split_octal(const char *digits, size_t length, uint16_t *value) {
    uint32_t wide = 0;
    bool ok = number_parse_split_octal(digits, (uint32_t)length, &wide);
    *value = (uint16_t)wide;
    return ok;
}

static bool read_suffixed(Word word, unsigned radix, uint16_t *value) {
    size_t digits = word.length - 1;
    switch (to_upper(word.text[digits])) {
    case 'H':
        return read_digits(word.text, digits, 16, value);
    case 'Q':
    case 'O':
        return read_digits(word.text, digits, 8, value);
    case 'S':
        return read_split_octal(word.text, digits, value);
    /* In a radix where B and D are digits, assemblers disagree on what they mean here. */
    case 'B':
        return radix <= 10 && read_digits(word.text, digits, 2, value);
    case 'D':
        return radix <= 10 && read_digits(word.text, digits, 10, value);
    default:
        if (word.length == SPLIT_DIGITS + 1 && word.text[PAGE_DIGITS] == '.')
            return read_split_octal(word.text, word.length, value);
        return read_digits(word.text, word.length, radix, value);
    }
}

bool equ_number(Word word, unsigned radix, uint16_t *value) {
    if (word.length > 1 && word.text[0] == '$')
        return read_digits(word.text + 1, word.length - 1, 16, value);
    if (word.length > 2 && word.text[0] == '0' && to_upper(word.text[1]) == 'X')
        return read_digits(word.text + 2, word.length - 2, 16, value);
    return word.length && is_digit(word.text[0]) && read_suffixed(word, radix, value);
}

bool equ_number_is_marked(Word word) {
    uint16_t value = 0;
    return equ_number(word, 10, &value) && !read_digits(word.text, word.length, 10, &value) &&
           !(to_upper(word_end(word)[-1]) == 'D' &&
             word_is_decimal((Word){word.text, word.length - 1}));
}

bool equ_number_is_ambiguous(Word word) {
    char last = to_upper(word_end(word)[-1]);
    if (last == 'Q' || last == 'O')
        return word.length > PAGE_DIGITS + 1;
    return word.length > 2 && (is_digit(last) || last == 'D') &&
           word_is_decimal((Word){word.text, word.length - 1});
}

static bool try_reading(NumberReading *reading, const char *digits, const char *suffix) {
    snprintf(reading->text, sizeof reading->text, "%s%s%s", is_digit(*digits) ? "" : "0", digits,
             suffix);
    uint16_t value = 0;
    return equ_number((Word){reading->text, strlen(reading->text)}, 10, &value);
}

/* Without a digit, only a word like FFH or OFFH is more likely a number than a name. */
static bool could_be_number(Word word) {
    for (size_t i = 0; i < word.length; i++)
        if (is_digit(word.text[i]))
            return true;
    return word.length > 2 && word_end(word)[-1] == 'H' && !word_has_lower_case(word);
}

bool equ_number_repair(Word word, NumberReading *reading) {
    char digits[LONGEST_REPAIRED + 1] = {0};
    if (word.length > LONGEST_REPAIRED || !could_be_number(word))
        return false;
    for (size_t i = 0; i < word.length; i++) {
        char c = to_upper(word.text[i]);
        digits[i] = (char)(c == 'O' ? '0' : c == 'I' || word.text[i] == 'l' ? '1' : c);
    }
    reading->added_radix = false;
    char *last = &digits[word.length - 1];
    bool is_changed = !is_digit(*digits) || !word_is(word, digits);
    if (is_changed && (is_digit(*digits) || *last == 'H') && try_reading(reading, digits, ""))
        return true;
    if (*last == 'Q' || to_upper(word_end(word)[-1]) == 'O')
        *last = '\0';
    reading->added_radix = true;
    size_t length = strlen(digits);
    if (length == SPLIT_DIGITS)
        return try_reading(reading, digits, "S");
    bool is_hex = is_digit(word.text[0]) ? !word_is_decimal(word) : length == HEX_DIGITS;
    return is_hex && length == word.length && try_reading(reading, digits, "H");
}
