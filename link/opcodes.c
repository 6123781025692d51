/* Reads opcode tables, and refuses those whose instructions a module could not be read
 * back with. */
#include "link/opcodes.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/embedded.h"
#include "base/number.h"
#include "base/text.h"

#define BUILT_IN_PATH "link/data/spd-opcodes.txt"

enum { TEXT_MARK = 0x01, FIRST_SPECIAL_CODE = 0xF1, LAST_SPECIAL_CODE = 0xF9, END_MARK = 0xFF };

typedef struct {
    const char *name;
    ItemKind kind;
    unsigned size, digits;
} Class;

static const Class classes[] = {
    {"one-word", ITEM_ONE_WORD, 2, 2},
    {"immediate", ITEM_IMMEDIATE, 2, 2},
    {"jump-on-condition", ITEM_JUMP_ON_CONDITION, 4, 4},
    {"compare-and-jump", ITEM_COMPARE_AND_JUMP, 4, 2},
    {"generic", ITEM_GENERIC, 2, 4},
    {"input-output", ITEM_INPUT_OUTPUT, 2, 2},
    {"input-output-jump", ITEM_INPUT_OUTPUT, 4, 2},
    {"word", ITEM_WORDS, 2, 4},
};

typedef struct {
    Opcode opcode;
    Location at;
    bool is_users;
} Row;

typedef struct {
    Arena *arena;
    Diag *diag;
    OpcodeTable *table;
    bool is_users;
    Location at; /* the column is that of the last word taken */
    size_t next;
} Reader;

/* The line's next word; "" at its end or at a comment. */
static const char *take_word(Reader *in) {
    Bytes line = in->at.text;
    while (in->next < line.size && isspace(line.data[in->next]))
        in->next++;
    size_t start = in->next;
    while (in->next < line.size && !isspace(line.data[in->next]) &&
           !strchr("#;", line.data[in->next]))
        in->next++;
    in->at.column = (uint32_t)start + 1;
    return arena_copy(in->arena, line.data + start, in->next - start);
}

static bool parse_hex(const char *text, size_t fewest, size_t most, uint16_t *value) {
    size_t length = strlen(text);
    uint32_t wide = 0;
    bool ok = length >= fewest && length <= most && number_parse_digits(text, length, 16, &wide);
    *value = (uint16_t)wide;
    return ok;
}

static const Class *take_class(Reader *in) {
    const char *word = take_word(in);
    Buffer names = {.arena = in->arena};
    for (size_t i = 0; i < COUNT_OF(classes); i++)
        if (strcasecmp(word, classes[i].name) == 0)
            return &classes[i];
    for (size_t i = 0; i < COUNT_OF(classes); i++)
        buffer_printf(&names, "%s%s", i ? ", " : "", classes[i].name);
    diag_error(in->diag, &in->at, "expected a class (%s)", buffer_text(&names));
    return NULL;
}

static bool take_opcode(Reader *in, const Class *class, Opcode *row) {
    const char *word = take_word(in);
    row->known = strcmp(word, "?") != 0;
    if (row->known && !parse_hex(word, class->digits, class->digits, &row->opcode))
        return diag_error(in->diag, &in->at, "the %s class takes %u hexadecimal digits, or ?",
                          class->name, class->digits);
    row->opcode = (uint16_t)(row->opcode << 4 * (4 - class->digits));
    unsigned first = row->opcode >> 8;
    bool is_special = first >= FIRST_SPECIAL_CODE && first <= LAST_SPECIAL_CODE;
    if (class->kind != ITEM_WORDS && (is_special || first == TEXT_MARK || first == END_MARK))
        return diag_error(in->diag, &in->at,
                          "no opcode starts with %02X: in a module, 01, F1-F9 and FF are data",
                          first);
    return true;
}

static bool parse_field(const char *word, AddressFields *fields) {
    const struct {
        const char *name;
        uint16_t *value;
    } numbers[] = {{"address=", &fields->address}, {"indirect=", &fields->indirect},
                   {"index=", &fields->index},     {"current=", &fields->current},
                   {"top=", &fields->top},         {"shift=", &fields->shift}};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (strncasecmp(word, numbers[i].name, strlen(numbers[i].name)) == 0)
            return parse_hex(word + strlen(numbers[i].name), 1, 4, numbers[i].value);
    fields->byte_operand = strcasecmp(word, "operand=byte") == 0;
    return fields->byte_operand || strcasecmp(word, "operand=word") == 0;
}

/* NULL, or what is wrong. */
static const char *fields_fault(const Opcode *row) {
    const AddressFields *fields = &row->fields;
    unsigned lowest = fields->address & -(unsigned)fields->address;
    if (!fields->address || (fields->address + lowest) & fields->address)
        return "a one-word instruction needs address=MASK, with one run of bits";
    if (fields->shift > 1 || fields->address / lowest << fields->shift >= 0x8000)
        return "shift is 0 or 1, and an address has at most 15 bits";
    if (fields->current && fields->top)
        return "give current= or top=, not both";
    const unsigned masks[] = {fields->address, fields->indirect, fields->index, fields->current,
                              fields->top};
    unsigned used = row->opcode;
    for (size_t i = 0; i < COUNT_OF(masks); used |= masks[i++])
        if (masks[i] & used)
            return "the opcode and the address fields share a bit";
    return NULL;
}

