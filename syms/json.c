/* jansson does the syntax. A macro's body is bytes, not text, so each byte is the character with
 * the same number. */
#include "syms/json.h"

#include <jansson.h>
#include <string.h>

#include "base/escape.h"
#include "base/number.h"

static const char *const kinds[] = {
    [SYM_CONSTANT] = "constant", [SYM_VARIABLE] = "variable", [SYM_MACRO] = "macro"};

/* A macro's lines end with CR, and JSON's with LF. Swapping the two loses nothing. */
static uint8_t swap_line_end(uint8_t byte) {
    return byte == '\r' ? '\n' : byte == '\n' ? '\r' : byte;
}

static size_t skip_space(Bytes text, size_t at) {
    while (at < text.size && text.data[at] <= ' ')
        at++;
    return at;
}

bool syms_json_recognize(Bytes text) {
    size_t first = skip_space(text, 0), second = skip_space(text, first + 1);
    if (second >= text.size)
        return first < text.size && text.data[first] == '{';
    uint8_t next = text.data[second];
    return text.data[first] == '{' ? next == '"' || next == '}'
                                   : text.data[first] == '[' && (next == '{' || next == ']');
}

/* The readers of a symbol's parts return NULL, or what is wrong. */
static const char *read_name(Arena *arena, const char *text, size_t length, Sym *sym) {
    for (size_t i = 0; i < length; i++)
        if ((uint8_t)text[i] <= ' ' || (uint8_t)text[i] > '~')
            return "its name must be printable ASCII without blanks";
    sym->name = length ? arena_copy(arena, text, length) : NULL;
    return length ? NULL : "it needs a \"name\"";
}

static const char *read_value(const json_t *value, Sym *sym) {
    uint32_t parsed = 0;
    json_int_t number = json_is_integer(value) ? json_integer_value(value) : -1;
    const char *text = json_string_value(value);
    if (text && strlen(text) == json_string_length(value) && number_parse(text, &parsed))
        number = parsed;
    sym->value = (uint16_t)number;
    return number >= 0 && number <= UINT16_MAX
               ? NULL
               : "its value must be 0 to 65535, or a string like \"0C20H\"";
}

static const char *read_body(Arena *arena, const json_t *body, Sym *sym) {
    if (!json_is_string(body))
        return "a macro needs a \"body\"";
    Bytes text = {(const uint8_t *)json_string_value(body), json_string_length(body)};
    Buffer bytes = {.arena = arena};
    for (size_t at = 0; at < text.size;) {
        uint32_t code = 0;
        size_t length = utf8_decode((Bytes){text.data + at, text.size - at}, &code);
        if (!length || code > UINT8_MAX)
            return "its body has a character above U+00FF";
        buffer_byte(&bytes, swap_line_end((uint8_t)code));
        at += length;
    }
    sym->body = buffer_bytes(&bytes);
    return NULL;
}

static const char *read_kind(const json_t *kind, Sym *sym) {
    for (size_t i = 0; json_is_string(kind) && i < COUNT_OF(kinds); i++) {
        if (strcmp(json_string_value(kind), kinds[i]) == 0) {
            sym->kind = (SymKind)i;
            return NULL;
        }
    }
    return kind ? "its kind must be \"constant\", \"variable\" or \"macro\"" : NULL;
}

static const char *read_symbol(Arena *arena, const json_t *object, Sym *sym) {
    const json_t *name = json_object_get(object, "name");
    const char *description = json_string_value(json_object_get(object, "description"));
    sym->description = description ? arena_copy(arena, description, strlen(description)) : NULL;
    sym->entry_point = json_is_true(json_object_get(object, "entry_point"));
    const char *fault = read_name(arena, json_string_value(name), json_string_length(name), sym);
    fault = fault ? fault : read_kind(json_object_get(object, "kind"), sym);
    if (fault)
        return fault;
    return sym->kind == SYM_MACRO ? read_body(arena, json_object_get(object, "body"), sym)
                                  : read_value(json_object_get(object, "value"), sym);
}

