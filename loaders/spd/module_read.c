/* Makes objects for the linker from parsed modules. */
#include "loaders/spd/modules.h"

/* Repeated data lets a small file ask for any amount of memory. */
enum { MOST_BYTES_MADE = 1024 * 1024 };

typedef struct {
    const FormatContext *context;
    const OpcodeTable *opcodes;
    Object *object;
} Builder;

static Chunk *chunk_at(Arena *arena, Section *section, uint32_t offset) {
    const Chunk *last = section->chunks.count ? &VEC_LAST(&section->chunks) : NULL;
    if (!last || last->offset + last->bytes.size != offset)
        VEC_PUSH(arena, &section->chunks, (Chunk){.offset = offset, .bytes = {.arena = arena}});
    return &VEC_LAST(&section->chunks);
}

static void add_unit(Arena *arena, Chunk *chunk, const ItemCode *code) {
    uint32_t start = (uint32_t)chunk->bytes.size;
    buffer_append(&chunk->bytes, code->bytes, code->size);
    for (const ItemPart *part = code->parts; part < code->parts + code->part_count; part++) {
        Fixup fixup = {.offset = start + part->offset, .field = part->field, .value = part->value};
        const Term *term = part->value.terms;
        /* A number that does not fit is left for the linker to report, if it takes the module. */
        if (part->value.count != 1 || term->kind != TERM_NUMBER ||
            field_store(part->field, (uint16_t)term->value, chunk->bytes.data + fixup.offset) !=
                FIELD_FITS)
            VEC_PUSH(arena, &chunk->fixups, fixup);
    }
}

static void add_code(const Builder *builder, uint32_t part, const Item *item) {
    Arena *arena = builder->context->arena;
    Expr here = expr_of_base(arena, TERM_SECTION, part, (uint16_t)item->offset);
    ItemCode code = item_encode(arena, builder->opcodes, item, here);
    Chunk *chunk = chunk_at(arena, &builder->object->sections.items[part], item->offset);
    for (uint32_t made = 0; made < item->size; made += code.size)
        add_unit(arena, chunk, &code);
    if (code.condition.count)
        VEC_PUSH(arena, &builder->object->assertions,
                 (Assertion){.condition = code.condition,
                             .message = arena_printf(arena, "at %s%04X: %s",
                                                     part == PART_TOP ? "TOP+" : "+", item->offset,
                                                     code.complaint)});
}

static bool makes_bytes(const Item *item) {
    return item->size && item->kind != ITEM_ALIGN && item->kind != ITEM_RESERVE;
}

static void add_statement(const Builder *builder, const ListedItem *statement) {
    Arena *arena = builder->context->arena;
    Section *sections = builder->object->sections.items, *section = &sections[statement->section];
    const Item *item = &statement->item;
    VEC_PUSH(arena, &section->items, *item);
    if (makes_bytes(item) && item->kind == ITEM_TEXT)
        buffer_append(&chunk_at(arena, section, item->offset)->bytes, statement->text.data,
                      item->size);
    else if (makes_bytes(item))
        add_code(builder, statement->section, item);
    if (item->flags & ITEM_LITERAL) {
        Item word = {ITEM_WORDS, sections[PART_LITERALS].size, 2, .operands = {item->operands[0]}};
        add_code(builder, PART_LITERALS, &word);
        sections[PART_LITERALS].size += 2;
    }
}

static void add_attributes(Arena *arena, const Module *module, Object *object) {
    Buffer stored = {.arena = arena};
    for (size_t i = 0; i < module->stored.size; i++)
        buffer_printf(&stored, "%02X", module->stored.data[i]);
    VEC_PUSH(arena, &object->attributes, (Setting){STORED_ATTRIBUTE, buffer_text(&stored)});
    if (module->cnfg)
        VEC_PUSH(arena, &object->attributes,
                 (Setting){"cnfg", arena_printf(arena, "%u", module->cnfg)});
    if (!module->unreadable)
        return;
    /* An error only if the module is used: the rest of its library can still be linked. */
    VEC_PUSH(arena, &object->attributes, (Setting){UNREADABLE_ATTRIBUTE, module->unreadable});
    VEC_PUSH(arena, &object->assertions,
             (Assertion){.condition = expr_of_number(arena, 0), .message = module->unreadable});
}

static Object *make_object(const FormatContext *context, const OpcodeTable *opcodes,
                           const Module *module) {
    static const char *const section_names[] = {"CSEG", TOP_SECTION, LITERAL_SECTION};
    Arena *arena = context->arena;
    Object *object = ARENA_NEW(arena, Object);
    *object = (Object){.name = module->name, .cpu = CPU_SPD, .ignore_case = true};
    VEC_PUSH(arena, &object->files, arena_printf(arena, "%s(%s)", context->name, module->name));
    for (size_t part = 0; part < COUNT_OF(section_names); part++)
        VEC_PUSH(arena, &object->sections,
                 (Section){.name = section_names[part],
                           .kind = SECTION_CODE,
                           .size = part == PART_LITERALS ? 0 : module->sizes[part],
                           .alignment = 2});
    for (size_t i = 0; i < module->symbols.count; i++)
        VEC_PUSH(arena, &object->symbols, module->symbols.items[i]);
    for (size_t i = 0; i < module->statements.count; i++)
        add_statement(&(Builder){context, opcodes, object}, &module->statements.items[i]);
    add_attributes(arena, module, object);
    return object;
}

bool spd_library_read(const FormatContext *context, const StoredFile *file, ObjectList *modules) {
    Library library = {0};
    if (!spd_library_parse(context, file->bytes, &library))
        return false;
    size_t made = 0;
    for (size_t i = 0; i < library.modules.count; i++) {
        const Module *module = &library.modules.items[i];
        for (size_t j = 0; j < module->statements.count; j++)
            if (makes_bytes(&module->statements.items[j].item))
                made += module->statements.items[j].item.size;
        if (made > MOST_BYTES_MADE)
            return spd_fault(context, "its modules make more than the limit of %d bytes",
                             MOST_BYTES_MADE);
        VEC_PUSH(context->arena, modules, make_object(context, library.opcodes, module));
    }
    return true;
}
