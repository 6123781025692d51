/* The SPD's opcode table: the built-in rows, and over them the user's. docs/spd.md has its form. */
#pragma once

#include "base/strtab.h"
#include "link/object.h"

/* Where a one-word instruction keeps its operand. Each is a mask, or 0 if there is no such bit. */
typedef struct {
    uint16_t address;
    uint16_t indirect, index;
    uint16_t current, top; /* set for an operand in the instruction's own sector, or the top one */
    uint16_t shift;        /* 1 if the address field counts words */
    bool byte_operand;
} AddressFields;

typedef struct {
    Interned mnemonic;
    const char *class_name;
    ItemKind kind;
    unsigned size;
    bool known;      /* whether it has an opcode */
    uint16_t opcode; /* the first word, with the operand bits clear */
    AddressFields fields;
} Opcode;

typedef struct {
    StringTable mnemonics;
    const Opcode *by_first_byte[256]; /* of the rows that a module stores as instructions */
} OpcodeTable;

/* `text` is the user's table and may be empty. NULL after errors. */
const OpcodeTable *opcodes_read(Arena *arena, Diag *diag, const char *path, Bytes text);
/* The line to add to a table for a mnemonic of this class, with placeholders. */
const char *opcodes_pattern(Arena *arena, const Opcode *row);
