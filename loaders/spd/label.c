/* The models of SPD, and the diskette label that says which of them a system is set up for. */
#include <string.h>

#include "loaders/spd/diskette.h"

enum {
    LABEL_PRINTER = 8, /* five bytes */
    LABEL_DISK_UNITS = 13,
    LABEL_KEYBOARD,
    LABEL_DISPLAY_LINES,
    LABEL_END_REFRESH,
    LABEL_CARD_READER,
    LABEL_TAPE_READER,
    ABSENT = 0xFF,
    UPPER_CASE_KEYBOARD = 1,
    DISPLAY_LINES = 30,
};

static const Model models[] = {
    {"20/20", .cnfg = 20, .most_memory = 32 * 1024, .end_refresh = {0x01, 0x01}},
    {"10/20", .cnfg = 10, .most_memory = 4 * 1024, .end_refresh = {0x74, 0x04}},
    {"10/24", .cnfg = 24, .most_memory = 32 * 1024, .end_refresh = {0x74, 0x74}},
    {"10/25", .cnfg = 25, .most_memory = 4 * 1024, .end_refresh = {0x01, 0x01}},
};

const Model *spd_model_named(const char *name) {
    for (size_t i = 0; name && i < COUNT_OF(models); i++)
        if (strcmp(models[i].name, name) == 0)
            return &models[i];
    return NULL;
}

const Model *spd_model_with_cnfg(unsigned cnfg) {
    for (size_t i = 0; i < COUNT_OF(models); i++)
        if (models[i].cnfg == cnfg)
            return &models[i];
    return NULL;
}

bool spd_label_create(Volume *volume) {
    const Model *model = spd_model_named(settings_get(volume->settings, "model"));
    const char *serial = settings_get(volume->settings, "label");
    if (serial && (strlen(serial) > SERIAL_LENGTH || !bytes_are_printable(bytes_of_string(serial))))
        return diag_error(volume->diag, IN_FILE(volume->path),
                          "--label, the serial number, takes up to %d ASCII characters",
                          SERIAL_LENGTH);
    Buffer field = {.arena = volume->arena};
    spd_put_field(&field, serial ? serial : "00000000", SERIAL_LENGTH);
    uint8_t *label = volume->image.data + LABEL_OFFSET;
    memcpy(label, field.data, SERIAL_LENGTH);
    memset(label + LABEL_PRINTER, ABSENT, LABEL_DISK_UNITS - LABEL_PRINTER);
    label[LABEL_DISK_UNITS] = 1;
    label[LABEL_KEYBOARD] = UPPER_CASE_KEYBOARD;
    label[LABEL_DISPLAY_LINES] = DISPLAY_LINES;
    label[LABEL_END_REFRESH] = (model ? model : models)->end_refresh[0];
    label[LABEL_CARD_READER] = label[LABEL_TAPE_READER] = ABSENT;
    return true;
}

bool spd_label_allows(const Volume *volume, const Model *model) {
    static const uint8_t no_bootstrap[LABEL_OFFSET];
    const uint8_t *image = volume->image.data;
    if (volume->image.size < TRACK_SIZE || memcmp(image, no_bootstrap, LABEL_OFFSET) == 0)
        return true;
    return memchr(model->end_refresh, image[LABEL_OFFSET + LABEL_END_REFRESH], 2) != NULL;
}
