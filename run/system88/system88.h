/* The parts of the single-user System 88 runtime. Where the guide is silent or wrong, they do what
 * Exec 96 does. */
#pragma once

#include "run/machine.h"

/* Error codes, which services return in DE with the carry flag set. */
enum {
    S88_OK = 0,
    S88_BAD_PARAMETERS = 0x0101,
    S88_VERIFY_FAILED = 0x0104,
    S88_NO_DISK = 0x0106,
    S88_NOT_RUNNABLE = 0x0201,
    S88_NOT_FOUND = 0x0300, /* a Dio error in a look-up has this high byte too */
    S88_DIRECTORY_DESTROYED = 0x03FF,
    S88_BAD_DRIVE = 0x0500,
    S88_NAME_TOO_LONG = 0x0501,
    S88_BAD_EXTENSION = 0x0502,
    S88_NO_NAME = 0x0503,
    S88_DIRECTORY_FULL = 0x0504,
    S88_FILE_EXISTS = 0x0505,
    S88_WILD_DRIVE = 0x0509
};

/* In a drive number. */
enum {
    S88_ANY_EXTENSION = 0x80,
    S88_IN_SUBDIRECTORY = 0x80,
    S88_DRIVE_MASK = 0x0F,
    S88_LAST_DRIVE = 9
};
/* Ends the path in DEFPATH. */
enum { S88_PATH_END = 0x80 };
/* The words of a directory entry, from the end of its extension. */
enum { S88_FIRST_SECTOR = 0, S88_SECTOR_COUNT = 2, S88_LOAD = 4, S88_START = 6 };

typedef struct {
    uint16_t overlay_stub; /* serves the entry of the system's own overlays */
    uint16_t key_filter;   /* what KBEX starts with */
} System88;

extern const Service s88_console_services[], s88_disk_services[], s88_overlay_services[];

/* Sets the carry flag and DE for an error, or clears the flag. */
void s88_give_status(Machine *machine, unsigned error);

/* Clears the video memory and homes the cursor. */
void s88_screen_start(Machine *machine);
/* Shows a character in the video memory and on the console. */
void s88_screen_put(Machine *machine, unsigned character);
void s88_screen_show(const Machine *machine, Buffer *out);

/* Shows a character through WH1, patched or not. */
void s88_put(Machine *machine, unsigned character);
/* Prompts, reads a line into memory as Rlwe does, and returns its length with the last key. */
unsigned s88_read_line(Machine *machine, unsigned prompt, unsigned buffer, unsigned size,
                       bool echo_last);

/* Those that return `unsigned` return an error code. */
/* Reads the directory at `sector` into SBUF1, unless it is the root and is there already. */
unsigned s88_load_directory(Machine *machine, unsigned drive, unsigned sector);
/* Mends the checksum of the directory in SBUF1 and writes it to `sector`. */
unsigned s88_save_directory(Machine *machine, unsigned drive, unsigned sector);
/* The address in SBUF1 of the entry for a name in memory: its length, text and extension. 0 if
 * there is none. */
uint16_t s88_find_entry(const Machine *machine, unsigned name, bool any_extension);
/* The address of the words that follow such a name or entry. */
unsigned s88_words_of(const Machine *machine, unsigned name);
/* Loads a file from a drive's root, as Runr does, and gives its start address. */
unsigned s88_load_file(Machine *machine, unsigned drive, unsigned name, uint16_t *start);

/* Makes Exec the overlay in memory, and pushes what takes a program's RET back to it. */
void s88_enter_from_exec(Machine *machine);
/* Takes the system's error exit. `detail` ends the message. */
void s88_error_exit(Machine *machine, unsigned error, const char *detail);
/* The services of the overlay Gfid. */
void s88_gfid(Machine *machine);

/* A file descriptor block: the drive, then a directory entry whose name may be a whole path. */
enum { S88_BLOCK_LENGTH = 1, S88_BLOCK_PATH = 2, S88_BLOCK_SIZE = 44 };

typedef struct {
    unsigned text; /* moves to the delimiter, or to the fault */
    unsigned block;
    bool may_search;   /* allows <?< */
    int32_t extension; /* the default, or NO_ADDRESS */
    int32_t wild_card; /* set to the address of the '?', or NO_ADDRESS */
} S88Identifier;

/* Parses a file identifier into a block. */
unsigned s88_parse_identifier(Machine *machine, S88Identifier *identifier);
