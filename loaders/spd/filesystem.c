/* The SPD file system: listing and reading, and the table of its operations. */
#include "base/escape.h"
#include "loaders/spd/directory.h"
#include "loaders/spd/media.h"
#include "loaders/spd/source.h"

static bool create(Volume *volume) {
    buffer_fill(&volume->image, 0, IMAGE_SIZE);
    return spd_label_create(volume);
}

static DiskEntry listed_entry(Arena *arena, const Entry *entry, unsigned index) {
    Bytes label = spd_trim((Bytes){entry->label, LABEL_LENGTH});
    return (DiskEntry){
        .name = spd_entry_name(arena, entry),
        .blocks = spd_entry_tracks(entry),
        .load = NO_ADDRESS,
        .start = NO_ADDRESS,
        .first_block = entry->first_track,
        .handle = index,
        .details = arena_printf(arena, "interlace %u%s%s%s", entry->interlace,
                                entry->status == STATUS_SUSPECT ? ", suspect (?)" : "",
                                label.size ? ", " : "", escape_name(arena, label)),
        .deleted = entry->status == STATUS_DELETED,
        .is_text = entry->type == TYPE_SOURCE,
    };
}

/* Entries past the end mark are listed too: one lost status byte should not hide the rest. */
static void list(const Volume *volume, DiskListing *listing) {
    *listing = (DiskListing){.geometry = "64 tracks", .block_size = TRACK_SIZE};
    listing->total_blocks = TRACK_COUNT;
    listing->free_blocks = TRACK_COUNT - FIRST_FILE_TRACK;
    if (volume->image.size >= TRACK_SIZE) {
        Bytes serial = spd_trim((Bytes){volume->image.data + LABEL_OFFSET, SERIAL_LENGTH});
        listing->label = arena_copy(volume->arena, serial.data, serial.size);
    }
    for (unsigned i = 0; i < ENTRY_COUNT; i++) {
        Entry entry = spd_entry_get(volume, i);
        if (entry.status == STATUS_END)
            continue;
        VEC_PUSH(volume->arena, &listing->entries, listed_entry(volume->arena, &entry, i));
        if (spd_entry_tracks(&entry) && TRACK_COUNT - 1U - entry.last_track < listing->free_blocks)
            listing->free_blocks = TRACK_COUNT - 1U - entry.last_track;
    }
}

static bool read_file(const Volume *volume, const DiskEntry *listed, StoredFile *stored) {
    Entry entry = spd_entry_get(volume, listed->handle);
    SpdFile file;
    bool whole = spd_entry_read(volume, &entry, &file);
    *stored = spd_stored(file.bytes);
    if (entry.status == STATUS_SUSPECT)
        diag_warning(volume->diag, WARN_IMAGE, IN_FILE(volume->path),
                     "%s is marked '?': the system met an error when it copied it", listed->name);
    if (!whole)
        return diag_error(volume->diag, IN_FILE(volume->path),
                          "%s cannot be read whole from tracks %u-%u at interlace %u", listed->name,
                          entry.first_track, entry.last_track, entry.interlace);
    /* A source is shown without its faults, so they are told here. */
    Buffer lines = {.arena = volume->arena};
    bool is_plain_source = file.type == TYPE_SOURCE && entry.status != STATUS_SUSPECT;
    const char *fault = is_plain_source ? spd_source_expand(file.bytes, &lines) : NULL;
    return !fault || diag_error(volume->diag, IN_FILE(volume->path), "%s: %s", listed->name, fault);
}

static void text_to_host(Bytes stored, Buffer *lines) {
    spd_source_expand(stored, lines);
}

const FileSystem spd_filesystem = {
    .probe = spd_probe,
    .create = create,
    .check = spd_check,
    .list = list,
    .read = read_file,
    .write = spd_write,
    .remove = spd_remove,
    .pack = spd_pack,
    .canonical_name = spd_canonical_name,
    .text_from_host = spd_source_compress,
    .text_to_host = text_to_host,
    .text_is_packed = true,
};
