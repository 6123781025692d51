/* A name becomes a list of spellings, and each place is asked for each spelling in turn. */
#include "cli/search.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/escape.h"
#include "base/file.h"

typedef enum { PLACE_UNOPENED, PLACE_MISSING, PLACE_FOLDER, PLACE_IMAGE, PLACE_BAD } PlaceKind;

typedef struct Place {
    const char *path;
    PlaceKind kind;
    const char *directory; /* in an image: what precedes the names, with its separator */
    bool is_output;
    Volume volume;
    DiskListing listing;
} Place;

typedef struct ReadFile {
    Interned path;
    bool is_noted;
    Place *home; /* its directory in an image; NULL on the host */
    const struct ReadFile *named_by;
} ReadFile;

typedef struct {
    Search *search;
    Arena *arena;
    const Wanted *wanted;
    StringList spellings, places_tried;
    FoundFile *file;
} Lookup;

static Place *new_place(Arena *arena, const char *path, PlaceKind kind) {
    Place *place = ARENA_NEW(arena, Place);
    *place = (Place){.path = path, .kind = kind, .directory = ""};
    return place;
}

Search search_new(const Cli *cli, const System *target, StringList paths,
                  const char *output_image) {
    Search search = {
        .cli = cli,
        .target = target,
        .output_image = output_image,
        .folders = folder_index_new(cli->arena),
        .files = strtab_new(cli->arena, sizeof(ReadFile), false),
    };
    for (size_t i = 0; i < paths.count; i++)
        VEC_PUSH(cli->arena, &search.places, new_place(cli->arena, paths.items[i], PLACE_UNOPENED));
    if (output_image)
        VEC_PUSH(cli->arena, &search.places, new_place(cli->arena, output_image, PLACE_UNOPENED));
    return search;
}

const char *name_without_drive(const char *name) {
    if (name[0] == '<' && strchr(name + 1, '<'))
        return strchr(name + 1, '<') + 1;
    return isalpha((unsigned char)name[0]) && name[1] == ':' ? name + 2 : name;
}

const char *name_without_path(const char *name) {
    const char *last = name_without_drive(name);
    for (const char *at = last; *at; at++)
        if (strchr("</\\", *at))
            last = at + 1;
    return last;
}

/* By path, not by inode: another writer may replace the image between two looks at it. */
static bool is_same_path(const char *left, const char *right) {
    char *real_left = realpath(left, NULL), *real_right = realpath(right, NULL);
    bool same = real_left && real_right && strcmp(real_left, real_right) == 0;
    free(real_left);
    free(real_right);
    return same;
}

static const System *system_of(const Search *search, const char *path, Bytes image,
                               bool is_output) {
    const Cli *cli = search->cli;
    const char *why = NULL;
    if (search->target &&
        (is_output || search->target->filesystem->probe(cli->arena, image, &why) == MATCH_YES))
        return search->target;
    return volume_detect(cli->arena, cli->diag, path, image);
}

static PlaceKind open_place(const Search *search, Place *place) {
    struct stat status;
    if (stat(place->path, &status) != 0)
        return PLACE_MISSING;
    if (S_ISDIR(status.st_mode))
        return PLACE_FOLDER;
    Volume *volume = &place->volume;
    *volume = (Volume){.arena = search->cli->arena, .diag = search->cli->diag, .path = place->path};
    if (!cli_read_file(search->cli, place->path, &volume->image))
        return PLACE_BAD;
    place->is_output = search->output_image && is_same_path(place->path, search->output_image);
    volume->system = system_of(search, place->path, buffer_bytes(&volume->image), place->is_output);
    if (!volume->system)
        return PLACE_BAD;
    volume->system->filesystem->list(volume, &place->listing);
    return PLACE_IMAGE;
}

static ReadFile *record_of(Search *search, const char *path) {
    return strtab_intern(&search->files, path, strlen(path));
}

static void note_host_input(Search *search, const char *path) {
    ReadFile *record = record_of(search, path);
    if (!record->is_noted)
        VEC_PUSH(search->cli->arena, &search->host_inputs, path);
    record->is_noted = true;
}

static SearchOutcome fail(const Lookup *lookup, const char *problem) {
    lookup->search->problem = problem;
    return SEARCH_FAILED;
}

static SearchOutcome ambiguous(const Lookup *lookup, const char *first, const char *second) {
    return fail(lookup,
                arena_printf(lookup->arena, "'%s' could be %s or %s; spell it as the file does",
                             lookup->wanted->name, first, second));
}

