/* A line of the listing is: number, a mark (+ from a macro, - skipped), address, bytes, cycles and
 * source. A value that the linker will change is followed by an apostrophe. */
#include "asm/listing.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "asm/assembler.h"
#include "base/file.h"

enum { BYTES_A_ROW = 4, LONGEST_DUMP = 64, REFERENCES_A_ROW = 10 };

typedef struct {
    const Symbol *symbol;
    SourcePosition position;
    size_t order;
} Reference;

struct Listing {
    Buffer *out;
    Radix radix;
    bool off, hides_skipped, hides_references;
    ListingControl expansions;
    uint32_t file; /* that the last line came from */
    VEC(Reference) references;
    /* The current line, as it began. */
    SourcePosition position; /* in a file, not in a macro's body */
    bool expanded, was_off;
    Mode mode;
};

Listing *listing_new(Assembler *as) {
    Listing *listing = ARENA_NEW(as->arena, Listing);
    listing->out = &as->result->listing;
    listing->radix = as->request->listing_radix;
    listing->expansions = LIST_ALL_EXPANSIONS;
    listing->file = UINT32_MAX;
    return listing;
}

void listing_control(Assembler *as, ListingControl control) {
    Listing *listing = as->listing;
    if (!listing)
        return;
    if (control == LIST_ON || control == LIST_OFF)
        listing->off = control == LIST_OFF;
    else if (control >= LIST_ALL_EXPANSIONS && control <= LIST_NO_EXPANSIONS)
        listing->expansions = control;
    else if (control >= LIST_SKIPPED && control <= LIST_TOGGLE_SKIPPED)
        listing->hides_skipped =
            control == LIST_TOGGLE_SKIPPED ? !listing->hides_skipped : control == LIST_NO_SKIPPED;
    else if (control == LIST_REFERENCES || control == LIST_NO_REFERENCES)
        listing->hides_references = control == LIST_NO_REFERENCES;
    else if (control == LIST_NEW_PAGE && !listing->off)
        buffer_string(listing->out, "\f\n");
    else if (control == LIST_HEX || control == LIST_OCTAL)
        listing->radix = control == LIST_HEX ? RADIX_HEX : RADIX_OCTAL;
}

bool directive_listing(Assembler *as) {
    listing_control(as, (ListingControl)as->statement.directive->argument);
    return statement_ignore_rest(as);
}

void listing_begin_line(Assembler *as) {
    Listing *listing = as->listing;
    size_t depth = as->input.depth;
    listing->expanded = false;
    while (as->input.frames.items[--depth]->kind != FRAME_FILE)
        listing->expanded |= as->input.frames.items[depth]->kind == FRAME_EXPANSION;
    listing->position = as->input.frames.items[depth]->line.position;
    listing->mode = as->mode;
    listing->was_off = listing->off;
    as->statement.here = output_here(as);
}

static void pad_to(Buffer *out, size_t column) {
    buffer_fill(out, ' ', column > out->size ? column - out->size : 0);
}

static void end_row(Buffer *out) {
    while (out->size && is_blank((char)out->data[out->size - 1]))
        out->size--;
    buffer_byte(out, '\n');
}

static void put_bytes(Listing *listing, const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count && i < BYTES_A_ROW; i++)
        buffer_printf(listing->out, "%s%s", i ? " " : "",
                      number_byte(bytes[i], listing->radix).text);
}

static void put_address(Listing *listing, uint16_t address, bool relocatable) {
    buffer_printf(listing->out, "%s%c ", number_word(address, listing->radix).text,
                  relocatable ? '\'' : ' ');
}

static void put_row(Assembler *as, bool skipped, const uint8_t *bytes, Value address) {
    Listing *listing = as->listing;
    const Statement *statement = &as->statement;
    Buffer *out = listing->out;
    bool hex = listing->radix == RADIX_HEX;
    buffer_printf(out, "%5u%c ", listing->position.line,
                  skipped             ? '-'
                  : listing->expanded ? '+'
                                      : ' ');
    size_t start = out->size,
           bytes_column = start + strlen(number_word(0, listing->radix).text) + 2;
    /* The source starts at a multiple of 8, so that its tabs line up as in an editor. */
    size_t cycles_column = bytes_column + (hex ? 13 : 17), source_column = start + (hex ? 25 : 33);
    if (statement->size || statement->shows_address)
        put_address(listing, address.number, address.base);
    pad_to(out, bytes_column);
    put_bytes(listing, bytes, statement->size);
    if (statement->shows_value)
        buffer_printf(out, "= %s", number_word(statement->value, listing->radix).text);
    buffer_string(out, statement->is_relocatable ? "'" : "");
    pad_to(out, cycles_column);
    if (statement->cycles)
        buffer_printf(out, statement->cycles_taken ? "%2u/%u" : "%2u", statement->cycles,
                      statement->cycles_taken);
    pad_to(out, source_column);
    buffer_append(out, as->line.text, (size_t)(as->line.end - as->line.text));
    end_row(out);
}

