/* Directives that decide which text is read, and how. */
#include <string.h>

#include "asm/assembler.h"
#include "asm/directive.h"
#include "asm/instruction.h"

const char *control_read_file_name(Assembler *as) {
    char *start = skip_blanks(as->cursor), *end = start;
    char *close = *start == '"' || *start == '\''
                      ? memchr(start + 1, *start, (size_t)(as->line.end - start))
                      : NULL;
    if (close) {
        start++;
        end = close;
    } else {
        while (!is_blank(*end) && *end != ',' && !ends_statement(*end))
            end++;
    }
    if (end == start) {
        asm_expected(as, "a file name");
        return NULL;
    }
    as->cursor = end + (close != NULL);
    at_operand_end(as);
    return arena_copy(as->arena, start, (size_t)(end - start));
}

/* Without the file, all that follows would be errors too. */
bool directive_include(Assembler *as) {
    const char *at = skip_blanks(as->cursor), *name = control_read_file_name(as);
    if (!name || !statement_expect_end(as))
        return false;
    Found *found = input_find(as, (FindKind)as->statement.directive->argument, name);
    if (found->problem)
        return input_missing(as, at, found->problem);
    if (input_charge(as, found->source.data.size))
        input_push_text(as, &found->source.data, found->index, at);
    return true;
}

bool control_read_entry(Assembler *as) {
    as->object->entry_position = as->line.position;
    return as->has_entry = expression_read(as, &as->entry);
}

/* END OF PROGRAM names no entry point. */
static bool is_remark(Assembler *as) {
    char *before = as->cursor;
    const Symbol *word = as->dialect->unmarked_remarks ? token_name(as) : NULL;
    bool remark = word && !symbol_is_defined(as, word) && !ends_statement(*skip_blanks(as->cursor));
    as->cursor = remark ? as->line.end : before;
    return remark;
}

bool directive_end(Assembler *as) {
    as->mode = MODE_ENDED;
    const Input *input = &as->input;
    if (input->next_source < input->sources.count && !as->dialect->after_end)
        asm_warning(as, WARN_IGNORED, as->statement.opcode_at,
                    "END ends the text, so '%s' is not read; assemble modules one by one with -c",
                    input->sources.items[input->next_source].source.path);
    return ends_statement(*skip_blanks(as->cursor)) || is_remark(as) || control_read_entry(as);
}

bool directive_syntax(Assembler *as) {
    instruction_set_syntax(as, (Syntax)as->statement.directive->argument);
    return true;
}

bool directive_radix(Assembler *as) {
    unsigned before = as->radix;
    uint16_t radix = 0;
    as->radix = 10;
    bool read = expression_number(as, &radix);
    bool valid = read && radix >= 2 && radix <= 16;
    as->radix = valid ? radix : before;
    return valid || (read && asm_error(as, as->statement.operand, "the radix must be 2 to 16"));
}

bool directive_comment(Assembler *as) {
    char *mark = skip_blanks(as->cursor);
    if (*mark == '\n')
        return asm_expected(as, "the character that will end the comment");
    as->comment_mark = *mark;
    as->comment_position = as->line.position;
    if (!memchr(mark + 1, *mark, (size_t)(as->line.end - mark)))
        as->mode = MODE_COMMENT;
    return statement_ignore_rest(as);
}

void control_comment_line(Assembler *as) {
    if (memchr(as->line.text, as->comment_mark, (size_t)(as->line.end - as->line.text)))
        as->mode = MODE_ASSEMBLE;
}
