/* The one table of warnings: identifier, name for -W, whether it is on by default, and meaning. */
#pragma once

// clang-format off
#define WARNING_TABLE(X) \
    X(ORIGINAL_FAULT, "original-fault", true, "the source meets a fault of the original assembler") \
    X(NO_IDNT, "no-idnt", true, "a Macro-88 program has no IDNT, so the system cannot run it") \
    X(OVERWRITE, "overwrite", true, "a module writes one address twice") \
    X(INDEX_RANGE, "index-range", true, "an index offset of 128 to 255 acts as a negative one") \
    X(PARENTHESES, "parentheses", true, "an operand looks like a memory reference but is immediate") \
    X(PRECEDENCE, "precedence", true, "other assemblers group this expression differently") \
    X(AMBIGUOUS, "ambiguous", true, "M80 and today's assemblers read this differently") \
    X(SIGNED_DIVISION, "signed-division", true, "an address is divided as a negative number, as in M80") \
    X(NUMBER_OVERFLOW, "number-overflow", true, "a number does not fit 16 bits") \
    X(NON_ASCII, "non-ascii", true, "a string holds a character outside ASCII") \
    X(LONE_LABEL, "lone-label", true, "a label without a colon looks like a mistyped instruction") \
    X(IGNORED, "ignored", true, "text or an option has no effect") \
    X(USER, "user", true, "the source asks for a warning") \
    X(ENTRY_POINT, "entry-point", true, "an EQU gives an entry point another value than the vendor's") \
    X(TABLE_READING, "table-reading", true, "a line of an EQU table was taken in its likely reading") \
    X(TABLE_DUPLICATE, "table-duplicate", true, "symbol tables give one name two values") \
    X(LOSSY, "lossy", true, "the output format cannot hold part of the input") \
    X(MEMORY_MAP, "memory-map", true, "a program would load over the system or outside memory") \
    X(COMMON_SIZE, "common-size", true, "modules give one COMMON block different sizes") \
    X(START_ADDRESS, "start-address", true, "the system will not start the program at its entry") \
    X(OVERLAY_HEADER, "overlay-header", true, "an overlay's name, number or address does not fit its file") \
    X(UNLOADABLE, "unloadable", true, "the system would refuse to load the file") \
    X(FOREIGN_CODE, "foreign-code", true, "the target's processor cannot run this code") \
    X(TARGET, "target", true, "an object was assembled for another target than the link's") \
    X(FILE_NAME, "file-name", true, "a name is misleading, hard to use on the system, or hidden by another") \
    X(IMAGE, "image", true, "an image is unusual, or was only partly readable")
// clang-format on

typedef enum {
#define WARNING_ID(id, name, enabled, meaning) WARN_##id,
    WARNING_TABLE(WARNING_ID)
#undef WARNING_ID
        WARNING_COUNT
} Warning;
