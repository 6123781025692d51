/* Changes a diskette. A file is a run of whole tracks, and entries are in the order of their
 * tracks, so a new file goes after the last entry's. */
#include <string.h>

#include "base/text.h"
#include "loaders/spd/directory.h"
#include "loaders/spd/media.h"
#include "loaders/spd/source.h"

const char *spd_canonical_name(Arena *arena, const char *name) {
    return spd_upper_case(arena, strchr(name, '.') ? name : arena_printf(arena, "%s.O", name));
}

static bool name_entry(const FormatContext *context, const char *name, Entry *entry) {
    const char *type = strrchr(name, '.') + 1;
    size_t length = (size_t)(type - 1 - name);
    if (strlen(type) != 1 || !strchr("DORS", *type))
        return spd_fault(context, "an SPD file's type is .D (data), .O (object), .R (relocatable) "
                                  "or .S (source)");
    if (!length || length > NAME_LENGTH || strpbrk(name, " ,") ||
        !bytes_are_printable(bytes_of_string(name)))
        return spd_fault(context,
                         "an SPD file's name is 1 to %d ASCII characters, without blanks "
                         "and commas",
                         NAME_LENGTH);
    *entry = (Entry){.status = STATUS_ACTIVE, .type = (uint8_t)*type};
    memset(entry->name, ' ', NAME_LENGTH);
    memcpy(entry->name, name, length);
    memset(entry->label, ' ', LABEL_LENGTH);
    return true;
}

/* A source may arrive as stored or as the host's text; only the first ends with 04. */
static bool prepare_contents(const FormatContext *context, SpdFile *file) {
    Buffer lines = {.arena = context->arena}, stored = {.arena = context->arena};
    if (file->type == TYPE_SOURCE && spd_source_expand(file->bytes, &lines)) {
        lines = buffer_copy(context->arena, file->bytes);
        text_normalize(&lines);
        if (!spd_source_compress(context->diag, context->name, buffer_bytes(&lines), &stored))
            return false;
        file->bytes = buffer_bytes(&stored);
    }
    if (!spd_check_size(context, file->bytes.size))
        return false;
    if (spd_check_contents(context, file))
        return true;
    diag_note(context->diag, NULL,
              "only a data file (NAME.D) holds any bytes at all; for what is wrong with a tape or "
              "deck, name its format with -f");
    return false;
}

typedef struct {
    unsigned count;      /* of entries, deleted ones too */
    unsigned free_track; /* the first after them */
    unsigned live_tracks;
    unsigned old; /* the entry to replace, or ENTRY_COUNT */
} Survey;

static Survey survey(const Volume *volume, const Entry *wanted) {
    Survey found = {.free_track = FIRST_FILE_TRACK, .old = ENTRY_COUNT};
    for (; found.count < ENTRY_COUNT; found.count++) {
        Entry entry = spd_entry_get(volume, found.count);
        if (entry.status == STATUS_END)
            break;
        found.free_track = entry.last_track + 1U;
        if (entry.status == STATUS_DELETED)
            continue;
        if (entry.type == wanted->type && memcmp(entry.name, wanted->name, NAME_LENGTH) == 0)
            found.old = found.count;
        else
            found.live_tracks += spd_entry_tracks(&entry);
    }
    return found;
}

bool spd_remove(Volume *volume, const DiskEntry *listed) {
    Entry entry = spd_entry_get(volume, listed->handle);
    entry.status = STATUS_DELETED;
    spd_entry_put(volume, listed->handle, &entry);
    return true;
}

/* Moves the tracks of the entries from `index` on, so that they start at `track`. */
static void move_files(Volume *volume, const Survey *found, unsigned index, unsigned track) {
    unsigned from = spd_entry_get(volume, index).first_track;
    memmove(volume->image.data + (size_t)track * TRACK_SIZE,
            volume->image.data + (size_t)from * TRACK_SIZE,
            (size_t)(found->free_track - from) * TRACK_SIZE);
    for (; index < found->count; index++) {
        Entry entry = spd_entry_get(volume, index);
        entry.first_track = (uint8_t)(entry.first_track + track - from);
        entry.last_track = (uint8_t)(entry.last_track + track - from);
        spd_entry_put(volume, index, &entry);
    }
}

