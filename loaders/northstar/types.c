/* Chooses a file's type, and what the entry holds for that type. */
#include "base/escape.h"
#include "loaders/extent.h"
#include "loaders/northstar/northstar.h"

enum { LARGEST_TYPE = 127, LARGEST_BASIC_BLOCKS = 255 };

static uint32_t bytes_in(const Volume *volume, const NorthstarEntry *entry) {
    return entry->length * northstar_geometry(volume->image.size)->sector_size;
}

static bool check_program(const Volume *volume, const NorthstarEntry *entry) {
    const char *name = escape_name(volume->arena, entry->name);
    if (!entry->length)
        return diag_error(volume->diag, IN_FILE(volume->path), "the program '%s' is empty", name);
    return entry->go + bytes_in(volume, entry) <= ADDRESS_SPACE ||
           diag_error(volume->diag, IN_FILE(volume->path),
                      "GO would load '%s' past 0FFFFH: its sectors are %u bytes from %04XH", name,
                      bytes_in(volume, entry), entry->go);
}

/* `old` is the entry as it was. */
static bool describe_program(const Volume *volume, const StoredFile *file,
                             const NorthstarEntry *old, NorthstarEntry *entry) {
    int32_t go = file->load != NO_ADDRESS ? file->load : file->start;
    if (go != NO_ADDRESS)
        entry->go = (uint16_t)go;
    else if (!old->in_use || old->type != NORTHSTAR_TYPE_PROGRAM)
        return diag_error(volume->diag, IN_FILE(volume->path),
                          "a file of type 1 needs its GO address; give --load");
    return format_check_entry_is_first(volume->diag, IN_FILE(volume->path), entry->go,
                                       file->start) &&
           check_program(volume, entry);
}

/* A BASIC program counts its blocks in use. For other types CR leaves the length there. */
static bool describe_data(const Volume *volume, size_t size, NorthstarEntry *entry) {
    bool is_basic = entry->type == NORTHSTAR_TYPE_BASIC;
    uint32_t count = is_basic ? extent_blocks_for(size, NORTHSTAR_BLOCK_SIZE) : entry->length;
    entry->go = (uint8_t)count;
    return !is_basic || count <= LARGEST_BASIC_BLOCKS ||
           diag_error(volume->diag, IN_FILE(volume->path),
                      "'%s' is too long for type 2, which holds %d blocks",
                      escape_name(volume->arena, entry->name), LARGEST_BASIC_BLOCKS);
}

/* A file that fills exactly the sectors of the one it replaces is taken for a patched copy. */
bool northstar_choose_type(const Volume *volume, const StoredFile *file, const NorthstarEntry *old,
                           NorthstarEntry *entry) {
    bool has_address = file->load != NO_ADDRESS || file->start != NO_ADDRESS;
    if (!has_address && !settings_get(volume->settings, "type") && old->in_use) {
        if (northstar_has_sectors(old) && file->bytes.size == bytes_in(volume, old))
            return true;
        if (old->type != NORTHSTAR_TYPE_DEFAULT)
            diag_warning(volume->diag, WARN_LOSSY, IN_FILE(volume->path),
                         "'%s' had type %u and now has type 0; give --type %u to keep it",
                         escape_name(volume->arena, entry->name), old->type, old->type);
    }
    uint32_t type = has_address ? NORTHSTAR_TYPE_PROGRAM : NORTHSTAR_TYPE_DEFAULT;
    if (!settings_number(volume->settings, volume->diag, "type", LARGEST_TYPE, &type))
        return false;
    entry->type = (uint8_t)type;
    return type == NORTHSTAR_TYPE_PROGRAM ? describe_program(volume, file, old, entry)
                                          : describe_data(volume, file->bytes.size, entry);
}
