/* Writes one object as a module. All its sections but TOP follow each other in the module's
 * relocatable part. */
#include <string.h>

#include "loaders/spd/modules.h"
#include "loaders/spd/program.h"

typedef struct {
    const FormatContext *context;
    const Object *object;
    Buffer *out;
    uint32_t *bases;            /* of each section in its part */
    uint32_t *external_numbers; /* of each symbol */
    uint32_t sizes[2];
    Location at;
} Writer;

static void refuse(const Writer *writer, const char *what) {
    diag_error(writer->context->diag, &writer->at, "a relocatable module cannot hold %s", what);
}

static bool reduce(const Writer *writer, Expr expr, BasedValue *value) {
    const Object *object = writer->object;
    if (!expr_as_based(writer->context->arena, expr, value))
        return false;
    if (value->kind == TERM_SECTION &&
        object->sections.items[value->index].kind == SECTION_ABSOLUTE)
        value->kind = TERM_NUMBER;
    return value->kind != TERM_SYMBOL || writer->external_numbers[value->index];
}

static void put_descriptor(Buffer *out, unsigned descriptor, unsigned value) {
    buffer_byte(out, descriptor | (value > UINT8_MAX ? WS_TWO_BYTES : 0));
    if (value > UINT8_MAX)
        buffer_byte(out, value >> 8);
    buffer_byte(out, value);
}

static void put_external(const Writer *writer, unsigned descriptor, BasedValue value) {
    put_descriptor(writer->out, descriptor | WS_EXTERNAL, writer->external_numbers[value.index]);
    if (starts_plain_ws(value.offset >> 8))
        refuse(writer, "an external with an offset from X'E000' to X'EFFF'");
    if (value.offset) {
        buffer_byte(writer->out, CODE_OFFSET);
        buffer_be16(writer->out, value.offset);
    }
}

static void put_ws(const Writer *writer, Expr expr, unsigned flags) {
    unsigned descriptor = WS_MARK | (flags & ITEM_INDEXED ? 0 : WS_NOT_INDEXED) |
                          (flags & ITEM_LITERAL ? WS_LITERAL : 0) |
                          (flags & ITEM_INDIRECT ? WS_INDIRECT : 0);
    BasedValue value;
    if (!reduce(writer, expr, &value)) {
        refuse(writer, "this value: only one relocatable address or external, plus a number");
    } else if (value.kind == TERM_SYMBOL) {
        put_external(writer, descriptor, value);
    } else if (value.kind == TERM_SECTION) {
        bool is_top = section_is_top(&writer->object->sections.items[value.index]);
        put_descriptor(writer->out, descriptor | (is_top ? WS_TOP : WS_RELOCATABLE),
                       (uint16_t)(writer->bases[value.index] + value.offset));
    } else {
        put_descriptor(writer->out, descriptor | WS_ABSOLUTE, value.offset);
    }
}

static void put_absolute_byte(Buffer *out, uint8_t byte) {
    if (byte >= WS_PLAIN)
        buffer_byte(out, BS_ESCAPE);
    buffer_byte(out, byte);
}

static void put_bs(const Writer *writer, Expr expr) {
    BasedValue value;
    if (!reduce(writer, expr, &value) || value.kind == TERM_SECTION)
        refuse(writer, "a relocatable byte: a byte is a number, or an external plus a number");
    else if (value.kind == TERM_SYMBOL)
        put_external(writer, WS_PLAIN, value);
    else
        put_absolute_byte(writer->out, (uint8_t)value.offset);
}

/* A 01 would end the text, so it is written as a byte. */
static void put_text(Buffer *out, Bytes text) {
    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] == CODE_TEXT)
            buffer_byte(out, CODE_BYTE);
        else if (i == 0 || text.data[i - 1] == CODE_TEXT)
            buffer_byte(out, CODE_TEXT);
        buffer_byte(out, text.data[i]);
        if (text.data[i] != CODE_TEXT && (i + 1 == text.size || text.data[i + 1] == CODE_TEXT))
            buffer_byte(out, CODE_TEXT);
    }
}

static void put_counted(Buffer *out, unsigned single_code, unsigned counted_code, unsigned count) {
    buffer_byte(out, count == 1 ? single_code : counted_code);
    if (count != 1 || single_code == counted_code)
        buffer_be16(out, count);
}

static void put_head(Buffer *out, const ListedItem *statement) {
    const Item *item = &statement->item;
    if (item->kind == ITEM_TEXT)
        put_text(out, statement->text);
    else if (item->kind == ITEM_ALIGN || item->kind == ITEM_RESERVE)
        put_counted(out, item->kind == ITEM_ALIGN ? CODE_ALIGN : CODE_RESERVE, CODE_RESERVE,
                    item->size);
    else if (item->kind == ITEM_BYTES)
        put_counted(out, CODE_BYTE, CODE_BYTES, item->size);
    else if (item->kind == ITEM_WORDS)
        put_counted(out, CODE_WORD, CODE_WORDS, item->size / 2);
    else if (item->kind == ITEM_GENERIC || item->kind == ITEM_JUMP_ON_CONDITION)
        buffer_be16(out, item->opcode);
    else
        buffer_byte(out, item->kind == ITEM_ADDRESS ? CODE_ADDRESS : item->opcode >> 8);
}

static void put_statement(const Writer *writer, const ListedItem *statement) {
    const char *forms = spd_operand_forms(&statement->item);
    put_head(writer->out, statement);
    for (size_t i = 0; forms[i]; i++)
        if (forms[i] == 'B')
            put_bs(writer, statement->item.operands[i]);
        else
            put_ws(writer, statement->item.operands[i], statement->item.flags);
}

