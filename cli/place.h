/* A folder or a disk image in which inputs are looked for. */
#pragma once

#include "cli/folder.h"
#include "cli/image.h"

typedef enum { PLACE_UNOPENED, PLACE_MISSING, PLACE_FOLDER, PLACE_IMAGE, PLACE_BAD } PlaceKind;

typedef struct {
    const char *path;
    PlaceKind kind;
    const char *directory; /* in an image: what precedes the names, with its separator */
    bool is_output;
    Volume volume;
    DiskListing listing;
} Place;

typedef struct {
    const DiskEntry *best;  /* NULL if none fits */
    const DiskEntry *rival; /* one that fits as well, so that the name is ambiguous; or NULL */
} EntryMatch;

Place *place_new(Arena *arena, const char *path);
/* Finds out what an unopened place is, and lists an image. PLACE_BAD comes with an error. `target`
 * helps to tell whose an image is; it and `output_image` may be NULL. */
void place_open(const Cli *cli, Place *place, const System *target, const char *output_image);

/* The file of an image that `name` means. As on the systems themselves, text need not be named with
 * its extension. */
EntryMatch place_match(const Place *image, const char *name, bool wants_text);
/* The directory of the image that holds this file. */
Place *place_around(const Place *image, const DiskEntry *entry);
/* Adds the names of its files with this extension, in any case. */
void place_list(const Place *place, FolderIndex *folders, const char *extension, StringList *names);