/* Sets the entry's tracks and gives its index. The system would always append, but then each `make`
 * would use up tracks, so a file takes the place of the one it replaces and the later ones move. */
static bool place_entry(const FormatContext *context, Volume *volume, unsigned tracks, Entry *entry,
                        unsigned *index) {
    Survey found = survey(volume, entry);
    unsigned first = found.free_track, later_tracks = 0;
    *index = found.old == ENTRY_COUNT ? found.count : found.old;
    if (*index < found.count) {
        Entry old = spd_entry_get(volume, *index);
        memcpy(entry->label, old.label, LABEL_LENGTH);
        first = old.first_track;
    }
    if (*index + 1 < found.count)
        later_tracks = found.free_track - spd_entry_get(volume, *index + 1).first_track;
    bool packing_helps = FIRST_FILE_TRACK + found.live_tracks + tracks <= TRACK_COUNT;
    if (first + tracks + later_tracks > TRACK_COUNT)
        return spd_fault(context,
                         "the diskette is full: the file needs %u tracks and %u are free%s", tracks,
                         TRACK_COUNT - first - later_tracks,
                         packing_helps ? "; 'track0 disk pack' would make room" : "");
    if (later_tracks)
        move_files(volume, &found, *index + 1, first + tracks);
    entry->first_track = (uint8_t)first;
    entry->last_track = (uint8_t)(first + tracks - 1);
    return true;
}

static void write_tracks(Volume *volume, const Entry *entry, const SpdFile *file) {
    Cursor in = {.bytes = spd_renumber_sectors(volume->arena, file->type, file->bytes,
                                               spd_usual_interlace(file->type), file->interlace)};
    memset(volume->image.data + (size_t)entry->first_track * TRACK_SIZE, 0,
           (size_t)spd_entry_tracks(entry) * TRACK_SIZE);
    for (size_t i = 0; in.at < in.bytes.size; i++) {
        Bytes sector = cursor_bytes(&in, SECTOR_SIZE);
        memcpy(volume->image.data + spd_sector_offset(entry->first_track, i, file->interlace),
               sector.data, sector.size);
    }
}

bool spd_write(Volume *volume, const char *name, const StoredFile *stored) {
    name = spd_canonical_name(volume->arena, name);
    FormatContext context = {volume->arena, volume->diag, volume->system, volume->settings,
                             .name = arena_printf(volume->arena, "%s: %s", volume->path, name)};
    Entry entry = {0};
    if (!name_entry(&context, name, &entry))
        return false;
    SpdFile file = spd_usual_file((char)entry.type, stored->bytes);
    unsigned index;
    if (!spd_check_contents(spd_quietly(&context), &file))
        spd_medium_recognize(&context, &file);
    if (!spd_apply_options(&context, &file) || !prepare_contents(&context, &file))
        return false;
    unsigned tracks = file.bytes.size ? (unsigned)((file.bytes.size - 1) / TRACK_SIZE + 1) : 1;
    if (!place_entry(&context, volume, tracks, &entry, &index))
        return false;
    if (file.label) {
        memset(entry.label, ' ', LABEL_LENGTH);
        memcpy(entry.label, file.label, strnlen(file.label, LABEL_LENGTH));
    }
    entry.interlace = (uint8_t)file.interlace;
    write_tracks(volume, &entry, &file);
    spd_entry_put(volume, index, &entry);
    return true;
}

/* Files name their own tracks relatively, so they move as they are. */
bool spd_pack(Volume *volume) {
    unsigned kept = 0, free_track = FIRST_FILE_TRACK;
    for (unsigned i = 0; i < ENTRY_COUNT; i++) {
        Entry entry = spd_entry_get(volume, i);
        if (entry.status == STATUS_END)
            break;
        spd_entry_put(volume, i, &(Entry){0});
        if (entry.status == STATUS_DELETED)
            continue;
        unsigned tracks = spd_entry_tracks(&entry);
        memmove(volume->image.data + (size_t)free_track * TRACK_SIZE,
                volume->image.data + (size_t)entry.first_track * TRACK_SIZE,
                (size_t)tracks * TRACK_SIZE);
        entry.first_track = (uint8_t)free_track;
        free_track += tracks;
        entry.last_track = (uint8_t)(free_track - 1);
        spd_entry_put(volume, kept++, &entry);
    }
    return true;
}
