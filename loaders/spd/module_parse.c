/* Takes a relocatable file apart into modules, symbols and statements. */
#include <stdlib.h>
#include <string.h>

#include "loaders/spd/modules.h"

typedef struct {
    const FormatContext *context;
    const OpcodeTable *opcodes;
    Cursor in;
    Module *module;
    VEC(uint32_t) externals; /* their indexes among the symbols */
    uint32_t part, counters[2];
    const char *fault; /* the first */
} Parser;

static void fail(Parser *parser, const char *fault) {
    if (!parser->fault && !parser->in.overrun)
        parser->fault = fault;
}

static bool going(const Parser *parser) {
    return !parser->fault && !parser->in.overrun && !parser->module->unreadable;
}

/* NULL unless it is printable. */
static const char *take_name(Arena *arena, Cursor *in) {
    Buffer name = {.arena = arena};
    for (unsigned byte = 0; byte < LAST_OF_NAME && !in->overrun;) {
        byte = cursor_byte(in);
        buffer_byte(&name, byte & (LAST_OF_NAME - 1));
    }
    return bytes_are_printable(buffer_bytes(&name)) ? buffer_text(&name) : NULL;
}

static Expr take_external(Parser *parser, unsigned number) {
    Cursor *in = &parser->in;
    unsigned offset = 0;
    if (cursor_peek(in, 0) == CODE_OFFSET && !starts_plain_ws(cursor_peek(in, 1))) {
        in->at++;
        offset = cursor_word(in);
    }
    if (number == 0 || number > parser->externals.count) {
        fail(parser, "refers to an external that the preamble does not have");
        return (Expr){0};
    }
    return expr_of_base(parser->context->arena, TERM_SYMBOL, parser->externals.items[number - 1],
                        (uint16_t)offset);
}

static Expr take_ws(Parser *parser, uint8_t *flags) {
    unsigned descriptor = cursor_byte(&parser->in), type = descriptor & WS_TYPE;
    unsigned value =
        descriptor & WS_TWO_BYTES ? cursor_word(&parser->in) : cursor_byte(&parser->in);
    if (descriptor < WS_MARK)
        fail(parser, "has a bad word specification");
    *flags = (uint8_t)((descriptor & WS_INDIRECT ? ITEM_INDIRECT : 0) |
                       (descriptor & WS_LITERAL ? ITEM_LITERAL : 0) |
                       (descriptor & WS_NOT_INDEXED ? 0 : ITEM_INDEXED));
    if (type == WS_EXTERNAL)
        return take_external(parser, value);
    if (type == WS_ABSOLUTE)
        return expr_of_number(parser->context->arena, (uint16_t)value);
    return expr_of_base(parser->context->arena, TERM_SECTION,
                        type == WS_TOP ? PART_TOP : PART_RELOCATABLE, (uint16_t)value);
}

static Expr take_bs(Parser *parser) {
    if ((cursor_peek(&parser->in, 0) & ~WS_TWO_BYTES) == (WS_PLAIN | WS_EXTERNAL))
        return take_ws(parser, &(uint8_t){0});
    unsigned value = cursor_byte(&parser->in);
    bool escaped = value == BS_ESCAPE;
    value = escaped ? cursor_byte(&parser->in) : value;
    if (escaped != (value >= WS_PLAIN))
        fail(parser, "has a bad byte specification");
    return expr_of_number(parser->context->arena, (uint16_t)value);
}

const char *spd_operand_forms(const Item *item) {
    switch (item->kind) {
    case ITEM_ONE_WORD:
    case ITEM_JUMP_ON_CONDITION:
    case ITEM_WORDS:
    case ITEM_ADDRESS:
        return "W";
    case ITEM_IMMEDIATE:
    case ITEM_BYTES:
        return "B";
    case ITEM_COMPARE_AND_JUMP:
        return "BW";
    case ITEM_INPUT_OUTPUT:
        return item->size == 4 ? "BBW" : "BB";
    default:
        return "";
    }
}

