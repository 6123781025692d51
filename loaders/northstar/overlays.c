/* North Star overlays: type-1 files above the root, found by DLOOK and read by DCOM. The directory
 * entry gives the length and the density, so one program serves every kind of disk. */
#include <string.h>

#include "link/swapper.h"
#include "loaders/northstar/layout.h"

enum { COUT = 0x0D, HDERR = 0x19, DLOOK = 0x1C, DCOM = 0x22, DOS = 0x28 };
enum { CONSOLE = 0, DCOM_READ = 1, DOUBLE_DENSITY = 0x80, LARGEST_SECTOR = 512 };
enum { READ_FILE = SWAPPER_LABELS, UNGUARD, HARD_ERROR, GUARD_SP };

static const char *file_name(Arena *arena, const Program *overlay, const char **format) {
    (void)arena;
    *format = "type1";
    return overlay->name;
}

static const char *name_fault(const char *name, const Settings *settings) {
    (void)settings;
    if (strlen(name) > NORTHSTAR_NAME_SIZE)
        return "DLOOK takes names of 1 to 8 characters";
    if (!northstar_has_name_characters(name))
        return "a name is printable ASCII without a blank or comma";
    return strcmp(name, "DOS") == 0 ? "that is the DOS's own file" : NULL;
}

static void put_file(Code *code, const Overlay *overlay) {
    buffer_printf(&code->bytes, "%-*s\r", NORTHSTAR_NAME_SIZE, overlay->name);
}

/* An empty drive is a hard error, so HDERR leads back here for the while, at any stack depth. */
static void put_guard(Code *code, const OverlayPlan *plan) {
    unsigned handler = plan->system_base + HDERR + 1U;
    // clang-format off
    CODE(code,
            PUSH_H,  POP_B,  LHLD, WORD(handler),  PUSH_H,
            LXI_H, AT(HARD_ERROR),  SHLD, WORD(handler),
            LXI_H, WORD(0),  DAD_SP,  SHLD, AT(GUARD_SP),
            PUSH_B,  POP_H,  CALL, AT(READ_FILE),
        LABEL(UNGUARD),
            POP_H,  SHLD, WORD(handler),  RET,
        LABEL(HARD_ERROR),
            LXI_SP, LABEL(GUARD_SP), WORD(0),  STC,  JMP, AT(UNGUARD));
    // clang-format on
}

/* DLOOK leaves HL at the entry's disk address, which the length and the type follow. */
static void put_loader(Code *code, const OverlayPlan *plan) {
    put_guard(code, plan);
    // clang-format off
    CODE(code,
        LABEL(READ_FILE),
            PUSH_D,  CALL, WORD(plan->system_base + DLOOK),  POP_D,  RC,
            PUSH_D,  MOV_C_A,
            MOV_E_M,  INX_H,  MOV_D_M,  INX_H,  MOV_B_M,  INX_H,  INX_H,
            MOV_A_M,  ANI, DOUBLE_DENSITY,  ORA_C,  MOV_C_A,
            XCHG,  POP_D,
            MOV_A_B,  CPI, 1,  RC,
            MVI_B, DCOM_READ,  JMP, WORD(plan->system_base + DCOM));
    // clang-format on
}

static void put_printer(Code *code, const OverlayPlan *plan) {
    CODE(code, MOV_B_A, MVI_A, CONSOLE, JMP, WORD(plan->system_base + COUT));
}

static void put_exit(Code *code, const OverlayPlan *plan) {
    CODE(code, JMP, WORD(plan->system_base + DOS));
}

static const Swapper swapper = {
    .put_file = put_file,
    .file_size = NORTHSTAR_NAME_SIZE + 1,
    .mark = swapper_mark,
    .put_loader = put_loader,
    .put_printer = put_printer,
    .put_exit = put_exit,
    .newline = "\r\n",
};

const OverlayScheme northstar_overlays = {
    .file_name = file_name,
    .name_fault = name_fault,
    .put_header = swapper_put_header,
    .put_gates = swapper_put_gates,
    .swapper = &swapper,
    .load_unit = LARGEST_SECTOR,
    .first_unit = 1,
    .last_unit = 2,
};
