/* The swapper's 8080 code. Each overlay has a row: its number, its mark's value and address, its
 * load address, its file as the system's loader wants it, and its name for the message. */
#include "link/swapper.h"

enum {
    ENTER,
    TARGET,
    SELECT,
    ENSURE,
    FETCH,
    TRY_UNIT,
    FETCHED,
    MISSING,
    SAY,
    LOADER,
    PRINTER,
    MESSAGE,
    NEWLINE,
    WANTED,
    RUNNING, /* the row of the overlay that is in a call; 0 for none */
    LOADED,  /* the number of the last one read */
    SAVED_SP
};

_Static_assert((int)SAVED_SP < (int)SWAPPER_LABELS, "the systems' labels follow the swapper's");

void swapper_put_header(Code *code, const Overlay *overlay) {
    if (!overlay->is_fixed && (overlay->is_called || overlay->has_entry))
        CODE(code, JMP, WORD(overlay->entry), overlay->number);
}

OverlayMark swapper_mark(const Overlay *overlay) {
    return (OverlayMark){overlay->is_fixed ? 0 : (uint16_t)(overlay->load + JUMP_BYTES),
                         (uint8_t)overlay->number};
}

static void put_text(Code *code, const char *text) {
    buffer_string(&code->bytes, text);
    CODE(code, 0);
}

/* Only the row of the caller's overlay and one return address stay on the stack during the call. */
static void put_enter(Code *code) {
    // clang-format off
    CODE(code,
        LABEL(ENTER),
            SHLD, AT(WANTED),  LHLD, AT(RUNNING),  XTHL,
            PUSH_H,  LHLD, AT(WANTED),  CALL, AT(SELECT),  POP_H,
            CALL, LABEL(TARGET), WORD(0),
            XTHL,  CALL, AT(SELECT),  POP_H,  RET);
    // clang-format on
}

/* Makes row HL the running one, on the swapper's own stack. Changes only HL. */
static void put_select(Code *code, const OverlayPlan *plan) {
    // clang-format off
    CODE(code,
        LABEL(SELECT),
            SHLD, AT(RUNNING),  PUSH_PSW,
            LXI_H, WORD(0),  DAD_SP,  SHLD, AT(SAVED_SP),  LXI_SP, WORD(plan->stack),
            PUSH_B,  PUSH_D,
            LHLD, AT(RUNNING),  MOV_A_H,  ORA_L,  CNZ, AT(ENSURE),
            POP_D,  POP_B,
            LHLD, AT(SAVED_SP),  SPHL,  POP_PSW,  RET);
    // clang-format on
}

/* The mark tells if something else has loaded over the overlay, or the file was the wrong one. */
static void put_ensure(Code *code, const OverlayPlan *plan) {
    // clang-format off
    CODE(code,
        LABEL(ENSURE),
            MOV_B_M,  INX_H,  MOV_C_M,  INX_H,  MOV_E_M,  INX_H,  MOV_D_M,  INX_H,
            LDA, AT(LOADED),  CMP_B,  JNZ, AT(FETCH),
            LDAX_D,  CMP_C,  RZ,
        LABEL(FETCH),
            MOV_A_B,  STA, AT(LOADED),  PUSH_B,  PUSH_D,
            MOV_E_M,  INX_H,  MOV_D_M,  INX_H,
            MVI_A, plan->first_unit,
        LABEL(TRY_UNIT),
            PUSH_PSW,  PUSH_D,  PUSH_H,  CALL, AT(LOADER),  POP_H,  POP_D,  POP_B,
            JNC, AT(FETCHED),
            MOV_A_B,  INR_A,  CPI, plan->last_unit + 1U,  JNZ, AT(TRY_UNIT),
            JMP, AT(MISSING),
        LABEL(FETCHED),
            POP_D,  POP_B,  LDAX_D,  CMP_C,  RZ);
    // clang-format on
}

static void put_missing(Code *code, const OverlayPlan *plan, const Swapper *swapper) {
    // clang-format off
    CODE(code,
        LABEL(MISSING),
            XRA_A,  STA, AT(LOADED),
            LXI_D, WORD(swapper->file_size),  DAD_D,  PUSH_H,
            LXI_H, AT(MESSAGE),  CALL, AT(SAY),
            POP_H,  CALL, AT(SAY),
            LXI_H, AT(NEWLINE),  CALL, AT(SAY));
    swapper->put_exit(code, plan);
    CODE(code,
        LABEL(SAY),
            MOV_A_M,  ORA_A,  RZ,
            PUSH_H,  CALL, AT(PRINTER),  POP_H,  INX_H,  JMP, AT(SAY),
        LABEL(PRINTER));
    // clang-format on
    swapper->put_printer(code, plan);
    CODE(code, LABEL(MESSAGE));
    put_text(code, "CANNOT LOAD OVERLAY ");
    CODE(code, LABEL(NEWLINE));
    put_text(code, swapper->newline);
}

static void put_gate(Code *code, const Overlay *overlay, const Swapper *swapper) {
    enum { GATE_SIZE = 9 };
    uint16_t row = (uint16_t)(code_here(code) + GATE_SIZE);
    OverlayMark mark = swapper->mark(overlay);
    CODE(code, LABEL(overlay_gate(overlay)), SHLD, AT(TARGET), LXI_H, WORD(row), JMP, AT(ENTER));
    CODE(code, overlay->number, mark.value, mark.address ? WORD(mark.address) : AT(LOADED),
         WORD(overlay->load));
    swapper->put_file(code, overlay);
    put_text(code, overlay->name);
}

void swapper_put_gates(Code *code, const OverlayPlan *plan) {
    const Swapper *swapper = plan->scheme->swapper;
    for (size_t i = 0; i < plan->count; i++)
        if (plan->overlays[i].is_called)
            put_gate(code, &plan->overlays[i], swapper);
    put_enter(code);
    put_select(code, plan);
    put_ensure(code, plan);
    put_missing(code, plan, swapper);
    CODE(code, LABEL(LOADER));
    swapper->put_loader(code, plan);
    CODE(code, LABEL(WANTED), WORD(0), LABEL(RUNNING), WORD(0), LABEL(SAVED_SP), WORD(0),
         LABEL(LOADED), 0);
}