static Item take_opcode(Parser *parser, unsigned code) {
    const Opcode *row = parser->opcodes->by_first_byte[code];
    if (!row) {
        parser->module->unreadable = arena_printf(
            parser->context->arena,
            "module %s has an instruction with opcode %02X, which the opcode table lacks; give a "
            "table that has it with --opcodes FILE",
            parser->module->name, code);
        return (Item){.kind = ITEM_RESERVE};
    }
    bool has_second = row->kind == ITEM_GENERIC || row->kind == ITEM_JUMP_ON_CONDITION;
    return (Item){.kind = row->kind,
                  .size = row->size,
                  .opcode = (uint16_t)(code << 8 | (has_second ? cursor_byte(&parser->in) : 0))};
}

static Item take_text(Parser *parser, Bytes *text) {
    size_t length = 0;
    while (cursor_peek(&parser->in, length) >= 0 && cursor_peek(&parser->in, length) != CODE_TEXT)
        length++;
    *text = cursor_bytes(&parser->in, length);
    cursor_byte(&parser->in);
    return (Item){.kind = ITEM_TEXT, .size = (uint32_t)length};
}

/* All of an item but its operands. */
static Item take_head(Parser *parser, unsigned code, Bytes *text) {
    Cursor *in = &parser->in;
    switch (code) {
    case CODE_TEXT:
        return take_text(parser, text);
    case CODE_ALIGN:
        return (Item){.kind = ITEM_ALIGN, .size = 1};
    case CODE_RESERVE:
        return (Item){.kind = ITEM_RESERVE, .size = cursor_word(in)};
    case CODE_BYTE:
    case CODE_BYTES:
        return (Item){.kind = ITEM_BYTES, .size = code == CODE_BYTE ? 1 : cursor_word(in)};
    case CODE_WORD:
    case CODE_WORDS:
        return (Item){.kind = ITEM_WORDS, .size = code == CODE_WORD ? 2 : 2 * cursor_word(in)};
    case CODE_ADDRESS:
    case CODE_OFFSET:
        return (Item){.kind = ITEM_ADDRESS, .size = 2};
    default:
        return take_opcode(parser, code);
    }
}

static void check_flags(Parser *parser, Item *item) {
    if (item->kind != ITEM_ONE_WORD) {
        if (item->flags & (ITEM_INDEXED | ITEM_LITERAL))
            fail(parser, "has an index or a literal outside a one-word instruction");
        return;
    }
    Arena *arena = parser->context->arena;
    const Opcode *row = parser->opcodes->by_first_byte[item->opcode >> 8];
    const char *fault = item_flags_fault(row, item->flags);
    if (fault)
        parser->module->unreadable = arena_printf(arena, "module %s cannot use %s as it does: %s",
                                                  parser->module->name, row->mnemonic.text, fault);
    if (item->flags & ITEM_LITERAL)
        item->operands[1] = expr_of_base(arena, TERM_SECTION, PART_LITERALS,
                                         (uint16_t)(2 * parser->module->literals++));
}

static void take_statement(Parser *parser, unsigned code) {
    ListedItem statement = {.section = parser->part};
    Item *item = &statement.item;
    *item = take_head(parser, code, &statement.text);
    const char *forms = spd_operand_forms(item);
    for (size_t i = 0; forms[i]; i++)
        item->operands[i] = forms[i] == 'B' ? take_bs(parser) : take_ws(parser, &item->flags);
    check_flags(parser, item);
    item->offset = parser->counters[parser->part];
    parser->counters[parser->part] += item->size;
    if (parser->counters[parser->part] > parser->module->sizes[parser->part])
        fail(parser, "makes more bytes than its preamble says");
    if (going(parser))
        VEC_PUSH(parser->context->arena, &parser->module->statements, statement);
}

static void take_statements(Parser *parser) {
    Cursor *in = &parser->in;
    /* Fill may come first. If nothing else follows, its last byte is the end of an empty text. */
    while (cursor_peek(in, 0) == FILL && cursor_peek(in, 1) >= 0)
        in->at++;
    for (unsigned code; going(parser) && (code = cursor_byte(in)) != CODE_END && !in->overrun;) {
        if (code == CODE_SWITCH)
            parser->part = !parser->part;
        else
            take_statement(parser, code);
    }
    for (size_t part = 0; going(parser) && part < 2; part++)
        if (parser->counters[part] + parser->counters[part] % 2 < parser->module->sizes[part])
            fail(parser, "makes fewer bytes than its preamble says");
}

