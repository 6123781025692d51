/* Calls macros and hands out their lines. A line without arguments is scanned in the body itself,
 * and in a false branch most lines are not even put together. */
#include <stdio.h>
#include <string.h>

#include "asm/assembler.h"

enum { LINE_COST = 12, SKIPPED_LINE_COST = 1, LOCAL_COST = 64, LONGEST_LOCAL = 16 };

void arguments_clear(Arguments *arguments) {
    arguments->text.size = arguments->slices.count = 0;
}

void arguments_close(Assembler *as, Arguments *arguments, size_t start) {
    VEC_PUSH(as->arena, &arguments->slices,
             (Slice){(uint32_t)start, (uint32_t)(arguments->text.size - start)});
}

void arguments_add(Assembler *as, Arguments *arguments, const char *text, size_t size) {
    buffer_append(&arguments->text, text, size);
    arguments_close(as, arguments, arguments->text.size - size);
}

void macro_add_text(Macro *macro, const char *text, size_t size) {
    buffer_append(&macro->text, text, size);
}

void macro_add_insertion(Assembler *as, Macro *macro, size_t argument) {
    VEC_PUSH(as->arena, &macro->insertions,
             (Insertion){(uint32_t)macro->text.size, (uint32_t)argument});
}

/* Only the plainest case is trusted: an indented first word, all literal, that is
 * no conditional. */
static bool is_inert(Assembler *as, const Macro *macro, const BodyLine *line) {
    char *text = (char *)macro->text.data + line->text.start, *word = skip_blanks(text),
         *end = word;
    while (is_letter_or_digit(*end) || *end == '_')
        end++;
    bool literal =
        !line->insertions.size || macro->insertions.items[line->insertions.start].offset >
                                      line->text.start + (size_t)(end - text);
    if (!literal || as->dialect->bang_separates || (word == text && !ends_statement(*word)) ||
        !(is_blank(*end) || ends_statement(*end)))
        return false;
    if (!(as->conditions.initials >> (*word & 31) & 1))
        return true;
    const Symbol *symbol = symbol_intern(as, word, (size_t)(end - word));
    const Directive *directive = symbol->keyword ? symbol->keyword->directive : NULL;
    return symbol->keyword && !(directive && directive->flags & DIRECTIVE_CONDITIONAL);
}

static void prepare(Assembler *as, Macro *macro) {
    BodyLine line = {0};
    for (size_t i = 0; i < macro->source_lines.count; i++) {
        SourceLine source = macro->source_lines.items[i];
        char *text = (char *)macro->source.data + source.text.start;
        size_t before = macro->text.size;
        input_charge(as, sizeof line + source.text.size * (1 + macro->parameters.count / 16));
        as->dialect->macros->prepare_line(as, macro, text, text + source.text.size - 1);
        /* A dialect may join a line to the next by dropping its end. */
        if (macro->text.size == before || macro->text.data[macro->text.size - 1] != '\n') {
            if (i + 1 < macro->source_lines.count)
                continue;
            buffer_byte(&macro->text, '\n');
        }
        line.text.size = (uint32_t)macro->text.size - line.text.start;
        line.insertions.size = (uint32_t)macro->insertions.count - line.insertions.start;
        line.position = source.position;
        line.inert = is_inert(as, macro, &line);
        VEC_PUSH(as->arena, &macro->lines, line);
        line = (BodyLine){.text.start = (uint32_t)macro->text.size,
                          .insertions.start = (uint32_t)macro->insertions.count};
    }
    macro->prepared = true;
}

static void begin_round(Assembler *as, Expansion *expansion) {
    expansion->line = 0;
    expansion->first_local = as->macros.serial;
    as->macros.serial += (uint32_t)expansion->macro->local_count;
    as->input.spent += LOCAL_COST * expansion->macro->local_count;
}

static Expansion *push(Assembler *as, Macro *macro, uint32_t rounds) {
    if (!macro->prepared)
        prepare(as, macro);
    Frame *frame = input_push(as, FRAME_EXPANSION, as->statement.opcode_at);
    if (!frame)
        return NULL;
    Expansion *expansion = &frame->expansion;
    expansion->macro = macro;
    expansion->is_repeat = false;
    expansion->round = 0;
    expansion->rounds = rounds;
    expansion->open_conditions = as->conditions.open.count;
    arguments_clear(&expansion->arguments);
    begin_round(as, expansion);
    return expansion;
}

