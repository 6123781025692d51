/* Parses and formats numbers in hex, octal and split octal. */
#include "base/number.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static bool parse_digits(const char *digits, size_t length, unsigned base, uint32_t *value) {
    uint64_t sum = 0;
    for (size_t i = 0; i < length; i++) {
        int c = toupper((unsigned char)digits[i]);
        unsigned digit = (unsigned)(isdigit(c) ? c - '0' : c - 'A' + 10);
        sum = sum * base + digit;
        if (!isxdigit(c) || digit >= base || sum > UINT32_MAX)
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
    if ((byte_start && !parse_digits(digits, page_length, 8, &page)) ||
        !parse_digits(digits + byte_start, length - byte_start, 8, &byte))
        return false;
    *value = page << 8 | byte;
    return page <= 0377 && byte <= 0377;
}

bool number_parse(const char *text, uint32_t *value) {
    size_t length = strlen(text);
    if (length > 2 && text[0] == '0' && toupper((unsigned char)text[1]) == 'X')
        return parse_digits(text + 2, length - 2, 16, value);
    switch (length ? toupper((unsigned char)text[length - 1]) : 0) {
    case 'H':
        return parse_digits(text, length - 1, 16, value);
    case 'Q':
    case 'O':
        return parse_digits(text, length - 1, 8, value);
    case 'S':
        return number_parse_split_octal(text, (uint32_t)length - 1, value);
    default:
        return parse_digits(text, length, 10, value);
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
