/* Writes an object file. The body is numbers, strings and counted lists in a fixed order, which
 * docs/formats.md gives. */
#include "link/objfile_layout.h"

static void put_number(Buffer *out, size_t number) {
    for (; number > GROUP_MASK; number >>= GROUP_BITS)
        buffer_byte(out, (unsigned)(number & GROUP_MASK) | MORE_GROUPS);
    buffer_byte(out, (unsigned)number);
}

static void put_bytes(Buffer *out, Bytes bytes) {
    put_number(out, bytes.size);
    buffer_append(out, bytes.data, bytes.size);
}

static void put_string(Buffer *out, const char *text) {
    put_bytes(out, bytes_of_string(text ? text : ""));
}

static void put_position(Buffer *out, SourcePosition position) {
    put_number(out, position.file);
    put_number(out, position.line);
}

static void put_expr(Buffer *out, Expr expr) {
    put_number(out, expr.count);
    for (uint32_t i = 0; i < expr.count; i++) {
        Term term = expr.terms[i];
        size_t value = term.kind == TERM_NUMBER ? (uint16_t)term.value : term.value;
        put_number(out, value << TERM_KIND_BITS | term.kind);
    }
}

#define PUT_LIST(out, list, put_item)             \
    do {                                          \
        put_number(out, (list).count);            \
        for (size_t i = 0; i < (list).count; i++) \
            put_item(out, &(list).items[i]);      \
    } while (0)

static void put_fixup(Buffer *out, const Fixup *fixup) {
    put_number(out, fixup->offset);
    put_number(out, fixup->field);
    put_number(out, fixup->use);
    put_expr(out, fixup->value);
    put_position(out, fixup->position);
}

static void put_chunk(Buffer *out, const Chunk *chunk) {
    put_number(out, chunk->offset);
    put_position(out, chunk->position);
    put_bytes(out, buffer_bytes(&chunk->bytes));
    PUT_LIST(out, chunk->fixups, put_fixup);
}

static void put_statement(Buffer *out, const Item *item) {
    put_number(out, item->kind);
    put_number(out, item->offset);
    put_number(out, item->size);
    put_number(out, item->opcode);
    put_number(out, item->flags);
    for (size_t i = 0; i < COUNT_OF(item->operands); i++)
        put_expr(out, item->operands[i]);
    put_position(out, item->position);
}

static void put_section(Buffer *out, const Section *section) {
    put_string(out, section->name);
    put_number(out, section->kind);
    put_number(out, section->size);
    put_number(out, section->alignment ? section->alignment : 1);
    put_number(out, section->segment);
    put_expr(out, section->segment_entry);
    PUT_LIST(out, section->chunks, put_chunk);
    PUT_LIST(out, section->items, put_statement);
}

static void put_symbol(Buffer *out, const ObjectSymbol *symbol) {
    put_string(out, symbol->name);
    put_number(out, symbol->binding);
    put_number(out, (symbol->is_label ? SYMBOL_LABEL : 0U) |
                        (symbol->labels_data ? SYMBOL_LABELS_DATA : 0U));
    put_expr(out, symbol->value);
    put_position(out, symbol->position);
}

static void put_assertion(Buffer *out, const Assertion *assertion) {
    put_expr(out, assertion->condition);
    put_string(out, assertion->message ? assertion->message : "assertion failed");
    put_position(out, assertion->position);
}

static void put_file(Buffer *out, const char *const *path) {
    put_string(out, *path);
}

static void put_attribute(Buffer *out, const Setting *setting) {
    put_string(out, setting->name);
    put_string(out, setting->value);
}

static void put_address(Buffer *out, const uint16_t *address) {
    put_number(out, *address);
}

static unsigned flags_of(const Object *object) {
    return (object->ignore_case ? FLAG_IGNORE_CASE : 0U) | (object->is_stream ? FLAG_STREAM : 0U) |
           (object->has_load ? FLAG_LOAD : 0U) |
           (object->relocations.present ? FLAG_RELOCATIONS : 0U);
}

static void put_object(Buffer *out, const Object *object) {
    put_string(out, object->name);
    put_number(out, object->cpu);
    put_number(out, flags_of(object));
    put_number(out, object->load);
    PUT_LIST(out, object->files, put_file);
    PUT_LIST(out, object->symbols, put_symbol);
    PUT_LIST(out, object->sections, put_section);
    PUT_LIST(out, object->assertions, put_assertion);
    put_expr(out, object->entry);
    put_position(out, object->entry_position);
    PUT_LIST(out, object->attributes, put_attribute);
    put_number(out, object->relocations.origin);
    put_number(out, object->relocations.end);
    PUT_LIST(out, object->relocations.words, put_address);
}

static void put_le32(Buffer *out, uint32_t number) {
    buffer_le16(out, number & 0xFFFF);
    buffer_le16(out, number >> 16);
}

void objfile_seal(Bytes body, Buffer *out) {
    buffer_append(out, OBJFILE_MAGIC, OBJFILE_MAGIC_SIZE);
    buffer_le16(out, OBJFILE_VERSION);
    put_le32(out, (uint32_t)body.size);
    put_le32(out, objfile_checksum(body));
    buffer_append(out, body.data, body.size);
}

void objfile_write(const Object *object, Buffer *out) {
    Buffer body = {.arena = out->arena};
    put_object(&body, object);
    objfile_seal(buffer_bytes(&body), out);
}
