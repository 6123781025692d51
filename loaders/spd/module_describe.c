/* Shows a relocatable file's modules with their symbols and statements. */
#include "base/escape.h"
#include "loaders/spd/modules.h"

typedef struct {
    const OpcodeTable *opcodes;
    const Module *module;
    Buffer *out;
} Describer;

static void put_value(const Describer *describer, Expr expr) {
    BasedValue value = {0};
    expr_as_based(describer->out->arena, expr, &value);
    if (value.kind == TERM_SYMBOL)
        buffer_printf(describer->out, "%.40s", describer->module->symbols.items[value.index].name);
    else if (value.kind == TERM_SECTION)
        buffer_string(describer->out, value.index == PART_TOP ? "top" : "rel");
    if (value.kind != TERM_SYMBOL || value.offset)
        buffer_printf(describer->out, "%sX'%04X'", value.kind == TERM_NUMBER ? "" : "+",
                      value.offset);
}

/* Generic and conditional instructions share a first byte, so the whole word finds the row. */
static const char *mnemonic_of(const Describer *describer, const Item *item) {
    const StringTable *rows = &describer->opcodes->mnemonics;
    for (size_t i = 0; i < rows->count; i++) {
        const Opcode *row = (const Opcode *)rows->records[i];
        if (row->known && row->opcode == item->opcode && row->kind == item->kind)
            return row->mnemonic.text;
    }
    return arena_printf(describer->out->arena, "instruction X'%04X'", item->opcode);
}

static const char *operation_of(const Describer *describer, const ListedItem *statement) {
    Arena *arena = describer->out->arena;
    const Item *item = &statement->item;
    switch (item->kind) {
    case ITEM_TEXT:
        return arena_printf(arena, "LTXT '%s'", escape_name(arena, statement->text));
    case ITEM_ALIGN:
        return "(alignment)";
    case ITEM_RESERVE:
        return arena_printf(arena, "BSS %u", item->size);
    case ITEM_BYTES:
        return item->size == 1 ? "BYTE" : arena_printf(arena, "RBYTE %u,", item->size);
    case ITEM_WORDS:
        return item->size == 2 ? "WORD" : arena_printf(arena, "RWORD %u,", item->size / 2);
    case ITEM_ADDRESS:
        return "DAC";
    default:
        return mnemonic_of(describer, item);
    }
}

static void put_statement(const Describer *describer, const ListedItem *statement) {
    const Item *item = &statement->item;
    const char *forms = spd_operand_forms(item);
    buffer_printf(describer->out, "  %s+%04X  %s%s", statement->section == PART_TOP ? "top" : "rel",
                  item->offset, operation_of(describer, statement),
                  item->flags & ITEM_INDIRECT ? "*" : "");
    for (size_t i = 0; forms[i]; i++) {
        buffer_string(describer->out, i ? "," : item->flags & ITEM_LITERAL ? " =" : " ");
        put_value(describer, item->operands[i]);
    }
    buffer_string(describer->out, item->flags & ITEM_INDEXED ? ",X\n" : "\n");
}

static void put_module(const Describer *describer) {
    const Module *module = describer->module;
    buffer_printf(describer->out, "module %s: size %04X, TOP size %04X, CNFG %u\n", module->name,
                  module->sizes[PART_RELOCATABLE], module->sizes[PART_TOP], module->cnfg);
    for (size_t i = 0, number = 0; i < module->symbols.count; i++) {
        const ObjectSymbol *symbol = &module->symbols.items[i];
        if (symbol->binding == BINDING_EXTERNAL) {
            buffer_printf(describer->out, "  XTN %s (%zu)\n", symbol->name, ++number);
            continue;
        }
        buffer_printf(describer->out, "  DEF %s = ", symbol->name);
        put_value(describer, symbol->value);
        buffer_byte(describer->out, '\n');
    }
    for (size_t i = 0; i < module->statements.count; i++)
        put_statement(describer, &module->statements.items[i]);
    if (module->unreadable)
        buffer_printf(describer->out, "  the rest is not shown: %s\n", module->unreadable);
}

static void put_place(Buffer *out, const char *name, size_t offset) {
    buffer_printf(out, "  %-8s  track +%zu, sector %u, offset %zu\n", name, offset / TRACK_SIZE,
                  spd_physical_sector(offset / SECTOR_SIZE, spd_usual_interlace(TYPE_RELOCATABLE)),
                  offset % SECTOR_SIZE);
}

bool spd_library_describe(const FormatContext *context, const StoredFile *file, Buffer *out) {
    Library library = {0};
    if (!spd_library_parse(context, file->bytes, &library))
        return false;
    buffer_printf(out, "SPD relocatable file: %zu modules\nmodule directory\n",
                  library.modules.count);
    for (size_t i = 0; i < library.modules.count; i++)
        put_place(out, library.modules.items[i].name, library.modules.items[i].offset);
    put_place(out, "(end)", library.end);
    for (size_t i = 0; i < library.modules.count; i++)
        put_module(&(Describer){library.opcodes, &library.modules.items[i], out});
    return true;
}
