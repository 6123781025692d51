/* Addresses and bytes as users type and read them outside a source file. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { ADDRESS_SPACE = 0x10000 }; /* of every processor here */

typedef enum { RADIX_HEX, RADIX_OCTAL, RADIX_SPLIT_OCTAL } Radix;

typedef struct {
    char text[8];
} NumberText;

/* Reads one or more bare digits. False if they pass 32 bits. */
bool number_parse_digits(const char *digits, size_t length, unsigned base, uint32_t *value);
/* Reads 2A00H, 0x2A00, decimal, 777Q, or split octal as 340.034S or 340034S. */
bool number_parse(const char *text, uint32_t *value);
/* Reads the digits of a split-octal number: the last three, or those after a period, are the byte
 * and the others the page. Each part is at most 377. */
bool number_parse_split_octal(const char *digits, uint32_t length, uint32_t *value);
/* E01C, 160034 or 340.034. */
NumberText number_word(uint16_t value, Radix radix);
/* C3 or 303. */
NumberText number_byte(uint8_t value, Radix radix);
