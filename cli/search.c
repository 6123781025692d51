/* A name becomes a list of spellings, and each place is asked for each spelling in turn. */
#include "cli/search.h"

#include <ctype.h>
#include <string.h>
#include <sys/stat.h>

#include "base/escape.h"
#include "base/file.h"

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
    StringList *listed; /* if not NULL, names are gathered here and no file is read */
} Lookup;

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
        VEC_PUSH(cli->arena, &search.places, place_new(cli->arena, paths.items[i]));
    if (output_image)
        VEC_PUSH(cli->arena, &search.places, place_new(cli->arena, output_image));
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
    record_of(search, lookup->file->path)->home = place_around(place, entry);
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

static SearchOutcome look_in_image(const Lookup *lookup, const Place *place, const char *name) {
    EntryMatch match = place_match(place, name, lookup->wanted->reading != READ_BINARY);
    if (match.rival)
        return ambiguous(lookup, path_in_image(lookup->arena, place, match.best),
                         path_in_image(lookup->arena, place, match.rival));
    return match.best ? read_entry(lookup, place, match.best) : SEARCH_ABSENT;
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
    Search *search = lookup->search;
    if (place->kind == PLACE_UNOPENED)
        place_open(search->cli, place, search->target, search->output_image);
    if (place->kind == PLACE_BAD)
        return fail(lookup, arena_printf(lookup->arena, "cannot look for '%s' in %s",
                                         lookup->wanted->name, place->path));
    note_tried(lookup, place);
    if (lookup->listed)
        place_list(place, &search->folders, lookup->wanted->extensions, lookup->listed);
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

StringList search_list(Search *search, const char *extension, const char *from) {
    StringList names = {0};
    Lookup lookup = {search, search->cli->arena, &(Wanted){"", extension, .from = from},
                     .listed = &names};
    look_beside_sources(&lookup);
    for (size_t i = 0; i < search->places.count; i++)
        look_in(&lookup, search->places.items[i]);
    return names;
}

bool search_operand(Search *search, const Wanted *wanted, FoundFile *file) {
    SearchOutcome outcome = search_find(search, wanted, file);
    struct stat status;
    if (outcome == SEARCH_ABSENT && stat(wanted->name, &status) == 0)
        return diag_error(search->cli->diag, IN_FILE(wanted->name), "this is a folder, not a file");
    return outcome == SEARCH_FOUND || diag_error(search->cli->diag, NULL, "%s", search->problem);
}
