/* Reads an object file and checks all that the linker relies on: indexes, sizes and the form of
 * expressions. After the first fault every read gives zero, so the rest needs no checks. */
#include <string.h>
#include <sys/param.h>

#include "link/objfile_layout.h"

enum {
    LARGEST_SECTION = ADDRESS_SPACE,
    LARGEST_STREAM = 0x1000000,
    LARGEST_SEGMENT = 255,
    /* The fewest bytes that each record can take, which bound the count of a list. */
    LEAST_FIXUP = 7,
    LEAST_CHUNK = 5,
    LEAST_ITEM = 10,
    LEAST_SECTION = 8,
    LEAST_SYMBOL = 6,
    LEAST_ASSERTION = 5
};

typedef struct {
    Arena *arena;
    const uint8_t *at, *end;
    const char *fault;
    Object *object;
    uint32_t sections_named, symbols_named; /* one past the highest index in any expression */
    const Section *section;                 /* being read */
    const Chunk *chunk;
} Reader;

static void require(Reader *reader, bool condition, const char *fault) {
    if (condition || reader->fault)
        return;
    reader->fault = fault;
    reader->at = reader->end;
}

static uint32_t get_number(Reader *reader, size_t largest) {
    uint64_t number = 0;
    for (unsigned shift = 0; shift < MOST_GROUPS * GROUP_BITS && reader->at < reader->end;
         shift += GROUP_BITS) {
        uint8_t byte = *reader->at++;
        number |= (uint64_t)(byte & GROUP_MASK) << shift;
        if (!(byte & MORE_GROUPS)) {
            require(reader, number <= largest, "a number is out of range");
            return reader->fault ? 0 : (uint32_t)number;
        }
    }
    require(reader, false, "a record is unfinished");
    return 0;
}

static uint32_t get_count(Reader *reader, size_t least_size) {
    uint32_t count = get_number(reader, UINT32_MAX);
    require(reader, count * least_size <= (size_t)(reader->end - reader->at),
            "a list is longer than the file");
    return reader->fault ? 0 : count;
}

static Bytes get_bytes(Reader *reader) {
    uint32_t size = get_count(reader, 1);
    reader->at += size;
    return (Bytes){reader->at - size, size};
}

static const char *get_string(Reader *reader) {
    Bytes text = get_bytes(reader);
    return arena_copy(reader->arena, text.data, text.size);
}

static SourcePosition get_position(Reader *reader) {
    uint32_t file = get_number(reader, UINT32_MAX);
    return (SourcePosition){file, get_number(reader, UINT32_MAX)};
}

static Term get_term(Reader *reader) {
    uint32_t packed = get_number(reader, UINT32_MAX);
    Term term = {(TermKind)(packed & ((1 << TERM_KIND_BITS) - 1)), packed >> TERM_KIND_BITS};
    if (term.kind == TERM_SECTION && term.value >= reader->sections_named)
        reader->sections_named = term.value + 1;
    if (term.kind == TERM_SYMBOL && term.value >= reader->symbols_named)
        reader->symbols_named = term.value + 1;
    require(reader, term.kind != TERM_NUMBER || term.value <= UINT16_MAX, "a value is too wide");
    require(reader, term.kind != TERM_OPERATOR || term.value < OPERATOR_COUNT,
            "an operator is unknown");
    return term;
}

static Expr get_expr(Reader *reader, bool is_needed) {
    uint32_t count = get_count(reader, 1), depth = 0;
    Term *terms = count ? arena_alloc(reader->arena, count * sizeof(Term)) : NULL;
    for (uint32_t i = 0; i < count && !reader->fault; i++) {
        terms[i] = get_term(reader);
        uint32_t operands = terms[i].kind != TERM_OPERATOR                ? 0
                            : operator_is_unary((Operator)terms[i].value) ? 1
                                                                          : 2;
        require(reader, depth >= operands, "an operator lacks an operand");
        depth = depth - operands + 1;
    }
    require(reader, depth == 1 || (!count && !is_needed), "an expression has no single value");
    return (Expr){terms, count};
}