static void put_statements(Writer *writer, const ItemList *statements) {
    uint32_t counters[2] = {0, 0};
    bool in_top = false;
    for (size_t i = 0; i < statements->count; i++) {
        const ListedItem *statement = &statements->items[i];
        uint32_t offset = writer->bases[statement->section] + statement->item.offset;
        writer->at = object_location(writer->object, statement->item.position);
        if (section_is_top(&writer->object->sections.items[statement->section]) != in_top) {
            in_top = !in_top;
            buffer_byte(writer->out, CODE_SWITCH);
        }
        if (offset < counters[in_top])
            refuse(writer, "code after an ORG that goes back");
        else if (offset > counters[in_top])
            put_counted(writer->out, CODE_ALIGN, CODE_RESERVE, offset - counters[in_top]);
        counters[in_top] = offset + statement->item.size;
        put_statement(writer, statement);
    }
    buffer_byte(writer->out, CODE_END);
}

/* Another CPU's absolute bytes are data like any other; an SPD's would lose their place. */
static void place_section(Writer *writer, const ListedItem *first) {
    const Section *section = &writer->object->sections.items[first->section];
    uint32_t *size = &writer->sizes[section_is_top(section)];
    writer->at = object_location(writer->object, first->item.position);
    if (section->segment)
        refuse(writer, "an overlay (SEG)");
    else if (section->kind == SECTION_ABSOLUTE && writer->object->cpu == CPU_SPD)
        refuse(writer, "code at an absolute address; take out the ORG");
    else if (section->kind == SECTION_COMMON || section->alignment > 2)
        refuse(writer, "a COMMON block, or an alignment beyond a word");
    *size += section->alignment == 2 ? *size % 2 : 0;
    writer->bases[first->section] =
        *size - (section->kind == SECTION_ABSOLUTE ? first->item.offset : 0);
}

static void place_sections(Writer *writer, const ItemList *statements) {
    uint32_t current[2] = {UINT32_MAX, UINT32_MAX};
    for (size_t i = 0; i < statements->count; i++) {
        const ListedItem *statement = &statements->items[i];
        bool is_top = section_is_top(&writer->object->sections.items[statement->section]);
        if (current[is_top] != statement->section)
            place_section(writer, statement);
        current[is_top] = statement->section;
        writer->sizes[is_top] =
            writer->bases[statement->section] + statement->item.offset + statement->item.size;
        if (writer->sizes[is_top] > UINT16_MAX) {
            refuse(writer, "more than 65535 bytes");
            return;
        }
    }
}

static void put_symbol(Writer *writer, const ObjectSymbol *symbol) {
    const char *name = spd_upper_case(writer->context->arena, symbol->name);
    writer->at = object_location(writer->object, symbol->position);
    if (!*name || !bytes_are_printable(bytes_of_string(name)) || strcmp(name, "`") == 0) {
        refuse(writer, arena_printf(writer->context->arena, "the name '%s'", name));
        return;
    }
    buffer_string(writer->out, name);
    writer->out->data[writer->out->size - 1] |= LAST_OF_NAME;
    BasedValue value;
    if (symbol->binding == BINDING_EXTERNAL)
        return;
    if (reduce(writer, symbol->value, &value) && value.kind == TERM_SYMBOL)
        refuse(writer, "a DEF whose value is external");
    else
        put_ws(writer, symbol->value, 0);
}

static void put_preamble(Writer *writer, uint8_t cnfg) {
    const Object *object = writer->object;
    buffer_be16(writer->out, writer->sizes[PART_RELOCATABLE]);
    buffer_be16(writer->out, writer->sizes[PART_TOP]);
    buffer_byte(writer->out, cnfg);
    for (uint32_t i = 0, count = 0; i < object->symbols.count; i++)
        if (object->symbols.items[i].binding == BINDING_EXTERNAL)
            writer->external_numbers[i] = ++count;
    for (size_t i = 0; i < object->symbols.count; i++)
        if (object->symbols.items[i].binding != BINDING_LOCAL)
            put_symbol(writer, &object->symbols.items[i]);
    buffer_byte(writer->out, CODE_END);
}

static void warn_of_losses(const FormatContext *context, const Object *object) {
    Location at = object_location(object, object->entry_position);
    if (object->entry.count)
        diag_warning(context->diag, WARN_LOSSY, &at, "a relocatable module keeps no entry point");
    if (settings_get(&object->attributes, "size") || settings_get(&object->attributes, "boot"))
        diag_warning(context->diag, WARN_LOSSY, IN_FILE(at.file),
                     "a relocatable module keeps neither SIZE nor BOOT mode");
    /* An SPD's are about the reach of instructions, which is checked again when they are read. */
    for (size_t i = 0; object->cpu != CPU_SPD && i < object->assertions.count; i++) {
        at = object_location(object, object->assertions.items[i].position);
        diag_warning(context->diag, WARN_LOSSY, &at, "a relocatable module keeps no assertion");
    }
    spd_warn_foreign(context, object->cpu, arena_printf(context->arena, "module %s", object->name));
}

bool spd_module_encode(const FormatContext *context, const Object *object, Buffer *out) {
    unsigned errors = context->diag->errors;
    Writer writer = {.context = context, .object = object, .out = out};
    writer.bases = arena_alloc(context->arena, object->sections.count * sizeof(uint32_t));
    writer.external_numbers = arena_alloc(context->arena, object->symbols.count * sizeof(uint32_t));
    ItemList statements = {0};
    uint8_t cnfg = 0;
    if (!items_list(context->arena, context->diag, object, &statements) ||
        !spd_choose_cnfg(context, &object->attributes, &cnfg))
        return false;
    warn_of_losses(context, object);
    place_sections(&writer, &statements);
    put_preamble(&writer, cnfg);
    put_statements(&writer, &statements);
    return context->diag->errors == errors;
}