static SearchOutcome read_host_file(const Lookup *lookup, const char *path) {
    *lookup->file = (FoundFile){.path = path};
    const char *problem = file_read(lookup->arena, path, &lookup->file->data);
    if (problem)
        return fail(lookup, arena_printf(lookup->arena, "cannot read %s: %s", path, problem));
    if (strcmp(path, "-") == 0)
        lookup->file->path = "stdin";
    else
        note_host_input(lookup->search, path);
    return SEARCH_FOUND;
}

static SearchOutcome look_in_folder(const Lookup *lookup, const Place *place, const char *name) {
    char *slashed = arena_copy(lookup->arena, name, strlen(name));
    for (char *at = slashed; (at = strpbrk(at, "<\\"));)
        *at = '/';
    StringList matches = folder_find(&lookup->search->folders, place->path, slashed);
    if (matches.count > 1)
        return ambiguous(lookup, matches.items[0], matches.items[1]);
    if (!matches.count)
        return SEARCH_ABSENT;
    return read_host_file(lookup, strcmp(matches.items[0], "-") == 0 ? "./-" : matches.items[0]);
}

static const char *path_in_image(Arena *arena, const Place *place, const DiskEntry *entry) {
    return arena_printf(arena, "%s/%s", place->path,
                        escape_name(arena, bytes_of_string(entry->name)));
}

static void note_image_input(const Lookup *lookup, const Place *place, const DiskEntry *entry) {
    Search *search = lookup->search;
    if (place->is_output)
        VEC_PUSH(lookup->arena, &search->image_inputs, entry->name);
    else
        note_host_input(search, place->path);
    char separator = place->volume.system->filesystem->path_separator;
    const char *end = separator ? strrchr(entry->name, separator) : NULL;
    Place *home = ARENA_NEW(lookup->arena, Place);
    *home = *place;
    home->directory =
        arena_copy(lookup->arena, entry->name, end ? (size_t)(end + 1 - entry->name) : 0);
    record_of(search, lookup->file->path)->home = home;
}

static SearchOutcome read_entry(const Lookup *lookup, const Place *place, const DiskEntry *entry) {
    const FileSystem *filesystem = place->volume.system->filesystem;
    FoundFile *file = lookup->file;
    StoredFile stored = {0};
    *file = (FoundFile){
        path_in_image(lookup->arena, place, entry), {.arena = lookup->arena}, &place->volume};
    if (!filesystem->read(&place->volume, entry, &stored))
        return fail(lookup, arena_printf(lookup->arena, "cannot read all of %s", file->path));
    Reading reading = lookup->wanted->reading;
    if (reading == READ_TEXT || (reading == READ_EITHER && entry->is_text))
        filesystem->text_to_host(stored.bytes, &file->data);
    else
        buffer_append(&file->data, stored.bytes.data, stored.bytes.size);
    note_image_input(lookup, place, entry);
    return SEARCH_FOUND;
}

typedef enum { FIT_NONE, FIT_STEM_ANY_CASE, FIT_ANY_CASE, FIT_STEM, FIT_EXACT } Fit;

/* As on the systems themselves, a text file need not be named with its extension. */
static Fit fit_of(const Lookup *lookup, const DiskEntry *entry, const char *name) {
    size_t length = strlen(name);
    if (entry->deleted || entry->is_directory || strncasecmp(entry->name, name, length) != 0)
        return FIT_NONE;
    bool same_case = strncmp(entry->name, name, length) == 0;
    if (!entry->name[length])
        return same_case ? FIT_EXACT : FIT_ANY_CASE;
    if (entry->name[length] != '.' || !entry->is_text || lookup->wanted->reading == READ_BINARY)
        return FIT_NONE;
    return same_case ? FIT_STEM : FIT_STEM_ANY_CASE;
}

static SearchOutcome look_in_image(const Lookup *lookup, const Place *place, const char *name) {
    const char *full_name = arena_printf(lookup->arena, "%s%s", place->directory, name);
    const DiskEntry *best = NULL, *rival = NULL;
    Fit best_fit = FIT_NONE;
    for (size_t i = 0; i < place->listing.entries.count; i++) {
        const DiskEntry *entry = &place->listing.entries.items[i];
        Fit fit = fit_of(lookup, entry, full_name);
        if (fit > best_fit)
            best = entry, best_fit = fit, rival = NULL;
        else if (best && fit == best_fit && fit < FIT_STEM && strcmp(entry->name, best->name) != 0)
            rival = entry;
    }
    if (rival)
        return ambiguous(lookup, path_in_image(lookup->arena, place, best),
                         path_in_image(lookup->arena, place, rival));
    return best ? read_entry(lookup, place, best) : SEARCH_ABSENT;
}

