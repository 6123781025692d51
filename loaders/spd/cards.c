/* Cards and magnetic tape, which have the same records of 80 columns. An image of a deck ends each
 * with LF and an image of a tape does not; the reader takes both. */
#include <string.h>

#include "base/text.h"
#include "loaders/spd/media.h"
#include "loaders/spd/source.h"

/* Columns, counted from 0. */
enum {
    CARD_WIDTH = 80,
    COLUMN_INTERLACE = 41,
    COLUMN_HEADER = 42,
    COLUMN_SUM = 78,
    COLUMN_DATA = 2,
    DATA_PER_CARD = 64,
    ADDRESS_BYTES = 3, /* with the segment */
    TEXT_PER_CARD = 35,
    LOADER_CARDS = 7,
};

typedef struct {
    Buffer *out;
    const char *line_end;
    size_t card_start;
} Punch;

static void blank_to(const Punch *punch, size_t column) {
    buffer_fill(punch->out, ' ', punch->card_start + column - punch->out->size);
}

static void end_card(Punch *punch) {
    blank_to(punch, CARD_WIDTH);
    buffer_string(punch->out, punch->line_end);
    punch->card_start = punch->out->size;
}

/* Ends a card with these bytes and the running sum, and returns the sum that the next
 * card takes. */
static unsigned punch_summed(Punch *punch, Bytes bytes, unsigned sum) {
    for (size_t i = 0; i < bytes.size; i++)
        buffer_printf(punch->out, "%02X", bytes.data[i]);
    uint8_t stored = (uint8_t)spd_sum(sum, bytes);
    blank_to(punch, COLUMN_SUM);
    buffer_printf(punch->out, "%02X", stored);
    end_card(punch);
    return spd_sum(stored, (Bytes){&stored, 1});
}

static void punch_object(Punch *punch, const ObjectFile *object) {
    blank_to(punch, COLUMN_HEADER);
    unsigned sum = punch_summed(punch, (Bytes){object->header, HEADER_LENGTH}, 0);
    RecordList records = spd_object_records(punch->out->arena, object, TEXT_PER_CARD);
    Buffer bytes = {.arena = punch->out->arena};
    for (size_t i = 0; i < records.count; i++) {
        const Record *record = &records.items[i];
        bytes.size = 0;
        buffer_byte(&bytes, record->segment);
        buffer_be16(&bytes, record->address);
        buffer_append(&bytes, record->data.data, record->data.size);
        sum = punch_summed(punch, buffer_bytes(&bytes), sum);
        sum = record->is_transfer ? 0 : sum;
    }
}

static bool punch_source(const FormatContext *context, Punch *punch, Bytes lines) {
    end_card(punch);
    Cursor in = {.bytes = lines};
    Bytes line;
    for (size_t number = 1; spd_take_line(&in, &line); number++) {
        line = spd_trim(line);
        if (line.size > CARD_WIDTH || spd_is_end_record(line))
            return spd_fault(context, "no card can hold line %zu: it %s", number,
                             line.size > CARD_WIDTH ? "has over 80 columns" : "starts with .E");
        buffer_append(punch->out, line.data, line.size);
        end_card(punch);
    }
    return true;
}

/* Inferred: here a column holds a whole byte. */
static void punch_sectors(Punch *punch, const Cargo *cargo) {
    buffer_byte(punch->out, cargo->interlace);
    end_card(punch);
    for (size_t at = 0; at < cargo->contents.size; at += DATA_PER_CARD) {
        blank_to(punch, COLUMN_DATA);
        buffer_append(punch->out, cargo->contents.data + at, DATA_PER_CARD);
        end_card(punch);
    }
}

static bool punch_deck(const FormatContext *context, const Cargo *cargo, Punch *punch) {
    buffer_byte(punch->out, cargo->type == TYPE_SOURCE ? CARD_SOURCE_MARK : (uint8_t)cargo->type);
    spd_put_field(punch->out, cargo->label, LABEL_LENGTH);
    if (cargo->type == TYPE_OBJECT)
        punch_object(punch, cargo->object);
    else if (cargo->type != TYPE_SOURCE)
        punch_sectors(punch, cargo);
    else if (!punch_source(context, punch, buffer_bytes(&cargo->contents)))
        return false;
    buffer_string(punch->out, ".E ");
    spd_put_field(punch->out, cargo->label, LABEL_LENGTH);
    end_card(punch);
    return true;
}

