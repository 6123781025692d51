/* A .SY file is a run of records, ended by the zeros that pad its last sector or by the file's end.
 * A record is its own length (a word), the name's length, the name, a type and data. Exec/4D has
 * records of one size instead: a mark, a name padded with NULs, and a value, high byte first. */
#include "syms/sy.h"

#include <string.h>

#include "syms/index.h"

enum { SECTOR = 256, NAME_LENGTH_AT = 2, NAME_AT = 3, OVERHEAD = 4, LONGEST_NAME = 255 };
enum { TYPE_OPCODE = 1, TYPE_PSEUDO_OP = 2, TYPE_CONSTANT = 4, TYPE_VARIABLE = 5, TYPE_MACRO = 8 };
enum { OLD_MARK = 0x88, OLD_NAME_SIZE = 8, OLD_VALUE_AT = 9, OLD_RECORD_SIZE = 11 };

typedef struct {
    size_t size;
    uint8_t type;
    Bytes name, data;
} Record;

/* Takes apart the record that starts `rest`. Returns NULL, or what is wrong with it. */
typedef const char *RecordParser(Bytes rest, Record *record);

static const char *check_name(Bytes name) {
    for (size_t i = 0; i < name.size; i++)
        if (name.data[i] <= ' ' || name.data[i] > '~')
            return "has a name that is not printable ASCII";
    return name.size ? NULL : "has no name";
}

static const char *check_type(const Record *record) {
    if (record->type == TYPE_CONSTANT || record->type == TYPE_VARIABLE)
        return record->data.size == sizeof(uint16_t) ? NULL : "has a value that is not one word";
    if (record->type == TYPE_MACRO || record->type == TYPE_OPCODE || record->type == TYPE_PSEUDO_OP)
        return NULL;
    return "has an unknown type";
}

static const char *parse_record(Bytes rest, Record *record) {
    if (rest.size < OVERHEAD || get_le16(rest.data) > rest.size)
        return "runs past the end of the file";
    size_t size = get_le16(rest.data), name_size = rest.data[NAME_LENGTH_AT];
    if (size < OVERHEAD + name_size)
        return "is too short for its name";
    const uint8_t *name = rest.data + NAME_AT, *type = name + name_size;
    *record = (Record){size, *type, {name, name_size}, {type + 1, size - OVERHEAD - name_size}};
    const char *fault = check_name(record->name);
    return fault ? fault : check_type(record);
}

static const char *parse_old_record(Bytes rest, Record *record) {
    if (rest.data[0] != OLD_MARK)
        return "lacks the mark of an Exec/4D record";
    if (rest.size < OLD_RECORD_SIZE)
        return "runs past the end of the file";
    Bytes name = {rest.data + 1, strnlen((const char *)rest.data + 1, OLD_NAME_SIZE)};
    *record = (Record){OLD_RECORD_SIZE, OLD_MARK, name, {rest.data + OLD_VALUE_AT, 2}};
    return check_name(name);
}

/* A usual record may be 88H bytes long, so that form is tried first. */
static RecordParser *parser_for(Bytes data) {
    Record first;
    if (!parse_record(data, &first))
        return parse_record;
    return data.size && !parse_old_record(data, &first) ? parse_old_record : NULL;
}

bool sy_recognize(Bytes data) {
    return parser_for(data) != NULL;
}

static void add_record(Arena *arena, Diag *diag, const Record *record, SymTable *table) {
    Sym sym = {.name = arena_copy(arena, record->name.data, record->name.size)};
    Bytes data = record->data;
    if (record->type == TYPE_OPCODE || record->type == TYPE_PSEUDO_OP) {
        diag_warning(diag, WARN_IGNORED, IN_FILE(table->origin),
                     "'%s' is one of the assembler's own words, not a symbol", sym.name);
        return;
    }
    if (record->type == TYPE_MACRO) {
        sym.kind = SYM_MACRO;
        sym.body = (Bytes){(const uint8_t *)arena_copy(arena, data.data, data.size), data.size};
    } else {
        sym.kind = record->type == TYPE_VARIABLE ? SYM_VARIABLE : SYM_CONSTANT;
        sym.value = record->type == OLD_MARK ? get_be16(data.data) : get_le16(data.data);
    }
    VEC_PUSH(arena, &table->symbols, sym);
}

static bool is_end(Bytes rest) {
    return !rest.size || (!rest.data[0] && (rest.size == 1 || !rest.data[1]));
}

bool sy_read(Arena *arena, Diag *diag, Bytes data, SymTable *table) {
    RecordParser *parse = parser_for(data) == parse_old_record ? parse_old_record : parse_record;
    Record record = {0};
    sym_table_reserve(arena, table, data.size);
    for (Bytes rest = data; !is_end(rest);
         rest = (Bytes){rest.data + record.size, rest.size - record.size}) {
        const char *fault = parse(rest, &record);
        if (fault)
            return diag_error(diag, IN_FILE(table->origin),
                              "damaged symbol file: the record at byte %zu %s",
                              data.size - rest.size, fault);
        add_record(arena, diag, &record, table);
    }
    return true;
}

static bool write_record(Diag *diag, const SymTable *table, const Sym *sym, Buffer *out) {
    static const uint8_t types[] = {
        [SYM_CONSTANT] = TYPE_CONSTANT, [SYM_VARIABLE] = TYPE_VARIABLE, [SYM_MACRO] = TYPE_MACRO};
    const Location at = {.file = table->origin, .line = sym->line};
    Bytes name = bytes_of_string(sym->name);
    size_t size =
        OVERHEAD + name.size + (sym->kind == SYM_MACRO ? sym->body.size : sizeof(uint16_t));
    if (name.size > LONGEST_NAME || check_name(name))
        return diag_error(diag, &at, "a name in a .SY file is 1 to %d ASCII characters, not '%s'",
                          LONGEST_NAME, sym->name);
    if (size > UINT16_MAX)
        return diag_error(diag, &at, "macro '%s' needs %zu bytes, and a .SY record holds %d",
                          sym->name, size, UINT16_MAX);
    buffer_le16(out, (unsigned)size);
    buffer_byte(out, (unsigned)name.size);
    buffer_append(out, name.data, name.size);
    buffer_byte(out, types[sym->kind]);
    if (sym->kind == SYM_MACRO)
        buffer_append(out, sym->body.data, sym->body.size);
    else
        buffer_le16(out, sym->value);
    return true;
}

bool sy_write(Diag *diag, const SymTable *table, Buffer *out) {
    size_t start = out->size;
    bool ok = true;
    for (size_t i = 0; i < table->symbols.count; i++)
        ok &= write_record(diag, table, &table->symbols.items[i], out);
    /* An empty table still takes a sector: a file of none has nothing to end its list. */
    size_t size = out->size - start;
    buffer_fill(out, 0, size ? (SECTOR - size % SECTOR) % SECTOR : SECTOR);
    return ok;
}