static bool take_fields(Reader *in, Opcode *row) {
    for (const char *word; *(word = take_word(in));) {
        if (row->kind != ITEM_ONE_WORD)
            return diag_error(in->diag, &in->at, "only one-word instructions have address fields");
        if (!parse_field(word, &row->fields))
            return diag_error(in->diag, &in->at,
                              "expected address=, indirect=, index=, current=, top= or shift= with "
                              "a hexadecimal number, or operand=byte");
    }
    const char *fault = row->known && row->kind == ITEM_ONE_WORD ? fields_fault(row) : NULL;
    return !fault || diag_error(in->diag, &in->at, "%s", fault);
}

static bool check_characters(Reader *in) {
    Bytes line = in->at.text;
    for (size_t i = 0; i < line.size && !strchr("#;", line.data[i]); i++) {
        in->at.column = (uint32_t)i + 1;
        if (line.data[i] > 0x7F)
            return diag_error(
                in->diag, &in->at, "unexpected %s",
                text_describe_character(in->arena, (Bytes){line.data + i, line.size - i}));
    }
    return true;
}

static void read_row(Reader *in) {
    const char *mnemonic = check_characters(in) ? take_word(in) : "";
    Location at = in->at;
    const Class *class = *mnemonic ? take_class(in) : NULL;
    if (!class)
        return;
    Opcode opcode = {.class_name = class->name, .kind = class->kind, .size = class->size};
    if (!take_opcode(in, class, &opcode) || !take_fields(in, &opcode))
        return;
    Row *row = strtab_intern(&in->table->mnemonics, mnemonic, strlen(mnemonic));
    if (row->is_users)
        diag_error(in->diag, &at, "%s is already on line %u", mnemonic, row->at.line);
    opcode.mnemonic = row->opcode.mnemonic;
    *row = (Row){opcode, at, in->is_users};
}

static void read_rows(Reader *in, const char *path, Bytes data) {
    Buffer text = buffer_copy(in->arena, data);
    text_normalize(&text);
    in->at = (Location){.file = path};
    for (size_t start = 0; start < text.size; start += in->at.text.size + 1) {
        const uint8_t *line = text.data + start, *end = memchr(line, '\n', text.size - start);
        in->at.text = (Bytes){line, end ? (size_t)(end - line) : text.size - start};
        in->at.line++;
        in->next = 0;
        read_row(in);
    }
}

static bool read_alike(const Opcode *left, const Opcode *right) {
    const AddressFields *a = &left->fields, *b = &right->fields;
    return left->kind == right->kind && left->size == right->size && a->address == b->address &&
           a->indirect == b->indirect && a->index == b->index && a->current == b->current &&
           a->top == b->top && a->shift == b->shift && a->byte_operand == b->byte_operand;
}

/* A module stores no class, so the first byte must tell it. */
static void index_row(Reader *in, const Row *row) {
    if (!row->opcode.known || row->opcode.kind == ITEM_WORDS)
        return;
    const Opcode **slot = &in->table->by_first_byte[row->opcode.opcode >> 8];
    if (*slot && !read_alike(*slot, &row->opcode))
        diag_error(in->diag, &row->at,
                   "%s and %s both start with %02X but differ in class or fields",
                   row->opcode.mnemonic.text, (*slot)->mnemonic.text, row->opcode.opcode >> 8);
    if (!*slot)
        *slot = &row->opcode;
}

const OpcodeTable *opcodes_read(Arena *arena, Diag *diag, const char *path, Bytes text) {
    unsigned errors = diag->errors;
    Reader in = {.arena = arena, .diag = diag, .table = ARENA_NEW(arena, OpcodeTable)};
    in.table->mnemonics = strtab_new(arena, sizeof(Row), true);
    read_rows(&in, BUILT_IN_PATH, embedded_file(BUILT_IN_PATH));
    in.is_users = true;
    if (text.size)
        read_rows(&in, path, text);
    for (size_t i = 0; i < in.table->mnemonics.count; i++)
        index_row(&in, (const Row *)in.table->mnemonics.records[i]);
    return diag->errors == errors ? in.table : NULL;
}

const char *opcodes_pattern(Arena *arena, const Opcode *row) {
    bool whole_word =
        row->kind == ITEM_JUMP_ON_CONDITION || row->kind == ITEM_GENERIC || row->kind == ITEM_WORDS;
    return arena_printf(arena, "%s %s %s%s%s", row->mnemonic.text, row->class_name,
                        whole_word ? "HHHH" : "HH",
                        row->kind == ITEM_ONE_WORD ? " address=HHHH indirect=HHHH" : "",
                        row->fields.byte_operand ? " operand=byte" : "");
}
