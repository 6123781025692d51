/* Where lines come from: a stack of files and macro expansions. It also holds the limits that end
 * a runaway source. */
#pragma once

#include "asm/assemble.h"
#include "asm/macro.h"

enum { MAX_DEPTH = 1000, MAX_LINE_LENGTH = 1024 * 1024 };

/* Writable, since flex writes back what it reads. `*end` is the LF. */
typedef struct {
    char *text, *end;
    SourcePosition position;
} Line;

typedef enum {
    FRAME_FILE,
    FRAME_EXPANSION,
    FRAME_STATEMENTS /* the parts of one line that holds several */
} FrameKind;

typedef struct {
    FrameKind kind;
    Line line;         /* the last one that it gave */
    const char *cause; /* where in the line below it the call or INCLUDE stands */
    char *next, *end;  /* of a file or statements */
    Expansion expansion;
    Buffer text; /* a line that had to be put together; kept for the next frame at this depth */
} Frame;

typedef struct {
    const char *problem; /* NULL if it was found */
    SourceFile source;
    uint32_t index; /* in the object's files */
    SymTable table;
    uint8_t imported_pass;
    ObjectList modules;
} Found;

typedef enum { FIND_TEXT, FIND_LIBRARY, FIND_BINARY, FIND_SYMBOLS, FIND_MODULES } FindKind;

typedef struct {
    VEC(Frame *) frames; /* those past `depth` wait to be used again */
    size_t depth;
    Frame *top;
    VEC(Found) sources;
    size_t next_source;
    VEC(Buffer) texts; /* by the index of their file */
    StringTable found;
    size_t budget, spent;
} Input;

/* Decodes the request's sources. */
void input_open(Assembler *as);
void input_rewind(Assembler *as);
/* Makes the next line current. False at the end of the text. */
bool input_next(Assembler *as);

/* A new top frame; NULL after a fatal error, if that is too deep. */
Frame *input_push(Assembler *as, FrameKind kind, const char *cause);
void input_pop(Assembler *as);
/* Reads these lines next, as the file with this index. */
void input_push_text(Assembler *as, Buffer *text, uint32_t file, const char *cause);
/* Asks the host for what the current line names, once. */
Found *input_find(Assembler *as, FindKind kind, const char *name);
/* Reports a file that was not found, which ends the assembly. Returns false. */
bool input_missing(Assembler *as, const char *at, const char *problem);
/* If the current line holds several statements, has them read next and returns true. */
bool input_split_line(Assembler *as);

/* Counts work or memory, in bytes, that the source's size does not bound. False, after a fatal
 * error, when there has been too much. */
bool input_charge(Assembler *as, size_t amount);

/* The place `at` in the current line, or the line as a whole, with the calls that led there. */
const Location *input_location(Assembler *as, const char *at);
/* The same without text and chain, so that it can be kept. */
Location *input_bare_location(Assembler *as, const char *at);
/* An earlier line of a file, with its text. */
const Location *input_location_of(Assembler *as, SourcePosition position);
