/* EQU and SET. */
#include "asm/assembler.h"
#include "asm/directive.h"
#include "asm/instruction.h"

static bool define(Assembler *as, Symbol *name, const char *at, SymbolKind kind) {
    Value value = value_of(0);
    bool read = expression_read(as, &value);
    /* Macro-88 takes a forward reference as 0 in its first pass, and lives with that. */
    if (!as->dialect->converges)
        value = value_needed_now(as, value);
    as->statement.shows_value = true;
    as->statement.is_relocatable = value.base;
    as->statement.value = value.number;
    if (name && is_local_name(name))
        name->in_several_scopes = false;
    return (!name || symbol_define(as, name, kind, value, at)) && read;
}

bool directive_define(Assembler *as) {
    Statement *statement = &as->statement;
    Symbol *name = statement->label;
    const char *at = name ? statement->label_at : skip_blanks(as->cursor);
    if (!name && !as->dialect->label_in_column_one) {
        /* Today's assemblers also have `.equ name, value`. */
        name = statement->opcode->name.text[0] == '.' ? token_name(as) : NULL;
        if (!name || !accept_comma(as))
            return asm_error(as, statement->opcode_at, "%s needs a name before it",
                             statement->directive->name);
    }
    return define(as, name, at, (SymbolKind)statement->directive->argument);
}

static bool has_two_operands(const Assembler *as) {
    for (const char *at = as->cursor; !ends_statement(*at); at++) {
        if (*at == ',')
            return true;
        if ((*at == '\'' || *at == '"') && at[1] != '\n' && at[2] == *at)
            at += 2;
    }
    return false;
}

bool directive_set(Assembler *as) {
    const Keyword *keyword = as->statement.opcode->keyword;
    if (!keyword)
        keyword = token_keyword(as, as->statement.opcode, as->statement.opcode_at);
    if (!keyword || !keyword->forms[as->syntax] || (as->statement.label && !has_two_operands(as)))
        return directive_define(as);
    symbol_define_label(as);
    return instruction_assemble(as, keyword);
}
