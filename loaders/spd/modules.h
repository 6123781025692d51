/* Relocatable files (R): a directory of modules, each a preamble and a text of statements. */
#pragma once

#include "link/items.h"
#include "loaders/spd/layout.h"

enum {
    CODE_TEXT = 0x01,
    CODE_ALIGN = 0xF1,
    CODE_RESERVE,
    CODE_BYTE,
    CODE_BYTES,
    CODE_WORD,
    CODE_WORDS,
    CODE_SWITCH,
    /* Inferred: the manual prints F9 for this too, which would make a call's
     * arguments ambiguous. */
    CODE_ADDRESS = 0xF8,
    CODE_OFFSET = 0xF9,
    CODE_END = 0xFF,
};

/* The descriptor of a word specification, 11XLIBTT, and the escape of a byte specification. */
enum {
    WS_MARK = 0xC0,
    WS_NOT_INDEXED = 0x20,
    WS_LITERAL = 0x10,
    WS_INDIRECT = 0x08,
    WS_TWO_BYTES = 0x04,
    WS_TYPE = 0x03,
    WS_PLAIN = WS_MARK | WS_NOT_INDEXED,
    BS_ESCAPE = 0xFF,
};
enum { WS_ABSOLUTE, WS_RELOCATABLE, WS_TOP, WS_EXTERNAL };

/* Whether a byte after a name or after F9 starts a word specification. */
static inline bool starts_plain_ws(int byte) {
    return byte >= WS_PLAIN && byte < WS_PLAIN + WS_LITERAL;
}

/* The sections of a module that was read. */
enum { PART_RELOCATABLE, PART_TOP, PART_LITERALS };

typedef struct {
    const char *name;
    size_t offset; /* in the file */
    Bytes stored;
    unsigned sizes[2], cnfg;
    VEC(ObjectSymbol) symbols;
    ItemList statements;
    unsigned literals;
    const char *unreadable; /* why the statements stop early, or NULL */
} Module;

typedef struct {
    const OpcodeTable *opcodes;
    VEC(Module) modules;
    size_t end; /* the first unused byte */
} Library;

/* The operands of a kind of item: B for a byte specification, W for a word specification. */
const char *spd_operand_forms(const Item *item);

/* These are false after errors. An opcode that the table lacks is no error. */
bool spd_library_parse(const FormatContext *context, Bytes file, Library *library);
bool spd_library_read(const FormatContext *context, const StoredFile *file, ObjectList *modules);
bool spd_library_describe(const FormatContext *context, const StoredFile *file, Buffer *out);
bool spd_library_write(const FormatContext *context, const ObjectList *modules, StoredFile *file);
/* Appends one module's preamble and text. */
bool spd_module_encode(const FormatContext *context, const Object *object, Buffer *out);
