/* Formats diagnostics as `file:line:column: error: text`, the line, a caret and the chain. */
#include "base/diag.h"

#include <string.h>
#include <sys/param.h>

#include "base/escape.h"
#include "base/suggest.h"

enum { SHOWN_WIDTH = 120, SHOWN_MESSAGE = 1000, CHAIN_HEAD = 4, CHAIN_TAIL = 3 };

typedef struct {
    const char *word, *colour;
} Severity;

static const Severity ERROR = {"error", "1;31"};
static const Severity WARNING = {"warning", "1;35"};
static const Severity NOTE = {"note", "1;36"};

static const struct {
    const char *name;
    bool enabled;
} warnings[] = {
#define WARNING_ROW(id, name, enabled, meaning) {name, enabled},
    WARNING_TABLE(WARNING_ROW)
#undef WARNING_ROW
};

Diag diag_new(Arena *arena) {
    return (Diag){.log = {.arena = arena}};
}

static void put_coloured(Diag *diag, const char *colour, const char *text) {
    if (diag->colour)
        buffer_printf(&diag->log, "\033[%sm%s\033[0m", colour, text);
    else
        buffer_string(&diag->log, text);
}

/* Tabs are repeated under the line, so the caret is right at any tab width. */
static void put_caret(Diag *diag, size_t line_start, size_t caret) {
    for (size_t i = line_start; i < caret; i++) {
        uint8_t byte = diag->log.data[i];
        if ((byte & 0xC0) != 0x80)
            buffer_byte(&diag->log, byte == '\t' ? '\t' : ' ');
    }
    put_coloured(diag, "1;32", "^");
    buffer_byte(&diag->log, '\n');
}

static void put_source_line(Diag *diag, const Location *at) {
    Buffer *log = &diag->log;
    size_t size = at->text.size, column = at->column ? at->column - 1 : 0;
    if (column > size)
        column = size;
    size_t first = size > SHOWN_WIDTH && column > SHOWN_WIDTH / 2 ? column - SHOWN_WIDTH / 2 : 0;
    size_t end = size - first > SHOWN_WIDTH ? first + SHOWN_WIDTH : size;

    size_t line_start = log->size;
    buffer_string(log, first ? "..." : "");
    escape_line(log, (Bytes){at->text.data + first, column - first});
    size_t caret = log->size;
    escape_line(log, (Bytes){at->text.data + column, end - column});
    buffer_string(log, end < size ? "...\n" : "\n");
    if (at->column)
        put_caret(diag, line_start, caret);
}

static void put_message(Diag *diag, const Severity *severity, const Location *at,
                        const char *message) {
    Buffer *log = &diag->log;
    escape_text(log, bytes_of_string(at && at->file ? at->file : "track0"));
    if (at && at->line)
        buffer_printf(log, ":%u", at->line);
    if (at && at->line && at->column)
        buffer_printf(log, ":%u", at->column);
    buffer_string(log, ": ");
    put_coloured(diag, severity->colour, severity->word);
    buffer_string(log, ": ");
    Bytes text = bytes_of_string(message);
    escape_text(log, (Bytes){text.data, MIN(text.size, SHOWN_MESSAGE)});
    buffer_string(log, text.size > SHOWN_MESSAGE ? "...\n" : "\n");
    if (at && at->text.size)
        put_source_line(diag, at);
}

static void put_chain(Diag *diag, const Location *at) {
    size_t depth = 0;
    for (const Location *link = at; link && link->from; link = link->from)
        depth++;
    for (size_t i = 0; i < depth; i++, at = at->from) {
        if (depth <= CHAIN_HEAD + CHAIN_TAIL + 1 || i < CHAIN_HEAD || i >= depth - CHAIN_TAIL)
            put_message(diag, &NOTE, at->from, at->from_note ? at->from_note : "from here");
        else if (i == CHAIN_HEAD)
            buffer_printf(&diag->log, "... %zu more levels ...\n", depth - CHAIN_HEAD - CHAIN_TAIL);
    }
}

