/* Walks through an EQU table. A scan of a table in columns may put a definition's name, keyword and
 * value on separate lines and in nearly any order, so the latest loose name and value are kept
 * until a keyword claims them. */
#include "syms/equ.h"
#include "syms/equ_define.h"
#include "syms/equ_number.h"

enum { REACH = 6 }; /* how many lines may part the pieces of a definition */

typedef struct {
    EquTable table;
    EquPiece name, value; /* loose */
    EquPiece keyword;     /* waiting for its value; `name` is then its name */
} Reader;

static bool is_near(const EquPiece *earlier, const EquPiece *later) {
    return earlier->number && later->number - earlier->number <= REACH;
}

static void forget_pieces(Reader *reader) {
    reader->name.number = reader->value.number = reader->keyword.number = 0;
}

static void report(Reader *reader, const EquPiece *piece, const char *message) {
    Location at = equ_location(&reader->table, piece, skip_blanks(piece->start));
    diag_error(reader->table.diag, &at, "%s", message);
}

static bool lost_their_keyword(const EquPiece *name, const EquPiece *value) {
    return name->number && value->number == name->number + 1 &&
           !word_has_lower_case(name->parts.name) &&
           is_end(skip_blanks(word_end(word_at(value->parts.operand))));
}

/* Makes what it can of the pieces so far, when no more will come for them. */
static void settle(Reader *reader) {
    const EquPiece *name = &reader->name, *keyword = &reader->keyword, *value = &reader->value;
    if (keyword->number && is_near(value, keyword))
        equ_define(&reader->table, name, keyword, value);
    else if (keyword->number)
        report(reader, keyword, "this EQU has no value");
    else if (lost_their_keyword(name, value))
        equ_define(&reader->table, name, name, value);
    else
        return;
    forget_pieces(reader);
}

/* Returns the remark, if the definition is complete. */
static const char *take_keyword(Reader *reader, const EquPiece *piece) {
    bool has_name = piece->parts.name.length > 0;
    if (has_name || reader->keyword.number)
        settle(reader);
    const EquPiece *name = has_name ? piece : &reader->name;
    const EquPiece *value = piece->parts.operand ? piece : &reader->value;
    const char *remark = NULL;
    if (!is_near(name, piece)) {
        report(reader, piece, "this EQU has no name");
    } else if (value == piece || value->number > name->number) {
        remark = equ_define(&reader->table, name, piece, value);
    } else {
        reader->keyword = *piece;
        reader->name = *name;
        return NULL;
    }
    forget_pieces(reader);
    return value == piece ? remark : NULL;
}

/* A remark of one word looks like a name, but rarely is in capitals. */
static void take_name(Reader *reader, const EquPiece *piece) {
    if (is_near(&reader->name, piece) && word_has_lower_case(piece->parts.name) &&
        !word_has_lower_case(reader->name.parts.name))
        return;
    settle(reader);
    reader->name = *piece;
}

/* Plain digits are a page number, unless they come right behind the keyword. */
static void take_value(Reader *reader, const EquPiece *piece) {
    Word number = word_at(piece->parts.operand);
    NumberReading repair;
    bool is_marked =
        equ_number_is_marked(number) ||
        (!word_is_decimal(number) && equ_number_repair(number, &repair) && !repair.added_radix);
    bool is_awaited = is_near(&reader->keyword, piece);
    if (is_awaited && (is_marked || piece->number == reader->keyword.number + 1)) {
        equ_define(&reader->table, &reader->name, &reader->keyword, piece);
        forget_pieces(reader);
    } else if (is_marked) {
        settle(reader);
        reader->value = *piece;
    }
}

static void take_sentence(Reader *reader, const EquPiece *piece) {
    Location at = equ_location(&reader->table, piece, piece->parts.operand);
    equ_suggest(&reader->table, &at, "no value follows EQU", "a remark");
}

/* A table may be an assembler's source, with lines that change what its EQUs mean. */
static bool take_directive(Reader *reader, const EquPiece *piece) {
    Word word = word_at(skip_blanks(piece->start));
    const char *rest = skip_blanks(word_end(word));
    uint16_t radix = 0;
    if (word_is(word, ".RADIX")) {
        if (equ_number(word_at(rest), 10, &radix) && radix >= 2 && radix <= 16)
            reader->table.scope.radix = radix;
        else
            report(reader, piece, "a radix is 2 to 16");
        return true;
    }
    if (!is_end(rest) || !word_among(word, "ENDIF .ENDIF ENDC ENDM .ENDM"))
        return false;
    Location at = equ_location(&reader->table, piece, word.text);
    diag_warning(reader->table.diag, WARN_IGNORED, &at,
                 "a table has no conditionals or macros: all its EQUs count");
    return true;
}

static void read_line(Reader *reader, uint32_t number, Bytes text) {
    EquPiece piece = {.number = number, .line = lookalike_plain(reader->table.scope.arena, text)};
    piece.start = piece.line.text;
    piece.parts = equ_line_parse(&reader->table.scope, piece.start);
    if (piece.parts.kind != LINE_KEYWORD && take_directive(reader, &piece))
        return;
    if (piece.parts.kind == LINE_NAME)
        take_name(reader, &piece);
    else if (piece.parts.kind == LINE_VALUE)
        take_value(reader, &piece);
    else if (piece.parts.kind == LINE_SENTENCE)
        take_sentence(reader, &piece);
    /* A table in two columns has a second definition in place of the remark. */
    while (piece.parts.kind == LINE_KEYWORD) {
        piece.start = take_keyword(reader, &piece);
        if (!piece.start || is_end(piece.start))
            break;
        piece.parts = equ_line_parse(&reader->table.scope, piece.start);
    }
}

bool equ_read(Arena *arena, Diag *diag, Bytes text, const SymsReadOptions *options,
              SymTable *table) {
    unsigned errors = diag->errors;
    Reader reader = {
        .table = {.diag = diag, .scope = {arena, table, .radix = 10}, .options = *options}};
    sym_table_reserve(arena, table, text.size);
    sym_table_index(arena, table);
    uint32_t number = 0;
    for (size_t at = 0; at < text.size;) {
        const uint8_t *line = text.data + at, *end = memchr(line, '\n', text.size - at);
        Bytes bytes = {line, (size_t)(end - line)};
        number++;
        if (reader.name.number || reader.value.number ||
            !equ_define_plain(&reader.table, number, bytes))
            read_line(&reader, number, bytes);
        at += bytes.size + 1;
    }
    settle(&reader);
    equ_finish(&reader.table);
    return diag->errors == errors;
}
