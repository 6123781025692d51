/* The IF family. A false branch is read only for the directives that can end it. */
#include "asm/condition.h"

#include <strings.h>

#include "asm/assembler.h"
#include "asm/m80_macro.h"

static bool is_true(Assembler *as) {
    uint16_t number = 0;
    expression_number(as, &number);
    return as->dialect->if_tests_bit_0 ? number & 1 : number;
}

/* Under IF2 the names further down count too, as they do in all of M80's second pass. */
static bool is_defined(Assembler *as) {
    Symbol *symbol = token_name(as);
    if (!symbol)
        return asm_expected(as, "a name");
    /* The answer would be another if the program went on to define the name itself. */
    symbol->borrowed |= symbol->kind == SYMBOL_IMPORTED;
    if (as->reporting && as->conditions.first_pass_only && symbol_is_known(as, symbol))
        return true;
    return symbol_is_defined(as, symbol) || (symbol->keyword && symbol->keyword->macro);
}

static bool are_same(Assembler *as) {
    Bytes first = m80_read_text(as);
    if (!expect_comma(as))
        return false;
    Bytes second = m80_read_text(as);
    if (!as->dialect->macros->upper_case || !first.size || first.data[0] == '\'')
        return bytes_equal(first, second);
    return first.size == second.size &&
           strncasecmp((const char *)first.data, (const char *)second.data, first.size) == 0;
}

static bool test(Assembler *as, IfKind kind) {
    switch (kind) {
    case IF_TRUE:
    case IF_FALSE:
        return is_true(as) == (kind == IF_TRUE);
    case IF_FIRST_PASS:
    case IF_LAST_PASS:
        as->needs_report = true;
        return as->reporting == (kind == IF_LAST_PASS);
    case IF_DEFINED:
    case IF_UNDEFINED:
        return is_defined(as) == (kind == IF_DEFINED);
    case IF_BLANK:
    case IF_NOT_BLANK:
        return (m80_read_text(as).size == 0) == (kind == IF_BLANK);
    default:
        return are_same(as) == (kind == IF_SAME);
    }
}

static void enter_branch(Assembler *as, bool taken) {
    VEC_LAST(&as->conditions.open).taken |= taken;
    as->mode = taken ? MODE_ASSEMBLE : MODE_SKIP;
}

bool directive_if(Assembler *as) {
    Conditions *conditions = &as->conditions;
    IfKind kind = (IfKind)as->statement.directive->argument;
    VEC_PUSH(
        as->arena, &conditions->open,
        (Condition){.first_pass_only = conditions->first_pass_only, .position = as->line.position});
    conditions->first_pass_only |= kind == IF_FIRST_PASS || kind == IF_LAST_PASS;
    enter_branch(as, test(as, kind));
    return true;
}

static bool has_open_if(Assembler *as) {
    return as->conditions.open.count ||
           asm_error(as, as->statement.opcode_at, "%s without IF", as->statement.directive->name);
}

/* Macro-88 skips all that follows a taken branch, a second ELSE too. */
static bool may_branch(Assembler *as) {
    if (!has_open_if(as))
        return false;
    const Condition *condition = &VEC_LAST(&as->conditions.open);
    if (condition->saw_else && !as->dialect->open_if_at_end) {
        asm_error(as, as->statement.opcode_at, "%s after ELSE", as->statement.directive->name);
        asm_note_at(as, condition->position, "the IF is here");
    }
    return true;
}

bool directive_elseif(Assembler *as) {
    if (!may_branch(as))
        return false;
    bool taken = VEC_LAST(&as->conditions.open).taken;
    bool original_reads_it =
        as->mode == MODE_ASSEMBLE && as->dialect->open_if_at_end && as->request->strict;
    if (taken && !original_reads_it)
        statement_ignore_rest(as);
    enter_branch(as, (!taken || original_reads_it) && is_true(as) && !taken);
    return true;
}

bool directive_else(Assembler *as) {
    if (!may_branch(as))
        return false;
    VEC_LAST(&as->conditions.open).saw_else = true;
    enter_branch(as, !VEC_LAST(&as->conditions.open).taken);
    return true;
}

void condition_unwind(Assembler *as, size_t depth) {
    Conditions *conditions = &as->conditions;
    if (conditions->open.count > depth) {
        conditions->first_pass_only = conditions->open.items[depth].first_pass_only;
        conditions->open.count = depth;
    }
}

bool directive_endif(Assembler *as) {
    if (!has_open_if(as))
        return false;
    condition_unwind(as, as->conditions.open.count - 1);
    as->mode = MODE_ASSEMBLE;
    char *rest = skip_blanks(as->cursor);
    if (!is_letter(*rest) || !as->dialect->converges || as->dialect->unmarked_remarks)
        return true;
    /* Sources repeat the condition here, and M80 only queries that. */
    asm_warning(as, WARN_IGNORED, rest, "the text after ENDIF is ignored; put ';' before it");
    return statement_ignore_rest(as);
}

static void check_rest(Assembler *as) {
    char *rest = skip_blanks(as->cursor);
    if (ends_statement(*rest) || as->dialect->unmarked_remarks)
        return;
    if (as->dialect->open_if_at_end)
        asm_warning(as, WARN_ORIGINAL_FAULT, rest,
                    "this text is ignored only because the branch before it is skipped; put ';' "
                    "before it");
    else
        statement_expect_end(as);
}

void condition_skip_line(Assembler *as) {
    const Directive *directive = statement_peek(as, DIRECTIVE_CONDITIONAL);
    if (!directive)
        return;
    if (directive->flags & DIRECTIVE_IF) {
        as->conditions.skipped++;
    } else if (as->conditions.skipped) {
        as->conditions.skipped -= (directive->flags & DIRECTIVE_ENDIF) != 0;
    } else {
        as->statement.here = output_here(as);
        if (directive->run(as))
            check_rest(as);
    }
}

void condition_end_pass(Assembler *as) {
    Conditions *conditions = &as->conditions;
    if (conditions->open.count && (as->mode == MODE_SKIP || !as->dialect->open_if_at_end))
        asm_error_at(as, VEC_LAST(&conditions->open).position, "this IF has no ENDIF%s",
                     as->dialect->case_matters ? " (which must be indented, and in upper case)"
                                               : "");
    condition_unwind(as, 0);
    conditions->skipped = 0;
}
