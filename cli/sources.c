/* A file that is no text gets one error, not one for each of its chance lines. */
#include "cli/sources.h"

#include <string.h>

#include "base/text.h"
#include "link/objfile.h"
#include "loaders/volume.h"

enum { SAMPLE_SIZE = 512, FEWEST_CONTROLS = 2, BYTES_PER_CONTROL = 32 };

static bool is_control(uint8_t byte) {
    return byte < ' ' && !strchr("\t\n\f", byte);
}

/* Remarks and strings may hold anything, so a line counts only up to the first of them. */
static bool is_binary(Arena *arena, Bytes data) {
    Buffer text =
        buffer_copy(arena, (Bytes){data.data, data.size < SAMPLE_SIZE ? data.size : SAMPLE_SIZE});
    size_t controls = 0;
    bool counts = true;
    text_normalize(&text);
    for (size_t i = 0; i < text.size; i++) {
        counts = text.data[i] == '\n' || (counts && !strchr(";'\"*", text.data[i]));
        controls += counts && is_control(text.data[i]);
    }
    return controls >= FEWEST_CONTROLS && controls >= text.size / BYTES_PER_CONTROL;
}

static const char *why_no_source(Arena *arena, Bytes data) {
    return volume_is_image(arena, data)
               ? "this is a disk image or a packed file, not a source; name a source in an image "
                 "as -I IMAGE NAME, and the image to write as --disk IMAGE"
               : "this is a binary file, not a source";
}

Suspect sources_read(Job *job, AsmRequest *request) {
    Arena *arena = job->cli->arena;
    Suspect suspect = {0};
    const StringList *names = &job->arguments->operands;
    for (size_t i = 0; i < names->count; i++) {
        FoundFile file;
        if (!search_operand(&job->search, &(Wanted){names->items[i], "ASM", .reading = READ_TEXT},
                            &file))
            continue;
        Bytes data = buffer_bytes(&file.data);
        if (objfile_recognize(data) || archive_recognize(data))
            diag_error(job->cli->diag, IN_FILE(file.path),
                       "this is an object or a library, not a source; give it to 'track0 link'");
        else if (!suspect.path && is_binary(arena, data))
            suspect = (Suspect){file.path, why_no_source(arena, data)};
        VEC_PUSH(arena, &request->sources, (SourceFile){file.path, file.data});
    }
    return suspect;
}
