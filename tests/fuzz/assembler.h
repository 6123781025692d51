/* What the targets for the dialects share. The input is a source; the text after its first ^Z
 * serves as any file that it names, and as the opcode table. Its length chooses the options. A
 * listing forces a further pass, which must change neither the verdict nor the object. */
#pragma once

#include <stdlib.h>
#include <string.h>

#include "asm/assemble.h"
#include "link/link.h"
#include "link/objfile.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct {
    const char *dialect;
    const char *system; /* whose built-in table is the target's, and any symbol file */
} Subject;

typedef struct {
    Arena *arena;
    Bytes included;
    const char *system;
    SymTable vendor; /* read when it is first needed, which takes longer than most inputs do */
} Surroundings;

static inline const char *find_included(void *context, const char *name, const char *extension,
                                        bool binary, const char *from, SourceFile *file) {
    (void)extension, (void)binary, (void)from;
    const Surroundings *around = context;
    if (!around->included.size)
        return "no such file";
    *file = (SourceFile){name, buffer_copy(around->arena, around->included)};
    return NULL;
}

static inline const SymTable *vendor_table(Surroundings *around) {
    if (!around->vendor.origin &&
        !syms_builtin(around->arena, around->system, 0x2000, &around->vendor))
        abort();
    return &around->vendor;
}

static inline const char *find_vendor_table(void *context, const char *name, const char *from,
                                            SymTable *table) {
    (void)name, (void)from;
    *table = *vendor_table(context);
    return NULL;
}

/* NULL after errors. */
static inline Object *assemble_input(Surroundings *around, Subject subject, Bytes input,
                                     bool want_listing, bool *gave_up) {
    Arena *arena = around->arena;
    Diag diag = diag_new(arena);
    SourceFile opcodes = {"opcodes.txt", buffer_copy(arena, around->included)};
    AsmRequest request = {
        .dialect = dialect_named(subject.dialect),
        .cpu = input.size & 1 ? CPU_Z80 : CPU_8080,
        .strict = input.size % 3 == 0,
        .relocatable = input.size % 5 == 0,
        .vendor = input.size % 7 ? NULL : vendor_table(around),
        .opcodes = around->included.size ? &opcodes : NULL,
        .want_listing = want_listing,
        .listing_radix = input.size & 2 ? RADIX_HEX : RADIX_SPLIT_OCTAL,
        .want_local_symbols = true,
        .expansion_limit = 1 << 20, /* the usual one takes ten seconds under the sanitizers */
        .host = {around, find_included, find_vendor_table, NULL, NULL},
    };
    VEC_PUSH(arena, &request.sources, (SourceFile){"fuzz.asm", buffer_copy(arena, input)});
    AsmResult *result = ARENA_NEW(arena, AsmResult);
    bool done = assemble(arena, &diag, &request, result);
    if (done != !diag.errors || (done && result->gave_up))
        abort();
    *gave_up |= result->gave_up;
    return done ? &result->object : NULL;
}

/* The program's memory; its origin and start come last. Empty if it does not link. */
static inline Bytes linked(Arena *arena, Object *object) {
    Diag diag = diag_new(arena);
    Buffer file = {.arena = arena}, memory = {.arena = arena};
    objfile_write(object, &file);
    if (!objfile_read(arena, &diag, "fuzz.o", buffer_bytes(&file)))
        abort();
    LinkResult result;
    if (!link_program(arena, &diag, &(LinkRequest){.objects = {&object, 1, 1}}, &result))
        return (Bytes){0};
    buffer_append(&memory, result.program.bytes.data, result.program.bytes.size);
    buffer_le16(&memory, result.program.origin);
    buffer_le16(&memory, result.program.start);
    return buffer_bytes(&memory);
}

static inline int fuzz_dialect(Subject subject, Bytes input) {
    Arena arena = {0};
    Surroundings around = {.arena = &arena, .system = subject.system};
    const uint8_t *mark = input.size ? memchr(input.data, 0x1A, input.size) : NULL;
    if (mark)
        around.included = (Bytes){mark + 1, input.size - (size_t)(mark + 1 - input.data)};

    bool gave_up = false;
    Object *plain = assemble_input(&around, subject, input, false, &gave_up);
    Object *listed = gave_up ? NULL : assemble_input(&around, subject, input, true, &gave_up);
    if (!gave_up && !plain != !listed)
        abort();
    if (plain && listed && !bytes_equal(linked(&arena, plain), linked(&arena, listed)))
        abort();
    arena_free(&arena);
    return 0;
}