/* Counts a diagnostic and tells whether there is room to show it. */
static bool admit(Diag *diag, const Severity *severity) {
    unsigned *count = severity == &ERROR ? &diag->errors : &diag->warnings;
    if (++*count == DIAG_MAX_SHOWN + 1)
        buffer_printf(&diag->log, "track0: more than %d %ss; the rest are not shown\n",
                      DIAG_MAX_SHOWN, severity->word);
    diag->last_was_hidden = *count > DIAG_MAX_SHOWN;
    return !diag->last_was_hidden;
}

bool diag_error(Diag *diag, const Location *at, const char *format, ...) {
    if (!admit(diag, &ERROR))
        return false;
    va_list arguments;
    va_start(arguments, format);
    put_message(diag, &ERROR, at, arena_vprintf(diag->log.arena, format, arguments));
    va_end(arguments);
    put_chain(diag, at);
    return false;
}

bool diag_warning_enabled(const Diag *diag, Warning warning) {
    WarningLevel level = diag->levels[warning];
    if (diag->warnings_off)
        return false;
    return level == LEVEL_DEFAULT ? warnings[warning].enabled : level != LEVEL_OFF;
}

void diag_warning(Diag *diag, Warning warning, const Location *at, const char *format, ...) {
    WarningLevel level = diag->levels[warning];
    bool fatal = level == LEVEL_ERROR || (diag->warnings_are_errors && level != LEVEL_NEVER_ERROR);
    const Severity *severity = fatal ? &ERROR : &WARNING;
    diag->last_was_hidden = true;
    if (!diag_warning_enabled(diag, warning) || !admit(diag, severity))
        return;
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(diag->log.arena, format, arguments);
    va_end(arguments);
    put_message(diag, severity, at,
                arena_printf(diag->log.arena, "%s [-W%s%s]", message, fatal ? "error=" : "",
                             warnings[warning].name));
    put_chain(diag, at);
}

void diag_note(Diag *diag, const Location *at, const char *format, ...) {
    if (diag->last_was_hidden)
        return;
    va_list arguments;
    va_start(arguments, format);
    put_message(diag, &NOTE, at, arena_vprintf(diag->log.arena, format, arguments));
    va_end(arguments);
}

static bool set_level(Diag *diag, const char *name, WarningLevel level) {
    Suggestion near = {.wanted = name};
    for (size_t i = 0; i < WARNING_COUNT; i++) {
        if (strcmp(name, warnings[i].name) == 0) {
            diag->levels[i] = level;
            return true;
        }
        suggest_consider(&near, warnings[i].name);
    }
    return diag_error(diag, NULL, "unknown warning '%s'%s", name,
                      suggest_phrase(diag->log.arena, &near));
}

bool diag_set_option(Diag *diag, const char *option) {
    static const struct {
        const char *prefix;
        WarningLevel level;
    } forms[] = {{"error=", LEVEL_ERROR}, {"no-error=", LEVEL_NEVER_ERROR}, {"no-", LEVEL_OFF}};

    if (strcmp(option, "error") == 0 || strcmp(option, "no-error") == 0) {
        diag->warnings_are_errors = option[0] == 'e';
        return true;
    }
    if (strcmp(option, "all") == 0 || strcmp(option, "extra") == 0) {
        for (size_t i = 0; i < WARNING_COUNT; i++)
            if (diag->levels[i] == LEVEL_DEFAULT)
                diag->levels[i] = LEVEL_ON;
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        size_t length = strlen(forms[i].prefix);
        if (strncmp(option, forms[i].prefix, length) == 0)
            return set_level(diag, option + length, forms[i].level);
    }
    return set_level(diag, option, LEVEL_ON);
}

void diag_rewind(Diag *diag, const Diag *earlier) {
    diag->log.size = earlier->log.size;
    diag->errors = earlier->errors;
    diag->warnings = earlier->warnings;
}