bool spd_cards_write(const FormatContext *context, const Cargo *cargo, Buffer *out) {
    return spd_refuse_boot(context, cargo, "cards") &&
           punch_deck(context, cargo, &(Punch){out, "\n", out->size});
}

bool spd_magtape_write(const FormatContext *context, const Cargo *cargo, Buffer *out) {
    return punch_deck(context, cargo, &(Punch){out, "", out->size});
}

typedef struct {
    const FormatContext *context;
    Cursor in;
    bool is_lines; /* else each card has all its columns, and then `line_end` bytes */
    size_t line_end;
    Location at; /* `text` is the card as it is in the image */
    uint8_t card[CARD_WIDTH];
} Hopper;

/* False at the end card, and with an error at the end of the image. */
static bool next_card(Hopper *hopper) {
    hopper->at.line++;
    bool present = hopper->in.at < hopper->in.bytes.size;
    if (hopper->is_lines) {
        spd_take_line(&hopper->in, &hopper->at.text);
    } else {
        hopper->at.text = cursor_bytes(&hopper->in, CARD_WIDTH);
        cursor_bytes(&hopper->in, hopper->line_end);
    }
    if (!present)
        return spd_fault(hopper->context, "the deck ends without its end card (.E)");
    Bytes text = spd_trim(hopper->at.text);
    if (text.size > CARD_WIDTH)
        return diag_error(hopper->context->diag, &hopper->at, "a card has only 80 columns");
    memset(hopper->card, ' ', CARD_WIDTH);
    memcpy(hopper->card, text.data, text.size);
    return !spd_is_end_record(text);
}

static Bytes columns(const Hopper *hopper, size_t first, size_t end) {
    return spd_trim((Bytes){hopper->card + first, end - first});
}

/* A blank sum marks a patch, which is not checked. */
static bool take_summed(Hopper *hopper, size_t first, size_t fewest, unsigned *sum, Buffer *bytes) {
    Diag *diag = hopper->context->diag;
    Buffer stored = {.arena = bytes->arena};
    if (!spd_parse_hex(columns(hopper, first, COLUMN_SUM), bytes) || bytes->size < fewest ||
        !spd_parse_hex(columns(hopper, COLUMN_SUM, CARD_WIDTH), &stored))
        return diag_error(diag, &hopper->at, "expected pairs of hexadecimal digits");
    *sum = spd_sum(*sum, buffer_bytes(bytes));
    if (stored.size && !spd_sum_matches(*sum, stored.data[0]))
        return diag_error(diag, &hopper->at,
                          "the checksum should be %02X: the card is wrong, or one before it is "
                          "missing or out of order",
                          *sum);
    *sum = spd_sum(*sum, buffer_bytes(&stored));
    return true;
}

static void take_object(Hopper *hopper, ObjectFile *object) {
    const FormatContext *context = hopper->context;
    Buffer bytes = {.arena = context->arena};
    unsigned sum = 0, errors = context->diag->errors;
    bool sound = take_summed(hopper, COLUMN_HEADER, HEADER_LENGTH, &sum, &bytes) &&
                 spd_object_begin(context, object, buffer_bytes(&bytes));
    while (sound && !spd_object_is_complete(object) && next_card(hopper)) {
        bytes = (Buffer){.arena = context->arena};
        sound = take_summed(hopper, 0, ADDRESS_BYTES, &sum, &bytes) &&
                spd_object_add(context, object,
                               (Record){bytes.data[0],
                                        get_be16(bytes.data + 1),
                                        bytes.size == ADDRESS_BYTES,
                                        {bytes.data + ADDRESS_BYTES, bytes.size - ADDRESS_BYTES},
                                        (size_t)(hopper->at.text.data - hopper->in.bytes.data)});
        sum = bytes.size == ADDRESS_BYTES ? 0 : sum;
    }
    if (context->diag->errors == errors && !spd_object_is_complete(object))
        spd_fault(context, "the deck ends before its last transfer card");
}

