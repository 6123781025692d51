/* Runs the passes; assembler.h says which there are. */
#include "asm/assemble.h"

#include <string.h>

#include "asm/assembler.h"
#include "asm/directive.h"
#include "asm/hint.h"
#include "asm/import.h"
#include "asm/instruction.h"
#include "asm/linkage.h"
#include "base/file.h"

enum { MAX_SILENT_PASSES = 12 };

static void enter_keywords(Assembler *as) {
    const Dialect *dialect = as->dialect;
    for (size_t i = 0; i < COUNT_OF(dialect->directives); i++)
        for (const Directive *directive = dialect->directives[i]; directive && directive->name;
             directive++)
            statement_add_directive(as, directive);
    for (const Word *word = dialect->words; word && word->name; word++)
        symbol_keyword(as, symbol_named(as, word->name))->word = word;
}

static Syntax first_syntax(const AsmRequest *request) {
    bool intel =
        request->cpu != CPU_Z80 || (request->cpu_is_default && request->dialect->intel_by_default);
    return intel && !(request->only_8080 && request->cpu == CPU_Z80) ? SYNTAX_INTEL : SYNTAX_ZILOG;
}

static void begin_pass(Assembler *as) {
    const AsmRequest *request = as->request;
    as->pass++;
    as->mode = MODE_ASSEMBLE;
    as->radix = 10;
    as->unsettled = as->reporting ? as->unsettled : (SourcePosition){0};
    as->needs_report = as->start_over = as->has_entry = as->chose_section = as->saw_lower_case =
        false;
    as->guesses.count = as->publics.count = as->lone_labels.count = as->assertions.count = 0;
    as->symbols.scope = NULL;
    as->symbols.fresh_labels.count = as->symbols.local_uses.count = 0;
    as->result->symbol_files.count = 0;
    if (!as->reporting)
        as->result->printed.size = 0;
    as->object->cpu = as->dialect->no_instructions ? request->cpu : CPU_8080;
    instruction_set_syntax(as, first_syntax(request));
    input_rewind(as);
    output_begin_pass(as);
    macro_begin_pass(as);
    import_begin_pass(as);
    if (as->dialect->begin_pass)
        as->dialect->begin_pass(as);
}

static void take_line(Assembler *as) {
    switch (as->mode) {
    case MODE_ASSEMBLE:
        statement_run(as);
        break;
    case MODE_SKIP:
        condition_skip_line(as);
        break;
    case MODE_RECORD:
        macro_record_line(as);
        break;
    case MODE_COMMENT:
        control_comment_line(as);
        break;
    case MODE_ENDED:
        as->dialect->after_end(as);
        break;
    }
}

static void read_text(Assembler *as) {
    while ((as->mode != MODE_ENDED || (as->dialect->after_end && !as->start_over)) &&
           input_next(as)) {
        if (as->dialect->bang_separates && input_split_line(as))
            continue;
        as->statement = (Statement){0};
        if (as->listing)
            listing_begin_line(as);
        take_line(as);
        if (as->listing)
            listing_end_line(as);
    }
}

static void end_pass(Assembler *as) {
    as->statement = (Statement){0};
    if (as->dialect->end_pass)
        as->dialect->end_pass(as);
    if (as->mode == MODE_COMMENT)
        asm_error_at(as, as->comment_position, "this comment has no closing mark");
    macro_end_pass(as);
    condition_end_pass(as);
    linkage_end_pass(as);
    hint_end_pass(as);
}

static void run_pass(Assembler *as) {
    begin_pass(as);
    read_text(as);
    end_pass(as);
}

/* A guess about an undefined symbol counts as right: no further pass would do better. */
static bool guesses_held(Assembler *as) {
    for (size_t i = 0; i < as->guesses.count; i++) {
        Guess guess = as->guesses.items[i];
        Value truth = value_substitute(as, guess.value);
        if (!symbols_all_settled(as, guess.value))
            as->needs_report = true;
        else if (truth.base != guess.guess.base || truth.number != guess.guess.number) {
            as->unsettled = guess.position;
            return false;
        }
    }
    return true;
}

static void run_silent_passes(Assembler *as) {
    for (unsigned count = 1;; count++) {
        run_pass(as);
        symbols_settle(as);
        bool may_repeat = count < MAX_SILENT_PASSES && !as->gave_up;
        if (as->start_over && may_repeat) {
            as->pass++; /* so that nothing counts as known from the pass before */
            continue;
        }
        bool held = !as->start_over && guesses_held(as);
        as->needs_report |= !held;
        if (held || !may_repeat || !as->dialect->converges)
            return;
    }
}

static void settle_fields(Assembler *as) {
    output_settle(as);
    assertions_settle(as);
    if (as->has_entry) {
        as->needs_report |= !symbols_all_settled(as, as->entry);
        as->entry = value_substitute(as, as->entry);
    }
}

static void run_reporting_pass(Assembler *as) {
    as->reporting = true;
    as->listing = as->request->want_listing ? listing_new(as) : NULL;
    run_pass(as);
    symbols_check_awaited(as);
    /* A label that moves is a phase error by now, but a variable may move unseen. */
    if (as->unsettled.line && as->dialect->converges && as->diag->errors == as->errors_before)
        asm_error_at(
            as, as->unsettled,
            "phase error: this value still changes after %d passes; define its names above it",
            MAX_SILENT_PASSES);
}

static void finish(Assembler *as) {
    as->input.spent = 0;
    output_finish(as);
    linkage_finish(as);
    if (as->dialect->finish)
        as->dialect->finish(as);
    if (as->listing)
        listing_finish(as);
}

bool assemble(Arena *arena, Diag *diag, const AsmRequest *request, AsmResult *result) {
    const Dialect *dialect = request->dialect;
    *result = (AsmResult){.listing.arena = arena, .printed.arena = arena};
    result->object.name =
        request->sources.count ? path_stem(arena, request->sources.items[0].path) : "";
    result->object.ignore_case = !dialect->case_matters;
    Assembler as = {
        .arena = arena,
        .diag = diag,
        .request = request,
        .dialect = dialect,
        .scanner = scanner_new(arena),
        .result = result,
        .object = &result->object,
        .symbols = {.table = strtab_new(arena, sizeof(Symbol), !dialect->case_matters),
                    .recent = arena_alloc(arena, sizeof(ShortName) << RECENT_BITS),
                    .scratch.arena = arena},
        .string.arena = arena,
        .errors_before = diag->errors,
    };
    input_open(&as);
    enter_keywords(&as);
    if (dialect->begin)
        dialect->begin(&as);

    run_silent_passes(&as);
    if (!as.needs_report && !as.gave_up)
        settle_fields(&as);
    if ((as.needs_report || request->want_listing) && !as.gave_up)
        run_reporting_pass(&as);
    if (!as.gave_up)
        finish(&as);
    result->gave_up = as.gave_up;
    return diag->errors == as.errors_before;
}
