/* DISKMON overlays. One named by a number is a system overlay: 510 bytes in the buffer at E600H,
 * between two bytes that hold its number, read by OVRLAY. Any other is an .OB file above the root,
 * found by LOOKUP and read by READ. */
#include <string.h>

#include "link/swapper.h"
#include "loaders/diskmon/diskmon.h"

enum { RESTART = 0x0000, READ = 0xE01C, SUBRTN = 0xE022, OVRLAY = 0xE025, TV = 0xE037, LOOKUP = 3 };
enum { NAME_SIZE = 6, FILE_SIZE = 8, TEXT_BIT = 0x80 };
enum { INDEX_X = 0xDD, INDEX_Y = 0xFD, EXX = 0xD9, EX_AF = 0x08 };
enum { READ_EITHER = SWAPPER_LABELS, READ_FILE };

/* 0 for an overlay that is a file. */
static uint32_t system_number(const char *name) {
    uint32_t number = 0;
    return diskmon_overlay_named(name, &number) ? number : 0;
}

static const char *file_name(Arena *arena, const Program *overlay, const char **format) {
    uint32_t number = system_number(overlay->name);
    *format = number ? "overlay" : "ob";
    return number ? arena_printf(arena, "%u.OV", number)
                  : arena_printf(arena, "%s.OB", overlay->name);
}

static bool parse_name(const char *name, DiskmonName *parsed) {
    char text[FILE_SIZE + 2] = {0};
    size_t length = strlen(name);
    if (length > NAME_SIZE)
        return false;
    memcpy(mempcpy(text, name, length), ".OB", sizeof ".OB");
    return diskmon_name_parse(text, parsed);
}

static const char *name_fault(const char *name, const Settings *settings) {
    DiskmonName parsed;
    uint32_t number = system_number(name);
    uint32_t lowest =
        settings_get(settings, "replace-system-overlay") ? 1 : DISKMON_FIRST_USER_OVERLAY;
    if (number ? number >= lowest && number <= DISKMON_OVERLAY_COUNT : parse_name(name, &parsed))
        return NULL;
    return "an overlay is one of the user's system overlays, 20 to 24 in decimal, or a file whose "
           "name is 1 to 6 letters and digits, starting with a letter";
}

/* The last byte is the number again, which only absolute code can supply itself. */
static Span area(const Overlay *overlay) {
    uint32_t end = DISKMON_OVERLAY_ADDRESS + DISKMON_OVERLAY_SIZE - !overlay->is_fixed;
    return system_number(overlay->name) ? (Span){DISKMON_OVERLAY_ADDRESS, end} : (Span){0, 0};
}

static void put_header(Code *code, const Overlay *overlay) {
    uint32_t number = system_number(overlay->name);
    if (!number)
        swapper_put_header(code, overlay);
    else if (!overlay->is_fixed || overlay->first > DISKMON_OVERLAY_ADDRESS)
        CODE(code, number);
    if (number && !overlay->is_fixed && overlay->has_entry)
        CODE(code, JMP, WORD(overlay->entry));
}

static OverlayMark mark(const Overlay *overlay) {
    uint32_t number = system_number(overlay->name);
    return number ? (OverlayMark){DISKMON_OVERLAY_ADDRESS, (uint8_t)number} : swapper_mark(overlay);
}

/* A name's first byte has bit 7 set, which tells it from a number. */
static void put_file(Code *code, const Overlay *overlay) {
    uint32_t number = system_number(overlay->name);
    DiskmonName parsed = {0};
    if (number) {
        CODE(code, number);
        buffer_fill(&code->bytes, 0, FILE_SIZE - 1);
    } else {
        parse_name(overlay->name, &parsed);
        buffer_append(&code->bytes, &parsed, FILE_SIZE);
    }
}

/* DISKMON is Z80 code, so the registers that an 8080 lacks are kept too. */
static void put_loader(Code *code, const OverlayPlan *plan) {
    (void)plan;
    // clang-format off
    CODE(code,
            INDEX_X, PUSH_H,  INDEX_Y, PUSH_H,
            EXX,  PUSH_B,  PUSH_D,  PUSH_H,  EXX,  EX_AF,  PUSH_PSW,  EX_AF,
            CALL, AT(READ_EITHER),
            EX_AF,  POP_PSW,  EX_AF,  EXX,  POP_H,  POP_D,  POP_B,  EXX,
            INDEX_Y, POP_H,  INDEX_X, POP_H,  RET,
        LABEL(READ_EITHER),
            MOV_B_A,  MOV_A_M,  CPI, TEXT_BIT,  JNC, AT(READ_FILE),
            CALL, WORD(OVRLAY),  XRA_A,  RET,
        LABEL(READ_FILE),
            MOV_A_B,  PUSH_D,  CALL, WORD(SUBRTN), LOOKUP,  POP_H,  RC,
            CALL, WORD(READ),  STC,  RNZ,  XRA_A,  RET);
    // clang-format on
}

static void put_printer(Code *code, const OverlayPlan *plan) {
    (void)plan;
    CODE(code, ORI, TEXT_BIT, JMP, WORD(TV));
}

static void put_exit(Code *code, const OverlayPlan *plan) {
    enum { FINLIN = 0xE043 };
    (void)plan;
    CODE(code, CALL, WORD(FINLIN), JMP, WORD(RESTART));
}

static const Swapper swapper = {
    .put_file = put_file,
    .file_size = FILE_SIZE,
    .mark = mark,
    .put_loader = put_loader,
    .put_printer = put_printer,
    .put_exit = put_exit,
    .newline = "",
};

const OverlayScheme diskmon_overlays = {
    .file_name = file_name,
    .name_fault = name_fault,
    .area = area,
    .put_header = put_header,
    .put_gates = swapper_put_gates,
    .swapper = &swapper,
    .load_unit = DISKMON_BLOCK_SIZE,
    .first_unit = 0,
    .last_unit = 1,
};
