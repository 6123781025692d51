/* Finds and reads the inputs of `as` and `link`, in folders and disk images, and remembers what it
 * read. Nothing is opened before a name is looked up in it. */
#pragma once

#include "cli/place.h"

/* What is done with a file that is found in an image. */
typedef enum {
    READ_BINARY,
    READ_TEXT,  /* converted to the host's form */
    READ_EITHER /* converted if the directory calls it text */
} Reading;

typedef struct {
    const char *name;
    /* Tried first if the name has none, parted by blanks: "ASM MAC". May be NULL. */
    const char *extensions;
    bool needs_extension; /* a name without one is not tried as it stands */
    Reading reading;
    const char *from; /* the path of the file that names it; NULL for the command line */
} Wanted;

typedef struct {
    const char *path; /* for a file in an image, the image's path, a slash and the name */
    Buffer data;
    const Volume *volume; /* NULL on the host */
} FoundFile;

typedef enum { SEARCH_FOUND, SEARCH_ABSENT, SEARCH_FAILED } SearchOutcome;

typedef struct {
    const Cli *cli;
    const System *target; /* helps to tell whose an image is; may be NULL */
    VEC(Place *) places;  /* the -I paths, then the output image */
    const char *output_image;
    FolderIndex folders;
    StringTable files; /* all that were read */

    StringList host_inputs;  /* files and images that were read from, but not the output image */
    StringList image_inputs; /* names of the files read from the output image */
    const char *problem;     /* why the last search did not end in SEARCH_FOUND */
} Search;

/* `output_image` may be NULL. */
Search search_new(const Cli *cli, const System *target, StringList paths, const char *output_image);

/* Looks beside the file that names it, beside the file that named that one and so on (the command
 * line's folder is the current one), then in the places. */
SearchOutcome search_find(Search *search, const Wanted *wanted, FoundFile *file);
/* The same for a name from the command line. False, with an error, unless it is found. */
bool search_operand(Search *search, const Wanted *wanted, FoundFile *file);

/* The names of all files with this extension, in the places and the order of search_find. */
StringList search_list(Search *search, const char *extension, const char *from);

/* A period name without its drive: SUB<NAME for <2<SUB<NAME, and NAME for B:NAME. */
const char *name_without_drive(const char *name);
/* A period or host name without its drive and directories. */
const char *name_without_path(const char *name);
