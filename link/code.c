/* Turns elements of code into bytes. */
#include "link/code.h"

void code_put(Code *code, const uint32_t *elements, size_t count) {
    for (size_t i = 0; i < count; i++) {
        uint16_t value = (uint16_t)elements[i];
        uint32_t kind = elements[i] - value;
        if (kind == CODE_LABEL)
            code->labels[value] = code_here(code);
        else if (kind)
            buffer_le16(&code->bytes, kind == CODE_AT ? code->labels[value] : value);
        else
            buffer_byte(&code->bytes, value);
    }
}
