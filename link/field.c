/* Stores and range-checks operand values. */
#include "link/field.h"

#include "base/buffer.h"

unsigned field_size(Field field) {
    return field == FIELD_WORD || field == FIELD_WORD_BIG ? 2 : 1;
}

static FieldFit fits_if(bool condition) {
    return condition ? FIELD_FITS : FIELD_OUT_OF_RANGE;
}

static FieldFit store_bits(uint8_t *at, unsigned value, unsigned mask, unsigned shift) {
    *at |= (uint8_t)((value & mask) << shift);
    return fits_if(!(value & ~mask));
}

FieldFit field_store(Field field, uint16_t value, uint8_t *at) {
    bool signed_byte = value < 0x80 || value >= 0xFF80;
    switch (field) {
    case FIELD_BYTE:
        *at = (uint8_t)value;
        return fits_if(value <= 0xFF || value >= 0xFF00);
    case FIELD_WORD:
        put_le16(at, value);
        return FIELD_FITS;
    case FIELD_WORD_BIG:
        put_be16(at, value);
        return FIELD_FITS;
    case FIELD_JUMP:
        *at = (uint8_t)value;
        return fits_if(signed_byte);
    case FIELD_INDEX:
        *at = (uint8_t)value;
        return !signed_byte && value <= 0xFF ? FIELD_SUSPECT : fits_if(signed_byte);
    case FIELD_BIT_NUMBER:
        return store_bits(at, value, 7, 3);
    case FIELD_RESTART:
        return store_bits(at, value, 0x38, 0);
    case FIELD_HIGH_NIBBLE:
        return store_bits(at, value, 15, 4);
    case FIELD_LOW_NIBBLE:
        return store_bits(at, value, 15, 0);
    case FIELD_COUNT:
        break;
    }
    return FIELD_OUT_OF_RANGE;
}

const char *field_complaint(Arena *arena, Field field, uint16_t value) {
    int number = (int16_t)value;
    switch (field) {
    case FIELD_JUMP:
        return arena_printf(
            arena, "relative jump of %d bytes is out of range (-128 to 127); use JP", number);
    case FIELD_INDEX:
        if (value <= 0xFF)
            return arena_printf(arena, "index offset %d acts as %d", number, number - 256);
        return arena_printf(arena, "index offset %d is out of range (-128 to 127)", number);
    case FIELD_BIT_NUMBER:
        return arena_printf(arena, "%d is out of range (0 to 7)", number);
    case FIELD_RESTART:
        return arena_printf(arena, "RST takes 0, 8, 10H, 18H, 20H, 28H, 30H or 38H, not 0%XH",
                            value);
    case FIELD_HIGH_NIBBLE:
    case FIELD_LOW_NIBBLE:
        return arena_printf(arena, "%d is out of range (0 to 15)", number);
    default:
        return arena_printf(arena, "value %d (0%XH) does not fit in a byte (-256 to 255)", number,
                            value);
    }
}
