/* An object file as its header and records, which is what every medium carries, and its form on a
 * diskette. */
#pragma once

#include "link/items.h"
#include "loaders/spd/layout.h"

enum { HEADER_CNFG, HEADER_OVERLAYS, HEADER_SIZE, HEADER_EXTERNAL, HEADER_LENGTH };
enum { BOOT_MODE = 0x80 };

typedef struct {
    unsigned segment, address;
    bool is_transfer;
    Bytes data;
    size_t offset; /* in the file that it was read from */
} Record;

typedef VEC(Record) RecordList;

/* Starts zeroed. The records are kept by segment; the last of each is its transfer record. */
typedef struct {
    uint8_t header[HEADER_LENGTH];
    RecordList segments[SPD_MAX_OVERLAYS + 1];
    unsigned open_overlay; /* the one that has text but no transfer yet, or 0 */
    unsigned transfers;
} ObjectFile;

/* False, with an error, if the header is cut or not valid. */
bool spd_object_begin(const FormatContext *context, ObjectFile *object, Bytes header);
/* False, with an error, if the record is out of order or out of range. */
bool spd_object_add(const FormatContext *context, ObjectFile *object, Record record);
bool spd_object_is_complete(const ObjectFile *object);
/* All records, segment by segment, with neighbouring text joined and then cut to `longest`. */
RecordList spd_object_records(Arena *arena, const ObjectFile *object, size_t longest);

enum { LONGEST_TEXT = 254 };

/* A record as diskettes and cassettes store it. Taking is false after errors. */
void spd_record_put(const Record *record, Buffer *out);
bool spd_record_take(const FormatContext *context, Cursor *in, ObjectFile *object);

/* Both are false after errors. */
bool spd_object_encode(const FormatContext *context, const ObjectFile *object, Bytes *stored);
bool spd_object_decode(const FormatContext *context, Bytes stored, ObjectFile *object);
