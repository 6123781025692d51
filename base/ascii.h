/* ASCII classes, case and digits. Unlike <ctype.h>, these take a plain char and call nothing. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { NO_DIGIT = 99 }; /* above every radix */

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool is_lower(char c) {
    return c >= 'a' && c <= 'z';
}

/* For comparing with a lower-case letter: no other character becomes one, but some change. */
static inline char fold_case(char c) {
    return (char)(c | ('a' - 'A'));
}

static inline bool is_letter(char c) {
    return is_lower(fold_case(c));
}

static inline bool is_letter_or_digit(char c) {
    return is_letter(c) || is_digit(c);
}

/* The blank too. */
static inline bool is_printable(char c) {
    return c >= ' ' && c <= '~';
}

static inline char to_upper(char c) {
    return (char)(is_lower(c) ? c - 'a' + 'A' : c);
}

static inline void string_to_upper(char *text) {
    for (; *text; text++)
        *text = to_upper(*text);
}

/* 0 to 9, then 10 to 35 for the letters in either case; else NO_DIGIT. */
static inline unsigned digit_value(char c) {
    return (unsigned)(is_digit(c) ? c - '0' : is_letter(c) ? fold_case(c) - 'a' + 10 : NO_DIGIT);
}

/* The digit for the lowest four bits. */
static inline uint8_t hex_digit(unsigned value) {
    return (uint8_t) "0123456789ABCDEF"[value & 0xF];
}