static bool add(Arena *arena, Diag *diag, SymTable *table, const Sym *sym, size_t index,
                const char *fault) {
    if (fault)
        return diag_error(diag, IN_FILE(table->origin), "symbol %zu (%s): %s", index + 1,
                          sym->name ? sym->name : "unnamed", fault);
    VEC_PUSH(arena, &table->symbols, *sym);
    return true;
}

static bool read_list(Arena *arena, Diag *diag, const json_t *list, SymTable *table) {
    bool ok = true;
    for (size_t i = 0; i < json_array_size(list); i++) {
        Sym sym = {0};
        ok &= add(arena, diag, table, &sym, i, read_symbol(arena, json_array_get(list, i), &sym));
    }
    return ok;
}

/* The short form, {"NAME": VALUE}. */
static bool read_pairs(Arena *arena, Diag *diag, json_t *object, SymTable *table) {
    bool ok = true;
    size_t index = 0;
    for (void *pair = json_object_iter(object); pair; pair = json_object_iter_next(object, pair)) {
        Sym sym = {0};
        const char *name = json_object_iter_key(pair);
        const char *fault = read_name(arena, name, strlen(name), &sym);
        fault = fault ? fault : read_value(json_object_iter_value(pair), &sym);
        ok &= add(arena, diag, table, &sym, index++, fault);
    }
    return ok;
}

bool syms_json_read(Arena *arena, Diag *diag, Bytes text, SymTable *table) {
    json_error_t error;
    json_t *root = json_loadb((const char *)text.data, text.size,
                              JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL, &error);
    if (!root) {
        Location at = {.file = table->origin,
                       .line = error.line > 0 ? (uint32_t)error.line : 0,
                       .column = error.column > 0 ? (uint32_t)error.column : 0};
        return diag_error(diag, &at, "bad JSON: %s", error.text);
    }
    const json_t *list = json_is_array(root) ? root : json_object_get(root, "symbols");
    bool ok = json_is_array(list) ? read_list(arena, diag, list, table)
                                  : read_pairs(arena, diag, root, table);
    json_decref(root);
    return ok;
}

/* Each byte becomes the code point of its value, in UTF-8. */
static json_t *body_string(Arena *arena, Bytes body) {
    Buffer text = {.arena = arena};
    for (size_t i = 0; i < body.size; i++) {
        uint8_t byte = swap_line_end(body.data[i]);
        if (byte >= 0x80)
            buffer_byte(&text, 0xC0U | byte >> 6);
        buffer_byte(&text, byte >= 0x80 ? 0x80U | (byte & 0x3F) : byte);
    }
    return json_stringn(buffer_text(&text), text.size);
}

static int append(const char *text, size_t size, void *out) {
    buffer_append(out, text, size);
    return 0;
}

static void write_symbol(const Sym *sym, Buffer *out) {
    json_t *object = json_pack("{ssss}", "name", sym->name, "kind", kinds[sym->kind]);
    if (sym->kind == SYM_MACRO)
        json_object_set_new(object, "body", body_string(out->arena, sym->body));
    else
        json_object_set_new(object, "value", json_integer(sym->value));
    if (sym->entry_point)
        json_object_set_new(object, "entry_point", json_true());
    if (sym->description)
        json_object_set_new(object, "description", json_string(sym->description));
    json_dump_callback(object, append, out, JSON_ENSURE_ASCII);
    json_decref(object);
}

/* One symbol a line, so that two files compare well. */
void syms_json_write(const SymTable *table, Buffer *out) {
    buffer_string(out, "{\"symbols\": [");
    for (size_t i = 0; i < table->symbols.count; i++) {
        buffer_string(out, i ? ",\n  " : "\n  ");
        write_symbol(&table->symbols.items[i], out);
    }
    buffer_string(out, "\n]}\n");
}
