/* The listing, which the reporting pass writes line by line, and the directives that shape it. */
#pragma once

#include "asm/dialect.h"

typedef struct Listing Listing;

/* Directive.argument of directive_listing. */
typedef enum {
    LIST_NO_EFFECT,
    LIST_ON,
    LIST_OFF,
    LIST_ALL_EXPANSIONS,
    LIST_CODE_OF_EXPANSIONS,
    LIST_NO_EXPANSIONS,
    LIST_SKIPPED,
    LIST_NO_SKIPPED,
    LIST_TOGGLE_SKIPPED,
    LIST_REFERENCES,
    LIST_NO_REFERENCES,
    LIST_NEW_PAGE,
    LIST_HEX,
    LIST_OCTAL
} ListingControl;

/* Applies its argument and ignores the rest of the line. */
bool directive_listing(Assembler *as);
/* Does nothing when there is no listing. */
void listing_control(Assembler *as, ListingControl control);

Listing *listing_new(Assembler *as);
/* Called before and after each line is dealt with. */
void listing_begin_line(Assembler *as);
void listing_end_line(Assembler *as);
void listing_note_use(Assembler *as, const Symbol *symbol);
/* Adds the symbol table. */
void listing_finish(Assembler *as);
