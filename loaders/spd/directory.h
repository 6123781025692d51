/* The directory on track 1, and the tracks that its entries name. Reading takes any image. */
#pragma once

#include "loaders/spd/diskette.h"

enum { ENTRY_COUNT = 64, IMAGE_SIZE = TRACK_COUNT * TRACK_SIZE };
enum { STATUS_END = 0x00, STATUS_ACTIVE = ' ', STATUS_SUSPECT = '?', STATUS_DELETED = '*' };

/* As on the diskette. */
typedef struct {
    uint8_t status, type;
    uint8_t name[NAME_LENGTH], label[LABEL_LENGTH];
    uint8_t first_track, interlace, last_track;
    uint8_t unused[11];
} Entry;

/* All zeros if the image ends before it. */
Entry spd_entry_get(const Volume *volume, unsigned index);
void spd_entry_put(Volume *volume, unsigned index, const Entry *entry);
const char *spd_entry_name(Arena *arena, const Entry *entry);
/* 0 if its tracks are not those of a file. */
unsigned spd_entry_tracks(const Entry *entry);
/* The image offset of the `index`th sector from the start of a track. */
size_t spd_sector_offset(unsigned track, size_t index, unsigned interlace);

/* Reads what there is of the entry's tracks. False if that is not all. */
bool spd_entry_read(const Volume *volume, const Entry *entry, SpdFile *file);
/* False, with an error, if the bytes are not a file of their type. */
bool spd_check_contents(const FormatContext *context, const SpdFile *file);

/* As in FileSystem. */
Match spd_probe(Arena *arena, Bytes image, const char **why);
bool spd_check(const Volume *volume);
bool spd_write(Volume *volume, const char *name, const StoredFile *stored);
bool spd_remove(Volume *volume, const DiskEntry *listed);
bool spd_pack(Volume *volume);
const char *spd_canonical_name(Arena *arena, const char *name);
