/* Where inputs are found, and the dependency files that name them. */
#include <criterion/criterion.h>

#include "tests/support/sandbox.h"

static const char *assembled(const char *arguments) {
    shell_ok("track0 as %s -o out.bin", arguments);
    return to_hex(read_bytes("out.bin"));
}

static void put_text(const char *name, const char *text) {
    write_text("text", text);
    shell_ok("track0 disk put --text --target system88 s.pm text '%s'", name);
}

Test(search, own_folder_comes_before_the_paths_in_order) {
    shell_ok("mkdir src one two; for d in src one two; do echo \" db '$d'\" >$d/x.inc; done");
    write_text("src/a.asm", "\tinclude x.inc\n");
    cr_assert_str_eq(assembled("-I one -I two src/a.asm"), "73 72 63");
    shell_ok("rm src/x.inc");
    cr_assert_str_eq(assembled("-I absent -I two -Ione src/a.asm"), "74 77 6F");
}

Test(search, nested_include_is_also_found_from_the_main_source) {
    shell_ok("mkdir -p src/lib");
    write_text("src/a.asm", "\tinclude lib/b.inc\n");
    write_text("src/lib/b.inc", "\tinclude c.inc\n\tinclude lib/c.inc\n");
    write_text("src/lib/c.inc", "\tdb 1\n");
    cr_assert_str_eq(assembled("src/a.asm"), "01 01");
}

Test(search, letter_case_may_differ_unless_two_match) {
    shell_ok("mkdir lib");
    write_text("a.asm", "\tinclude LIB\\DEFS.INC\n");
    write_text("lib/defs.inc", "\tdb 1\n");
    cr_assert_str_eq(assembled("A.ASM"), "01");
    write_text("lib/Defs.inc", "\tdb 2\n");
    assert_contains(shell("track0 as a.asm -o x").err, "lib/Defs.inc or lib/defs.inc");
    write_text("a.asm", "\tinclude lib/Defs.inc\n");
    cr_assert_str_eq(assembled("a.asm"), "02");
}

Test(search, missing_file_names_the_places) {
    write_text("a.asm", "\tinclude x.inc\n");
    Outcome outcome = shell("track0 as -I absent a.asm -o x");
    assert_fails(outcome, "a.asm:1:");
    assert_contains(outcome.err, "x.inc in the current folder or absent (which does not exist)");
}

Test(search, sources_come_from_an_image) {
    shell_ok("echo x >p && track0 disk put --target system88 --load 3200H s.pm p Main.GO");
    put_text("Main.AS", "\tDB\t1\n");
    put_text("SUB<I/O.TX", "\tINCLUDE\tNext\n\tEND\n");
    put_text("SUB<Next.TX", "\tDB\t2\n");
    cr_assert_str_eq(assembled("--dialect macro88 -I s.pm Main '<2<SUB<I/O' -MD"), "01 02");
    cr_assert_str_eq(read_text("out.d"), "out.bin: s.pm\n");
    cr_assert_str_eq(assembled("-I s.pm main.as"), "01");
    put_text("MAIN.AS", "\tDB\t3\n");
    assert_contains(shell("track0 as -I s.pm main.as -o x").err, "s.pm/Main.AS or s.pm/MAIN.AS");
}

Test(search, a_path_that_is_no_image_is_reported) {
    write_text("notes", "hello\n");
    Outcome outcome = shell("track0 as -I notes a.asm -o x");
    assert_fails(outcome, "notes");
}

Test(search, symbol_file_comes_before_the_built_in_table) {
    write_text("a.asm", "\tREFS\tSYSTEM\n\tREF\tUSER\n\tDW\tUSER\n\tEND\n");
    cr_assert_str_eq(assembled("--target system88 a.asm"), "00 32");
    cr_assert_str_eq(assembled("--target system88-twin a.asm"), "00 2F");
    cr_assert_str_eq(assembled("--dialect macro88 a.asm"), "00 32");
    shell_ok(
        "mkdir sy && echo 'USER EQU 1234H' >u.equ && track0 syms convert u.equ -o sy/system.sy");
    cr_assert_str_eq(assembled("--target system88 -I sy a.asm"), "34 12");
}

Test(search, built_in_table_answers_to_its_target) {
    write_text("a.asm", "\tdw TPUT\n");
    cr_assert_str_eq(assembled("--syms dtc a.asm"), "0C 08");
}

Test(depfile, names_all_inputs_but_not_the_output_image) {
    put_text("Inc.TX", "\tDB\t1\n");
    shell_ok("cp s.pm w.pm && mkdir out && mv w.pm out");
    put_text("Other.TX", "\tDB\t2\n");
    write_text("a.asm", "\tinclude Inc.TX\n\tinclude Other.TX\n\tincbin data\n\tincbin data\n");
    write_text("data", "x");
    write_text("t.equ", "X EQU 1\n");
    shell_ok("track0 as --dialect standard a.asm --syms t.equ -I out/w.pm -I s.pm --disk out/w.pm "
             "-o A.GO -MD -MP");
    cr_assert_str_eq(read_text("out/A.d"), "out/w.pm: a.asm \\\n t.equ \\\n s.pm \\\n data\n"
                                           "t.equ:\ns.pm:\ndata:\n");
    shell_ok("track0 as a.asm -I s.pm -o a.bin -MMD -MF x.mk -MT '$(A)' -MQ '$b'");
    assert_contains(read_text("x.mk"), "$(A) $$b: a.asm");
}

Test(depfile, make_reads_odd_names_back) {
    static const char *const names[] = {"a b", "a#b", "a$b", "ab:c", "a%b", "a=b", "a[1]", "a;b"};
    write_text("Makefile", "out.bin: ; touch $@\ninclude out.d\n");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        write_text("a.asm", arena_printf(test_arena(), "\tinclude \"%s\"\n", names[i]));
        write_text(names[i], "\tnop\n");
        shell_ok("touch -d 2001-01-01 a* && track0 as a.asm -o out.bin -MD -MP");
        cr_assert_eq(shell("make -q").status, 0, "%s", names[i]);
        cr_assert_eq(shell("touch -d tomorrow '%s'; make -q", names[i]).status, 1, "%s", names[i]);
        cr_assert_eq(shell("rm '%s'; make -q", names[i]).status, 1, "%s", names[i]);
    }
}
