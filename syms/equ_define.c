/* A definition with a likely reading is entered even when that is an error, so that the names built
 * on it do not give errors of their own. */
#include "syms/equ_define.h"

#include <sys/param.h>

#include "base/suggest.h"
#include "base/text.h"
#include "syms/equ_expr.h"
#include "syms/equ_number.h"

enum { ERRORS_WITH_HINTS = 10 }; /* a hint looks at every name */

/* The first reason for which a definition is not plain. */
typedef struct {
    const char *text;
    const EquPiece *piece;
    const char *at;
} Fault;

Location equ_location(const EquTable *table, const EquPiece *piece, const char *at) {
    return (Location){.file = table->scope.table->origin,
                      .line = piece->number,
                      .column = (uint32_t)lookalike_offset(&piece->line, at) + 1,
                      .text = piece->line.original};
}

static void tell_of_option(EquTable *table, const char *effect) {
    if (!table->told_of_option)
        diag_note(table->diag, NULL, "correct the table, or pass --accept-suggestions to %s",
                  effect);
    table->told_of_option = true;
}

void equ_suggest(EquTable *table, const Location *at, const char *fault, const char *reading) {
    if (table->options.accept_suggestions) {
        diag_warning(table->diag, WARN_TABLE_READING, at, "%s; taken as %s", fault, reading);
        return;
    }
    diag_error(table->diag, at, "%s; the likely reading is %s", fault, reading);
    tell_of_option(table, "take the likely readings");
}

static void note_fault(Fault *fault, const EquPiece *piece, const char *at, const char *text) {
    if (text && !fault->text)
        *fault = (Fault){text, piece, at};
}

static void note_lookalike(Arena *arena, Fault *fault, const EquPiece *piece, const char *from,
                           const char *to) {
    const char *at = fault->text ? NULL : lookalike_first(&piece->line, from, to);
    if (!at)
        return;
    Bytes line = piece->line.original;
    size_t offset = lookalike_offset(&piece->line, at);
    const char *what =
        text_describe_character(arena, (Bytes){line.data + offset, line.size - offset});
    note_fault(fault, piece, at, arena_printf(arena, "%s is not ASCII", what));
}

static const char *hint_for(const EquTable *table, Word undefined) {
    Arena *arena = table->scope.arena;
    if (!undefined.length || table->diag->errors >= ERRORS_WITH_HINTS)
        return "";
    Suggestion near = {.wanted = arena_copy(arena, undefined.text, undefined.length)};
    for (size_t i = 0; i < table->scope.table->symbols.count; i++)
        suggest_consider(&near, table->scope.table->symbols.items[i].name);
    return suggest_phrase(arena, &near);
}

/* Where the operand, with any stray marks that touch it, ends. */
static const char *operand_limit(const EquOperand *operand) {
    if (!operand->fault)
        return operand->end;
    const char *at = operand->fault_at;
    at += *at != '\n';
    return MAX(at, operand->end);
}

/* A character that resembles nothing cannot be read, even between quotes. */
static bool check_operand(EquTable *table, const EquPiece *piece, const EquOperand *operand) {
    const char *text = piece->parts.operand;
    const char *alien =
        piece->line.offsets ? memchr(text, LOOKALIKE_NONE, (size_t)(operand->end - text)) : NULL;
    Fault fault = {0};
    if (alien)
        note_lookalike(table->scope.arena, &fault, piece, alien, alien + 1);
    if (operand->fault && !operand->reading) {
        note_lookalike(table->scope.arena, &fault, piece, text, operand_limit(operand));
        note_fault(&fault, piece, operand->fault_at, operand->fault);
    }
    if (!fault.text)
        return true;
    Location at = equ_location(table, piece, fault.at);
    return diag_error(table->diag, &at, "%s%s", fault.text, hint_for(table, operand->undefined));
}

static const char *description_of(Arena *arena, const PlainLine *line, const char *remark) {
    if (!is_end(remark) && is_blank(remark[1]) && !is_letter(remark[0]))
        remark++; /* what a scan made of the semicolon */
    while (is_blank(*remark) || *remark == ';' || *remark == '/')
        remark++;
    const char *end = line->end;
    while (end > remark && is_blank(end[-1]))
        end--;
    size_t from = lookalike_offset(line, remark), to = lookalike_offset(line, end);
    return from == to ? NULL
                      : lookalike_utf8(arena, (Bytes){line->original.data + from, to - from});
}

static void report_clash(EquTable *table, const Location *at, const Sym *first, uint16_t value) {
    const char *clash =
        arena_printf(table->scope.arena, "'%s' is %04XH on line %u, but %04XH on line %u",
                     first->name, first->value, first->line, value, at->line);
    if (table->options.accept_suggestions)
        diag_warning(table->diag, WARN_TABLE_DUPLICATE, at, "%s; the first counts", clash);
    else
        diag_error(table->diag, at, "%s", clash);
    diag_note(table->diag, &(Location){.file = at->file, .line = first->line},
              "the first is here; rename or delete one of the two");
    if (!table->options.accept_suggestions)
        tell_of_option(table, "keep the first");
}

static void give_value(EquTable *table, Sym *sym, const EquOperand *operand, uint32_t line) {
    sym->value = operand->value;
    sym->line = line;
    if (operand->is_ambiguous)
        VEC_PUSH(table->scope.arena, &table->ambiguous,
                 (uint32_t)(sym - table->scope.table->symbols.items));
}

