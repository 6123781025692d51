/* The external forms of files: paper tape, cassette, cards and magnetic tape. */
#pragma once

#include "loaders/spd/records.h"

enum { PARITY = 0x80, CASSETTE_LEADER = 0x55, CARD_SOURCE_MARK = ':' };

/* A file in the shape in which media carry it. */
typedef struct {
    char type;
    const char *label; /* may be NULL */
    unsigned interlace;
    ObjectFile *object; /* of an object file */
    Buffer contents;    /* a source's lines, each ended by LF; else whole sectors */
} Cargo;

/* Each is false after errors. A reader is given an empty cargo; where the medium does not tell data
 * from a relocatable file, it leaves the type 0. */
typedef bool MediumWriter(const FormatContext *context, const Cargo *cargo, Buffer *out);
typedef bool MediumReader(const FormatContext *context, Bytes medium, Cargo *cargo);

MediumWriter spd_tape_write, spd_cassette_write, spd_cards_write, spd_magtape_write;
MediumReader spd_tape_read, spd_cassette_read, spd_cards_read;

extern const Format spd_tape_format, spd_cassette_format, spd_cards_format, spd_magtape_format;

/* If the bytes are a sound medium that carries a file of this type, makes it that file. A data file
 * may hold any bytes, so it is never taken for one. */
bool spd_medium_recognize(const FormatContext *context, SpdFile *file);

/* Adds bytes to a ones-complement sum. */
unsigned spd_sum(unsigned sum, Bytes bytes);
/* Whether a stored sum is right. Inferred: 00 and FF are the same sum. */
bool spd_sum_matches(unsigned sum, unsigned stored);
/* A label from a medium, without parity and trailing blanks. */
const char *spd_clean_label(Arena *arena, Bytes label);
/* Appends the bytes of pairs of hexadecimal digits. False if the text is anything else. */
bool spd_parse_hex(Bytes digits, Buffer *bytes);
/* Whether a source line would be taken for the end of the file, on tape or cards. */
bool spd_is_end_record(Bytes line);
/* False, with an error, for a BOOT mode program, which goes to this medium in an unknown form. */
bool spd_refuse_boot(const FormatContext *context, const Cargo *cargo, const char *medium);
