/* The words of an EQU table. Functions that scan need an LF to stop them. */
#pragma once

#include <string.h>

#include "base/ascii.h"
#include "base/buffer.h"

typedef struct {
    const char *text;
    size_t length;
} Word;

/* For "%.*s". */
#define WORD_TEXT(word) (int)(word).length, (word).text

/* A token is a name without &, which may also be an operator. */
enum { CLASS_NAME = 1, CLASS_TOKEN = 2 };

extern const uint8_t word_classes[UINT8_MAX + 1];

static inline bool is_name_char(char c) {
    return word_classes[(uint8_t)c] & CLASS_NAME;
}

static inline const char *skip_class(const char *at, unsigned class) {
    while (word_classes[(uint8_t)*at] & class)
        at++;
    return at;
}

static inline bool is_blank(char c) {
    return (unsigned char)c <= ' ' && c != '\n';
}

/* At the end of the line, or at a comment. */
static inline bool is_end(const char *at) {
    return *at == '\n' || *at == ';' || (at[0] == '/' && at[1] == '/');
}

static inline const char *skip_blanks(const char *at) {
    while (is_blank(*at))
        at++;
    return at;
}

static inline Word word_between(const char *from, const char *to) {
    return (Word){from, (size_t)(to - from)};
}

/* The name characters at `at`; there may be none. */
static inline Word word_at(const char *at) {
    return word_between(at, skip_class(at, CLASS_NAME));
}

static inline const char *word_end(Word word) {
    return word.text + word.length;
}

/* Ignores the word's case; `upper` is in capitals. */
static inline bool word_is(Word word, const char *upper) {
    size_t i = 0;
    while (i < word.length && to_upper(word.text[i]) == upper[i])
        i++;
    return i == word.length && !upper[i];
}

/* The same for a list that is parted by spaces. */
bool word_among(Word word, const char *list);
bool word_has_lower_case(Word word);
bool word_is_decimal(Word word);
/* Whether a table can define it. */
bool word_is_name(Word word);
/* Of the 8080 or the Z80. */
bool word_is_register(Word word);
