/* A program format: how a linked program becomes the bytes of a file, and back. */
#pragma once

#include "link/program.h"
#include "loaders/filesystem.h"

typedef struct {
    Arena *arena;
    Diag *diag;
    const System *system;     /* NULL for a bare CPU */
    const Settings *settings; /* the system's own options; may be NULL */
    const char *name;         /* of the file: a host path, or a name in the image */
    const Volume *volume;     /* the image that it is in or goes into; NULL on the host */
    Bytes opcodes;            /* the text of the user's opcode table, if any */
} FormatContext;

typedef struct {
    const char *name;      /* for -f */
    const char *extension; /* that selects it, in any case; may be NULL */
    const char *summary;
    int32_t origin;      /* where it wants code, or NO_ADDRESS for the system's default */
    bool relocatable;    /* needs Program.relocations */
    bool is_overlay;     /* loads into the system's overlay area */
    bool holds_overlays; /* one file has the root and all its overlays */
    bool checked_on_put; /* `disk put` reads and writes a file so named, to apply these rules */

    /* Checks the program against the format's rules and encodes it. False after errors. */
    bool (*write)(const FormatContext *context, const Program *program, StoredFile *file);
    /* Decodes a file into what the system's loader would put in memory. False after errors. */
    bool (*read)(const FormatContext *context, const StoredFile *file, Program *program);
    /* Explains a file's structure for `dump`. If NULL, what `read` gives is shown. */
    bool (*describe)(const FormatContext *context, const StoredFile *file, Buffer *out);

    /* A format for modules that are not yet linked has these in place of `write` and `read`. */
    bool (*write_modules)(const FormatContext *context, const ObjectList *modules,
                          StoredFile *file);
    bool (*read_modules)(const FormatContext *context, const StoredFile *file, ObjectList *modules);

    /* A format that carries a disk file on another medium, such as paper tape, has this too. It
     * gives the file as it is stored on disk, and its extension there. */
    bool (*unwrap)(const FormatContext *context, Bytes medium, StoredFile *file,
                   const char **extension);
    /* The reverse, for a file with that extension. */
    bool (*wrap)(const FormatContext *context, const StoredFile *file, const char *extension,
                 Buffer *medium);
    /* What a medium that `unwrap` took says of its file, as the system's options. May be NULL. */
    Settings (*medium_options)(const FormatContext *context, Bytes medium);
} Format;

/* The format called `name`, of the system (which may be NULL) or for any host; else NULL. */
const Format *format_named(const System *system, const char *name);
/* The format that the file name's extension selects; else NULL. */
const Format *format_for_file(const System *system, const char *file_name);
/* The system's formats and then the host's, by index from 0; NULL past the last. */
const Format *format_at(const System *system, size_t index);

/* For formats that hold nothing but memory: the file's bytes at its load address, or at `origin` if
 * it has none. False, with an error, if they are more than memory holds. */
bool format_read_memory(const FormatContext *context, const StoredFile *file, uint16_t origin,
                        Program *program);
/* Where the system would load a program. A stream has no address without an entry point. */
uint16_t format_load_address(const Program *program);
/* For systems that start a program at its first byte. False, with an error that says how to fix it,
 * if its entry point is elsewhere. `start` may be NO_ADDRESS. */
bool format_check_entry_is_first(Diag *diag, const Location *at, uint16_t load, int32_t start);
/* The same for a program, with the error at the place that named its entry point. */
bool format_check_program_entry(const FormatContext *context, const Program *program);
