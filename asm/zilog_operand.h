/* Reads an operand in Zilog's syntax, and works out which slots of a form it could fill. */
#pragma once

#include "asm/instruction.h"

typedef uint64_t SlotSet;

#define SLOTS(slot) ((SlotSet)1 << (slot))

typedef struct {
    SlotSet slots;
    Register id;   /* REG_NONE for a value */
    bool indirect; /* in parentheses */
    bool has_offset;
    Value value;  /* or the offset */
    Symbol *name; /* of the register */
    char *at;
} Operand;

bool zilog_read_operand(Assembler *as, Operand *operand);
/* Widens the slots for a second try: (5) may be the number 5, and P a label. */
void zilog_relax_operand(Operand *operand);
