/* Works out what an unknown name was meant to be. */
#include "asm/hint.h"

#include <string.h>
#include <strings.h>

#include "asm/assembler.h"
#include "asm/import.h"
#include "asm/instruction.h"
#include "asm/language.h"
#include "base/suggest.h"
#include "base/text.h"

enum { MAX_SUGGESTION_WORK = 1000000, LONGEST_MNEMONIC = 4 };

static bool is_opcode(const Assembler *as, const Symbol *symbol) {
    return keyword_is_opcode(as, symbol->keyword);
}

static const char *near_name(Assembler *as, const Symbol *symbol,
                             bool (*qualifies)(const Assembler *, const Symbol *)) {
    const StringTable *table = &as->symbols.table;
    Suggestion near = {.wanted = symbol->name.text};
    if (as->symbols.suggestion_work > MAX_SUGGESTION_WORK)
        return "";
    as->symbols.suggestion_work += table->count;
    for (size_t i = 0; i < table->count; i++)
        if (qualifies(as, (const Symbol *)table->records[i]))
            suggest_consider(&near, table->records[i]->text);
    for (size_t i = 0; qualifies != is_opcode && i < as->symbols.large_tables.count; i++) {
        const SymList *symbols = &as->symbols.large_tables.items[i]->symbols;
        as->symbols.suggestion_work += symbols->count;
        for (size_t j = 0; j < symbols->count; j++)
            suggest_consider(&near, symbols->items[j].name);
    }
    return suggest_phrase(as->arena, &near);
}

static const Sym *find_in(const SymTable *table, const char *name, bool exactly) {
    for (size_t i = 0; table && i < table->symbols.count; i++)
        if ((exactly ? strcmp : strcasecmp)(table->symbols.items[i].name, name) == 0)
            return &table->symbols.items[i];
    return NULL;
}

/* NULL unless a symbol file has the name, or that name in another case. */
static const char *missing_ref(Assembler *as, const Symbol *symbol, bool exactly) {
    if (!as->dialect->writes_stream)
        return NULL;
    const Sym *record =
        find_in(as->library ? &as->library->table : NULL, symbol->name.text, exactly);
    if (record && !symbol_is_defined(as, symbol_named(as, record->name)))
        return arena_printf(as->arena, "; %s has %s: add 'REF %s' above", as->library->table.origin,
                            exactly ? "it" : record->name, record->name);
    record =
        record || as->library ? NULL : find_in(as->request->vendor, symbol->name.text, exactly);
    return record ? arena_printf(as->arena,
                                 "; the system has %s: add 'REFS SYSTEM' and 'REF %s' above",
                                 exactly ? "it" : record->name, record->name)
                  : NULL;
}

static bool is_hex_without_digit(const char *name) {
    size_t digits = strspn(name, "0123456789ABCDEFabcdef");
    return digits >= 1 && digits <= 4 && fold_case(name[digits]) == 'h' && !name[digits + 1];
}

static const char *advice_for_value(Assembler *as, const Symbol *symbol) {
    const char *name = symbol->name.text, *advice = missing_ref(as, symbol, true);
    const char *period = strchr(name + 1, '.');
    const Symbol *local = period ? strtab_find(&as->symbols.table, period, strlen(period)) : NULL;
    if (advice)
        return advice;
    if (*as->cursor & 0x80)
        return arena_printf(
            as->arena, ", which is followed by %s",
            text_describe_character(as->arena, (Bytes){(const uint8_t *)as->cursor,
                                                       (size_t)(as->line.end - as->cursor)}));
    if (local && local->in_several_scopes)
        return "; other labels have a local one of that name, which LABEL.name reaches";
    if (symbol->keyword && symbol->keyword->registers[as->syntax])
        return "; it is a register, which has no value here";
    if (is_opcode(as, symbol))
        return symbol->keyword->macro ? "; it is a macro" : "; it is an opcode";
    if (is_hex_without_digit(name))
        return arena_printf(as->arena, "; a number starts with a digit: 0%s", name);
    const AsmHost *host = &as->request->host;
    advice = host->advise ? host->advise(host->context, name) : NULL;
    if (advice)
        return advice;
    advice = near_name(as, symbol, symbol_is_known);
    const char *in_other_case = *advice ? NULL : missing_ref(as, symbol, false);
    return in_other_case ? in_other_case : advice;
}

