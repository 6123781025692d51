/* Runs a file system's operations for their verdict alone. */
#include "loaders/filesystem.h"

#include <string.h>

Volume filesystem_quietly(const Volume *volume, Diag *diag) {
    *diag = diag_new(volume->arena);
    diag->warnings_off = true;
    Volume quiet = *volume;
    quiet.diag = diag;
    return quiet;
}

const char *filesystem_first_error(Diag *diag) {
    static const char mark[] = ": error: ";
    const char *text = strstr(buffer_text(&diag->log), mark);
    text = text ? text + strlen(mark) : "";
    return arena_copy(diag->log.arena, text, strcspn(text, "\n"));
}

Match filesystem_match(Arena *arena, Bytes image, bool (*check)(const Volume *volume),
                       const char **why) {
    Diag diag;
    Volume volume = {.arena = arena, .path = "image", .image = buffer_copy(arena, image)};
    volume = filesystem_quietly(&volume, &diag);
    if (check(&volume))
        return MATCH_YES;
    *why = filesystem_first_error(&diag);
    return MATCH_DAMAGED;
}
