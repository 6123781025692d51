/* The dialect of the Incoterm SPD: what its files share. */
#pragma once

#include "asm/assembler.h"
#include "link/items.h"

/* A statement that takes room. The item has all but its operands, offset and position. */
typedef struct {
    Item item;
    Value operands[3];
    const char *at; /* for messages */
    Bytes text;
} SpdOperation;

typedef struct {
    Interned key;
    ItemCode code;
} SpdKnownCode;

typedef VEC(Mention) MentionList;

/* What lasts for one pass. */
typedef struct {
    uint32_t segment, segment_count;
    SourcePosition segment_position;
    AsmSection *root; /* where the root left off, while a segment is open */
    bool segment_has_org;
    AsmSection *before_top; /* NULL outside TOP */
    Value first[2];         /* the first location assembled, in the root and in the open segment */
    bool has_first[2];
    unsigned cnfg;
    MentionList externals;
    VEC(const ObjectList *) libraries;
} SpdPass;

typedef struct {
    const OpcodeTable *opcodes; /* NULL after errors in the table */
    StringTable codes;          /* of SpdKnownCode, by kind, opcode and flags */
    SymTable predefined;
    AsmRequest request; /* a copy that has `predefined` for its target's table */
    SpdPass pass;
} SpdState;

static inline SpdState *spd_state(const Assembler *as) {
    return as->dialect_state;
}

/* spd_emit.c */

/* Moves to a word boundary and defines the statement's label there. */
void spd_align(Assembler *as);
void spd_emit(Assembler *as, SpdOperation *operation);
/* Works out a postfix expression, given the value of each section and symbol in it. */
Value spd_evaluate(Assembler *as, Expr expr, Value (*leaf)(Assembler *, const void *, Term),
                   const void *context);

/* spd_code.c */

extern const Directive spd_data_directives[];
/* Makes each row of the opcode table a directive. */
void spd_add_mnemonics(Assembler *as);

/* spd_layout.c */

extern const Directive spd_layout_directives[];
/* Goes to the TOP section or back, unless it is already there. */
void spd_select_top(Assembler *as, bool top);
/* False, with an error, if another CNFG has been set. */
bool spd_set_cnfg(Assembler *as, unsigned cnfg, const char *at);

/* spd_module.c */

extern const Directive spd_module_directives[];
/* Declares the names of XTN that the program has not defined after all. */
void spd_declare_externals(Assembler *as);
