/* Machine instructions are table rows: a mnemonic, the kinds of its operands, its encoding and its
 * cycles. A mnemonic's rows stand together, the commonest first. */
#pragma once

#include "asm/symbol.h"

typedef enum {
    REG_NONE,
    REG_B,
    REG_C,
    REG_D,
    REG_E,
    REG_H,
    REG_L,
    REG_M,
    REG_A, /* in the order of their codes */
    REG_BC,
    REG_DE,
    REG_HL,
    REG_SP,
    REG_AF, /* likewise; PSW is AF */
    REG_IX,
    REG_IY,
    REG_IXH,
    REG_IXL,
    REG_IYH,
    REG_IYL,
    REG_AF_OTHER,
    REG_I,
    REG_R,
    REG_F,
    REG_NZ,
    REG_Z,
    REG_NC,
    REG_PO,
    REG_PE,
    REG_P, /* conditions; C and M are above */
    REGISTER_COUNT
} Register;

typedef enum {
    SLOT_NONE,
    /* Values */
    SLOT_BYTE,
    SLOT_WORD,
    SLOT_CALL,    /* a word that is called */
    SLOT_JUMP,    /* ... jumped to */
    SLOT_ADDRESS, /* ... read or written; in parentheses in Zilog's syntax */
    SLOT_PORT,    /* in parentheses */
    SLOT_RELATIVE,
    SLOT_BIT,
    SLOT_RESTART,
    SLOT_MODE,
    SLOT_ZERO,
    /* Registers that are encoded */
    SLOT_TARGET, /* in bits 3-5 */
    SLOT_SOURCE, /* in bits 0-2 */
    SLOT_PAIR,   /* with SP */
    SLOT_PAIR_AF,
    SLOT_PAIR_BD, /* BC or DE, as an address */
    SLOT_CONDITION,
    SLOT_JR_CONDITION,
    SLOT_COPY, /* the register that also gets an indexed result */
    /* Registers that are implied */
    SLOT_A,
    SLOT_HL,
    SLOT_DE,
    SLOT_SP,
    SLOT_AF,
    SLOT_AF_OTHER,
    SLOT_I,
    SLOT_R,
    SLOT_F,
    SLOT_AT_HL, /* or indexed */
    SLOT_AT_INDEX,
    SLOT_JUMP_HL, /* (HL), (IX) or (IY), with no offset */
    SLOT_AT_SP,
    SLOT_AT_C,
    SLOT_COUNT
} Slot;

enum { MAX_OPERANDS = 3 };

struct Form {
    const char *mnemonic;
    uint8_t slots[MAX_OPERANDS];
    uint16_t code; /* with its CB or ED prefix in the high byte */
    uint8_t cycles;
    /* Intel: with M as an operand. Either: when the condition holds or the block goes on. */
    uint8_t other_cycles;
};

typedef struct {
    const char *name;
    Register id;
} RegisterName;

/* Each is ended by a row without a name. */
extern const Form intel_forms[], zilog_forms[];
extern const RegisterName intel_registers[], zilog_registers[];

/* Enters the mnemonics and registers of a syntax, if they are not there yet. */
void instruction_set_syntax(Assembler *as, Syntax syntax);
/* Reads the operands and writes the instruction. */
bool instruction_assemble(Assembler *as, const Keyword *mnemonic);
/* In Intel's syntax a mnemonic, and in most dialects a register, is also a number. */
bool instruction_as_value(Assembler *as, const Keyword *keyword, Value *value);
/* Stores the value operand of an instruction that ends with it. */
void instruction_store(Assembler *as, Slot slot, uint8_t *place, Value value, const char *at);
/* The bytes that an operand takes after the opcode. */
unsigned instruction_operand_size(Slot slot);

bool intel_assemble(Assembler *as, const Form *form);
bool zilog_assemble(Assembler *as, const Keyword *mnemonic);
/* The code of a register in a slot of Intel's, or -1. */
int intel_register_code(Register id, Slot slot);
/* The 8080's row for an opcode, for its cycles; NULL if it has none. */
const Form *intel_form_of(uint8_t opcode);
/* Tells the listing the 8080's cycles for an opcode of this row. */
void intel_note_cycles(Assembler *as, const Form *form, uint8_t opcode);