static void note_tried(Lookup *lookup, const Place *place) {
    const char *words = strcmp(place->path, ".") == 0 ? "the current folder" : place->path;
    if (place->kind == PLACE_MISSING)
        words = arena_printf(lookup->arena, "%s (which does not exist)", words);
    for (size_t i = 0; i < lookup->places_tried.count; i++)
        if (strcmp(lookup->places_tried.items[i], words) == 0)
            return;
    VEC_PUSH(lookup->arena, &lookup->places_tried, words);
}

static SearchOutcome look_in(Lookup *lookup, Place *place) {
    if (place->kind == PLACE_UNOPENED)
        place->kind = open_place(lookup->search, place);
    if (place->kind == PLACE_BAD)
        return fail(lookup, arena_printf(lookup->arena, "cannot look for '%s' in %s",
                                         lookup->wanted->name, place->path));
    note_tried(lookup, place);
    SearchOutcome outcome = SEARCH_ABSENT;
    for (size_t i = 0; i < lookup->spellings.count && outcome == SEARCH_ABSENT; i++)
        if (place->kind != PLACE_MISSING)
            outcome = (place->kind == PLACE_FOLDER ? look_in_folder : look_in_image)(
                lookup, place, lookup->spellings.items[i]);
    return outcome;
}

static void add_spellings(Lookup *lookup, const char *name) {
    const Wanted *wanted = lookup->wanted;
    bool is_bare = !*path_extension(name_without_path(name));
    for (const char *at = wanted->extensions; is_bare && at && *at; at += strspn(at, " ")) {
        int length = (int)strcspn(at, " ");
        VEC_PUSH(lookup->arena, &lookup->spellings,
                 arena_printf(lookup->arena, "%s.%.*s", name, length, at));
        at += length;
    }
    if (!is_bare || !wanted->needs_extension)
        VEC_PUSH(lookup->arena, &lookup->spellings, name);
}

static SearchOutcome look_beside_sources(Lookup *lookup) {
    SearchOutcome outcome = SEARCH_ABSENT;
    for (const ReadFile *source = record_of(lookup->search, lookup->wanted->from);
         source && outcome == SEARCH_ABSENT; source = source->named_by) {
        Place folder = {.path = path_folder(lookup->arena, source->path.text),
                        .kind = PLACE_FOLDER};
        outcome = look_in(lookup, source->home ? source->home : &folder);
    }
    return outcome;
}

static SearchOutcome look_in_current_folder(Lookup *lookup) {
    const char *name = lookup->wanted->name;
    struct stat status;
    if (strcmp(name, "-") == 0 || (stat(name, &status) == 0 && !S_ISDIR(status.st_mode)))
        return read_host_file(lookup, name);
    return look_in(lookup, &(Place){.path = ".", .kind = PLACE_FOLDER});
}

/* Only a file's first reading sets its parent, so the chain has no loop. */
static void note_parent(Search *search, const char *path, const char *from) {
    ReadFile *record = record_of(search, path);
    const ReadFile *parent = record_of(search, from);
    for (const ReadFile *above = parent; above; above = above->named_by)
        if (above == record)
            return;
    if (!record->named_by)
        record->named_by = parent;
}

SearchOutcome search_find(Search *search, const Wanted *wanted, FoundFile *file) {
    Lookup lookup = {.search = search, .arena = search->cli->arena, .wanted = wanted, .file = file};
    const char *name = name_without_drive(wanted->name);
    add_spellings(&lookup, name);
    /* Files copied off a disk often lose their directories. */
    if (strchr(name, '<'))
        add_spellings(&lookup, strrchr(name, '<') + 1);

    SearchOutcome outcome =
        wanted->from ? look_beside_sources(&lookup) : look_in_current_folder(&lookup);
    for (size_t i = 0; i < search->places.count && outcome == SEARCH_ABSENT; i++)
        outcome = look_in(&lookup, search->places.items[i]);
    if (outcome == SEARCH_FOUND && wanted->from)
        note_parent(search, file->path, wanted->from);
    if (outcome == SEARCH_ABSENT)
        search->problem = arena_printf(lookup.arena, "cannot find %s in %s",
                                       cli_joined(search->cli, &lookup.spellings, " or "),
                                       cli_joined(search->cli, &lookup.places_tried, " or "));
    return outcome;
}

bool search_operand(Search *search, const Wanted *wanted, FoundFile *file) {
    SearchOutcome outcome = search_find(search, wanted, file);
    struct stat status;
    if (outcome == SEARCH_ABSENT && stat(wanted->name, &status) == 0)
        return diag_error(search->cli->diag, IN_FILE(wanted->name), "this is a folder, not a file");
    return outcome == SEARCH_FOUND || diag_error(search->cli->diag, NULL, "%s", search->problem);
}
