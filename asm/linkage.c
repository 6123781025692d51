/* Sections, PUBLIC and EXTRN, and their way into the object. */
#include "asm/linkage.h"

#include <string.h>
#include <strings.h>
#include <sys/param.h>

#include "asm/assembler.h"
#include "asm/directive.h"

void linkage_become_module(Assembler *as) {
    if (as->is_module)
        return;
    as->is_module = true;
    if (as->output.is_stream || !as->request->relocatable) {
        as->start_over = true;
        as->mode = MODE_ENDED;
    }
}

bool linkage_use(Assembler *as, const char *at) {
    if (!as->dialect->writes_stream)
        return true;
    if (as->request->strict)
        return !as->statement.failed && asm_allow(as, at, "sections, public or external names");
    linkage_become_module(as);
    return true;
}

void linkage_declare_public(Assembler *as, Symbol *symbol) {
    input_charge(as, sizeof(Mention));
    VEC_PUSH(as->arena, &as->publics, (Mention){symbol, as->line.position});
}

bool linkage_declare_external(Assembler *as, Symbol *symbol, const char *at) {
    if (symbol->kind == SYMBOL_EXTERNAL && symbol->defined_pass == as->pass)
        return true;
    const Base *base = symbol->base;
    if (symbol->kind != SYMBOL_EXTERNAL) {
        LinkBase *fresh = ARENA_NEW(as->arena, LinkBase);
        *fresh = (LinkBase){{BASE_EXTERNAL, false, 1}, (uint32_t)as->externals.count};
        base = &fresh->base;
    }
    bool is_new = base != symbol->base;
    if (!symbol_define(as, symbol, SYMBOL_EXTERNAL, (Value){base, 0}, at) || symbol->base != base)
        return false;
    if (is_new)
        VEC_PUSH(as->arena, &as->externals, (Mention){symbol, as->line.position});
    return true;
}

static bool declare_names(Assembler *as, bool external) {
    if (!linkage_use(as, as->statement.opcode_at))
        return false;
    do {
        const char *at = skip_blanks(as->cursor);
        Symbol *name = token_name(as);
        if (!name)
            return asm_expected(as, "a name");
        if (external)
            linkage_declare_external(as, name, at);
        else
            linkage_declare_public(as, name);
    } while (accept_comma(as));
    return true;
}

static bool directive_public(Assembler *as) {
    return declare_names(as, false);
}

static bool directive_external(Assembler *as) {
    return declare_names(as, true);
}

static bool enter_section(Assembler *as, const char *name, SectionKind kind) {
    if (!linkage_use(as, as->statement.opcode_at))
        return false;
    if (as->output.phased)
        return asm_error(as, as->statement.opcode_at, "end the .PHASE block with .DEPHASE first");
    if (kind != SECTION_ABSOLUTE)
        linkage_become_module(as);
    as->chose_section = true;
    output_select(as, output_section(as, name, kind, 0));
    return true;
}

static bool directive_segment(Assembler *as) {
    const Directive *directive = as->statement.directive;
    return enter_section(as, directive->name, (SectionKind)directive->argument);
}

/* Each COMMON statement starts at the beginning of its block, as in M80. */
static bool directive_common(Assembler *as) {
    char *open = skip_blanks(as->cursor);
    char *close = *open == '/' ? memchr(open + 1, '/', (size_t)(as->line.end - open)) : NULL;
    if (!close && !ends_statement(*open))
        return asm_expected(as, "the block's name between slashes");
    char *start = close ? skip_blanks(open + 1) : open, *end = close ? close : open;
    while (end > start && is_blank(end[-1]))
        end--;
    as->cursor = close ? close + 1 : open;
    const char *name = end > start ? arena_copy(as->arena, start, (size_t)(end - start)) : "COMMON";
    if (!enter_section(as, name, SECTION_COMMON))
        return false;
    output_seek(as, 0);
    return true;
}

static bool accept_word(Assembler *as, const char *word) {
    char *before = as->cursor;
    const Symbol *name = token_name(as);
    if (name && strcasecmp(name->name.text, word) == 0)
        return true;
    as->cursor = before;
    return false;
}

static bool read_section_options(Assembler *as, SectionKind *kind, uint16_t *alignment) {
    while (accept_comma(as)) {
        if (accept_word(as, "DATA") || accept_word(as, "BSS")) {
            *kind = SECTION_DATA;
        } else if (accept_word(as, "CODE")) {
            *kind = SECTION_CODE;
        } else {
            if (accept_word(as, "ALIGN") && *(as->cursor = skip_blanks(as->cursor)) == '=')
                as->cursor++;
            if (!expression_number(as, alignment))
                return false;
            if (!*alignment || *alignment & (*alignment - 1))
                return asm_error(as, as->statement.operand, "the alignment must be a power of two");
        }
    }
    return true;
}

/* A section that is named again keeps its kind. */
static SectionKind kind_so_far(const Assembler *as, const char *name) {
    for (size_t i = 0; i < as->output.sections.count; i++) {
        const Section *section = &as->output.sections.items[i]->section;
        if (section->kind != SECTION_COMMON && strcasecmp(section->name, name) == 0)
            return section->kind;
    }
    return strcasecmp(name, "DSEG") == 0 ? SECTION_DATA : SECTION_CODE;
}