static bool is_shown(const Assembler *as, bool skipped) {
    const Listing *listing = as->listing;
    if ((listing->off && listing->was_off) ||
        (skipped && (listing->hides_skipped || listing->expanded)))
        return false;
    if (listing->expanded && listing->expansions != LIST_ALL_EXPANSIONS)
        return listing->expansions == LIST_CODE_OF_EXPANSIONS && as->statement.size;
    return true;
}

void listing_end_line(Assembler *as) {
    Listing *listing = as->listing;
    const Statement *statement = &as->statement;
    bool skipped = listing->mode == MODE_SKIP && as->mode == MODE_SKIP;
    if (!is_shown(as, skipped))
        return;
    size_t before = listing->out->size;
    if (listing->file != listing->position.file)
        buffer_printf(listing->out, "File %s\n", as->object->files.items[listing->position.file]);
    listing->file = listing->position.file;

    const Buffer *chunk = as->output.chunk;
    if (!chunk || chunk->size < statement->size)
        as->statement.size = 0;
    size_t size = statement->size;
    const uint8_t *bytes = size ? chunk->data + chunk->size - size : NULL;
    Value address =
        size ? value_plus(output_here(as), ADDRESS_SPACE - (uint16_t)size) : statement->here;
    put_row(as, skipped, bytes, address);
    for (size_t done = BYTES_A_ROW; done < size; done += BYTES_A_ROW) {
        buffer_fill(listing->out, ' ', 7);
        put_address(listing, (uint16_t)(address.number + done), address.base);
        if (done == LONGEST_DUMP && size > (size_t)4 * LONGEST_DUMP) {
            buffer_printf(listing->out, "... %zu more bytes\n", size - done);
            break;
        }
        put_bytes(listing, bytes + done, size - done);
        end_row(listing->out);
    }
    input_charge(as, (listing->out->size - before) / 4);
}

void listing_note_use(Assembler *as, const Symbol *symbol) {
    Listing *listing = as->listing;
    if (!listing->hides_references && input_charge(as, sizeof(Reference)))
        VEC_PUSH(as->arena, &listing->references,
                 (Reference){symbol, listing->position, listing->references.count + 1});
}

static int compare_references(const void *first, const void *second) {
    const Reference *left = first, *right = second;
    const char *a = left->symbol->name.text, *b = right->symbol->name.text;
    int order = strcasecmp(a, b) ? strcasecmp(a, b) : strcmp(a, b);
    return order ? order : left->order < right->order ? -1 : 1;
}

static void put_position(Assembler *as, SourcePosition position) {
    if (position.file)
        buffer_printf(as->listing->out, " %s:%u", path_name(as->object->files.items[position.file]),
                      position.line);
    else
        buffer_printf(as->listing->out, " %u", position.line);
}

static void put_symbol(Assembler *as, const Symbol *symbol) {
    static const char *const kinds[] = {"undefined", "label",    "constant",
                                        "variable",  "external", "table"};
    Buffer *out = as->listing->out;
    buffer_printf(out, "%-20s ", symbol->name.text);
    put_address(as->listing, symbol->number, symbol->base);
    buffer_printf(out, "%-9s", symbol->is_public ? "public" : kinds[symbol->kind]);
    if (symbol->own) {
        put_position(as, symbol->position);
        buffer_byte(out, '#');
    }
}

void listing_finish(Assembler *as) {
    Listing *listing = as->listing;
    const StringTable *table = &as->symbols.table;
    for (size_t i = 0; i < table->count; i++) {
        const Symbol *symbol = (const Symbol *)table->records[i];
        if (symbol_is_listed(as, symbol) && !symbol->from_library)
            VEC_PUSH(as->arena, &listing->references, (Reference){.symbol = symbol});
    }
    const Reference *all = listing->references.items;
    if (!listing->references.count)
        return;
    qsort(listing->references.items, listing->references.count, sizeof *all, compare_references);
    buffer_string(listing->out, "\nSymbols, with the lines that define (#) and use them\n");
    for (size_t i = 0, in_row = 0; i < listing->references.count; i++) {
        bool first = !i || all[i].symbol != all[i - 1].symbol;
        if (first) {
            end_row(listing->out);
            put_symbol(as, all[i].symbol);
            in_row = 0;
        }
        if (!all[i].order || (!first && all[i].position.line == all[i - 1].position.line &&
                              all[i].position.file == all[i - 1].position.file))
            continue;
        if (++in_row % REFERENCES_A_ROW == 0)
            buffer_printf(listing->out, "\n%36s", "");
        put_position(as, all[i].position);
    }
    end_row(listing->out);
}
