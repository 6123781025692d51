/* The files that overlays become, and what the linker refuses. */
#include "tests/link/modules.h"

#include <string.h>

static void make_modules(void) {
    module_8080("root", "call menu##|ret|dseg|ds 100h");
    module_8080("menu", "menu:: ret|text:: db 'Hi'|dseg|count:: ds 1");
}

TestSuite(overlay, .init = make_modules);

static const char *head_of(const char *path, size_t count) {
    return to_hex((Bytes){read_bytes(path).data, count});
}

Test(overlay, system88_files_have_the_name_and_the_entry) {
    module_8080("edit", "mvi a,1|ret");
    shell_ok("track0 link root.o --overlay Menu=menu.o --overlay Edit=edit.o --target system88 "
             "--disk d.pm -o MAIN.GO --map m && track0 disk get d.pm Edit.OV -o edit.ov");
    assert_contains(shell_ok("track0 disk ls --json d.pm"),
                    "\"Menu.OV\", \"blocks\": 1, \"load\": 8192, \"start\": 8196");
    cr_assert_str_eq(head_of("edit.ov", 7), "45 64 69 74 3E 01 C9");
    assert_contains(read_text("m"), "3204  leads to 200A in overlay Menu, for menu");
}

Test(overlay, each_system88_calls_its_own_ovrto) {
    assert_contains(linked("root.o --overlay Menu=menu.o --target system88"),
                    "CD 12 04 4D 65 6E 75");
    assert_contains(linked("root.o --overlay Menu=menu.o --target system88-twin"),
                    "CD 0F E0 4D 65 6E 75");
}

Test(overlay, a_hand_made_header_is_kept) {
    module_8080("own", "aseg|org 2000h|db 'Menu'|menu:: ret|other:: ret");
    module_8080("more", "call other##");
    linked("root.o --overlay Menu=own.o --target system88");
    cr_assert_str_eq(head_of("Menu.OV", 7), "4D 65 6E 75 C9 C9 00");
    assert_contains(refused("root.o more.o --overlay Menu=own.o --target system88"), "only entry");
}

Test(overlay, files_lie_above_the_roots_data) {
    module_8080("root", "dw __overlay_area##,__free##|dseg|ds 100h");
    cr_assert_str_eq(linked("root.o --overlay MENU=menu.o --target dtc"), "04 29 08 29");
    assert_contains(shell_ok("track0 dump MENU.P"), "2904  C9 48 69");
    cr_assert_str_eq(linked("root.o --overlay MENU=menu.o --target dtc --section MENU=3000h"),
                     "00 30 04 30");
    assert_contains(refused("root.o --overlay MENU=menu.o --target dtc --section MENU=2900h"),
                    "would load over section DSEG of module root");
}

Test(overlay, the_stubs_of_an_absolute_root_follow_it) {
    module_8080("root", "aseg|org 4000h|call menu##|ds 2");
    cr_assert_eq(
        strncmp(linked("root.o --overlay M=menu.o --target northstar"), "CD 05 40 00 00 E5", 17),
        0);
}

Test(overlay, a_numbered_one_is_marked_at_both_ends) {
    linked("root.o --overlay 21=menu.o --target diskmon");
    Bytes file = read_bytes("21.OV");
    cr_assert_eq(file.size, 512);
    cr_assert_str_eq(head_of("21.OV", 2), "15 C9");
    cr_assert_eq(file.data[511], 21);
}

Test(overlay, one_too_big_says_by_how_much_and_from_where) {
    module_8080("root", "ret");
    module_8080("edit", "ret|ds 1499");
    module_8080("fits", "ds 544");
    module_8080("undo", "ds 551");
    linked("root.o --overlay Edit=edit.o,fits.o --target system88");
    const char *message = refused("root.o --overlay Edit=edit.o,undo.o --target system88");
    assert_contains(message, "overlay Edit is too big by 7 bytes");
    assert_contains(message, "edit 1500, undo 551");
    assert_contains(refused("root.o --overlay 20=edit.o --target diskmon"), "too big by 990 bytes");
    assert_contains(refused("root.o --overlay E=edit.o --target northstar --origin 0E3FFh"),
                    "too big by 476 bytes");
}

Test(overlay, names_must_suit_the_loader) {
    const char *const cases[][2] = {{"system88", "Editor"},     {"system88", "Ed"},
                                    {"system88", "A.B1"},       {"system88", "Exec"},
                                    {"dtc", "EDITOR"},          {"diskmon", "25"},
                                    {"northstar", "NINECHARS"}, {"diskmon", "3"},
                                    {"diskmon", "1ST"},         {"diskmon", "TOOLONG"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(refused(arena_printf(test_arena(), "root.o --target %s --overlay %s=menu.o",
                                             cases[i][0], cases[i][1])),
                        arena_printf(test_arena(), "cannot be called '%s'", cases[i][1]));
    module_8080("edit", "ret");
    assert_contains(refused("root.o --target dtc --overlay A=menu.o --overlay a=edit.o"),
                    "two overlays");
    assert_contains(refused("root.o --overlay A=menu.o"), "--target");
}

Test(overlay, its_data_cannot_be_used_from_outside) {
    const char *const uses[] = {"lda count##", "shld menu##",    "lxi h,text##",
                                "dw count##",  "lxi h,menu##+1", "mvi a,high count##"};
    for (size_t i = 0; i < COUNT_OF(uses); i++) {
        module_8080("use", arena_printf(test_arena(), "nop|%s", uses[i]));
        const char *message = refused("use.o --overlay Menu=menu.o --target system88");
        assert_contains(message, "use.asm:2: error:");
        assert_contains(message, "uses it as data");
        assert_contains(
            refused("root.o --overlay Menu=menu.o --overlay Edit=use.o --target system88"),
            "overlay Edit uses it as data");
    }
    module_8080("use", "db count##-text##");
    cr_assert_str_eq(linked("use.o --overlay Menu=menu.o --target system88"), "02");
}

Test(overlay, a_call_between_overlays_needs_a_system_that_can_return) {
    module_8080("edit", "nop|call menu##");
    linked("root.o --overlay Menu=menu.o --overlay Edit=edit.o --target system88");
    const char *const targets[] = {"dtc", "northstar", "diskmon"};
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        const char *message = refused(arena_printf(
            test_arena(), "root.o --overlay MENU=menu.o --overlay EDIT=edit.o --target %s",
            targets[i]));
        assert_contains(message, "edit.asm:2: error: 'menu' is in overlay MENU");
        assert_contains(message, "cannot return");
    }
}

Test(overlay, a_failure_leaves_the_image_alone) {
    module_8080("big", "ret|ds 3000");
    shell_ok("track0 disk new --target system88 d.pm && cp d.pm before");
    cr_assert_eq(shell("track0 link root.o --overlay Menu=menu.o --overlay Edit=big.o --disk d.pm "
                       "-o MAIN.GO")
                     .status,
                 1);
    shell_ok("cmp d.pm before");
}

Test(overlay, spd_overlays_are_numbered_and_need_no_stub) {
    module_8080("root", "db second##|dw menu##");
    module_8080("edit", "db 9");
    shell_ok(
        "track0 link root.o --overlay FIRST=edit.o --overlay SECOND=menu.o --target spd -o P.O");
    const char *dump = shell_ok("track0 dump P.O");
    assert_contains(dump, "0100  02 04 01");
    assert_contains(dump, "of overlay 2\n  0104  C9 48 69");
}
