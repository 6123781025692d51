/* Explains objects and programs. */
#include "link/describe.h"

#include <string.h>
#include <sys/param.h>

#include "base/ascii.h"
#include "base/escape.h"

enum { ROW_BYTES = 16, ROW_WORDS = 12, LONGEST_NAME = 200, MOST_TERMS = 48 };

static const char *const operator_names[OPERATOR_COUNT] = {
    "-",  "NOT ", "!",  "HIGH ", "LOW ", "+",  "-",  "*",  "/",  "MOD", "SHL",  "SHR", "AND",
    "OR", "XOR",  "&&", "||",    "EQ",   "NE", "LT", "LE", "GT", "GE",  "SDIV", "SMOD"};
static const char *const field_names[FIELD_COUNT] = {
    "byte",       "word",    "word, high first", "relative jump", "index offset",
    "bit number", "restart", "high nibble",      "low nibble"};
static const char *const use_names[] = {"", " (call)", " (jump)", " (data)"};
static const char *const kind_names[] = {"absolute", "code", "data", "common"};
static const char *const binding_names[] = {"local", "public", "external"};
static const char *const cpu_names[] = {"8080", "Z80", "SPD"};

static void put_name(Buffer *out, const char *name) {
    escape_text(out, (Bytes){(const uint8_t *)name, name ? strnlen(name, LONGEST_NAME) : 0});
}

static void put_position(Buffer *out, const Object *object, SourcePosition position) {
    if (position.line && position.file < object->files.count) {
        buffer_string(out, "  ; ");
        put_name(out, object->files.items[position.file]);
        buffer_printf(out, ":%u", position.line);
    }
    buffer_byte(out, '\n');
}

/* The index of the first term of the operand that ends at `last`. */
static uint32_t operand_start(const Term *terms, uint32_t last) {
    for (uint32_t wanted = 1;; last--) {
        if (terms[last].kind == TERM_OPERATOR)
            wanted += !operator_is_unary((Operator)terms[last].value);
        else if (!--wanted)
            return last;
    }
}

static void put_operand(Buffer *out, const Object *object, const Term *terms, uint32_t last,
                        bool is_inner) {
    Term term = terms[last];
    if (term.kind == TERM_NUMBER) {
        buffer_printf(out, "%04XH", term.value);
    } else if (term.kind != TERM_OPERATOR) {
        put_name(out, term.kind == TERM_SECTION ? object->sections.items[term.value].name
                                                : object->symbols.items[term.value].name);
    } else if (operator_is_unary((Operator)term.value)) {
        buffer_string(out, operator_names[term.value]);
        put_operand(out, object, terms, last - 1, true);
    } else {
        buffer_string(out, is_inner ? "(" : "");
        put_operand(out, object, terms, operand_start(terms, last - 1) - 1, true);
        buffer_printf(out, " %s ", operator_names[term.value]);
        put_operand(out, object, terms, last - 1, true);
        buffer_string(out, is_inner ? ")" : "");
    }
}

static void put_expr(Buffer *out, const Object *object, Expr expr) {
    if (expr.count > MOST_TERMS)
        buffer_printf(out, "an expression of %u terms", expr.count);
    else if (expr.count)
        put_operand(out, object, expr.terms, expr.count - 1, false);
}

void describe_bytes(Bytes bytes, uint32_t address, Buffer *out) {
    for (size_t row = 0; row < bytes.size; row += ROW_BYTES) {
        size_t count = MIN(bytes.size - row, ROW_BYTES);
        const uint8_t *at = bytes.data + row;
        buffer_printf(out, "  %04zX ", address + row);
        for (size_t i = 0; i < count; i++)
            buffer_append(out, (uint8_t[]){' ', hex_digit(at[i] >> 4), hex_digit(at[i])}, 3);
        buffer_fill(out, ' ', 3 * (ROW_BYTES - count) + 2);
        for (size_t i = 0; i < count; i++)
            buffer_byte(out, is_printable((char)at[i]) ? at[i] : '.');
        buffer_byte(out, '\n');
    }
}

static void put_chunk(Buffer *out, const Object *object, const Chunk *chunk) {
    describe_bytes(buffer_bytes(&chunk->bytes), chunk->offset, out);
    for (size_t i = 0; i < chunk->fixups.count; i++) {
        const Fixup *fixup = &chunk->fixups.items[i];
        buffer_printf(out, "  fixup at %04X: %s%s = ", chunk->offset + fixup->offset,
                      field_names[fixup->field], use_names[fixup->use]);
        put_expr(out, object, fixup->value);
        put_position(out, object, fixup->position);
    }
}

