/* Runs linked overlays on each system that has a processor to run. */
#include "tests/link/modules.h"

#include <string.h>

typedef struct {
    const char *target, *program;
    const char *first, *second; /* overlays */
    const char *second_file;
    const char *print, *quit; /* print the character in A; leave */
    const char *options;      /* for the image */
} Machine;

static const Machine machines[] = {
    {"system88", "MAIN.GO", "Menu", "Edit", "Edit.OV", "call 0C24h", "jmp 0403h", ""},
    {"northstar", "MAIN", "MENU", "EDITOR", "EDITOR", "mov b,a|xra a|call 200Dh", "jmp 2028h", ""},
    {"northstar", "MAIN", "MENU", "EDITOR", "EDITOR", "mov b,a|xra a|call 200Dh", "jmp 2028h",
     "--density double"},
    {"dtc", "MAIN.P", "MENU", "EDITR", "EDITR.P", "call 080Ch", "lhld old_sp|sphl|ret", ""},
    {"diskmon", "MAIN.GO", "MENU", "EDITOR", "EDITOR.OB", "ori 80h|call 0E037h", "jmp 0", ""},
    {"diskmon", "MAIN.GO", "20", "24", "24.OV", "ori 80h|call 0E037h", "jmp 0", "--system"},
    {"diskmon", "MAIN.GO", "20", "EDITOR", "EDITOR.OB", "ori 80h|call 0E037h", "jmp 0", "--system"},
};

/* `show` prints AF, BC, DE and HL and keeps them. */
static void make_console(const Machine *machine) {
    module_8080("console",
                arena_printf(test_arena(),
                             "say:: push psw|push b|push d|push h|%s|pop h|pop d|pop b|pop psw|ret|"
                             "show:: push h|push psw|push h|push d|push b|push psw|mvi b,4|"
                             "next: pop h|mov a,h|call hex|mov a,l|call hex|dcr b|jnz next|"
                             "mvi a,'.'|call say|pop psw|pop h|ret|"
                             "hex: push psw|rrc|rrc|rrc|rrc|call digit|pop psw|"
                             "digit: ani 15|adi 90h|daa|aci 40h|daa|jmp say|"
                             "quit:: %s|dseg|old_sp:: ds 2|ds 100|stack::",
                             machine->print, machine->quit));
}

static void link_overlays(const Machine *machine, const char *root) {
    make_console(machine);
    module_8080("root",
                arena_printf(test_arena(), "lxi h,0|dad sp|shld old_sp##|lxi sp,stack##|%s", root));
    shell_ok(
        "rm -f disk; track0 link root.o console.o --overlay %s=menu.o --overlay %s=edit.o,undo.o "
        "--target %s %s --disk disk -o %s",
        machine->first, machine->second, machine->target, machine->options, machine->program);
}

static void make_overlays(void) {
    module_8080("menu", "mvi a,'h'|jmp say##|"
                        "swap:: call show##|lxi h,0A502h|push h|pop psw|"
                        "lxi b,0B1C2h|lxi d,0D3E4h|lxi h,0F506h|ret|"
                        "nest:: call visit##|lda letter|jmp say##|dseg|letter: db 'm'");
    module_8080("edit", "edit:: jmp one|mvi a,'3'|jmp say##|one: mvi a,'e'|jmp say##|"
                        "rept 300|db 76h|endm");
    module_8080("undo", "undo:: mvi a,'u'|call say##|jmp edit##");
}

TestSuite(overlay_run, .init = make_overlays);

static void expect_everywhere(const char *root, const char *output) {
    for (size_t i = 0; i < COUNT_OF(machines); i++) {
        link_overlays(&machines[i], arena_printf(test_arena(), "%s|visit:: call undo##|ret", root));
        const char *printed = shell_ok("track0 run --scramble --disk disk %s", machines[i].program);
        cr_assert_eq(strcspn(printed, "\n"), strlen(output), "%zu: %s", i, printed);
        assert_contains(printed, output);
    }
}

Test(overlay_run, registers_and_flags_pass_both_ways) {
    expect_everywhere("lxi h,5AD7h|push h|pop psw|lxi b,1234h|lxi d,5678h|lxi h,9ABCh|"
                      "call swap##|call show##|jmp quit##",
                      "5AD7123456789ABC.A502B1C2D3E4F506.");
}

Test(overlay_run, an_overlay_comes_back_after_the_root_calls_another) {
    expect_everywhere("call nest##|call edit##|call nest##|jmp quit##", "uemeuem");
}

Test(overlay_run, every_way_to_reach_a_routine_gets_a_stub) {
    expect_everywhere("xra a|cnz undo##|cz edit##|call edit##+3|call tail|"
                      "lhld table|call go|lxi h,undo##|call go|"
                      "mvi h,high edit##|mvi l,low edit##|call go|jmp quit##|"
                      "tail: jmp undo##|go: pchl|table: dw edit##",
                      "e3ueeuee");
}

Test(overlay_run, a_missing_overlay_is_reported) {
    for (size_t i = 0; i < COUNT_OF(machines); i++) {
        const Machine *machine = &machines[i];
        link_overlays(machine, "visit:: call edit##|mvi a,'!'|call say##|jmp quit##");
        shell_ok("track0 disk rm disk %s", machine->second_file);
        Outcome outcome = shell("track0 run --disk disk %s 2>&1", machine->program);
        assert_contains(outcome.out, machine->second);
        cr_assert_null(strchr(outcome.out, '!'));
    }
}

Test(overlay_run, hand_written_loader_calls_reach_the_entry) {
    link_overlays(&machines[0],
                  "call nest##|call 0412h|db 'Menu'|call nest##|jmp quit##|visit:: ret");
    assert_contains(shell_ok("track0 run --disk disk MAIN.GO"), "mhm");
    link_overlays(&machines[3], "call edit##|lxi h,'EM'|shld 2252h|lxi h,'UN'|shld 2254h|"
                                "lxi h,'P '|shld 2256h|xra a|sta 2250h|call 79h|"
                                "call edit##|call nest##|jmp quit##|visit:: ret");
    assert_contains(shell_ok("track0 run --disk disk MAIN.P"), "ehem");
}

Test(overlay_run, system88_overlays_call_each_other) {
    module_8080("menu", "nest:: call undo##|mvi a,'m'|jmp say##");
    link_overlays(&machines[0], "call nest##|jmp quit##");
    assert_contains(shell_ok("track0 run --disk disk MAIN.GO"), "uem");
}

Test(overlay_run, diskmon_keeps_the_z80s_other_registers) {
    module_z80("menu", "swap:: push ix|pop bc|push iy|pop de|exx|push hl|exx|pop hl|ex af,af'|"
                       "jp show##");
    module_z80("edit", "edit:: ret");
    link_overlays(&machines[4], ".z80|ld ix,1234h|ld iy,5678h|ld hl,5AD7h|push hl|pop af|ex af,af'|"
                                "ld hl,9ABCh|exx|jr near|near: call swap##|jp quit##");
    assert_contains(shell_ok("track0 run --scramble --disk disk MAIN.GO"), "5AD7123456789ABC.");
}
