/* Macros as M80 and MAC write them: named parameters, & < > ! % and the repeats. */
#pragma once

#include "asm/dialect.h"

/* m80_macro.c */

extern const MacroSyntax m80_macros, dri_macros;
extern const Directive m80_macro_directives[];

/* m80_argument.c */

/* Reads the arguments up to the end of the statement. */
bool m80_read_list(Assembler *as, Arguments *arguments);
/* The same for a list that may stand in < >. */
bool m80_read_bracketed_list(Assembler *as, Arguments *arguments);
/* Reads one argument as it stands in the line: the text inside < >, or else up to a comma. */
Bytes m80_read_text(Assembler *as);
/* Reads a text, and makes each of its characters an argument. */
void m80_read_characters(Assembler *as, Arguments *arguments);
/* Whether the word, in any case, is in a list in which a blank follows each. */
bool m80_is_one_of(const char *word, const char *end, const char *list);
/* The end of the string that starts at `at`; NULL if none does, as at the mark of AF'. */
char *m80_string_end(const char *line, char *at, const char *end);

/* m80_operator.c */

/* NUL: true if nothing follows. */
bool m80_read_nul(Assembler *as, Token *token);
/* TYPE: 20H if what follows is defined, plus 1 to 3 for its kind of section; 80H if external. */
bool m80_read_type(Assembler *as, Token *token);

static inline bool m80_is_name_part(char c) {
    return is_letter_or_digit(c) || c == '_' || c == '?' || c == '@' || c == '.' || c == '$';
}

static inline size_t m80_name_length(const char *text) {
    size_t length = 0;
    while (m80_is_name_part(text[length]))
        length++;
    return length;
}
