/* Finds an opcode's pattern by mask and fills it in. In a pattern, lower-case letters stand for
 * operands: r and s are the registers in the second and third octal digit, p is a pair, x is HL or
 * the index register, c a condition and y the second digit itself; b, w and j take a byte, a word
 * and a relative address. [A|B|...] chooses by the second digit. */
#include "run/disassemble.h"

#include <string.h>

enum { PREFIX_BITS = 0xCB, PREFIX_IX = 0xDD, PREFIX_EXTENDED = 0xED, PREFIX_IY = 0xFD };
enum { OPERAND_H = 4, OPERAND_L = 5, OPERAND_M = 6, PAIR_INDEX_HL = 2 };

typedef struct {
    uint8_t mask, bits;
    const char *text;
} Pattern;

static const Pattern intel[] = {
    {0377, 0000, "NOP"},
    {0307, 0000, "?"},
    {0317, 0001, "LXI p,w"},
    {0317, 0011, "DAD p"},
    {0307, 0002, "[STAX B|LDAX B|STAX D|LDAX D|SHLD w|LHLD w|STA w|LDA w]"},
    {0317, 0003, "INX p"},
    {0317, 0013, "DCX p"},
    {0307, 0004, "INR r"},
    {0307, 0005, "DCR r"},
    {0307, 0006, "MVI r,b"},
    {0307, 0007, "[RLC|RRC|RAL|RAR|DAA|CMA|STC|CMC]"},
    {0377, 0166, "HLT"},
    {0300, 0100, "MOV r,s"},
    {0300, 0200, "[ADD|ADC|SUB|SBB|ANA|XRA|ORA|CMP] s"},
    {0307, 0300, "Rc"},
    {0307, 0301, "[POP B|RET|POP D|?|POP H|PCHL|POP PSW|SPHL]"},
    {0307, 0302, "Jc w"},
    {0307, 0303, "[JMP w|?|OUT b|IN b|XTHL|XCHG|DI|EI]"},
    {0307, 0304, "Cc w"},
    {0307, 0305, "[PUSH B|CALL w|PUSH D|?|PUSH H|?|PUSH PSW|?]"},
    {0307, 0306, "[ADI|ACI|SUI|SBI|ANI|XRI|ORI|CPI] b"},
    {0, 0, "RST y"},
};

static const Pattern zilog_plain[] = {
    {0307, 0000, "[NOP|EX AF,AF'|DJNZ j|JR j|JR NZ,j|JR Z,j|JR NC,j|JR C,j]"},
    {0317, 0001, "LD p,w"},
    {0317, 0011, "ADD x,p"},
    {0307, 0002, "LD [(BC),A|A,(BC)|(DE),A|A,(DE)|(w),x|x,(w)|(w),A|A,(w)]"},
    {0317, 0003, "INC p"},
    {0317, 0013, "DEC p"},
    {0307, 0004, "INC r"},
    {0307, 0005, "DEC r"},
    {0307, 0006, "LD r,b"},
    {0307, 0007, "[RLCA|RRCA|RLA|RRA|DAA|CPL|SCF|CCF]"},
    {0377, 0166, "HALT"},
    {0300, 0100, "LD r,s"},
    {0300, 0200, "[ADD A,|ADC A,|SUB |SBC A,|AND |XOR |OR |CP ]s"},
    {0307, 0300, "RET c"},
    {0307, 0301, "[POP BC|RET|POP DE|EXX|POP x|JP (x)|POP AF|LD SP,x]"},
    {0307, 0302, "JP c,w"},
    {0307, 0303, "[JP w|?|OUT (b),A|IN A,(b)|EX (SP),x|EX DE,HL|DI|EI]"},
    {0307, 0304, "CALL c,w"},
    {0307, 0305, "[PUSH BC|CALL w|PUSH DE|?|PUSH x|?|PUSH AF|?]"},
    {0307, 0306, "[ADD A,|ADC A,|SUB |SBC A,|AND |XOR |OR |CP ]b"},
    {0, 0, "RST [00|08|10|18|20|28|30|38]H"},
};

static const Pattern zilog_bits[] = {
    {0300, 0000, "[RLC|RRC|RL|RR|SLA|SRA|SLL|SRL] s"},
    {0300, 0100, "BIT y,s"},
    {0300, 0200, "RES y,s"},
    {0, 0, "SET y,s"},
};

static const Pattern zilog_extended[] = {
    {0307, 0100, "IN [B|C|D|E|H|L|F|A],(C)"},
    {0307, 0101, "OUT (C),[B|C|D|E|H|L|0|A]"},
    {0317, 0102, "SBC HL,p"},
    {0317, 0112, "ADC HL,p"},
    {0317, 0103, "LD (w),p"},
    {0317, 0113, "LD p,(w)"},
    {0307, 0104, "NEG"},
    {0377, 0115, "RETI"},
    {0307, 0105, "RETN"},
    {0307, 0106, "IM [0|0|1|2|0|0|1|2]"},
    {0307, 0107, "[LD I,A|LD R,A|LD A,I|LD A,R|RRD|RLD|?|?]"},
    {0307, 0200, "[?|?|?|?|LDI|LDD|LDIR|LDDR]"},
    {0307, 0201, "[?|?|?|?|CPI|CPD|CPIR|CPDR]"},
    {0307, 0202, "[?|?|?|?|INI|IND|INIR|INDR]"},
    {0307, 0203, "[?|?|?|?|OUTI|OUTD|OTIR|OTDR]"},
    {0, 0, "?"},
};

