/* What all of SPD/DOS's formats share: the diskette's geometry, interlace, a file's attributes
 * and its text fields. */
#pragma once

#include "loaders/spd/cursor.h"
#include "loaders/system.h"

enum {
    SECTOR_SIZE = 128,
    SECTORS_PER_TRACK = 32,
    TRACK_SIZE = SECTOR_SIZE * SECTORS_PER_TRACK,
    TRACK_COUNT = 64,
    FIRST_FILE_TRACK = 3,
    LARGEST_FILE = (TRACK_COUNT - FIRST_FILE_TRACK) * TRACK_SIZE,
    NAME_LENGTH = 8,
    LABEL_LENGTH = 40,
    FILL = 0xFF,
    LAST_OF_NAME = 0x80, /* added to the last character of a name in a relocatable file */
};

enum { TYPE_DATA = 'D', TYPE_OBJECT = 'O', TYPE_RELOCATABLE = 'R', TYPE_SOURCE = 'S' };

/* A file apart from its medium. Object and relocatable files hold physical sector numbers; in
 * `bytes` those are always for the type's usual interlace, whatever `interlace` says. */
typedef struct {
    char type;
    const char *label; /* NULL if it has none */
    unsigned interlace;
    Bytes bytes;
} SpdFile;

unsigned spd_usual_interlace(char type);
bool spd_interlace_is_valid(char type, unsigned interlace);
/* The physical sector of a file's `index`th sector. Interlace 0 is in the order of 5. */
unsigned spd_physical_sector(size_t index, unsigned interlace);
/* The offset in a file of a physical sector. The sector is below 32 and the interlace valid. */
size_t spd_file_offset(unsigned track, unsigned sector, unsigned interlace);
/* A copy in which the sector numbers that a file of this type holds suit another interlace. */
Bytes spd_renumber_sectors(Arena *arena, char type, Bytes bytes, unsigned from, unsigned to);

SpdFile spd_usual_file(char type, Bytes bytes);
/* Applies --file-label and --interlace. False, with an error, if they are not valid. */
bool spd_apply_options(const FormatContext *context, SpdFile *file);
StoredFile spd_stored(Bytes bytes);

Bytes spd_trim(Bytes text);
const char *spd_upper_case(Arena *arena, const char *text);
/* Appends `text`, cut or filled with blanks to `width`. NULL is an empty text. */
void spd_put_field(Buffer *out, const char *text, size_t width);
/* The same context, but its messages go nowhere: for a trial reading. */
const FormatContext *spd_quietly(const FormatContext *context);
/* Reports an error in the context's file. Returns false. */
bool spd_fault(const FormatContext *context, const char *format, ...) PRINTF_LIKE(2);
/* False, with an error, if no diskette could hold the file. */
bool spd_check_size(const FormatContext *context, size_t size);