void hint_undefined(Assembler *as, const Symbol *symbol, const char *at) {
    asm_error(as, at, "undefined symbol '%s'%s", symbol->name.text,
              asm_is_heard(as) ? advice_for_value(as, symbol) : "");
}

/* An indented label stands alone or before an opcode. */
static bool may_be_label(Assembler *as) {
    const char *next = skip_blanks(as->cursor);
    size_t length = strcspn(next, " \t;\n");
    const Symbol *word = length ? token_lookup(as, next, length) : NULL;
    return !as->statement.label_at && is_blank(*as->line.text) &&
           (!length || (word && is_opcode(as, word)));
}

static bool follows_bang_in_comment(const Assembler *as) {
    const Frame *frame = as->input.top;
    const char *start = (const char *)frame->text.data;
    return frame->kind == FRAME_STATEMENTS && memchr(start, ';', (size_t)(as->line.text - start));
}

static const char *advice_for_opcode(Assembler *as, const Symbol *opcode) {
    if (follows_bang_in_comment(as))
        return "; in this dialect '!' starts a statement even in a comment";
    const char *advice = near_name(as, opcode, is_opcode);
    return !*advice && may_be_label(as) ? "; a label must start in column 1" : advice;
}

static void report_opcode(Assembler *as, const Symbol *opcode) {
    const char *name = opcode->name.text, *advice = missing_ref(as, opcode, true);
    const char *language = advice ? NULL : language_with_opcode(as, name);
    if (!advice)
        advice = language ? language : advice_for_opcode(as, opcode);
    asm_error(as, as->statement.opcode_at, "unknown opcode '%s'%s", name, advice);
    if (language)
        language_count_sign(as);
}

bool hint_unknown_opcode(Assembler *as, const Symbol *opcode) {
    Statement *statement = &as->statement;
    const char *label = statement->label_at;
    int length = label ? (int)strcspn(label, " \t:;\n") : 0;
    const Symbol *word =
        label && label[length] != ':' ? token_lookup(as, label, (size_t)length) : NULL;
    if (word && is_opcode(as, word) && as->dialect->label_in_column_one)
        return asm_error(as, label, "'%s' is taken for a label in column 1; put a blank before it",
                         word->name.text);
    if (!asm_is_heard(as))
        return asm_error(as, statement->opcode_at, "unknown opcode");
    report_opcode(as, opcode);
    return false;
}

void hint_note_lone_label(Assembler *as, Symbol *label) {
    if (label->name.length <= LONGEST_MNEMONIC + 1 &&
        !is_digit(label->name.text[label->name.length - 1]))
        VEC_PUSH(as->arena, &as->lone_labels, (Mention){label, as->line.position});
}

static const char *near_mnemonic(const Assembler *as, const char *name) {
    Suggestion near = {.wanted = name};
    for (Syntax syntax = 0; syntax < SYNTAX_COUNT && !as->dialect->no_instructions; syntax++)
        for (const Form *form = syntax == SYNTAX_INTEL ? intel_forms : zilog_forms; form->mnemonic;
             form++)
            if (!form->slots[0] && (syntax == as->syntax || strcasecmp(form->mnemonic, name) == 0))
                suggest_consider(&near, strcmp(form->mnemonic, name) == 0 ? "" : form->mnemonic);
    return near.best;
}

void hint_end_pass(Assembler *as) {
    for (size_t i = 0; i < as->lone_labels.count && i < MAX_SUGGESTION_WORK / 200; i++) {
        Mention lone = as->lone_labels.items[i];
        const char *mnemonic =
            lone.symbol->used_pass ? NULL : near_mnemonic(as, lone.symbol->name.text);
        as->needs_report |= mnemonic && diag_warning_enabled(as->diag, WARN_LONE_LABEL);
        if (mnemonic && as->reporting)
            diag_warning(
                as->diag, WARN_LONE_LABEL, input_location_of(as, lone.position),
                "'%s' is a label that nothing uses; was the instruction %s meant? A colon says no",
                lone.symbol->name.text, mnemonic);
    }
}