static void take_sectors(Hopper *hopper, Cargo *cargo) {
    cargo->interlace = hopper->card[COLUMN_INTERLACE];
    while (next_card(hopper)) {
        if (columns(hopper, 0, COLUMN_DATA).size ||
            columns(hopper, COLUMN_DATA + DATA_PER_CARD, CARD_WIDTH).size) {
            spd_fault(hopper->context, "card %u has data outside columns 3-66", hopper->at.line);
            return;
        }
        buffer_append(&cargo->contents, hopper->card + COLUMN_DATA, DATA_PER_CARD);
    }
}

static void take_source(Hopper *hopper, Buffer *lines) {
    for (bool more = hopper->card[0] != CARD_SOURCE_MARK || next_card(hopper); more;
         more = next_card(hopper)) {
        Bytes line = columns(hopper, 0, CARD_WIDTH);
        buffer_append(lines, line.data, line.size);
        buffer_byte(lines, '\n');
    }
}

static bool is_data_header(Bytes card) {
    return card.size >= CARD_WIDTH &&
           (card.data[0] == TYPE_DATA || card.data[0] == TYPE_RELOCATABLE) &&
           bytes_are_printable((Bytes){card.data, COLUMN_INTERLACE}) &&
           card.data[COLUMN_INTERLACE] < SECTORS_PER_TRACK &&
           !spd_trim((Bytes){card.data + COLUMN_HEADER, CARD_WIDTH - COLUMN_HEADER}).size;
}

static bool is_object_header(Arena *arena, Bytes card) {
    Buffer header = {.arena = arena};
    return card.size >= COLUMN_HEADER + 2 * HEADER_LENGTH && card.data[0] == TYPE_OBJECT &&
           card.data[COLUMN_INTERLACE] == ' ' &&
           spd_parse_hex((Bytes){card.data + COLUMN_HEADER, 2 * (size_t)HEADER_LENGTH}, &header);
}

/* The seven cards of a loader may hold any bytes; their last column is zero. */
static Bytes skip_loader(Arena *arena, Bytes deck) {
    for (size_t width = CARD_WIDTH; width <= CARD_WIDTH + 2; width++) {
        size_t size = LOADER_CARDS * width;
        if (deck.size > size && deck.data[size - width + CARD_WIDTH - 1] == 0 &&
            is_object_header(arena, (Bytes){deck.data + size, deck.size - size}))
            return (Bytes){deck.data + size, deck.size - size};
    }
    return deck;
}

static void load_hopper(Hopper *hopper, Bytes deck) {
    hopper->in.bytes = deck;
    if (is_data_header(deck)) {
        hopper->line_end = cursor_peek(&hopper->in, CARD_WIDTH) == '\r';
        hopper->line_end += cursor_peek(&hopper->in, CARD_WIDTH + hopper->line_end) == '\n';
        return;
    }
    Buffer text = buffer_copy(hopper->context->arena, deck);
    text_normalize(&text);
    hopper->in.bytes = buffer_bytes(&text);
    hopper->is_lines = text.size > 1 && memchr(text.data, '\n', text.size - 1);
}

bool spd_cards_read(const FormatContext *context, Bytes medium, Cargo *cargo) {
    unsigned errors = context->diag->errors;
    Hopper hopper = {.context = context, .at = {.file = context->name}};
    load_hopper(&hopper, skip_loader(context->arena, medium));
    Bytes card = {hopper.card, CARD_WIDTH};
    cargo->type = TYPE_SOURCE;
    if (!next_card(&hopper))
        return context->diag->errors == errors;
    cargo->label = spd_clean_label(context->arena, (Bytes){hopper.card + 1, LABEL_LENGTH});
    if (is_data_header(card) || is_object_header(context->arena, card))
        cargo->type = (char)hopper.card[0];
    if (cargo->type == TYPE_OBJECT)
        take_object(&hopper, cargo->object);
    else if (cargo->type == TYPE_SOURCE)
        take_source(&hopper, &cargo->contents);
    else
        take_sectors(&hopper, cargo);
    return context->diag->errors == errors;
}
