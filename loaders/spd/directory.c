/* Reads directory entries and their files, and finds the faults of a diskette. */
#include "loaders/spd/directory.h"

#include <string.h>

#include "base/escape.h"
#include "loaders/spd/modules.h"
#include "loaders/spd/records.h"
#include "loaders/spd/source.h"

enum { DIRECTORY_TRACK = 1, DIRECTORY_INTERLACE = 5, ENTRIES_PER_SECTOR = 2 };

_Static_assert(sizeof(Entry) * ENTRIES_PER_SECTOR == SECTOR_SIZE, "an entry is half a sector");

size_t spd_sector_offset(unsigned track, size_t index, unsigned interlace) {
    return (track + index / SECTORS_PER_TRACK) * TRACK_SIZE +
           (size_t)spd_physical_sector(index, interlace) * SECTOR_SIZE;
}

static size_t entry_offset(unsigned index) {
    return spd_sector_offset(DIRECTORY_TRACK, index / ENTRIES_PER_SECTOR, DIRECTORY_INTERLACE) +
           index % ENTRIES_PER_SECTOR * sizeof(Entry);
}

Entry spd_entry_get(const Volume *volume, unsigned index) {
    Entry entry = {0};
    if (entry_offset(index) + sizeof entry <= volume->image.size)
        memcpy(&entry, volume->image.data + entry_offset(index), sizeof entry);
    return entry;
}

void spd_entry_put(Volume *volume, unsigned index, const Entry *entry) {
    memcpy(volume->image.data + entry_offset(index), entry, sizeof *entry);
}

const char *spd_entry_name(Arena *arena, const Entry *entry) {
    Bytes name = spd_trim((Bytes){entry->name, NAME_LENGTH});
    return arena_printf(arena, "%.*s.%c", (int)name.size, name.data, entry->type);
}

unsigned spd_entry_tracks(const Entry *entry) {
    bool valid = entry->first_track >= FIRST_FILE_TRACK &&
                 entry->first_track <= entry->last_track && entry->last_track < TRACK_COUNT;
    return valid ? entry->last_track - entry->first_track + 1U : 0;
}

bool spd_entry_read(const Volume *volume, const Entry *entry, SpdFile *file) {
    char type = (char)entry->type;
    bool valid = spd_interlace_is_valid(type, entry->interlace);
    unsigned usual = spd_usual_interlace(type), interlace = valid ? entry->interlace : usual;
    size_t size = (size_t)spd_entry_tracks(entry) * TRACK_SIZE;
    Buffer bytes = {.arena = volume->arena};
    while (bytes.size < size) {
        size_t offset = spd_sector_offset(entry->first_track, bytes.size / SECTOR_SIZE, interlace);
        if (offset + SECTOR_SIZE > volume->image.size)
            break;
        buffer_append(&bytes, volume->image.data + offset, SECTOR_SIZE);
    }
    Bytes label = spd_trim((Bytes){entry->label, LABEL_LENGTH});
    *file = (SpdFile){
        type, bytes_are_printable(label) ? arena_copy(volume->arena, label.data, label.size) : NULL,
        interlace,
        spd_renumber_sectors(volume->arena, type, buffer_bytes(&bytes), interlace, usual)};
    return valid && size && bytes.size == size;
}

bool spd_check_contents(const FormatContext *context, const SpdFile *file) {
    if (file->type == TYPE_OBJECT)
        return spd_object_decode(context, file->bytes, ARENA_NEW(context->arena, ObjectFile));
    if (file->type == TYPE_RELOCATABLE)
        return spd_library_parse(context, file->bytes, &(Library){0});
    Buffer lines = {.arena = context->arena};
    const char *fault = file->type == TYPE_SOURCE ? spd_source_expand(file->bytes, &lines) : NULL;
    return !fault || spd_fault(context, "%s", fault);
}

static bool has_valid_name(const Entry *entry) {
    Bytes name = spd_trim((Bytes){entry->name, NAME_LENGTH});
    return name.size && bytes_are_printable(name) && !memchr(name.data, ' ', name.size) &&
           !memchr(name.data, ',', name.size);
}

static bool has_valid_marks(const Entry *entry) {
    return entry->status && strchr(" ?*", entry->status) && entry->type &&
           strchr("DORS", entry->type);
}

