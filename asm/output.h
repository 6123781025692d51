/* Where bytes go: sections, the location counter, and the fields that wait for a value. */
#pragma once

#include "asm/value.h"

typedef struct {
    LinkBase base; /* the same in every pass, so that labels can be compared between them */
    Section section;
    uint32_t offset;  /* where the next byte goes; in a stream, its place in the file */
    uint8_t *written; /* a bit an address, kept once the counter has gone back */
    uint32_t high_water;
    uint8_t pass; /* the last in which it was used */
} AsmSection;

/* A field whose value was forward. */
typedef struct {
    Value value;
    AsmSection *section;
    uint32_t chunk, offset;
    uint8_t field, use;
    SourcePosition position;
} Deferred;

typedef struct {
    VEC(AsmSection *) sections;
    AsmSection *current;
    Buffer *chunk; /* that the next byte joins; NULL after the counter has moved */
    /* `$` is the offset plus this: the section's address, or where .PHASE or LOC put the code. */
    Value shift;
    bool phased;
    bool is_stream; /* bytes follow each other in the file whatever their addresses */
    bool warned_of_overwrite;
    VEC(Deferred) deferred;
    VEC(uint16_t) relocated; /* the addresses of a stream's relocatable words */
} Output;

/* Empties all sections, and starts in the one that code has when the source names none. */
void output_begin_pass(Assembler *as);
/* The section of this name, kind and segment, made if it is new. */
AsmSection *output_section(Assembler *as, const char *name, SectionKind kind, uint32_t segment);
/* Goes on where that section left off. */
void output_select(Assembler *as, AsmSection *section);
/* Moves the counter within the current section. */
void output_seek(Assembler *as, uint32_t offset);
/* Passes over bytes without giving them a value. */
void output_skip(Assembler *as, uint32_t size);
/* The value of `$` for the next byte. */
Value output_here(const Assembler *as);

/* Appends `size` bytes for the caller to fill. They stay in place until the next call. */
uint8_t *output_bytes(Assembler *as, size_t size);
void output_fill(Assembler *as, uint8_t byte, size_t count);
/* Takes back the bytes of this statement. */
void output_retract(Assembler *as);
/* Stores a value in the bytes just appended, now or when it is known. `at` is for messages. */
void output_store(Assembler *as, uint8_t *place, Field field, FixupUse use, Value value,
                  const char *at);
/* Appends a field. */
void output_value(Assembler *as, Field field, Value value, const char *at);

/* Ends a silent pass by storing the deferred values. */
void output_settle(Assembler *as);
/* Gives the object its sections. */
void output_finish(Assembler *as);
