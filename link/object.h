/* The object model: one assembled module, in memory. The assembler and the readers of object
 * files make it; the linker only reads it. */
#pragma once

#include "base/diag.h"
#include "base/number.h"
#include "base/settings.h"
#include "link/field.h"
#include "link/operator.h"

typedef enum { CPU_8080, CPU_Z80, CPU_SPD } Cpu;

typedef struct {
    uint32_t file; /* index into Object.files */
    uint32_t line; /* 0 when unknown */
} SourcePosition;

typedef enum {
    TERM_NUMBER,
    TERM_SECTION, /* the address of a section of this object */
    TERM_SYMBOL,  /* the value of an external symbol of this object */
    TERM_OPERATOR
} TermKind;

typedef struct {
    TermKind kind;
    uint32_t value; /* the number, the index or the Operator */
} Term;

/* In postfix order. `base + n` is always [base] or [base, n, OP_ADD]. No terms: no value. */
typedef struct {
    const Term *terms;
    uint32_t count;
} Expr;

/* How an instruction uses the address in a fixup, where the assembler can tell. */
typedef enum {
    USE_OTHER, /* DW, LXI and the like: an address taken */
    USE_CALL,  /* CALL, conditional or not */
    USE_JUMP,  /* JMP, JR, conditional or not */
    USE_DATA   /* LDA, STA, LHLD, SHLD and LD through (nn) */
} FixupUse;

typedef struct {
    uint32_t offset; /* in the chunk */
    Field field;
    FixupUse use;
    Expr value;
    SourcePosition position;
} Fixup;

/* One statement of a dialect whose relocatable format stores statements, not bytes (SPD). */
typedef enum {
    ITEM_ONE_WORD,          /* opcode; operands[0] the address */
    ITEM_IMMEDIATE,         /* opcode; operands[0] the byte */
    ITEM_JUMP_ON_CONDITION, /* opcode is both bytes; operands[0] the address */
    ITEM_COMPARE_AND_JUMP,  /* opcode; operands: byte, address */
    ITEM_GENERIC,           /* opcode is both bytes */
    ITEM_INPUT_OUTPUT, /* opcode; operands: function, channel, and an address if the size is 4 */
    ITEM_TEXT,         /* the chunk's bytes */
    ITEM_BYTES,        /* operands[0], `size` times */
    ITEM_WORDS,        /* operands[0], `size` / 2 times */
    ITEM_ADDRESS,      /* DAC operands[0] */
    ITEM_ALIGN,        /* one byte skipped */
    ITEM_RESERVE       /* `size` bytes skipped */
} ItemKind;

enum { ITEM_INDIRECT = 1, ITEM_INDEXED = 2, ITEM_LITERAL = 4 };

typedef struct {
    ItemKind kind;
    uint32_t offset, size; /* in the section */
    uint16_t opcode;       /* the first word, with the operand bits clear */
    uint8_t flags;         /* of the address operand */
    Expr operands[3];
    SourcePosition position;
} Item;

/* A run of initialised bytes. */
typedef struct {
    uint32_t offset; /* in the section; in an absolute section, the address */
    Buffer bytes;
    VEC(Fixup) fixups;
    SourcePosition position;
} Chunk;

typedef enum {
    SECTION_ABSOLUTE,
    SECTION_CODE,
    SECTION_DATA,
    SECTION_COMMON /* all of one name share their place */
} SectionKind;

typedef struct {
    const char *name; /* ASEG, CSEG, DSEG, or as the source says */
    SectionKind kind;
    uint32_t size;      /* with what DS reserves; in an absolute section, the highest address + 1 */
    uint32_t alignment; /* a power of two */
    uint32_t segment;   /* the overlay that the source put it in (SEG), from 1; 0 for none */
    Expr segment_entry; /* that overlay's entry point */
    VEC(Chunk) chunks;  /* in source order: where two overlap, the later wins */
    VEC(Item) items;    /* describe the chunks again; the linker has no need of them */
} Section;

typedef enum { BINDING_LOCAL, BINDING_PUBLIC, BINDING_EXTERNAL } Binding;

typedef struct {
    const char *name;
    Binding binding;
    bool is_label; /* as against a name from EQU */
    Expr value;    /* none for an external */
    SourcePosition position;
    bool labels_data; /* the next statement that takes room is DB, DW, DS or the like */
} ObjectSymbol;

/* A condition that only the linker can test. */
typedef struct {
    Expr condition;
    const char *message;
    SourcePosition position;
} Assertion;

/* The words that a relocating loader must adjust. */
typedef struct {
    bool present;
    uint16_t origin, end; /* the addresses that the code was made for */
    VEC(uint16_t) words;  /* their addresses, rising */
} Relocations;

typedef struct {
    const char *name;
    Cpu cpu;          /* the widest instruction set used */
    bool ignore_case; /* its names match others that differ only in case */
    StringList files;
    VEC(Section) sections;
    VEC(ObjectSymbol) symbols;
    VEC(Assertion) assertions;
    Expr entry; /* from END or IDNT */
    SourcePosition entry_position;
    Settings attributes; /* for the program format: the SPD's cnfg, size and the like */

    /* Macro-88 writes a stream, not a memory image: one absolute chunk, which may run past 0FFFFH,
     * and a load address that need not be the chunk's. Without IDNT it and the start are 0. */
    bool is_stream;
    bool has_load;
    uint16_t load;
    Relocations relocations; /* of a stream, under RELOC */
} Object;

typedef VEC(Object *) ObjectList;

/* Without a source file, the object's name stands in. */
static inline Location object_location(const Object *object, SourcePosition position) {
    if (position.file >= object->files.count)
        return (Location){.file = object->name};
    return (Location){.file = object->files.items[position.file], .line = position.line};
}
