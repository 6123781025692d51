/* System 88 overlays: NAME.OV at 2000H, its name in the first four bytes, entered at 2004H. Ovrto
 * does the loading and brings back the overlay that was there. It knows one entry only, so the gate
 * leaves the routine's address in a cell, and the header asks the root's dispatcher for it. */
#include <string.h>

#include "link/overlay_scheme.h"
#include "loaders/system88/disk.h"

enum { AREA = 0x2000, AREA_END = 0x2800, NAME_SIZE = 4, ENTRY = AREA + NAME_SIZE };
enum { SINGLE_OVRTO = 0x0412, TWIN_OVRTO = 0xE00F };
enum { DISPATCH, PENDING, ROUTINE, NOT_PENDING };

static const char *file_name(Arena *arena, const Program *overlay, const char **format) {
    *format = "ov";
    return arena_printf(arena, "%s.OV", overlay->name);
}

static const char *name_fault(const char *name, const Settings *settings) {
    static const char *const vital[] = {"Exec", "Gfid", "Emsg"};
    (void)settings;
    if (strlen(name) != NAME_SIZE)
        return "Ovrto takes names of exactly four characters";
    for (const char *at = name; *at; at++)
        if (!s88_is_name_character(*at))
            return "a name is printable ASCII without a blank or any of , + . < >";
    for (size_t i = 0; i < COUNT_OF(vital); i++)
        if (strcmp(name, vital[i]) == 0)
            return "the system needs its own overlay of that name";
    return NULL;
}

static Span area(const Overlay *overlay) {
    (void)overlay;
    return (Span){AREA, AREA_END};
}

/* Its source has put code at the entry, so there is no room for the dispatcher's call. */
static bool has_own_entry(const Overlay *overlay) {
    return overlay->is_fixed && overlay->first <= ENTRY;
}

static bool begins_with_name(const Overlay *overlay) {
    return overlay->first_bytes.size >= NAME_SIZE &&
           memcmp(overlay->first_bytes.data, overlay->name, NAME_SIZE) == 0;
}

static void put_header(Code *code, const Overlay *overlay) {
    bool has_name = !overlay->is_fixed && begins_with_name(overlay);
    if (overlay->is_fixed ? overlay->first < ENTRY : has_name && !overlay->is_called)
        return;
    buffer_append(&code->bytes, overlay->name, NAME_SIZE);
    if (has_own_entry(overlay))
        return;
    if (overlay->is_called)
        CODE(code, CALL, AT(DISPATCH));
    if (has_name && overlay->entry == overlay->first)
        CODE(code, JMP, WORD(overlay->first + NAME_SIZE));
    else if (has_name || overlay->has_entry || overlay->is_fixed || overlay->is_called)
        CODE(code, JMP, WORD(overlay->entry));
}

static const char *target_fault(const Overlay *overlay, uint16_t address) {
    if (!has_own_entry(overlay) || address == ENTRY)
        return NULL;
    return "its source puts code at 2004H, which is then its only entry; remove the ORG to let the "
           "linker make the header";
}

/* A call through a stub gets interrupts back, which Ovrto has turned off. */
static void put_dispatcher(Code *code) {
    // clang-format off
    CODE(code,
        LABEL(DISPATCH),
            PUSH_H,  PUSH_PSW,  LHLD, AT(PENDING),  MOV_A_H,  ORA_L,  JZ, AT(NOT_PENDING),
            SHLD, AT(ROUTINE),  LXI_H, WORD(0),  SHLD, AT(PENDING),
            POP_PSW,  POP_H,  INX_SP,  INX_SP,  EI,
            JMP, LABEL(ROUTINE), WORD(0),
        LABEL(NOT_PENDING),
            POP_PSW,  POP_H,  RET,
        LABEL(PENDING), WORD(0));
    // clang-format on
}

static void put_gates(Code *code, const OverlayPlan *plan, uint16_t ovrto) {
    for (size_t i = 0; i < plan->count; i++) {
        const Overlay *overlay = &plan->overlays[i];
        if (!overlay->is_called)
            continue;
        CODE(code, LABEL(overlay_gate(overlay)));
        if (!has_own_entry(overlay))
            CODE(code, SHLD, AT(PENDING));
        CODE(code, POP_H, CALL, WORD(ovrto));
        buffer_append(&code->bytes, overlay->name, NAME_SIZE);
        CODE(code, RET);
    }
    put_dispatcher(code);
}

static void put_single_gates(Code *code, const OverlayPlan *plan) {
    put_gates(code, plan, SINGLE_OVRTO);
}

static void put_twin_gates(Code *code, const OverlayPlan *plan) {
    put_gates(code, plan, TWIN_OVRTO);
}

#define IN_COMMON                                                                             \
    .file_name = file_name, .name_fault = name_fault, .area = area, .put_header = put_header, \
    .target_fault = target_fault, .entry_offset = NAME_SIZE, .nests = true

const OverlayScheme system88_overlays = {IN_COMMON, .put_gates = put_single_gates};
const OverlayScheme system88_twin_overlays = {IN_COMMON, .put_gates = put_twin_gates};
