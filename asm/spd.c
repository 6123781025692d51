/* The dialect of the Incoterm SPD's assemblers, as far as the SPD/DOS manual shows it. */
#include "asm/spd.h"

#include "asm/directive.h"
#include "asm/import.h"
#include "asm/m80_macro.h"

static const Directive directives[] = {
    {"EQU", directive_define, DIRECTIVE_NAMES, .argument = SYMBOL_CONSTANT},
    {"END", directive_end, .flags = 0},
    {0},
};

/* From the standard dialect. */
static const Directive borrowed_directives[] = {
    {"SET", directive_define, DIRECTIVE_NAMES, .argument = SYMBOL_VARIABLE},
    {"IF", directive_if, DIRECTIVE_IF, .argument = IF_TRUE},
    {"IFDEF", directive_if, DIRECTIVE_IF, .argument = IF_DEFINED},
    {"IFNDEF", directive_if, DIRECTIVE_IF, .argument = IF_UNDEFINED},
    {"ELSEIF", directive_elseif, .flags = DIRECTIVE_ELSE},
    {"ELSE", directive_else, .flags = DIRECTIVE_ELSE | DIRECTIVE_NO_OPERAND},
    {"ENDIF", directive_endif, .flags = DIRECTIVE_ENDIF | DIRECTIVE_NO_OPERAND},
    {"INCLUDE", directive_include, .argument = FIND_TEXT},
    {"ERROR", directive_say, .argument = SAY_ERROR},
    {"TITLE", directive_listing, .argument = LIST_NO_EFFECT},
    {"EJECT", directive_listing, .argument = LIST_NEW_PAGE},
    {0},
};

/* $X and the DBF& symbols belong to the language, so they need no --target. */
static void add_predefined_symbols(Assembler *as) {
    SpdState *state = spd_state(as);
    if (as->request->vendor || !syms_builtin(as->arena, spd_dialect.name, 0, &state->predefined))
        return;
    state->request = *as->request;
    state->request.vendor = &state->predefined;
    as->request = &state->request;
}

static void begin(Assembler *as) {
    SpdState *state = as->dialect_state = ARENA_NEW(as->arena, SpdState);
    const SourceFile *table = as->request->opcodes;
    if (as->request->cpu != CPU_SPD && !as->request->cpu_is_default)
        diag_warning(as->diag, WARN_IGNORED, NULL,
                     "the spd dialect has only the SPD's instructions; for 8080 or Z80 code add "
                     "--dialect standard");
    for (const Directive *row = import_directives; row->name; row++)
        statement_add_directive(as, row);
    add_predefined_symbols(as);
    state->codes = strtab_new(as->arena, sizeof(SpdKnownCode), false);
    state->opcodes = opcodes_read(as->arena, as->diag, table ? table->path : "",
                                  table ? buffer_bytes(&table->data) : (Bytes){0});
    if (state->opcodes)
        spd_add_mnemonics(as);
    as->gave_up |= as->diag->errors != as->errors_before;
}

static void begin_pass(Assembler *as) {
    spd_state(as)->pass = (SpdPass){0};
    as->object->attributes.count = 0;
    as->object->cpu = CPU_SPD;
}

static void end_pass(Assembler *as) {
    const SpdPass *pass = &spd_state(as)->pass;
    if (pass->segment && !as->gave_up)
        asm_error_at(as, pass->segment_position, "this SEG has no ESEG");
    spd_declare_externals(as);
    /* A module that is linked later must not claim the entry. */
    if (!as->has_entry && !as->request->relocatable && pass->has_first[false]) {
        as->entry = pass->first[false];
        as->has_entry = true;
    }
}

static void finish(Assembler *as) {
    for (size_t i = 0; i < as->object->sections.count; i++)
        if (as->object->sections.items[i].kind != SECTION_ABSOLUTE)
            as->object->sections.items[i].alignment = 2;
}

const Dialect spd_dialect = {
    .name = "spd",
    .original = "the SPD's assembler",
    .include_extension = "S",
    .directives = {directives, spd_data_directives, spd_layout_directives, spd_module_directives,
                   borrowed_directives, m80_macro_directives},
    .macros = &m80_macros,
    .name_state = SCAN_SPD_NAME,
    .value_state = SCAN_SPD_VALUE,
    .operator_state = SCAN_SPD_OPERATOR,
    .label_in_column_one = true,
    .star_comments = true,
    .unmarked_remarks = true,
    .converges = true,
    .no_instructions = true,
    .begin = begin,
    .begin_pass = begin_pass,
    .end_pass = end_pass,
    .finish = finish,
};
