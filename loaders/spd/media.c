/* Makes a format of each medium. All go through the file as it is on diskette, as COPY does. */
#include "loaders/spd/media.h"

#include <string.h>

#include "loaders/spd/directory.h"
#include "loaders/spd/modules.h"
#include "loaders/spd/program.h"
#include "loaders/spd/source.h"
#include "loaders/volume.h"

static Cargo empty_cargo(Arena *arena) {
    return (Cargo){.object = ARENA_NEW(arena, ObjectFile), .contents = {.arena = arena}};
}

static bool load_cargo(const FormatContext *context, const SpdFile *file, Cargo *cargo) {
    cargo->type = file->type;
    cargo->label = file->label;
    cargo->interlace = file->interlace;
    if (file->type == TYPE_OBJECT)
        return spd_object_decode(context, file->bytes, cargo->object);
    if (file->type == TYPE_SOURCE) {
        const char *fault = spd_source_expand(file->bytes, &cargo->contents);
        return !fault || spd_fault(context, "%s", fault);
    }
    cargo->contents = buffer_copy(
        context->arena, spd_renumber_sectors(context->arena, file->type, file->bytes,
                                             spd_usual_interlace(file->type), file->interlace));
    buffer_fill(&cargo->contents, 0, file->bytes.size == 0);
    buffer_pad(&cargo->contents, 0, TRACK_SIZE);
    return spd_check_size(context, file->bytes.size);
}

static bool write_file(MediumWriter *writer, const FormatContext *context, SpdFile file,
                       Buffer *out) {
    Cargo cargo = empty_cargo(context->arena);
    return spd_apply_options(context, &file) && load_cargo(context, &file, &cargo) &&
           writer(context, &cargo, out);
}

/* A file from an image takes its label and interlace along. */
static bool wrap(MediumWriter *writer, const FormatContext *context, const StoredFile *stored,
                 const char *extension, Buffer *out) {
    const char *type = spd_upper_case(context->arena, extension);
    if (strlen(type) != 1 || !strchr("DORS", *type))
        return spd_fault(context, "the file's type is '%s', not D, O, R or S", extension);
    SpdFile file = spd_usual_file(*type, stored->bytes);
    const DiskEntry *listed = context->volume ? volume_find(context->volume, context->name) : NULL;
    if (listed) {
        Entry entry = spd_entry_get(context->volume, listed->handle);
        spd_entry_read(context->volume, &entry, &file);
        file.bytes = stored->bytes;
    }
    return write_file(writer, context, file, out);
}

static Bytes as_library(Arena *arena, const Cargo *cargo) {
    return spd_renumber_sectors(arena, TYPE_RELOCATABLE, buffer_bytes(&cargo->contents),
                                cargo->interlace, spd_usual_interlace(TYPE_RELOCATABLE));
}

static char guess_type(const FormatContext *context, const Cargo *cargo) {
    bool is_library =
        spd_interlace_is_valid(TYPE_RELOCATABLE, cargo->interlace) &&
        spd_library_parse(spd_quietly(context), as_library(context->arena, cargo), &(Library){0});
    return is_library ? TYPE_RELOCATABLE : TYPE_DATA;
}

static bool unload_cargo(const FormatContext *context, const Cargo *cargo, SpdFile *file) {
    *file = (SpdFile){cargo->type, cargo->label, spd_usual_interlace(cargo->type), {0}};
    if (cargo->type == TYPE_OBJECT)
        return spd_object_encode(context, cargo->object, &file->bytes);
    if (cargo->type == TYPE_SOURCE) {
        Buffer stored = {.arena = context->arena};
        bool sound = spd_source_compress(context->diag, context->name,
                                         buffer_bytes(&cargo->contents), &stored);
        file->bytes = buffer_bytes(&stored);
        return sound;
    }
    file->interlace = cargo->interlace;
    if (!spd_interlace_is_valid(cargo->type, cargo->interlace))
        return spd_fault(context, "the header's interlace, %u, is not valid", cargo->interlace);
    file->bytes = cargo->type == TYPE_DATA ? buffer_bytes(&cargo->contents)
                                           : as_library(context->arena, cargo);
    return (file->bytes.size && file->bytes.size % TRACK_SIZE == 0) ||
           spd_fault(context, "it has %zu sectors, not whole tracks of 32: some are missing",
                     file->bytes.size / SECTOR_SIZE);
}

static bool read_file(MediumReader *reader, const FormatContext *context, Bytes medium,
                      SpdFile *file) {
    Cargo cargo = empty_cargo(context->arena);
    if (!reader(context, medium, &cargo))
        return false;
    if (!cargo.type)
        cargo.type = guess_type(context, &cargo);
    return unload_cargo(context, &cargo, file) && spd_check_size(context, file->bytes.size);
}

static bool unwrap(MediumReader *reader, const FormatContext *context, Bytes medium,
                   StoredFile *stored, const char **extension) {
    SpdFile file = {0};
    if (!read_file(reader, context, medium, &file))
        return false;
    *stored = spd_stored(file.bytes);
    *extension = arena_copy(context->arena, &file.type, 1);
    return true;
}

/* Plain text that ends with .E reads as a source on cards or tape too, so a header is asked for. */
static bool has_source_header(Bytes medium) {
    enum { TAPE_HEADER = 1 + LABEL_LENGTH };
    while (medium.size && !medium.data[0])
        medium = (Bytes){medium.data + 1, medium.size - 1};
    Cursor in = {.bytes = medium};
    int mark = cursor_peek(&in, 0);
    if ((mark & ~PARITY) == TYPE_SOURCE)
        return (cursor_peek(&in, TAPE_HEADER) & ~PARITY) == END_OF_RECORD;
    return mark == CARD_SOURCE_MARK || mark == CASSETTE_LEADER;
}

