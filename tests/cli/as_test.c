/* The options and outputs of `as` and `link`. */
#include <criterion/criterion.h>

#include "tests/support/sandbox.h"

static void assert_bytes(const char *path, const char *hex) {
    cr_assert_str_eq(to_hex(read_bytes(path)), to_hex(from_hex(hex)));
}

Test(as, format_follows_option_then_extension) {
    write_text("a.asm", "\tjp $\n");
    shell_ok("track0 as a.asm -o a.bin --origin 1234H && track0 as a.asm -o a.com");
    assert_bytes("a.bin", "C3 34 12");
    assert_bytes("a.com", "C3 00 01");
    assert_contains(shell_ok("track0 as a.asm -o a.HEX && cat a.HEX"), ":03000000C300003A");
    assert_contains(shell_ok("track0 as a.asm -f hex -o -"), ":03000000C300003A");
}

Test(as, target_comes_from_the_image) {
    write_text("a.asm", "\tjmp $\n");
    shell_ok("track0 disk new --target dtc d.img && track0 as a.asm --disk d.img -o LOOP");
    assert_contains(shell_ok("track0 disk ls --json d.img"), "\"LOOP.P\"");
    shell_ok("track0 as a.asm --target-disk d.img -o a.bin");
    assert_bytes("a.bin", "C3 00 28");
}

Test(as, dialect_chooses_the_cpu_unless_an_option_does) {
    write_text("a.asm", "\tJP\t5\n\tEND\n");
    shell_ok("track0 as a.asm -o z80.bin && track0 as --dialect dri a.asm -o dri.bin && "
             "track0 as --dialect dri --cpu z80 a.asm -o chosen.bin");
    assert_bytes("z80.bin", "C3 05 00");
    assert_bytes("dri.bin", "F2 05 00");
    assert_bytes("chosen.bin", "C3 05 00");
}

Test(as, macro88_source_under_reloc_is_a_module_for_the_linker) {
    write_text("a.asm", "\tRELOC\nHere\tJMP\tHere\n\tEND\n");
    shell_ok("track0 as -c --dialect macro88 a.asm -o a.o && "
             "track0 link a.o --origin 4000H -o a.bin");
    assert_bytes("a.bin", "C3 00 40");
}

Test(as, failure_leaves_no_output) {
    write_text("a.asm", "\tDEFS\tOut\n\tDEF\tX\nX\tJMP\tNowhere\n\tEND\n");
    cr_assert_eq(shell("track0 as --target system88 a.asm -o a.go -l a.lst -MD --map m").status, 1);
    cr_assert_eq(shell("track0 as --target system88 a.asm --disk w.pm -o A.GO").status, 1);
    cr_assert_str_eq(shell_ok("ls"), "a.asm\n");
}

Test(as, keep_going_reports_and_writes) {
    write_text("a.asm", "\tJMP\tNowhere+5\n\tEND\n");
    Outcome outcome = shell("track0 as --dialect macro88 --keep-going a.asm -o a.bin -l a.lst");
    cr_assert_eq(outcome.status, 0);
    assert_contains(outcome.err, "a.asm:1:");
    assert_bytes("a.bin", "C3 05 00");
    assert_contains(read_text("a.lst"), "Nowhere");
}

Test(as, keep_going_does_not_cover_a_missing_file) {
    write_text("a.asm", "\tREFS\tAbsent\n\tNOP\n\tEND\n");
    cr_assert_eq(shell("track0 as --dialect macro88 --keep-going a.asm -o a.bin").status, 1);
    cr_assert_eq(shell("track0 as --keep-going b.asm -o a.bin").status, 1);
    cr_assert_not(file_exists("a.bin"));
}

Test(as, output_never_replaces_an_input) {
    write_text("a.asm", "\tinclude b.inc\n");
    write_text("b.inc", "\tnop\n");
    assert_contains(shell("track0 as a.asm -o b.inc").err, "overwrite");
    assert_contains(shell("track0 as a.asm -o a.bin -l ./a.asm").err, "overwrite");
    cr_assert_str_eq(read_text("b.inc"), "\tnop\n");

    shell_ok("track0 disk new --target dtc d.img && track0 disk put --text d.img b.inc SRC.T");
    Bytes before = read_bytes("d.img");
    assert_contains(shell("track0 as SRC.T --disk d.img -f bin -o src.t").err, "overwrite");
    assert_contains(shell("track0 as -I ./d.img SRC --disk d.img -o SRC.T").err, "overwrite");
    cr_assert(bytes_equal(before, read_bytes("d.img")));
}

Test(as, symbol_files_go_beside_the_output) {
    write_text("a.asm",
               "\tDEFS\t<3<Root\n\tDEF\tX\n\tIDNT\t3200H,3200H\nX\tEQU\t7\n\tNOP\n\tEND\n");
    write_text("b.asm", "\tREFS\t<2<Root\n\tREF\n\tDB\tX\n\tEND\n");
    shell_ok("mkdir out && track0 as --target system88 a.asm -o out/a.go");
    cr_assert_str_eq(shell_ok("track0 syms list out/Root.SY"), "X\t0007\n");

    shell_ok("track0 as --target system88 a.asm --disk w.pm -o A");
    assert_contains(shell_ok("track0 disk ls --json w.pm"), "\"A.GO\"");
    shell_ok("track0 as b.asm --disk w.pm -o B.GO && track0 disk get w.pm B.GO -o b.go");
    cr_assert_eq(read_bytes("b.go").data[0], 7);
}

Test(as, only_8080_keeps_zilog_mnemonics) {
    write_text("a.asm", "\tld a,b\n");
    write_text("b.asm", "\tldir\n");
    shell_ok("track0 as --target northstar --only-8080 a.asm -o a.bin");
    assert_bytes("a.bin", "78");
    cr_assert_eq(shell("track0 as --only-8080 b.asm -o b.bin").status, 1);
}

Test(link, takes_sections_entry_libraries_and_tables) {
    write_text("a.asm", "\textrn used,port\n\tcseg\n\tnop\ngo::\tcall used\n\tdw port,cell\n"
                        "\tdseg\ncell:\tds 1\n");
    write_text("b.asm", "\tcseg\nused::\tret\n");
    write_text("c.asm", "\tcseg\nidle::\thalt\n");
    write_text("t.equ", "PORT EQU 0ABCDH\n");
    shell_ok("for m in a b c; do track0 as -c $m.asm -o $m.o; done; ar rc l.a c.o b.o");
    shell_ok("track0 link a.o l.a --syms t.equ --origin 100H --section DSEG=8000H --entry go "
             "--symbols s.json --map m -MD -MP -o p.bin");
    assert_bytes("p.bin", "00 CD 08 01 CD AB 00 80 C9");
    assert_contains(shell_ok("track0 syms list s.json | tr a-z A-Z"), "USED\t0108");
    assert_contains(read_text("m"), "l.a");
    cr_assert_str_eq(read_text("p.d"), "p.bin: t.equ \\\n a.o \\\n l.a\nt.equ:\nl.a:\n");
}

Test(as, an_object_is_no_source) {
    write_text("a.asm", "\tnop\n");
    Outcome outcome = shell("track0 as -c a.asm -o a.o && track0 as a.o -o a.bin");
    assert_fails(outcome, "track0 link");
    cr_assert_not(file_exists("a.bin"));
}

Test(link, a_source_is_no_object) {
    write_text("a.asm", "\tnop\n");
    Outcome outcome = shell("track0 link a.asm -o a.bin");
    assert_fails(outcome, "a.asm");
    cr_assert_not(file_exists("a.bin"));
}
