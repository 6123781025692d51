/* The places in code that a value can fill, and which values fit each. The assembler and the
 * linker both store through here, so they check the same ranges. */
#pragma once

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>

/* Object files store these numbers: add at the end only. */
typedef enum {
    FIELD_BYTE,        /* -256 to 255 */
    FIELD_WORD,        /* low byte first */
    FIELD_WORD_BIG,    /* high byte first */
    FIELD_JUMP,        /* JR, DJNZ: the value is the distance, -128 to 127 */
    FIELD_INDEX,       /* (IX+d): -128 to 127; 128 to 255 is stored, but suspect */
    FIELD_BIT_NUMBER,  /* 0 to 7, ORed into bits 3-5: BIT, SET, RES and the 8080's RST */
    FIELD_RESTART,     /* the Z80's RST: 0, 8, ... 38H, ORed in */
    FIELD_HIGH_NIBBLE, /* 0 to 15, ORed into bits 4-7 */
    FIELD_LOW_NIBBLE,  /* 0 to 15, ORed into bits 0-3 */
    FIELD_COUNT
} Field;

typedef enum { FIELD_FITS, FIELD_SUSPECT, FIELD_OUT_OF_RANGE } FieldFit;

unsigned field_size(Field field);
/* Stores the value, cut to the field if need be, and tells how well it fitted. */
FieldFit field_store(Field field, uint16_t value, uint8_t *at);
/* The message for a value that is suspect or out of range. */
const char *field_complaint(Arena *arena, Field field, uint16_t value);
