/* Parses and formats numbers in hex, octal and split octal. */
#include "base/number.h"

#include <stdio.h>
#include <string.h>

#include "base/ascii.h"

bool number_parse_digits(const char *digits, size_t length, unsigned base, uint32_t *value) {
    uint64_t sum = 0;
    for (size_t i = 0; i < length; i++) {
        unsigned digit = digit_value(digits[i]);
        sum = sum * base + digit;
        if (digit >= base || sum > UINT32_MAX)
            return false;
    }
    *value = (uint32_t)sum;
    return length > 0;
}

bool number_parse_split_octal(const char *digits, uint32_t length, uint32_t *value) {
    const char *period = memchr(digits, '.', length);
    size_t page_length = period ? (size_t)(period - digits) : length > 3 ? length - 3 : 0;
    size_t byte_start = page_length + (period != NULL);
    uint32_t page = 0, byte = 0;
    if ((byte_start && !number_parse_digits(digits, page_length, 8, &page)) ||
        !number_parse_digits(digits + byte_start, length - byte_start, 8, &byte))
        return false;
    *value = page << 8 | byte;
    return page <= 0377 && byte <= 0377;
}

bool number_parse(const char *text, uint32_t *value) {
    size_t length = strlen(text);
    if (length > 2 && text[0] == '0' && to_upper(text[1]) == 'X')
        return number_parse_digits(text + 2, length - 2, 16, value);
    switch (length ? to_upper(text[length - 1]) : 0) {
    case 'H':
        return number_parse_digits(text, length - 1, 16, value);
    case 'Q':
    case 'O':
        return number_parse_digits(text, length - 1, 8, value);
    case 'S':
        return number_parse_split_octal(text, (uint32_t)length - 1, value);
    default:
        return number_parse_digits(text, length, 10, value);
    }
}

NumberText number_word(uint16_t value, Radix radix) {
    NumberText out;
    if (radix == RADIX_SPLIT_OCTAL)
        snprintf(out.text, sizeof out.text, "%03o.%03o", (uint8_t)(value >> 8), (uint8_t)value);
    else
        snprintf(out.text, sizeof out.text, radix == RADIX_HEX ? "%04X" : "%06o", value);
    return out;
}

NumberText number_byte(uint8_t value, Radix radix) {
    NumberText out;
    snprintf(out.text, sizeof out.text, radix == RADIX_HEX ? "%02X" : "%03o", value);
    return out;
}
