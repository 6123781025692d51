/* The sums, labels and marks that several media have in common. */
#include <ctype.h>

#include "base/number.h"
#include "loaders/spd/media.h"

unsigned spd_sum(unsigned sum, Bytes bytes) {
    for (size_t i = 0; i < bytes.size; i++) {
        sum += bytes.data[i];
        sum -= sum > UINT8_MAX ? UINT8_MAX : 0;
    }
    return sum;
}

bool spd_sum_matches(unsigned sum, unsigned stored) {
    return sum % UINT8_MAX == stored % UINT8_MAX;
}

const char *spd_clean_label(Arena *arena, Bytes label) {
    Buffer clean = {.arena = arena};
    for (size_t i = 0; i < label.size && i < LABEL_LENGTH; i++)
        buffer_byte(&clean, isprint(label.data[i] & 0x7F) ? label.data[i] & 0x7FU : ' ');
    clean.size = spd_trim(buffer_bytes(&clean)).size;
    return buffer_text(&clean);
}

bool spd_parse_hex(Bytes digits, Buffer *bytes) {
    for (size_t i = 0; i + 1 < digits.size; i += 2) {
        uint32_t byte = 0;
        if (!number_parse_digits((const char *)digits.data + i, 2, 16, &byte))
            return false;
        buffer_byte(bytes, byte);
    }
    return digits.size % 2 == 0;
}

bool spd_is_end_record(Bytes line) {
    return line.size >= 2 && line.data[0] == '.' && line.data[1] == 'E';
}

bool spd_refuse_boot(const FormatContext *context, const Cargo *cargo, const char *medium) {
    return cargo->type != TYPE_OBJECT || !(cargo->object->header[HEADER_CNFG] & BOOT_MODE) ||
           spd_fault(context,
                     "a BOOT mode program goes to %s in a boot format that the manual does not "
                     "describe; use -f tape or -f magtape",
                     medium);
}