typedef struct {
    const Processor *cpu;
    Buffer *out;
    unsigned next; /* the address of the next byte */
    bool zilog;
    const char *index; /* "IX", "IY" or NULL */
    bool has_offset;
    int8_t offset;
    uint8_t opcode;
} Decoder;

static uint8_t take(Decoder *decoder) {
    return cpu_byte(decoder->cpu, decoder->next++);
}

static uint16_t take_word(Decoder *decoder) {
    decoder->next += 2;
    return cpu_word(decoder->cpu, decoder->next - 2);
}

static uint16_t take_relative(Decoder *decoder) {
    uint8_t distance = take(decoder);
    return (uint16_t)(decoder->next + distance - (distance & 0x80U) * 2);
}

static void put_hex(Decoder *decoder, unsigned value, int digits) {
    buffer_printf(decoder->out, "%0*XH", digits + (value >> (4 * digits - 4) > 9), value);
}

static void take_offset(Decoder *decoder) {
    if (!decoder->has_offset)
        decoder->offset = (int8_t)take(decoder);
    decoder->has_offset = true;
}

/* Beside (IX+d), H and L are themselves; otherwise they are the index register's halves. */
static void put_register(Decoder *decoder, unsigned which) {
    uint8_t opcode = decoder->opcode;
    bool beside_memory = (opcode & 0307) == 0106 || (opcode & 0370) == 0160;
    if (which == OPERAND_M && decoder->index) {
        take_offset(decoder);
        buffer_printf(decoder->out, "(%s%+d)", decoder->index, decoder->offset);
    } else if (which == OPERAND_M && decoder->zilog) {
        buffer_string(decoder->out, "(HL)");
    } else {
        if (decoder->index && !beside_memory && (which == OPERAND_H || which == OPERAND_L))
            buffer_string(decoder->out, decoder->index);
        buffer_byte(decoder->out, (uint8_t) "BCDEHLMA"[which]);
    }
}

static void put_pair(Decoder *decoder, unsigned which) {
    static const char *const names[2][4] = {{"B", "D", "H", "SP"}, {"BC", "DE", "HL", "SP"}};
    bool indexed = which == PAIR_INDEX_HL && decoder->index;
    buffer_string(decoder->out, indexed ? decoder->index : names[decoder->zilog][which]);
}

// clang-format off
static void put_symbol(Decoder *decoder, char symbol) {
    static const char *const conditions[] = {"NZ", "Z", "NC", "C", "PO", "PE", "P", "M"};
    unsigned row = decoder->opcode >> 3 & 7;
    switch (symbol) {
    case 'r': put_register(decoder, row); break;
    case 's': put_register(decoder, decoder->opcode & 7U); break;
    case 'p': put_pair(decoder, row >> 1); break;
    case 'x': put_pair(decoder, PAIR_INDEX_HL); break;
    case 'c': buffer_string(decoder->out, conditions[row]); break;
    case 'y': buffer_byte(decoder->out, '0' + row); break;
    case 'b': put_hex(decoder, take(decoder), 2); break;
    case 'w': put_hex(decoder, take_word(decoder), 4); break;
    case 'j': put_hex(decoder, take_relative(decoder), 4); break;
    default: buffer_byte(decoder->out, (uint8_t)symbol);
    }
}
// clang-format on

static void fill_in(Decoder *decoder, const char *text) {
    for (; *text; text++) {
        if (*text == '[')
            for (unsigned skipped = decoder->opcode >> 3 & 7; skipped; skipped--)
                text += 1 + strcspn(text + 1, "|");
        else if (*text == '|' || *text == ']')
            text += strcspn(text, "]");
        else
            put_symbol(decoder, *text);
    }
}

static const Pattern *take_prefixes(Decoder *decoder) {
    if (decoder->opcode == PREFIX_EXTENDED) {
        decoder->opcode = take(decoder);
        return zilog_extended;
    }
    if (decoder->opcode == PREFIX_IX || decoder->opcode == PREFIX_IY) {
        decoder->index = decoder->opcode == PREFIX_IX ? "IX" : "IY";
        decoder->opcode = take(decoder);
    }
    if (decoder->opcode != PREFIX_BITS)
        return zilog_plain;
    if (decoder->index)
        take_offset(decoder);
    decoder->opcode = take(decoder);
    return zilog_bits;
}

size_t disassemble(const Processor *cpu, uint16_t address, bool zilog, Buffer *out) {
    Decoder decoder = {.cpu = cpu, .out = out, .next = address, .zilog = zilog};
    decoder.opcode = take(&decoder);
    const Pattern *pattern = zilog ? take_prefixes(&decoder) : intel;
    while ((decoder.opcode & pattern->mask) != pattern->bits)
        pattern++;
    fill_in(&decoder, pattern->text);
    return decoder.next - address;
}
