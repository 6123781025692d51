/* Stores the bodies of macros and repeats. */
#include "asm/macro.h"

#include "asm/assembler.h"

Macro *macro_new(Assembler *as, const char *name) {
    input_charge(as, sizeof(Macro));
    Macro *macro = ARENA_NEW(as->arena, Macro);
    macro->name = name;
    macro->source.arena = macro->text.arena = as->arena;
    return macro;
}

void macro_add_source_line(Assembler *as, Macro *macro, Bytes text, SourcePosition position) {
    input_charge(as, text.size + sizeof(SourceLine));
    VEC_PUSH(as->arena, &macro->source_lines,
             (SourceLine){{(uint32_t)macro->source.size, (uint32_t)text.size + 1}, position});
    buffer_append(&macro->source, text.data, text.size);
    buffer_byte(&macro->source, '\n');
}

void macro_install(Assembler *as, Symbol *name, Macro *macro) {
    Keyword *keyword = symbol_keyword(as, name);
    if (!keyword->macro)
        VEC_PUSH(as->arena, &as->macros.defined, keyword);
    keyword->macro = macro;
    /* Such a macro also replaces the earlier uses of its name, in the next pass. */
    if (as->dialect->macros->first_definition_stays)
        as->needs_report |= name->borrowed || keyword->directive;
    macro->lasting = as->conditions.first_pass_only || as->dialect->macros->first_definition_stays;
}

static void begin_recording(Assembler *as, Macro *macro, Symbol *name) {
    Macros *macros = &as->macros;
    macros->recording = macro;
    macros->recording_name = name;
    macros->nesting = 0;
    macros->is_repeat = false;
    macros->position = as->line.position;
    as->mode = MODE_RECORD;
}

static bool name_is_taken(const Assembler *as, const Symbol *name) {
    return (name->defined_pass == as->pass && name->kind != SYMBOL_IMPORTED) ||
           keyword_is_firm(as, name->keyword);
}

bool directive_macro(Assembler *as) {
    const MacroSyntax *syntax = as->dialect->macros;
    Symbol *name = as->statement.label;
    if (!name && !syntax->first_definition_stays)
        name = token_name(as);
    if (name && !as->statement.label)
        accept_comma(as);
    Macro *macro = macro_new(as, name ? name->name.text : "");
    bool too_late = as->reporting && as->request->strict;
    bool dropped =
        !name || (syntax->first_definition_stays && (too_late || name_is_taken(as, name)));
    begin_recording(as, macro, dropped ? NULL : name);
    if (!name && syntax->first_definition_stays)
        asm_warning(as, WARN_ORIGINAL_FAULT, as->statement.opcode_at,
                    "MACRO has no name before it, in column 1, so its body is dropped");
    else if (!name)
        return asm_error(as, as->statement.opcode_at, "MACRO needs a name before it, in column 1");
    return syntax->read_parameters(as, macro);
}

void macro_begin_repeat(Assembler *as, Macro *body, uint32_t rounds) {
    begin_recording(as, body, NULL);
    as->macros.is_repeat = true;
    as->macros.rounds = rounds;
}

bool directive_endm(Assembler *as) {
    return asm_error(as, as->statement.opcode_at, "%s without a macro or repeat to end",
                     as->statement.directive->name);
}

static void record(Assembler *as, const char *end) {
    Bytes text = {(const uint8_t *)as->line.text, (size_t)(end - as->line.text)};
    macro_add_source_line(as, as->macros.recording, text, as->line.position);
}

static void end_recording(Assembler *as) {
    Macros *macros = &as->macros;
    /* A label before ENDM belongs to the body. */
    if (!as->dialect->macros->takes_label && as->statement.opcode_at > skip_blanks(as->line.text))
        record(as, as->statement.opcode_at);
    as->mode = MODE_ASSEMBLE;
    if (macros->is_repeat)
        macro_run_repeat(as, macros->recording, macros->rounds, &macros->values);
    else if (macros->recording_name)
        macro_install(as, macros->recording_name, macros->recording);
}

static void read_locals(Assembler *as, Macro *macro) {
    size_t before = macro->parameters.count;
    if (as->dialect->macros->read_parameters(as, macro))
        statement_expect_end(as);
    macro->local_count += macro->parameters.count - before;
}

static void note_inner_parameters(Assembler *as, int most) {
    const Symbol *name = NULL;
    for (int i = 0; i < most && (name = token_name(as)); i++) {
        input_charge(as, sizeof name);
        VEC_PUSH(as->arena, &as->macros.recording->inner_parameters, name);
        as->cursor = skip_blanks(as->cursor);
        as->cursor += *as->cursor == ',';
    }
}

void macro_record_line(Assembler *as) {
    Macros *macros = &as->macros;
    const Directive *directive =
        statement_peek(as, DIRECTIVE_BLOCK | DIRECTIVE_END_BLOCK | DIRECTIVE_LOCAL);
    unsigned flags = directive ? directive->flags : 0;
    if (flags & DIRECTIVE_END_BLOCK && !macros->nesting) {
        end_recording(as);
    } else if (flags & DIRECTIVE_LOCAL && !macros->nesting) {
        read_locals(as, macros->recording);
    } else {
        if (flags & (DIRECTIVE_BLOCK | DIRECTIVE_LOCAL))
            note_inner_parameters(as, directive->argument);
        macros->nesting += (flags & DIRECTIVE_BLOCK) != 0;
        macros->nesting -= (flags & DIRECTIVE_END_BLOCK) != 0;
        record(as, as->line.end);
    }
}

void macro_begin_pass(Assembler *as) {
    Macros *macros = &as->macros;
    size_t kept = 0;
    for (size_t i = 0; i < macros->defined.count; i++) {
        Keyword *keyword = macros->defined.items[i];
        if (as->reporting && keyword->macro->lasting)
            macros->defined.items[kept++] = keyword;
        else
            keyword->macro = NULL;
    }
    macros->defined.count = kept;
    macros->serial = 0;
    macros->values.text.arena = as->arena;
}

void macro_end_pass(Assembler *as) {
    if (as->mode == MODE_RECORD)
        asm_error_at(as, as->macros.position, "this %s has no ENDM%s",
                     as->macros.is_repeat ? "repeat" : "macro",
                     as->dialect->case_matters ? " (which must be indented, and in upper case)"
                                               : "");
}