static void take_symbol(Parser *parser) {
    Arena *arena = parser->context->arena;
    ObjectSymbol symbol = {.name = take_name(arena, &parser->in), .binding = BINDING_EXTERNAL};
    if (!symbol.name)
        fail(parser, "has a symbol whose name is not text");
    if (starts_plain_ws(cursor_peek(&parser->in, 0))) {
        symbol.binding = BINDING_PUBLIC;
        symbol.value = take_ws(parser, &(uint8_t){0});
        symbol.is_label = symbol.value.count && symbol.value.terms->kind == TERM_SECTION;
    } else {
        VEC_PUSH(arena, &parser->externals, (uint32_t)parser->module->symbols.count);
    }
    VEC_PUSH(arena, &parser->module->symbols, symbol);
}

static bool parse_module(const FormatContext *context, const OpcodeTable *opcodes, Module *module) {
    Parser parser = {.context = context, .opcodes = opcodes, .module = module};
    parser.in.bytes = module->stored;
    module->sizes[PART_RELOCATABLE] = cursor_word(&parser.in);
    module->sizes[PART_TOP] = cursor_word(&parser.in);
    module->cnfg = cursor_byte(&parser.in);
    if (!spd_cnfg_is_valid(module->cnfg))
        fail(&parser, "has a CNFG other than 0, 10, 20, 24 and 25");
    while (going(&parser) && cursor_peek(&parser.in, 0) != CODE_END)
        take_symbol(&parser);
    cursor_byte(&parser.in);
    take_statements(&parser);
    if (!parser.fault && !parser.in.overrun)
        return true;
    return spd_fault(context, "module %s %s (before byte %zu)", module->name,
                     parser.fault ? parser.fault : "is cut short", module->offset + parser.in.at);
}

static bool take_directory(const FormatContext *context, Cursor *in, Library *library) {
    for (bool last = false; !last;) {
        size_t at = in->at;
        last = cursor_peek(in, 0) == CODE_END;
        const char *name = take_name(context->arena, in);
        Bytes place = cursor_bytes(in, 3);
        if (in->overrun || (!last && (!name || strlen(name) > NAME_LENGTH)) ||
            place.data[1] >= SECTORS_PER_TRACK || place.data[2] >= SECTOR_SIZE)
            return spd_fault(context, "byte %zu does not start an entry of a module directory", at);
        library->end = place.data[2] + spd_file_offset(place.data[0], place.data[1],
                                                       spd_usual_interlace(TYPE_RELOCATABLE));
        if (!last)
            VEC_PUSH(context->arena, &library->modules,
                     (Module){.name = name, .offset = library->end});
    }
    return (library->end >= in->at && library->end <= in->bytes.size) ||
           spd_fault(context, "the module directory puts the end at byte %zu, outside the file",
                     library->end);
}

static int by_offset(const void *left, const void *right) {
    size_t a = (*(Module *const *)left)->offset, b = (*(Module *const *)right)->offset;
    return (a > b) - (a < b);
}

bool spd_library_parse(const FormatContext *context, Bytes file, Library *library) {
    Cursor in = {.bytes = file};
    library->opcodes = opcodes_read(context->arena, context->diag, "--opcodes", context->opcodes);
    if (!library->opcodes || !spd_check_size(context, file.size) ||
        !take_directory(context, &in, library))
        return false;
    size_t count = library->modules.count;
    Module **sorted = arena_alloc(context->arena, count * sizeof *sorted);
    for (size_t i = 0; i < count; i++)
        sorted[i] = &library->modules.items[i];
    qsort(sorted, count, sizeof *sorted, by_offset);
    for (size_t i = count, end = library->end; i-- > 0; end = sorted[i]->offset) {
        Module *module = sorted[i];
        if (module->offset < in.at || module->offset >= end)
            return spd_fault(context, "module %s starts at byte %zu, where there is no room for it",
                             module->name, module->offset);
        module->stored = (Bytes){file.data + module->offset, end - module->offset};
        if (!parse_module(context, library->opcodes, module))
            return false;
    }
    return true;
}
