/* Takes in the sources, and asks the host for the files that they name, each only once. */
#include "asm/input.h"

#include <string.h>

#include "asm/assembler.h"
#include "base/text.h"

enum { BASIC_BUDGET = 48 << 20, BUDGET_PER_SOURCE_BYTE = 8, LARGEST_BUDGET = 128 << 20 };
/* Of the budget: for each request for a file, and for each that reaches the host. */
enum { REQUEST_COST = 256, LOOKUP_COST = 16 * 1024 };

typedef struct {
    Interned key;
    bool asked;
    Found found;
} FoundRecord;

/* Adds a file name to the object, and returns its index. */
static uint32_t add_file(Assembler *as, const char *path) {
    VEC_PUSH(as->arena, &as->input.texts, (Buffer){0});
    VEC_PUSH(as->arena, &as->object->files, path);
    return (uint32_t)as->object->files.count - 1;
}

/* Macro-88 never sees a last line that has no end. */
static void lose_last_line(Assembler *as, SourceFile *source) {
    Buffer *text = &source->data;
    Location location = {.file = source->path, .line = 1};
    size_t start = 0;
    for (size_t i = 0; i + 1 < text->size; i++)
        if (text->data[i] == '\n') {
            start = i + 1;
            location.line++;
        }
    if (!ends_statement(*skip_blanks((char *)text->data + start)))
        diag_error(as->diag, &location,
                   "%s does not read a last line without a line end (--strict)",
                   as->dialect->original);
    text->size = start;
}

static void admit_text(Assembler *as, Found *found) {
    if (!as->dialect->writes_stream)
        text_normalize(&found->source.data);
    else if (!text_normalize_keeping_marks(&found->source.data) && as->request->strict)
        lose_last_line(as, &found->source);
    if (!(as->request->strict && as->dialect->writes_stream))
        text_drop_page_breaks(&found->source.data);
    found->index = add_file(as, found->source.path);
    VEC_LAST(&as->input.texts) = found->source.data;
    as->input.budget += BUDGET_PER_SOURCE_BYTE * found->source.data.size;
    if (as->input.budget > LARGEST_BUDGET)
        as->input.budget = LARGEST_BUDGET;
}

/* -D NAME=VALUE is a line of text before the sources. */
static Found defining_text(Assembler *as) {
    Found found = {.source = {"<command line>", {.arena = as->arena}}};
    for (size_t i = 0; i < as->request->defines.count; i++) {
        const char *name = as->request->defines.items[i], *equals = strchr(name, '=');
        uint32_t number = 1;
        buffer_append(&found.source.data, name, equals ? (size_t)(equals - name) : strlen(name));
        if (!equals || number_parse(equals + 1, &number))
            buffer_printf(&found.source.data, " EQU %u\n", number);
        else
            buffer_printf(&found.source.data, " EQU %s\n", equals + 1);
    }
    return found;
}

void input_open(Assembler *as) {
    Input *input = &as->input;
    input->found = strtab_new(as->arena, sizeof(FoundRecord), false);
    input->budget = as->request->expansion_limit ? as->request->expansion_limit : BASIC_BUDGET;
    VEC_PUSH(as->arena, &input->sources, defining_text(as));
    for (size_t i = 0; i < as->request->sources.count; i++) {
        VEC_PUSH(as->arena, &input->sources, (Found){.source = as->request->sources.items[i]});
        Found *found = &VEC_LAST(&input->sources);
        admit_text(as, found);
        if (!found->source.data.size)
            diag_warning(as->diag, WARN_IGNORED, IN_FILE(found->source.path),
                         "the source is empty, or starts with the end mark ^Z");
    }
    if (as->request->defines.count)
        admit_text(as, &input->sources.items[0]);
}

/* An IF may hide the line once a later symbol is known, so a guessing pass goes on. */
bool input_missing(Assembler *as, const char *at, const char *problem) {
    if (as->guesses.count && !as->reporting)
        return asm_error(as, at, "%s", problem);
    return asm_fatal(as, at, "%s", problem);
}

static void ask_host(Assembler *as, FindKind kind, const char *name, const char *from,
                     Found *found) {
    const AsmHost *host = &as->request->host;
    found->problem = "no files can be read here";
    if (kind == FIND_SYMBOLS && host->find_symbols) {
        found->problem = host->find_symbols(host->context, name, from, &found->table);
    } else if (kind == FIND_MODULES && host->find_modules) {
        found->problem = host->find_modules(host->context, name, from, &found->modules);
    } else if (kind <= FIND_BINARY && host->find_file) {
        const char *extension = kind == FIND_LIBRARY ? "LIB" : as->dialect->include_extension;
        found->problem =
            host->find_file(host->context, name, kind == FIND_BINARY ? NULL : extension,
                            kind == FIND_BINARY, from, &found->source);
        if (!found->problem && kind != FIND_BINARY)
            admit_text(as, found);
    }
}

Found *input_find(Assembler *as, FindKind kind, const char *name) {
    const char *from = as->object->files.items[as->line.position.file];
    const char *key = arena_printf(as->arena, "%d\n%s\n%s", (int)kind, from, name);
    input_charge(as, 2 * strlen(key) + REQUEST_COST);
    FoundRecord *record = strtab_intern(&as->input.found, key, strlen(key));
    if (!record->asked) {
        ask_host(as, kind, name, from, &record->found);
        input_charge(as, LOOKUP_COST);
    }
    record->asked = true;
    return &record->found;
}