static bool directive_section(Assembler *as) {
    char first = *skip_blanks(as->cursor);
    const Symbol *word = token_name(as);
    if (!word && first != '"' && first != '\'')
        return asm_expected(as, "the section's name");
    const char *name = word ? word->name.text : control_read_file_name(as);
    if (!name)
        return false;
    SectionKind kind = kind_so_far(as, name);
    uint16_t alignment = 1;
    if (!read_section_options(as, &kind, &alignment) || !enter_section(as, name, kind))
        return false;
    Section *section = &as->output.current->section;
    section->alignment = MAX(alignment, section->alignment);
    return true;
}

/* NAME('MAIN') in M80, NAME 'MAIN' in RMAC. */
static bool directive_name(Assembler *as) {
    char *start = as->cursor + strspn(as->cursor, " \t('\"");
    size_t length = strcspn(start, " \t)'\";\n");
    if (!length)
        return asm_expected(as, "the module's name");
    as->object->name = arena_copy(as->arena, start, length);
    return statement_ignore_rest(as);
}

/* They are no part of Macro-88, which can have them all the same, so they reserve no name. */
const Directive linkage_directives[] = {
    {"ASEG", directive_segment, DIRECTIVE_SOFT | DIRECTIVE_NO_OPERAND,
     .argument = SECTION_ABSOLUTE},
    {"CSEG", directive_segment, DIRECTIVE_SOFT | DIRECTIVE_NO_OPERAND, .argument = SECTION_CODE},
    {"DSEG", directive_segment, DIRECTIVE_SOFT | DIRECTIVE_NO_OPERAND, .argument = SECTION_DATA},
    {"COMMON", directive_common, .flags = DIRECTIVE_SOFT},
    {"SECTION", directive_section, .flags = DIRECTIVE_SOFT | DIRECTIVE_YIELDS_ALONE},
    {"PUBLIC", directive_public, .flags = DIRECTIVE_SOFT},
    {"GLOBAL", directive_public, .flags = DIRECTIVE_SOFT | DIRECTIVE_YIELDS_ALONE},
    {"ENTRY", directive_public, .flags = DIRECTIVE_SOFT | DIRECTIVE_YIELDS_ALONE},
    {"EXTRN", directive_external, .flags = DIRECTIVE_SOFT},
    {"EXTERN", directive_external, .flags = DIRECTIVE_SOFT},
    {"EXTERNAL", directive_external, .flags = DIRECTIVE_SOFT},
    {"EXT", directive_external, .flags = DIRECTIVE_SOFT | DIRECTIVE_YIELDS_ALONE},
    {"NAME", directive_name, .flags = DIRECTIVE_SOFT | DIRECTIVE_YIELDS_ALONE},
    {0},
};

void linkage_end_pass(Assembler *as) {
    for (size_t i = 0; i < as->publics.count; i++) {
        Mention mention = as->publics.items[i];
        if (!symbol_is_defined(as, mention.symbol))
            asm_error_at(as, mention.position, "'%s' is public, but not defined",
                         mention.symbol->name.text);
        else if (mention.symbol->kind == SYMBOL_EXTERNAL)
            asm_error_at(as, mention.position, "'%s' cannot be both public and external",
                         mention.symbol->name.text);
    }
}

static void export_symbol(Assembler *as, const Symbol *symbol) {
    VEC_PUSH(as->arena, &as->object->symbols,
             (ObjectSymbol){.name = symbol->name.text,
                            .binding = symbol->is_public ? BINDING_PUBLIC : BINDING_LOCAL,
                            .is_label = symbol->kind == SYMBOL_LABEL,
                            .labels_data = symbol->labels_data,
                            .value = value_export(as, symbol_settled_value(as, symbol)),
                            .position = symbol->kind == SYMBOL_IMPORTED ? (SourcePosition){0}
                                                                        : symbol->position});
}

static void export_locals(Assembler *as) {
    const StringTable *table = &as->symbols.table;
    for (size_t i = 0; i < table->count; i++) {
        const Symbol *symbol = (const Symbol *)table->records[i];
        if (symbol_is_listed(as, symbol) && !symbol->is_public && !symbol->from_library &&
            (symbol->kind == SYMBOL_LABEL || symbol->kind == SYMBOL_CONSTANT))
            export_symbol(as, symbol);
    }
}

void linkage_finish(Assembler *as) {
    Object *object = as->object;
    for (size_t i = 0; i < as->externals.count; i++)
        VEC_PUSH(as->arena, &object->symbols,
                 (ObjectSymbol){.name = as->externals.items[i].symbol->name.text,
                                .binding = BINDING_EXTERNAL,
                                .position = as->externals.items[i].position});
    for (size_t i = 0; i < as->publics.count; i++) {
        Symbol *symbol = as->publics.items[i].symbol;
        if (!symbol->is_public && symbol->kind != SYMBOL_EXTERNAL) {
            symbol->is_public = true;
            export_symbol(as, symbol);
        }
    }
    if (as->request->want_local_symbols)
        export_locals(as);
    for (size_t i = 0; i < as->assertions.count; i++) {
        OpenAssertion open = as->assertions.items[i];
        if (open.condition.base)
            VEC_PUSH(as->arena, &object->assertions,
                     (Assertion){value_export(as, open.condition), open.message, open.position});
    }
    if (as->has_entry)
        object->entry = value_export(as, as->entry);
}