/* Returns the symbol if it is new. */
static Sym *enter(EquTable *table, const EquPiece *piece, Word name, SymKind kind,
                  const EquOperand *operand) {
    bool is_new;
    Sym *sym =
        sym_table_enter(table->scope.arena, table->scope.table, name.text, name.length, &is_new);
    if (is_new) {
        sym->kind = kind;
        give_value(table, sym, operand, piece->number);
    } else if (kind == SYM_VARIABLE && sym->kind == SYM_VARIABLE) {
        sym->value = operand->value;
    } else if (sym->value != operand->value) {
        Location at = equ_location(table, piece, piece->parts.name.text);
        report_clash(table, &at, sym, operand->value);
    }
    return is_new ? sym : NULL;
}

static Word check_name(EquTable *table, Fault *fault, const EquPiece *piece) {
    Arena *arena = table->scope.arena;
    Word name = piece->parts.name;
    note_lookalike(arena, fault, piece, piece->start, word_end(name));
    if (word_is_name(name))
        return name;
    note_fault(fault, piece, name.text,
               arena_printf(arena, "'%.*s' is not a name", WORD_TEXT(name)));
    Word repaired = equ_line_repair_name(arena, name);
    if (!repaired.length) {
        Location at = equ_location(table, piece, fault->at);
        diag_error(table->diag, &at, "%s", fault->text);
    }
    return repaired;
}

static void note_scattering(Arena *arena, Fault *fault, const EquPiece *name,
                            const EquPiece *keyword, const EquPiece *value) {
    uint32_t first = MIN(name->number, value->number);
    uint32_t last = MAX(keyword->number, value->number);
    if (first != last)
        note_fault(fault, name, name->parts.name.text,
                   arena_printf(arena, "lines %u to %u seem to be one definition", first, last));
}

static void suggest_definition(EquTable *table, const Fault *fault, Word name, const char *text,
                               const EquOperand *operand) {
    Word value = operand->reading ? (Word){operand->reading, strlen(operand->reading)}
                                  : word_between(text, operand->end);
    Location at = equ_location(table, fault->piece, fault->at);
    equ_suggest(
        table, &at, fault->text,
        arena_printf(table->scope.arena, "'%.*s EQU %.*s'", WORD_TEXT(name), WORD_TEXT(value)));
    if (operand->added_radix && !table->line_without_radix)
        table->line_without_radix = fault->piece->number;
}

static void note_damage(Arena *arena, Fault *fault, const EquPiece *keyword, const EquPiece *value,
                        const EquOperand *operand) {
    note_lookalike(arena, fault, value, value->start, operand_limit(operand));
    note_fault(fault, keyword, keyword->parts.doubt_at, keyword->parts.doubt);
    note_fault(fault, value, operand->fault_at, operand->fault);
}

const char *equ_define(EquTable *table, const EquPiece *name, const EquPiece *keyword,
                       const EquPiece *value) {
    Arena *arena = table->scope.arena;
    Fault fault = {0};
    Word spelling = check_name(table, &fault, name);
    EquOperand operand = equ_evaluate(&table->scope, value->parts.operand);
    if (!spelling.length || !check_operand(table, value, &operand))
        return NULL;
    note_damage(arena, &fault, keyword, value, &operand);
    note_scattering(arena, &fault, name, keyword, value);
    if (fault.text)
        suggest_definition(table, &fault, spelling, value->parts.operand, &operand);
    Sym *sym = enter(table, name, spelling,
                     keyword->parts.is_variable ? SYM_VARIABLE : SYM_CONSTANT, &operand);
    if (sym && table->options.keep_remarks && *operand.remark != '\n' &&
        (is_end(operand.remark) ||
         equ_line_parse(&table->scope, operand.remark).kind != LINE_KEYWORD))
        sym->description = description_of(arena, &value->line, operand.remark);
    return operand.remark;
}

/* Between quotes even a sound value may hide a look-alike. */
static bool read_plain_value(const EquScope *scope, const char *text, EquOperand *operand) {
    Word digits = is_digit(*text) ? word_at(text) : (Word){text, 0};
    operand->remark = skip_blanks(word_end(digits));
    if (is_end(operand->remark) && equ_number(digits, scope->radix, &operand->value)) {
        operand->is_ambiguous = equ_number_is_ambiguous(digits);
        return true;
    }
    *operand = equ_evaluate(scope, text);
    return !operand->fault && !operand->has_characters && is_end(operand->remark);
}

bool equ_define_plain(EquTable *table, uint32_t number, Bytes line) {
    Word name = word_at(skip_blanks((const char *)line.data));
    Word keyword = word_at(skip_blanks(word_end(name) + (*word_end(name) == ':')));
    EquOperand operand;
    bool is_new;
    if (!is_letter(*name.text) || !word_is(keyword, "EQU") || word_is(name, "EQU") ||
        !read_plain_value(&table->scope, skip_blanks(word_end(keyword)), &operand))
        return false;
    Sym *sym =
        sym_table_enter(table->scope.arena, table->scope.table, name.text, name.length, &is_new);
    if (!is_new)
        return false;
    give_value(table, sym, &operand, number);
    if (table->options.keep_remarks && *operand.remark != '\n') {
        PlainLine plain = lookalike_plain(table->scope.arena, line);
        sym->description = description_of(table->scope.arena, &plain,
                                          plain.text + (operand.remark - (const char *)line.data));
    }
    return true;
}

void equ_finish(EquTable *table) {
    for (size_t i = 0; table->line_without_radix && i < table->ambiguous.count; i++) {
        const Sym *sym = &table->scope.table->symbols.items[table->ambiguous.items[i]];
        diag_warning(
            table->diag, WARN_TABLE_READING,
            &(Location){.file = table->scope.table->origin, .line = sym->line},
            "'%s' is read as written, giving %04XH, but may lack a radix mark as line %u does",
            sym->name, sym->value, table->line_without_radix);
    }
}