#define GET_LIST(reader, list, least_size, get_item)                                      \
    do {                                                                                  \
        (list).count = (list).capacity = get_count(reader, least_size);                   \
        (list).items = arena_alloc((reader)->arena, (list).count * sizeof *(list).items); \
        for (size_t i = 0; i < (list).count && !(reader)->fault; i++)                     \
            get_item(reader, &(list).items[i]);                                           \
    } while (0)

static void get_fixup(Reader *reader, Fixup *fixup) {
    fixup->offset = get_number(reader, LARGEST_STREAM);
    fixup->field = (Field)get_number(reader, FIELD_COUNT - 1);
    fixup->use = (FixupUse)get_number(reader, USE_DATA);
    fixup->value = get_expr(reader, true);
    fixup->position = get_position(reader);
    require(reader, fixup->offset + field_size(fixup->field) <= reader->chunk->bytes.size,
            "a value lies outside its bytes");
}

static void get_chunk(Reader *reader, Chunk *chunk) {
    const Section *section = reader->section;
    chunk->offset = get_number(reader, LARGEST_SECTION);
    chunk->position = get_position(reader);
    chunk->bytes = buffer_copy(reader->arena, get_bytes(reader));
    size_t limit = reader->object->is_stream ? LARGEST_STREAM : section->size;
    require(reader, !chunk->bytes.size || chunk->offset + chunk->bytes.size <= limit,
            "bytes lie outside their section");
    require(reader, !chunk->bytes.size || chunk->offset < LARGEST_SECTION,
            "bytes start outside memory");
    reader->chunk = chunk;
    GET_LIST(reader, chunk->fixups, LEAST_FIXUP, get_fixup);
}

static void get_statement(Reader *reader, Item *item) {
    item->kind = (ItemKind)get_number(reader, ITEM_RESERVE);
    item->offset = get_number(reader, reader->section->size);
    item->size = get_number(reader, reader->section->size - item->offset);
    item->opcode = (uint16_t)get_number(reader, UINT16_MAX);
    item->flags = (uint8_t)get_number(reader, UINT8_MAX);
    for (size_t i = 0; i < COUNT_OF(item->operands); i++)
        item->operands[i] = get_expr(reader, false);
    item->position = get_position(reader);
}

static void get_section(Reader *reader, Section *section) {
    bool is_stream = reader->object->is_stream;
    section->name = get_string(reader);
    section->kind = (SectionKind)get_number(reader, SECTION_COMMON);
    section->size = get_number(reader, is_stream ? LARGEST_STREAM : LARGEST_SECTION);
    section->alignment = get_number(reader, LARGEST_SECTION);
    require(reader, section->alignment && !(section->alignment & (section->alignment - 1)),
            "an alignment is not a power of two");
    section->segment = get_number(reader, LARGEST_SEGMENT);
    section->segment_entry = get_expr(reader, false);
    reader->section = section;
    GET_LIST(reader, section->chunks, LEAST_CHUNK, get_chunk);
    GET_LIST(reader, section->items, LEAST_ITEM, get_statement);
    require(reader, !is_stream || section->kind == SECTION_ABSOLUTE, "a stream is not absolute");
}

static void get_symbol(Reader *reader, ObjectSymbol *symbol) {
    symbol->name = get_string(reader);
    symbol->binding = (Binding)get_number(reader, BINDING_EXTERNAL);
    uint32_t flags = get_number(reader, SYMBOL_FLAGS_ALL);
    symbol->is_label = flags & SYMBOL_LABEL;
    symbol->labels_data = flags & SYMBOL_LABELS_DATA;
    symbol->value = get_expr(reader, symbol->binding == BINDING_PUBLIC);
    symbol->position = get_position(reader);
}

static void get_assertion(Reader *reader, Assertion *assertion) {
    assertion->condition = get_expr(reader, true);
    assertion->message = get_string(reader);
    assertion->position = get_position(reader);
}

static void get_file(Reader *reader, const char **path) {
    *path = get_string(reader);
}

