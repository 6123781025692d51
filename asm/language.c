/* Looks a name up in the tables that this assembly has not entered. */
#include "asm/language.h"

#include <strings.h>

#include "asm/assembler.h"
#include "asm/instruction.h"

enum { SIGNS_SHOWN = 20 };

static bool has_mnemonic(const Form *form, const char *name) {
    while (form->mnemonic && strcasecmp(form->mnemonic, name) != 0)
        form++;
    return form->mnemonic;
}

static bool has_directive(const Dialect *dialect, const char *name) {
    for (size_t i = 0; i < COUNT_OF(dialect->directives); i++)
        for (const Directive *row = dialect->directives[i]; row && row->name; row++)
            if (strcasecmp(row->name, name) == 0)
                return true;
    return false;
}

static const char *cpu_with_mnemonic(const Assembler *as, const char *name) {
    bool intel = has_mnemonic(intel_forms, name), zilog = has_mnemonic(zilog_forms, name);
    if (as->dialect->no_instructions)
        return intel || zilog ? "; 8080 and Z80 code needs --dialect standard and --cpu" : NULL;
    if (as->syntax == SYNTAX_ZILOG)
        return intel ? "; it is one of Intel's mnemonics, for --cpu 8080 or .8080" : NULL;
    return zilog ? "; it is one of Zilog's mnemonics, for --cpu z80 or .Z80" : NULL;
}

const char *language_with_opcode(const Assembler *as, const char *name) {
    const char *cpu = cpu_with_mnemonic(as, name);
    if (cpu || has_directive(as->dialect, name))
        return cpu;
    for (size_t i = 0; dialect_name_at(i); i++)
        if (has_directive(dialect_named(dialect_name_at(i)), name))
            return arena_printf(as->arena, "; it is a directive of --dialect %s",
                                dialect_name_at(i));
    return NULL;
}

void language_count_sign(Assembler *as) {
    if (++as->foreign_signs < SIGNS_SHOWN)
        return;
    diag_note(as->diag, NULL,
              "the source seems to be for another CPU or dialect; later errors are not shown");
    as->muted = true;
}

/* A remark without its mark may as well be a slip, so it is no sign. */
void language_explain_syntax(Assembler *as) {
    const char *at = skip_blanks(as->cursor);
    bool is_number = at == as->line.text && is_digit(*at) && !as->dialect->line_numbers;
    bool is_bang = *at == '!' && !as->dialect->bang_separates;
    bool is_remark = as->statement.opcode && at > as->line.text && is_blank(at[-1]) &&
                     is_letter_or_digit(*at) && !as->dialect->unmarked_remarks;
    if (!asm_is_heard(as) || !(is_number || is_bang || is_remark))
        return;
    if (!as->named_dialect)
        diag_note(as->diag, NULL, "%s",
                  is_bang ? "--dialect dri parts statements with '!'"
                          : "--dialect northstar takes line numbers, and remarks without ';'");
    as->named_dialect = true;
    if (!is_remark)
        language_count_sign(as);
}