static void put_section(Buffer *out, const Object *object, const Section *section) {
    buffer_string(out, "Section ");
    put_name(out, section->name);
    buffer_printf(out,
                  section->kind == SECTION_ABSOLUTE ? ": %s, ends before %04XH" : ": %s, %u bytes",
                  kind_names[section->kind], section->size);
    if (section->alignment > 1)
        buffer_printf(out, ", aligned to %u", section->alignment);
    if (section->segment)
        buffer_printf(out, ", overlay %u", section->segment);
    buffer_string(out, section->segment_entry.count ? ", entry " : "");
    put_expr(out, object, section->segment_entry);
    buffer_string(out, section->size && !section->chunks.count ? ", uninitialised\n" : "\n");
    for (size_t i = 0; i < section->chunks.count; i++)
        put_chunk(out, object, &section->chunks.items[i]);
}

static void put_symbols(Buffer *out, const Object *object) {
    buffer_string(out, object->symbols.count ? "Symbols\n" : "");
    for (size_t i = 0; i < object->symbols.count; i++) {
        const ObjectSymbol *symbol = &object->symbols.items[i];
        buffer_printf(out, "  %-8s  ", binding_names[symbol->binding]);
        put_name(out, symbol->name);
        buffer_string(out, symbol->value.count ? " = " : "");
        put_expr(out, object, symbol->value);
        put_position(out, object, symbol->position);
    }
}

static void put_assertions(Buffer *out, const Object *object) {
    for (size_t i = 0; i < object->assertions.count; i++) {
        const Assertion *assertion = &object->assertions.items[i];
        buffer_string(out, "Assertion: ");
        put_expr(out, object, assertion->condition);
        put_position(out, object, assertion->position);
    }
}

static void put_attributes(Buffer *out, const Settings *attributes) {
    for (size_t i = 0; i < attributes->count; i++) {
        buffer_string(out, "Attribute ");
        put_name(out, attributes->items[i].name);
        buffer_string(out, ": ");
        put_name(out, attributes->items[i].value);
        buffer_byte(out, '\n');
    }
}

static void put_relocations(Buffer *out, const Relocations *relocations) {
    if (!relocations->present)
        return;
    buffer_printf(out, "Relocatable: %zu words move with the load address",
                  relocations->words.count);
    for (size_t i = 0; i < relocations->words.count; i++)
        buffer_printf(out, "%s %04X", i % ROW_WORDS ? "" : "\n ", relocations->words.items[i]);
    buffer_byte(out, '\n');
}

void describe_object(const Object *object, Buffer *out) {
    buffer_string(out, "Module ");
    put_name(out, object->name);
    buffer_printf(out, ", for the %s%s%s\n", cpu_names[object->cpu],
                  object->ignore_case ? "; its names ignore case" : "",
                  object->is_stream ? "; a Macro-88 stream" : "");
    if (object->has_load)
        buffer_printf(out, "Load address: %04XH\n", object->load);
    if (object->entry.count) {
        buffer_string(out, "Entry: ");
        put_expr(out, object, object->entry);
        put_position(out, object, object->entry_position);
    }
    put_attributes(out, &object->attributes);
    for (size_t i = 0; i < object->sections.count; i++)
        put_section(out, object, &object->sections.items[i]);
    put_relocations(out, &object->relocations);
    put_symbols(out, object);
    put_assertions(out, object);
}

void describe_program(const Program *program, Buffer *out) {
    buffer_printf(out, "Size: %zu bytes\nLoad address: %04XH\n", program->bytes.size,
                  program->load);
    if (program->has_start)
        buffer_printf(out, "Start address: %04XH\n", program->start);
    put_attributes(out, &program->attributes);
    put_relocations(out, &program->relocations);
}

static void put_filled(Buffer *out, const Program *program) {
    for (size_t i = 0; i < program->filled.count; i++) {
        Span span = program->filled.items[i];
        buffer_printf(out, "Bytes at %04XH-%04XH", span.start, span.end - 1);
        if (program->number)
            buffer_printf(out, " of overlay %u", program->number);
        buffer_byte(out, '\n');
        describe_bytes(program_bytes_in(program, span), span.start, out);
    }
}

void describe_contents(const Program *program, Buffer *out) {
    put_filled(out, program);
    for (size_t i = 0; i < program->overlays.count; i++)
        put_filled(out, program->overlays.items[i]);
}