bool macro_call(Assembler *as, Macro *macro) {
    const MacroSyntax *syntax = as->dialect->macros;
    if (!syntax->takes_label)
        symbol_define_label(as);
    Expansion *expansion = push(as, macro, 1);
    if (!expansion)
        return false;
    if (syntax->read_arguments(as, macro, &expansion->arguments))
        return true;
    input_pop(as);
    return false;
}

void macro_run_repeat(Assembler *as, Macro *body, uint32_t rounds, const Arguments *values) {
    Expansion *expansion = rounds ? push(as, body, rounds) : NULL;
    if (!expansion)
        return;
    expansion->is_repeat = true;
    for (size_t i = 0; i < values->slices.count; i++) {
        Slice value = values->slices.items[i];
        arguments_add(as, &expansion->arguments,
                      value.size ? (const char *)values->text.data + value.start : "", value.size);
    }
}

bool directive_exitm(Assembler *as) {
    size_t depth = as->input.depth;
    while (depth && as->input.frames.items[depth - 1]->kind != FRAME_EXPANSION)
        depth--;
    if (!depth)
        return asm_error(as, as->statement.opcode_at, "EXITM outside a macro or repeat");
    statement_expect_end(as);
    condition_unwind(as, as->input.frames.items[depth - 1]->expansion.open_conditions);
    while (as->input.depth >= depth)
        input_pop(as);
    return statement_ignore_rest(as);
}

static void put_argument(Assembler *as, const Expansion *expansion, size_t index, Buffer *out) {
    const Macro *macro = expansion->macro;
    size_t first_local = macro->parameters.count - macro->local_count;
    if (macro->local_count && index >= first_local) {
        char *name = (char *)buffer_reserve(out, LONGEST_LOCAL);
        out->size +=
            (size_t)snprintf(name, LONGEST_LOCAL, "%s%04X", as->dialect->macros->local_prefix,
                             (unsigned)(expansion->first_local + index - first_local));
        return;
    }
    index += expansion->round;
    if (index < expansion->arguments.slices.count &&
        expansion->arguments.slices.items[index].size) {
        Slice slice = expansion->arguments.slices.items[index];
        buffer_append(out, expansion->arguments.text.data + slice.start, slice.size);
    }
}

static void compose(Assembler *as, Frame *frame, const BodyLine *line) {
    const Macro *macro = frame->expansion.macro;
    Buffer *out = &frame->text;
    size_t from = line->text.start;
    out->size = 0;
    for (size_t i = 0; i < line->insertions.size && out->size <= MAX_LINE_LENGTH; i++) {
        Insertion insertion = macro->insertions.items[line->insertions.start + i];
        buffer_append(out, macro->text.data + from, insertion.offset - from);
        put_argument(as, &frame->expansion, insertion.argument, out);
        from = insertion.offset;
    }
    buffer_append(out, macro->text.data + from, line->text.start + line->text.size - from);
    frame->line.text = (char *)out->data;
    frame->line.end = frame->line.text + out->size - 1;
}

static const BodyLine *next_body_line(Assembler *as, Expansion *expansion) {
    const Macro *macro = expansion->macro;
    bool skipping = as->mode == MODE_SKIP;
    do {
        while (expansion->line < macro->lines.count) {
            const BodyLine *line = &macro->lines.items[expansion->line++];
            if (!skipping || !line->inert)
                return line;
            as->input.spent += SKIPPED_LINE_COST;
        }
        if (++expansion->round == expansion->rounds || !macro->lines.count)
            return NULL;
        begin_round(as, expansion);
    } while (input_charge(as, SKIPPED_LINE_COST));
    return NULL;
}

bool macro_next_line(Assembler *as) {
    Frame *frame = as->input.top;
    const BodyLine *line = next_body_line(as, &frame->expansion);
    if (!line)
        return false;
    if (frame->expansion.macro->from_table)
        frame->line.position = as->input.frames.items[as->input.depth - 2]->line.position;
    else
        frame->line.position = line->position;
    if (line->insertions.size) {
        compose(as, frame, line);
    } else {
        frame->line.text = (char *)frame->expansion.macro->text.data + line->text.start;
        frame->line.end = frame->line.text + line->text.size - 1;
    }
    input_charge(as,
                 LINE_COST + line->insertions.size + (size_t)(frame->line.end - frame->line.text));
    return true;
}

const char *macro_call_note(Assembler *as, const Expansion *expansion) {
    if (expansion->is_repeat)
        return arena_printf(as->arena, "in round %u of the %s that ends here", expansion->round + 1,
                            expansion->macro->name);
    return arena_printf(as->arena, "in macro '%.80s', called here", expansion->macro->name);
}