static void get_attribute(Reader *reader, Setting *setting) {
    setting->name = get_string(reader);
    setting->value = get_string(reader);
}

static void get_address(Reader *reader, uint16_t *address) {
    *address = (uint16_t)get_number(reader, UINT16_MAX);
}

static void get_heading(Reader *reader, Object *object) {
    object->name = get_string(reader);
    object->cpu = (Cpu)get_number(reader, CPU_SPD);
    uint32_t flags = get_number(reader, FLAGS_ALL);
    object->ignore_case = flags & FLAG_IGNORE_CASE;
    object->is_stream = flags & FLAG_STREAM;
    object->has_load = flags & FLAG_LOAD;
    object->relocations.present = flags & FLAG_RELOCATIONS;
    get_address(reader, &object->load);
}

static void get_object(Reader *reader, Object *object) {
    get_heading(reader, object);
    GET_LIST(reader, object->files, 1, get_file);
    GET_LIST(reader, object->symbols, LEAST_SYMBOL, get_symbol);
    GET_LIST(reader, object->sections, LEAST_SECTION, get_section);
    GET_LIST(reader, object->assertions, LEAST_ASSERTION, get_assertion);
    object->entry = get_expr(reader, false);
    object->entry_position = get_position(reader);
    GET_LIST(reader, object->attributes, 2, get_attribute);
    get_address(reader, &object->relocations.origin);
    get_address(reader, &object->relocations.end);
    GET_LIST(reader, object->relocations.words, 1, get_address);
    require(reader, reader->sections_named <= object->sections.count, "a section is missing");
    require(reader, reader->symbols_named <= object->symbols.count, "a symbol is missing");
    require(reader, reader->at == reader->end, "bytes follow the last record");
}

static uint32_t get_le32(const uint8_t *at) {
    return get_le16(at) | (uint32_t)get_le16(at + 2) << 16;
}

bool objfile_recognize(Bytes data) {
    size_t size = MIN(data.size, OBJFILE_MAGIC_SIZE);
    return size > 1 && memcmp(data.data, OBJFILE_MAGIC, size) == 0;
}

unsigned objfile_version(Bytes data) {
    return get_le16(data.data + OBJFILE_VERSION_AT);
}

/* What is wrong with the file as a whole; NULL if its body can be read. */
static const char *header_fault(Arena *arena, Bytes data) {
    if (!objfile_recognize(data))
        return "not a track0 object file; make one with 'track0 as -c'";
    if (data.size < OBJFILE_HEADER_SIZE)
        return "the object file is cut short in its header; assemble it again";
    unsigned version = objfile_version(data);
    if (version > OBJFILE_VERSION)
        return arena_printf(arena,
                            "the object file has format version %u, newer than this track0 reads "
                            "(%d); assemble it again or update track0",
                            version, OBJFILE_VERSION);
    Bytes body = {data.data + OBJFILE_HEADER_SIZE, data.size - OBJFILE_HEADER_SIZE};
    size_t length = get_le32(data.data + OBJFILE_LENGTH_AT);
    if (body.size < length)
        return arena_printf(arena,
                            "the object file is cut short: %zu of %zu bytes; assemble it again",
                            data.size, length + OBJFILE_HEADER_SIZE);
    if (!version || body.size > length ||
        objfile_checksum(body) != get_le32(data.data + OBJFILE_CHECKSUM_AT))
        return "the object file is damaged: it does not match its header; assemble it again";
    return NULL;
}

Object *objfile_read(Arena *arena, Diag *diag, const char *path, Bytes data) {
    const char *fault = header_fault(arena, data);
    if (fault) {
        diag_error(diag, IN_FILE(path), "%s", fault);
        return NULL;
    }
    Reader reader = {arena, data.data + OBJFILE_HEADER_SIZE, data.data + data.size,
                     .object = ARENA_NEW(arena, Object)};
    get_object(&reader, reader.object);
    if (!reader.fault)
        return reader.object;
    diag_error(diag, IN_FILE(path), "the object file is damaged: %s; assemble it again",
               reader.fault);
    return NULL;
}
