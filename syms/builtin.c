/* Reads the tables in syms/data. This runs at the start of every assembly, so it makes one copy of
 * the file and cuts the strings out of it in place; the files are the project's own. A line is
 *
 *     NAME entry HHHH text    a routine; +HHHH is relative to the system's base
 *     NAME value HHHH text    a cell or a constant
 *     NAME macro text         its body follows, each line after a |
 *     NAME note text          something to call that has no address
 *
 * or more text, indented, or a comment after #. After "#like TABLE", the text = takes the
 * description and body of the same name in that table. */
#include <stdlib.h>
#include <string.h>

#include "base/embedded.h"
#include "syms/syms.h"

typedef struct {
    Arena *arena;
    uint16_t base;
    SymTable *table;
    SymTable parent; /* the table that `like` named */
    char *text_end;  /* of the last description, which may go on in later lines */
    Buffer body;
} Reader;

static char *next_word(char **line) {
    char *word = *line, *end = word + strcspn(word, " ");
    *line = end + strspn(end, " ");
    *end = '\0';
    return word;
}

static void inherit(const SymTable *parent, Sym *sym) {
    for (size_t i = 0; i < parent->symbols.count; i++) {
        const Sym *other = &parent->symbols.items[i];
        if (other->name[0] == sym->name[0] && strcmp(other->name, sym->name) == 0) {
            sym->description = other->description;
            sym->body = other->body;
            return;
        }
    }
}

static void add_symbol(Reader *reader, char *line) {
    Sym sym = {.name = next_word(&line)};
    const char *kind = next_word(&line);
    sym.entry_point = strcmp(kind, "entry") == 0;
    bool is_note = strcmp(kind, "note") == 0;
    if (strcmp(kind, "macro") == 0) {
        sym.kind = SYM_MACRO;
        reader->body = (Buffer){.arena = reader->arena};
    } else if (!is_note) {
        const char *value = next_word(&line);
        sym.value = (uint16_t)(strtoul(value, NULL, 16) + (*value == '+' ? reader->base : 0));
    }
    reader->text_end = line + strlen(line);
    if (strcmp(line, "=") == 0)
        inherit(&reader->parent, &sym);
    else if (*line)
        sym.description = line;
    SymList *list = is_note ? &reader->table->notes : &reader->table->symbols;
    VEC_PUSH(reader->arena, list, sym);
}

static void continue_description(Reader *reader, const char *line) {
    size_t length = strlen(line);
    *reader->text_end++ = ' ';
    memmove(reader->text_end, line, length + 1);
    reader->text_end += length;
}

static void continue_body(Reader *reader, const char *line) {
    buffer_string(&reader->body, line);
    buffer_byte(&reader->body, '\r');
    VEC_LAST(&reader->table->symbols).body = buffer_bytes(&reader->body);
}

static void read_line(Reader *reader, char *line) {
    static const char like[] = "#like ";
    if (strncmp(line, like, strlen(like)) == 0)
        syms_builtin(reader->arena, line + strlen(like), reader->base, &reader->parent);
    else if (*line && !strchr("# |", *line))
        add_symbol(reader, line);
    else if (*line == ' ' && reader->text_end)
        continue_description(reader, line + strspn(line, " "));
    else if (*line == '|' && reader->text_end)
        continue_body(reader, line + 1);
}

bool syms_builtin(Arena *arena, const char *name, uint16_t base, SymTable *table) {
    Bytes file = embedded_file(arena_printf(arena, "syms/data/%s.txt", name));
    if (!file.data)
        return false;
    *table = (SymTable){.origin = arena_copy(arena, name, strlen(name))};
    Reader reader = {.arena = arena, .base = base, .table = table};
    for (char *rest = arena_copy(arena, file.data, file.size); rest;)
        read_line(&reader, strsep(&rest, "\n"));
    return true;
}
