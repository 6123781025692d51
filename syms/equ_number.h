/* The numbers of an EQU table, and the likely readings of damaged ones. */
#pragma once

#include "syms/word.h"

/* Reads 0C20H, 0x0C20, $0C20, 777Q, 777O, 101B, 99D, 340.034, 340034S or digits in `radix`. False
 * for anything else, and for more than 16 bits. */
bool equ_number(Word word, unsigned radix, uint16_t *value);
/* Whether the word is such a number, and shows that it is not decimal. */
bool equ_number_is_marked(Word word);
/* Whether a number could mean something else in a table that leaves out its radix marks: 0403 or
 * 200D may be hexadecimal, and 001000Q split octal. */
bool equ_number_is_ambiguous(Word word);

typedef struct {
    char text[16];
    bool added_radix; /* the table leaves out its radix marks, so its other numbers may too */
} NumberReading;

/* The number that a word which is none was likely meant to be. */
bool equ_number_repair(Word word, NumberReading *reading);
