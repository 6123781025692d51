/* Micro File overlays: P files above the root. OVERL loads one and runs it, and promises nothing
 * about registers. So an overlay's first instruction calls the root, which sends it straight back
 * while the swapper is loading, and otherwise lets it go on to its entry. */
#include <string.h>

#include "link/swapper.h"
#include "loaders/dtc/layout.h"

enum { MON = 0x0040, GENT = 0x006A, OVERL = 0x0079, TPUT = 0x080C, MCDSK = 0x2250, SFILE = 0x2252 };
enum { NAME_SIZE = 5, FILE_SIZE = NAME_SIZE + 1, HEADER_SIZE = 2 * JUMP_BYTES + 1 };
enum { ARRIVAL = SWAPPER_LABELS, LOADING, STOP, COPY, RESTORE };

static const char *file_name(Arena *arena, const Program *overlay, const char **format) {
    *format = "p";
    return arena_printf(arena, "%s.P", overlay->name);
}

static bool parse_name(const char *name, DtcName *parsed) {
    char text[FILE_SIZE + 2] = {0};
    size_t length = strlen(name);
    if (length > NAME_SIZE || strchr(name, '.'))
        return false;
    memcpy(mempcpy(text, name, length), ".P", sizeof ".P");
    return dtc_name_parse(text, parsed);
}

static const char *name_fault(const char *name, const Settings *settings) {
    DtcName parsed;
    (void)settings;
    return parse_name(name, &parsed)
               ? NULL
               : "OVERL takes names of 1 to 5 printable characters, without a blank or period";
}

static void put_header(Code *code, const Overlay *overlay) {
    if (!overlay->is_called) {
        swapper_put_header(code, overlay);
        return;
    }
    if (overlay->is_fixed)
        code->origin = (uint16_t)(code->origin - HEADER_SIZE);
    CODE(code, CALL, AT(ARRIVAL), JMP, WORD(overlay->entry), overlay->number);
}

static OverlayMark mark(const Overlay *overlay) {
    return (OverlayMark){(uint16_t)(overlay->load + HEADER_SIZE - 1), (uint8_t)overlay->number};
}

static void put_file(Code *code, const Overlay *overlay) {
    DtcName parsed = {0};
    parse_name(overlay->name, &parsed);
    buffer_append(&code->bytes, &parsed, FILE_SIZE);
}

/* The program may have a file of its own in MCDSK and SFILE, so they are put back. GENT goes first,
 * since the guide does not say what OVERL does about a missing file. */
static void put_loader(Code *code, const OverlayPlan *plan) {
    (void)plan;
    // clang-format off
    CODE(code,
            XCHG,  MOV_B_A,  LDA, WORD(MCDSK),  PUSH_PSW,  MOV_A_B,  STA, WORD(MCDSK),
            LHLD, WORD(SFILE),  PUSH_H,  LHLD, WORD(SFILE + 2),  PUSH_H,
            LHLD, WORD(SFILE + 4),  PUSH_H,
            LXI_H, WORD(SFILE),  MVI_B, FILE_SIZE,
        LABEL(COPY),
            LDAX_D,  MOV_M_A,  INX_D,  INX_H,  DCR_B,  JNZ, AT(COPY),
            MVI_A, 1,  STA, AT(LOADING),
            CALL, WORD(GENT),  JNZ, AT(RESTORE),  CALL, WORD(OVERL),
        LABEL(RESTORE),
            POP_H,  SHLD, WORD(SFILE + 4),  POP_H,  SHLD, WORD(SFILE + 2),
            POP_H,  SHLD, WORD(SFILE),  POP_PSW,  STA, WORD(MCDSK),
            LXI_H, AT(LOADING),  MOV_B_M,  XRA_A,  MOV_M_A,  CMP_B,  RET,
        LABEL(ARRIVAL),
            PUSH_PSW,  LDA, AT(LOADING),  ORA_A,  JNZ, AT(STOP),  POP_PSW,  RET,
        LABEL(STOP),
            POP_PSW,  POP_H,  XRA_A,  STA, AT(LOADING),  RET,
        LABEL(LOADING), 0);
    // clang-format on
}

static void put_printer(Code *code, const OverlayPlan *plan) {
    (void)plan;
    CODE(code, JMP, WORD(TPUT));
}

static void put_exit(Code *code, const OverlayPlan *plan) {
    (void)plan;
    CODE(code, JMP, WORD(MON));
}

static const Swapper swapper = {
    .put_file = put_file,
    .file_size = FILE_SIZE,
    .mark = mark,
    .put_loader = put_loader,
    .put_printer = put_printer,
    .put_exit = put_exit,
    .newline = "\r\n",
};

const OverlayScheme dtc_overlays = {
    .file_name = file_name,
    .name_fault = name_fault,
    .put_header = put_header,
    .put_gates = swapper_put_gates,
    .swapper = &swapper,
    .first_unit = 0,
    .last_unit = 1,
};