bool spd_medium_recognize(const FormatContext *context, SpdFile *file) {
    static MediumReader *const readers[] = {spd_cassette_read, spd_tape_read, spd_cards_read};
    if (file->type == TYPE_DATA || (file->type == TYPE_SOURCE && !has_source_header(file->bytes)))
        return false;
    for (size_t i = 0; i < COUNT_OF(readers); i++) {
        SpdFile carried = {0};
        if (read_file(readers[i], spd_quietly(context), file->bytes, &carried) &&
            carried.type == file->type) {
            *file = carried;
            return true;
        }
    }
    return false;
}

/* The file has been unwrapped, so its warnings are not given again. */
static Settings options_of(MediumReader *reader, const FormatContext *context, Bytes medium) {
    Settings options = {0};
    SpdFile file = {0};
    if (!read_file(reader, spd_quietly(context), medium, &file))
        return options;
    if (file.label)
        VEC_PUSH(context->arena, &options, (Setting){"file-label", file.label});
    if (file.type == TYPE_DATA || file.type == TYPE_RELOCATABLE)
        VEC_PUSH(context->arena, &options,
                 (Setting){"interlace", arena_printf(context->arena, "%u", file.interlace)});
    return options;
}

static bool write_program(MediumWriter *writer, const FormatContext *context,
                          const Program *program, StoredFile *stored) {
    Buffer out = {.arena = context->arena};
    if (!spd_object_format.write(context, program, stored) ||
        !write_file(writer, context, spd_usual_file(TYPE_OBJECT, stored->bytes), &out))
        return false;
    stored->bytes = buffer_bytes(&out);
    return true;
}

static bool read_program(MediumReader *reader, const FormatContext *context,
                         const StoredFile *medium, Program *program) {
    SpdFile file = {0};
    if (!read_file(reader, context, medium->bytes, &file))
        return false;
    if (file.type != TYPE_OBJECT)
        return spd_fault(context, "it holds a file of type %c, not a program", file.type);
    StoredFile stored = spd_stored(file.bytes);
    return spd_object_format.read(context, &stored, program);
}

static bool describe(MediumReader *reader, const FormatContext *context, const StoredFile *medium,
                     Buffer *out) {
    SpdFile file = {0};
    if (!read_file(reader, context, medium->bytes, &file))
        return false;
    buffer_printf(out, "file of type %c, label '%s', interlace %u, %zu bytes on diskette\n",
                  file.type, file.label ? file.label : "", file.interlace, file.bytes.size);
    StoredFile stored = spd_stored(file.bytes);
    if (file.type == TYPE_SOURCE)
        spd_source_expand(file.bytes, out);
    if (file.type == TYPE_OBJECT)
        return spd_object_format.describe(context, &stored, out);
    return file.type != TYPE_RELOCATABLE || spd_library_describe(context, &stored, out);
}

/* A format's functions are not told which format they serve, so each medium has its own six. */
#define MEDIUM_FORMAT(medium, writer, reader, file_extension, text)                                \
    static bool medium##_write(const FormatContext *context, const Program *in, StoredFile *out) { \
        return write_program(writer, context, in, out);                                            \
    }                                                                                              \
    static bool medium##_read(const FormatContext *context, const StoredFile *in, Program *out) {  \
        return read_program(reader, context, in, out);                                             \
    }                                                                                              \
    static bool medium##_describe(const FormatContext *context, const StoredFile *in,              \
                                  Buffer *out) {                                                   \
        return describe(reader, context, in, out);                                                 \
    }                                                                                              \
    static bool medium##_wrap(const FormatContext *context, const StoredFile *in,                  \
                              const char *type, Buffer *out) {                                     \
        return wrap(writer, context, in, type, out);                                               \
    }                                                                                              \
    static bool medium##_unwrap(const FormatContext *context, Bytes in, StoredFile *out,           \
                                const char **type) {                                               \
        return unwrap(reader, context, in, out, type);                                             \
    }                                                                                              \
    static Settings medium##_options(const FormatContext *context, Bytes in) {                     \
        return options_of(reader, context, in);                                                    \
    }                                                                                              \
    const Format spd_##medium##_format = {.name = #medium,                                         \
                                          .extension = (file_extension),                           \
                                          .summary = (text),                                       \
                                          .origin = NO_ADDRESS,                                    \
                                          .holds_overlays = true,                                  \
                                          .write = medium##_write,                                 \
                                          .read = medium##_read,                                   \
                                          .describe = medium##_describe,                           \
                                          .medium_options = medium##_options,                      \
                                          .wrap = medium##_wrap,                                   \
                                          .unwrap = medium##_unwrap}

MEDIUM_FORMAT(tape, spd_tape_write, spd_tape_read, "ptp", "SPD paper tape");
MEDIUM_FORMAT(cassette, spd_cassette_write, spd_cassette_read, "cas", "SPD cassette");
MEDIUM_FORMAT(cards, spd_cards_write, spd_cards_read, "crd", "SPD card deck, a line for each card");
MEDIUM_FORMAT(magtape, spd_magtape_write, spd_cards_read, "mt",
              "SPD magnetic tape, 80-byte blocks");
