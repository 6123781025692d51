/* Which paths the system can open. */
#include "loaders/system88/disk.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"

/* Exec 96 counts the name, and each directory's name with three more. */
enum { LONGEST_PATH = 30, COST_OF_DIRECTORY = 3 };

/* The system reads a digit, ? or # there as a drive. */
static bool begins_with_drive(const char *path) {
    return path[0] && strchr("0123456789?#", path[0]) && path[1] == '<';
}

const char *s88_without_drive(Arena *arena, const char *path) {
    (void)arena;
    bool has_drive = path[0] == '<' && begins_with_drive(path + 1);
    return has_drive ? path + strlen("<2<") : path;
}

bool s88_is_name_character(char character) {
    return isgraph((unsigned char)character) && !strchr(",+.<>", character);
}

static const char *part_fault(Arena *arena, const char *part, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (!s88_is_name_character(part[i]))
            return arena_printf(arena, "a name cannot hold %s",
                                text_describe_character(arena, bytes_of_string(part + i)));
    return length ? NULL : "a part of it is empty";
}

static const char *stem_fault(Arena *arena, const char *path, const char *period) {
    size_t cost = 0;
    for (const char *part = path, *end = NULL; end != period; part = end + 1) {
        end = memchr(part, '<', (size_t)(period - part));
        end = end ? end : period;
        const char *fault = part_fault(arena, part, (size_t)(end - part));
        if (fault)
            return fault;
        cost += (size_t)(end - part) + (end == period ? 0 : COST_OF_DIRECTORY);
    }
    if (cost <= LONGEST_PATH)
        return NULL;
    return arena_printf(arena, "it counts as %zu characters, and the limit is %d%s", cost,
                        LONGEST_PATH, strchr(path, '<') ? " (a directory costs three more)" : "");
}

const char *s88_name_fault(Arena *arena, const char *path) {
    const char *period = strrchr(path, '.');
    if (!period || strlen(period + 1) != S88_EXTENSION_SIZE)
        return "it needs an extension of two characters, such as .GO or .TX";
    if (strcmp(period, ".DX") == 0)
        return ".DX marks a directory; writing SUB<NAME.EX makes one";
    if (begins_with_drive(path))
        return "it would take the first directory for a drive";
    const char *fault = part_fault(arena, period + 1, S88_EXTENSION_SIZE);
    return fault ? fault : stem_fault(arena, path, period);
}