static void check_fields(const FormatContext *context, const Entry *entry, unsigned free_track) {
    if (!has_valid_marks(entry))
        spd_fault(context, "status %02X with type %02X is not that of a file", entry->status,
                  entry->type);
    if (!has_valid_name(entry))
        spd_fault(context, "the name is not 1 to 8 ASCII characters without blanks and commas");
    if (!bytes_are_printable((Bytes){entry->label, LABEL_LENGTH}))
        spd_fault(context, "the label is not ASCII text");
    if (!spd_interlace_is_valid((char)entry->type, entry->interlace))
        spd_fault(context, "interlace %u is not valid for its type", entry->interlace);
    if (!spd_entry_tracks(entry))
        spd_fault(context, "tracks %u-%u are not a run within 3-63", entry->first_track,
                  entry->last_track);
    else if (entry->first_track < free_track)
        spd_fault(context, "tracks %u-%u overlap or precede an earlier file, which ends on %u",
                  entry->first_track, entry->last_track, free_track - 1);
}

static void check_unique(const FormatContext *context, const Entry *entry, unsigned index) {
    for (unsigned i = 0; i < index; i++) {
        Entry other = spd_entry_get(context->volume, i);
        if (other.status != STATUS_END && other.status != STATUS_DELETED &&
            other.type == entry->type && memcmp(other.name, entry->name, NAME_LENGTH) == 0) {
            spd_fault(context, "entry %u has the same name and type", i);
            return;
        }
    }
}

static void check_entry(const Volume *volume, unsigned index, bool after_end, unsigned free_track) {
    Entry entry = spd_entry_get(volume, index);
    const char *name = spd_entry_name(volume->arena, &entry);
    FormatContext context = {.arena = volume->arena, .diag = volume->diag, .volume = volume};
    context.name = arena_printf(volume->arena, "%s: directory entry %u (%s)", volume->path, index,
                                escape_name(volume->arena, bytes_of_string(name)));
    unsigned errors = volume->diag->errors;
    if (after_end) {
        spd_fault(&context, "it follows the end of the directory");
        return;
    }
    check_fields(&context, &entry, free_track);
    if (entry.status != STATUS_DELETED)
        check_unique(&context, &entry, index);
    /* The system itself has marked a suspect file as damaged; that is no fault of the diskette. */
    SpdFile file;
    if (entry.status == STATUS_ACTIVE && volume->diag->errors == errors &&
        spd_entry_read(volume, &entry, &file))
        spd_check_contents(&context, &file);
}

static bool has_serial(Bytes image) {
    return image.size >= TRACK_SIZE &&
           bytes_are_printable((Bytes){image.data + LABEL_OFFSET, SERIAL_LENGTH});
}

bool spd_check(const Volume *volume) {
    unsigned errors = volume->diag->errors, free_track = FIRST_FILE_TRACK;
    if (volume->image.size != IMAGE_SIZE)
        diag_error(volume->diag, IN_FILE(volume->path), "the image has %zu bytes, not %d",
                   volume->image.size, IMAGE_SIZE);
    if (!has_serial(buffer_bytes(&volume->image)))
        diag_error(volume->diag, IN_FILE(volume->path),
                   "the serial number in the label (track 0, sector 4) is not ASCII text");
    bool after_end = false;
    for (unsigned i = 0; i < ENTRY_COUNT; i++) {
        Entry entry = spd_entry_get(volume, i);
        if (entry.status == STATUS_END) {
            after_end = true;
            continue;
        }
        check_entry(volume, i, after_end, free_track);
        if (spd_entry_tracks(&entry) && entry.last_track >= free_track)
            free_track = entry.last_track + 1U;
    }
    return volume->diag->errors == errors;
}

Match spd_probe(Arena *arena, Bytes image, const char **why) {
    bool whole = image.size == IMAGE_SIZE;
    *why = whole ? "it has neither a label nor a directory" : "its size is not 262144 bytes";
    if (image.size > 2 * (size_t)IMAGE_SIZE)
        return MATCH_NO;
    Diag silent = diag_new(arena);
    Volume volume = {.arena = arena, .diag = &silent, .path = ""};
    volume.image = buffer_copy(arena, image);
    Entry first = spd_entry_get(&volume, 0);
    bool has_file = has_valid_marks(&first) && has_valid_name(&first) && spd_entry_tracks(&first);
    bool has_label = has_serial(image);
    if (has_file + has_label + whole < 2)
        return MATCH_NO;
    *why = whole ? "its label, directory or files have faults" : *why;
    return spd_check(&volume) ? MATCH_YES : MATCH_DAMAGED;
}
