/* Writes a table's values as text. Each name is written once, as an assembler needs it. */
#include "base/escape.h"
#include "syms/equ.h"
#include "syms/index.h"
#include "syms/word.h"

typedef struct {
    Diag *diag;
    const SymTable *table; /* indexed, and without macros */
    Buffer *out;
} Writer;

typedef void ValueWriter(const Writer *writer, const Sym *sym);

static Location location_of(const Writer *writer, const Sym *sym) {
    return (Location){.file = writer->table->origin, .line = sym->line};
}

/* Why the standard dialect would refuse a name that a table may hold; NULL if it would not. */
static const char *assembler_objection(const Writer *writer, const Sym *sym, Word name) {
    const Sym *other = sym_first_spelling(writer->table, name.text, name.length);
    if (word_is_register(name) ||
        word_among(name, "AND OR XOR NOT MOD SHL SHR EQ NE LT LE GT GE HIGH LOW NUL"))
        return "is a reserved word";
    if (strchr(sym->name, '&') || sym->name[0] == '$')
        return "is not a name to most assemblers";
    if (other != sym && other->value != sym->value)
        return arena_printf(writer->out->arena, "differs from '%s' only in case", other->name);
    return NULL;
}

static bool check_name(const Writer *writer, const Sym *sym) {
    Location at = location_of(writer, sym);
    Word name = {sym->name, strlen(sym->name)};
    if (!word_is_name(name) || word_among(name, "EQU .EQU")) {
        diag_warning(writer->diag, WARN_LOSSY, &at,
                     "'%s' cannot be a name in an EQU table; its line is a comment", sym->name);
        return false;
    }
    const char *objection = assembler_objection(writer, sym, name);
    if (objection)
        diag_warning(writer->diag, WARN_LOSSY, &at,
                     "'%s' %s; the table will serve for --syms, but may not assemble", sym->name,
                     objection);
    return true;
}

static void write_definition(const Writer *writer, const Sym *sym) {
    Buffer *out = writer->out;
    bool is_name = check_name(writer, sym);
    int digits = sym->value >= 0xA000 ? 5 : 4; /* a number must not begin with a letter */
    buffer_printf(out, "%s%s\t%s\t%0*XH", is_name ? "" : "; ", sym->name,
                  sym->kind == SYM_VARIABLE ? "SET" : "EQU", digits, sym->value);
    if (sym->description) {
        buffer_string(out, "\t; ");
        escape_line(out, bytes_of_string(sym->description));
    }
    buffer_byte(out, '\n');
}

static void write_address(const Writer *writer, const Sym *sym) {
    buffer_printf(writer->out, "%04X %s\n", sym->value, sym->name);
}

static void warn_of_macros(Diag *diag, const SymTable *table, const SymTable *values) {
    size_t count = table->symbols.count - values->symbols.count;
    if (count)
        diag_warning(diag, WARN_LOSSY, IN_FILE(values->origin),
                     "%zu macro%s left out; only .SY and JSON files hold macros", count,
                     count == 1 ? " is" : "s are");
}

static void write_values(Diag *diag, const SymTable *table, Buffer *out, ValueWriter *write) {
    SymTable values = {.origin = table->origin};
    for (size_t i = 0; i < table->symbols.count; i++)
        if (table->symbols.items[i].kind != SYM_MACRO)
            VEC_PUSH(out->arena, &values.symbols, table->symbols.items[i]);
    sym_table_index(out->arena, &values);
    Writer writer = {diag, &values, out};
    warn_of_macros(diag, table, &values);
    for (size_t i = 0; i < values.symbols.count; i++) {
        const Sym *sym = &values.symbols.items[i],
                  *first = sym_find(&values, sym->name, strlen(sym->name));
        Location at = location_of(&writer, sym);
        if (first == sym)
            write(&writer, sym);
        else if (first->value != sym->value)
            diag_warning(diag, WARN_LOSSY, &at, "'%s' is %04XH; its later value %04XH is left out",
                         sym->name, first->value, sym->value);
    }
}

void equ_write(Diag *diag, const SymTable *table, Buffer *out) {
    write_values(diag, table, out, write_definition);
}

void equ_write_addresses(Diag *diag, const SymTable *table, Buffer *out) {
    write_values(diag, table, out, write_address);
}
