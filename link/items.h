/* The SPD's statements (Item) and the bytes that they make. The assembler and the reader of
 * relocatable files both encode through here, so a module gives the same bytes by either way. */
#pragma once

#include "link/expr.h"
#include "link/opcodes.h"

#define TOP_SECTION "TOP"
/* Holds a word for each literal. The instruction's operands[1] is that word's address. */
#define LITERAL_SECTION "LITERALS"
/* The attribute in which a module that was read keeps its bytes, in hexadecimal, so that it is
 * written back as it was even without the opcode table. */
#define STORED_ATTRIBUTE "stored-module"
/* The attribute of a module that could not be read to its end; the value says why. */
#define UNREADABLE_ATTRIBUTE "unreadable"

enum { SPD_MEMORY_END = 0x8000, SPD_MAX_OVERLAYS = 250 };

static inline bool spd_cnfg_is_valid(unsigned cnfg) {
    return cnfg == 0 || cnfg == 10 || cnfg == 20 || cnfg == 24 || cnfg == 25;
}

typedef struct {
    unsigned offset;
    Field field;
    Expr value;
} ItemPart;

/* An item is this unit as often as fits its size: `bytes`, with the parts stored over them. */
typedef struct {
    unsigned size;
    uint8_t bytes[4];
    ItemPart parts[3];
    unsigned part_count;
    Expr condition;        /* that the operand can be reached; no terms if it always can */
    const char *complaint; /* for when it cannot */
} ItemCode;

/* For all kinds but text and the two that skip. `here` is the item's address. The table must have
 * the opcode of a one-word instruction. */
ItemCode item_encode(Arena *arena, const OpcodeTable *table, const Item *item, Expr here);
/* NULL, or why the instruction cannot take these flags. */
const char *item_flags_fault(const Opcode *row, unsigned flags);

typedef struct {
    Item item;
    uint32_t section;
    Bytes text; /* of ITEM_TEXT */
} ListedItem;

typedef VEC(ListedItem) ItemList;

bool section_is_top(const Section *section);
/* An object's items, without the literals' words, in an order that meets the literals as the source
 * did. A section without items is described as data. False, with errors, for a value in such a
 * section that no item can describe. */
bool items_list(Arena *arena, Diag *diag, const Object *object, ItemList *list);
/* Whether a data item can leave a value of this kind open. */
bool item_can_hold(Field field);
