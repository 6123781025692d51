/* Macro-88, the assembler of System 88. It writes a stream of bytes, not an image of memory: `$`
 * only names addresses, and IDNT alone says where the file loads. */
#include "asm/assembler.h"
#include "asm/directive.h"
#include "asm/linkage.h"
#include "asm/macro88_expression.h"
#include "asm/macro88_macro.h"
#include "asm/macro88_symbols.h"

typedef struct {
    uint32_t reserved;          /* bytes that DS wrote before any code */
    uint16_t origin;            /* the last ORG before any code */
    uint16_t first_address;     /* that the file's first byte has, by that ORG */
    bool relocates, mixes_case; /* these last from pass to pass */
    bool has_idnt, complained_after_end;
    Value load;
} Stream;

static bool has_code(const Assembler *as) {
    const Stream *stream = as->dialect_state;
    return as->output.current->offset > stream->reserved;
}

static void set_counter(Assembler *as, uint16_t address) {
    as->output.shift.number = (uint16_t)(address - as->output.current->offset);
}

static bool label_new_address(Assembler *as) {
    as->statement.here = output_here(as);
    as->statement.shows_address = true;
    symbol_define_label(as);
    return true;
}

static bool stream_org(Assembler *as) {
    Stream *stream = as->dialect_state;
    uint16_t address = 0, here = output_here(as).number;
    if (!as->output.is_stream)
        return directive_org(as);
    if (!expression_number(as, &address))
        return false;
    if (!has_code(as)) {
        set_counter(as, address);
        stream->origin = address;
        stream->first_address = as->output.shift.number;
    } else if (address >= here) {
        output_fill(as, 0, (size_t)(address - here));
        as->statement.size = 0;
    } else {
        asm_error(
            as, as->statement.operand,
            "ORG cannot go back from 0%XH to 0%XH once there is code: the code is %u bytes too "
            "long, or LOC is meant",
            here, address, (unsigned)(here - address));
    }
    return label_new_address(as);
}

static bool stream_loc(Assembler *as) {
    const Stream *stream = as->dialect_state;
    uint16_t address = 0;
    if (!as->output.is_stream)
        return directive_phase(as) && label_new_address(as);
    if (!expression_number(as, &address))
        return false;
    if (stream->relocates)
        asm_error(as, as->statement.opcode_at, "LOC under RELOC would spoil the relocation map");
    set_counter(as, address);
    return label_new_address(as);
}

static bool stream_space(Assembler *as) {
    Stream *stream = as->dialect_state;
    bool had_code = has_code(as), reserved = directive_space(as);
    if (!had_code)
        stream->reserved = as->output.current->offset;
    as->statement.size = 0;
    return reserved;
}

static bool stream_idnt(Assembler *as) {
    Stream *stream = as->dialect_state;
    stream->has_idnt = as->has_entry = true;
    stream->load = as->entry = value_of(0);
    bool read = expression_read(as, &stream->load) && expect_comma(as) && control_read_entry(as);
    as->has_entry = true;
    as->needs_report |= value_is_forward(stream->load);
    return read;
}

static void relocate(Assembler *as) {
    Stream *stream = as->dialect_state;
    stream->relocates = true;
    as->output.shift.base = &as->output.current->base.base;
    as->needs_report = true;
}

static bool stream_reloc(Assembler *as) {
    Stream *stream = as->dialect_state;
    if (has_code(as))
        return asm_error(as, as->statement.opcode_at,
                         "RELOC must come before the first instruction, DB or DW");
    if (as->request->object_only && !stream->origin && !as->request->strict)
        linkage_become_module(as);
    if (as->output.is_stream)
        relocate(as);
    return true;
}

static bool stream_end(Assembler *as) {
    Stream *stream = as->dialect_state;
    char *at = skip_blanks(as->cursor);
    as->mode = MODE_ENDED;
    if (ends_statement(*at) ||
        !asm_allow(as, at, "an operand after END; IDNT gives the start address"))
        return statement_ignore_rest(as);
    if (!stream->has_idnt)
        return control_read_entry(as);
    uint16_t start = 0;
    if (expression_number(as, &start) && start != value_needed_now(as, as->entry).number)
        asm_warning(as, WARN_IGNORED, at, "IDNT has given another start address, which counts");
    return true;
}

static bool stream_title(Assembler *as) {
    asm_warning(as, WARN_ORIGINAL_FAULT, as->statement.opcode_at,
                "TITLE writes its text into the code, as in the original; make the line a comment");
    return directive_bytes(as);
}

/* The argument is the control for a value that is not 0, and the one after it that for 0. */
static bool stream_list(Assembler *as) {
    uint16_t on = 0;
    if (!expression_number(as, &on))
        return false;
    listing_control(as, (ListingControl)(as->statement.directive->argument + !on));
    return true;
}

static bool stream_page(Assembler *as) {
    listing_control(as, LIST_NEW_PAGE);
    return true;
}

static bool stream_prbase(Assembler *as) {
    uint16_t radix = 0;
    if (!expression_number(as, &radix))
        return false;
    listing_control(as, radix == 8 ? LIST_OCTAL : radix == 16 ? LIST_HEX : LIST_NO_EFFECT);
    return (radix >= 2 && radix <= 36) ||
           asm_error(as, as->statement.operand, "the radix must be 2 to 36");
}

