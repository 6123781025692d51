/* Interlace arithmetic, a file's attributes, text fields and the form of errors. */
#include "loaders/spd/layout.h"

#include <string.h>

#include "base/ascii.h"

enum { OBJECT_INTERLACE = 5, RELOCATABLE_INTERLACE = 9, SOURCE_INTERLACE = 11 };

unsigned spd_usual_interlace(char type) {
    return type == TYPE_OBJECT        ? OBJECT_INTERLACE
           : type == TYPE_RELOCATABLE ? RELOCATABLE_INTERLACE
           : type == TYPE_SOURCE      ? SOURCE_INTERLACE
                                      : 0;
}

bool spd_interlace_is_valid(char type, unsigned interlace) {
    if (type == TYPE_OBJECT)
        return interlace == OBJECT_INTERLACE;
    return interlace ? interlace % 2 && interlace < SECTORS_PER_TRACK : type == TYPE_DATA;
}

unsigned spd_physical_sector(size_t index, unsigned interlace) {
    return (unsigned)(index * (interlace ? interlace : OBJECT_INTERLACE) % SECTORS_PER_TRACK);
}

size_t spd_file_offset(unsigned track, unsigned sector, unsigned interlace) {
    size_t index = 0;
    while (index < SECTORS_PER_TRACK - 1 && spd_physical_sector(index, interlace) != sector)
        index++;
    return (size_t)track * TRACK_SIZE + index * SECTOR_SIZE;
}

/* Object files have one interlace only, so this is a matter of module directories. */
Bytes spd_renumber_sectors(Arena *arena, char type, Bytes bytes, unsigned from, unsigned to) {
    if (type != TYPE_RELOCATABLE || from == to)
        return bytes;
    Buffer copy = buffer_copy(arena, bytes);
    Cursor in = {.bytes = bytes};
    for (bool last = false; !last && !in.overrun;) {
        last = cursor_peek(&in, 0) == FILL;
        while (cursor_byte(&in) < LAST_OF_NAME && !in.overrun) {
        }
        Bytes place = cursor_bytes(&in, 3);
        if (!in.overrun && place.data[1] < SECTORS_PER_TRACK)
            copy.data[in.at - 2] = (uint8_t)spd_physical_sector(
                spd_file_offset(0, place.data[1], from) / SECTOR_SIZE, to);
    }
    return buffer_bytes(&copy);
}

bool spd_apply_options(const FormatContext *context, SpdFile *file) {
    const char *label = settings_get(context->settings, "file-label");
    if (label && (strlen(label) > LABEL_LENGTH || !bytes_are_printable(bytes_of_string(label))))
        return spd_fault(context, "--file-label takes up to %d ASCII characters", LABEL_LENGTH);
    file->label = label ? label : file->label;
    uint32_t interlace = file->interlace;
    if (!settings_number(context->settings, context->diag, "interlace", 31, &interlace))
        return false;
    file->interlace = interlace;
    return spd_interlace_is_valid(file->type, interlace) ||
           spd_fault(context,
                     "a file of type %c cannot have interlace %u: it is 5 for an object file, else "
                     "odd, or 0 for a data file",
                     file->type, interlace);
}

SpdFile spd_usual_file(char type, Bytes bytes) {
    return (SpdFile){type, NULL, spd_usual_interlace(type), bytes};
}

StoredFile spd_stored(Bytes bytes) {
    return (StoredFile){.bytes = bytes, .load = NO_ADDRESS, .start = NO_ADDRESS};
}

Bytes spd_trim(Bytes text) {
    while (text.size && text.data[text.size - 1] == ' ')
        text.size--;
    return text;
}

const char *spd_upper_case(Arena *arena, const char *text) {
    char *upper = arena_copy(arena, text, strlen(text));
    string_to_upper(upper);
    return upper;
}

void spd_put_field(Buffer *out, const char *text, size_t width) {
    buffer_printf(out, "%-*.*s", (int)width, (int)width, text ? text : "");
}

const FormatContext *spd_quietly(const FormatContext *context) {
    FormatContext *quiet = ARENA_NEW(context->arena, FormatContext);
    *quiet = *context;
    quiet->diag = ARENA_NEW(context->arena, Diag);
    *quiet->diag = diag_new(context->arena);
    return quiet;
}

bool spd_fault(const FormatContext *context, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(context->arena, format, arguments);
    va_end(arguments);
    return diag_error(context->diag, IN_FILE(context->name), "%s", message);
}

bool spd_check_size(const FormatContext *context, size_t size) {
    return size <= LARGEST_FILE ||
           spd_fault(context, "the file has %zu bytes, %zu more than a diskette holds", size,
                     size - LARGEST_FILE);
}
