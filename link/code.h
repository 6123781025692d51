/* A very small assembler for the 8080 code that the linker adds to a program. Code is put twice:
 * the first round finds the labels, and the second uses them. */
#pragma once

#include "base/buffer.h"

// clang-format off
enum {
    LXI_D = 0x11, LDAX_D = 0x1A, INX_D = 0x13, DAD_D = 0x19, DCR_B = 0x05, MVI_B = 0x06,
    LXI_H = 0x21, SHLD = 0x22, INX_H = 0x23, LHLD = 0x2A, LXI_SP = 0x31, STA = 0x32, INX_SP = 0x33,
    STC = 0x37, DAD_SP = 0x39, LDA = 0x3A, INR_A = 0x3C, MVI_A = 0x3E,
    MOV_B_A = 0x47, MOV_B_M = 0x46, MOV_C_A = 0x4F, MOV_C_M = 0x4E, MOV_D_M = 0x56, MOV_E_M = 0x5E,
    MOV_M_A = 0x77, MOV_A_B = 0x78, MOV_A_H = 0x7C, MOV_A_M = 0x7E,
    XRA_A = 0xAF, ORA_C = 0xB1, ORA_L = 0xB5, ORA_A = 0xB7, CMP_B = 0xB8, CMP_C = 0xB9,
    ANI = 0xE6, ORI = 0xF6, CPI = 0xFE,
    PUSH_B = 0xC5, PUSH_D = 0xD5, PUSH_H = 0xE5, PUSH_PSW = 0xF5,
    POP_B = 0xC1, POP_D = 0xD1, POP_H = 0xE1, POP_PSW = 0xF1,
    JMP = 0xC3, JNZ = 0xC2, JZ = 0xCA, JNC = 0xD2, CALL = 0xCD, CNZ = 0xC4,
    RET = 0xC9, RNZ = 0xC0, RZ = 0xC8, RC = 0xD8, XTHL = 0xE3, XCHG = 0xEB, SPHL = 0xF9, EI = 0xFB
};
// clang-format on

enum { CODE_WORD = 1 << 16, CODE_AT = 2 << 16, CODE_LABEL = 3 << 16, JUMP_BYTES = 3 };

/* An element of code is a byte or one of these. Labels are small numbers of the caller's. */
#define WORD(value) (CODE_WORD | (uint16_t)(value))
#define AT(label) (CODE_AT | (label))
#define LABEL(label) (CODE_LABEL | (label))

typedef struct {
    Buffer bytes;
    uint16_t origin;
    uint16_t *labels; /* may be shared between runs of code */
} Code;

#define CODE(code, ...) \
    code_put(code, (const uint32_t[]){__VA_ARGS__}, COUNT_OF(((const uint32_t[]){__VA_ARGS__})))

void code_put(Code *code, const uint32_t *elements, size_t count);

static inline uint16_t code_here(const Code *code) {
    return (uint16_t)(code->origin + code->bytes.size);
}