/* Most directives leave a label undefined, as the original does. */
static const Directive directives[] = {
    {"EQU", directive_define, DIRECTIVE_NAMES, .argument = SYMBOL_CONSTANT},
    {"SET", directive_set, DIRECTIVE_NAMES, .argument = SYMBOL_VARIABLE},
    {"DB", directive_bytes, DIRECTIVE_DATA, .argument = TEXT_PLAIN},
    {"DW", directive_words, DIRECTIVE_DATA, .argument = FIELD_WORD},
    {"DS", stream_space, .flags = DIRECTIVE_DATA},
    {"ORG", stream_org, .flags = DIRECTIVE_OWN_LABEL},
    {"LOC", stream_loc, .flags = DIRECTIVE_OWN_LABEL},
    {"IDNT", stream_idnt, .flags = 0},
    {"RELOC", stream_reloc, .flags = DIRECTIVE_OWN_LABEL},
    {"END", stream_end, .flags = DIRECTIVE_OWN_LABEL},
    {"IF", directive_if, DIRECTIVE_OWN_LABEL | DIRECTIVE_IF, .argument = IF_TRUE},
    {"ELSEIF", directive_elseif, .flags = DIRECTIVE_OWN_LABEL | DIRECTIVE_ELSE},
    {"ELSE", directive_else, .flags = DIRECTIVE_OWN_LABEL | DIRECTIVE_ELSE},
    {"ENDIF", directive_endif, .flags = DIRECTIVE_OWN_LABEL | DIRECTIVE_ENDIF},
    {"MACRO", directive_macro, .flags = DIRECTIVE_NAMES | DIRECTIVE_BLOCK},
    {"ENDM", directive_endm, .flags = DIRECTIVE_OWN_LABEL | DIRECTIVE_END_BLOCK},
    {"LIST", stream_list, DIRECTIVE_OWN_LABEL, .argument = LIST_ON},
    {"MACLIST", stream_list, DIRECTIVE_OWN_LABEL, .argument = LIST_ALL_EXPANSIONS},
    {"PAGE", stream_page, .flags = DIRECTIVE_OWN_LABEL},
    {"PRBASE", stream_prbase, .flags = 0},
    {"TITLE", stream_title, DIRECTIVE_OWN_LABEL, .argument = TEXT_PLAIN},
    {"INCLUDE", directive_include, DIRECTIVE_EXTENSION, .argument = FIND_TEXT},
    {"INCBIN", directive_incbin, .flags = DIRECTIVE_EXTENSION | DIRECTIVE_DATA},
    {"ASSERT", directive_assert, .flags = DIRECTIVE_EXTENSION},
    {0},
};

static void begin(Assembler *as) {
    as->dialect_state = ARENA_NEW(as->arena, Stream);
}

static void begin_pass(Assembler *as) {
    Stream *stream = as->dialect_state;
    bool relocates = stream->relocates && as->output.is_stream;
    *stream = (Stream){.mixes_case = stream->mixes_case};
    /* So the labels above RELOC are relocatable too. */
    if (relocates)
        relocate(as);
    as->saw_lower_case = stream->mixes_case;
}

static void after_end(Assembler *as) {
    Stream *stream = as->dialect_state;
    char *at = skip_blanks(as->line.text);
    while (*at == '\f')
        at = skip_blanks(at + 1);
    if (stream->complained_after_end)
        return;
    if (ends_statement(*at))
        stream->complained_after_end = !asm_allow(as, at, "any line after END, even an empty one");
    else
        stream->complained_after_end = !asm_error(as, at, "there is text after END");
}

static void end_pass(Assembler *as) {
    Stream *stream = as->dialect_state;
    /* The original would refuse this text, so an `endif` that was passed over was meant. */
    if (as->passed_lower_case && !stream->mixes_case && !as->reporting &&
        (as->saw_lower_case || as->mode == MODE_SKIP || as->mode == MODE_RECORD))
        as->start_over = stream->mixes_case = true;
    if (as->mode == MODE_ASSEMBLE && as->request->strict)
        asm_error_at(as, as->line.position, "the text ends without END (--strict)");
}

static void finish(Assembler *as) {
    const Stream *stream = as->dialect_state;
    Object *object = as->object;
    if (!as->output.is_stream)
        return;
    object->is_stream = true;
    object->has_load = as->has_entry;
    object->load = stream->has_idnt ? stream->load.number : stream->first_address;
    if (as->has_entry)
        object->entry = value_export(as, value_of(as->entry.number));
    Section *section = &object->sections.items[0];
    if (section->chunks.count) {
        Chunk *chunk = &section->chunks.items[0];
        chunk->offset = object->load && !stream->relocates ? object->load : stream->first_address;
        section->size = chunk->offset + (uint32_t)chunk->bytes.size;
    }
    if (stream->relocates)
        object->relocations = (Relocations){true,
                                            stream->origin,
                                            output_here(as).number,
                                            {as->output.relocated.items, as->output.relocated.count,
                                             as->output.relocated.capacity}};
}

const Dialect macro88_dialect = {
    .name = "macro88",
    .original = "Macro-88",
    .include_extension = "TX",
    .directives = {directives, macro88_symbol_directives, linkage_directives},
    .words = macro88_words,
    .macros = &macro88_macros,
    .name_state = SCAN_MACRO88_NAME,
    .value_state = SCAN_MACRO88_VALUE,
    .operator_state = SCAN_MACRO88_OPERATOR,
    .case_matters = true,
    .label_in_column_one = true,
    .reserves_keywords = true,
    .writes_stream = true,
    .intel_by_default = true,
    .open_if_at_end = true,
    .begin = begin,
    .begin_pass = begin_pass,
    .after_end = after_end,
    .end_pass = end_pass,
    .finish = finish,
    .vet_token = macro88_vet_token,
    .find_opcode = macro88_find_opcode,
    .remainder = macro88_remainder,
};
