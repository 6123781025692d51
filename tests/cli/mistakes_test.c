/* The slips that people make between the commands: each is named, once, and loses nothing. */
#include <criterion/criterion.h>
#include <string.h>

#include "tests/support/sandbox.h"

static void assert_one_line(const char *arguments, int status, const char *message) {
    Outcome outcome = shell("track0 %s", arguments);
    cr_assert_eq(outcome.status, status, "%s: %s", arguments, outcome.err);
    assert_contains(outcome.err, message);
    cr_assert_str_eq(strchr(outcome.err, '\n'), "\n", "%s: %s", arguments, outcome.err);
}

static void assert_silent(const char *arguments) {
    cr_assert_str_empty(shell_ok("track0 %s 2>&1", arguments), "%s", arguments);
}

Test(mistakes, an_image_named_with_o_is_not_made_a_program) {
    write_text("a.asm", "\tret\n");
    assert_one_line("as --target dtc a.asm -o new.img", 2, "--disk new.img -o NAME");
    assert_one_line("as --target northstar a.asm --disk A -o new.nsi", 2, "--disk new.nsi -o A");
    cr_assert_str_eq(shell_ok("ls"), "a.asm\n");
    assert_silent("as --target dtc a.asm -f bin -o rom.img");
    assert_silent("as a.asm -o bare.img");
}

Test(mistakes, an_extension_that_promises_another_file_is_warned_of) {
    write_text("a.asm", "\tret\n");
    assert_one_line("as a.asm -o A.GO", 0, "--target system88, system88-twin or diskmon");
    assert_one_line("as --target diskmon a.asm -o A.P", 0, "--target dtc");
    assert_one_line("as a.asm -o a.o", 0, "as -c");
    assert_one_line("as -c a.asm -o a.com", 0, "leave out -c");
    assert_one_line("as --target dtc a.asm --disk w.img -o A.T", 0, "end its name in .P");
    shell_ok("mkdir out");
    assert_one_line("as --target northstar a.asm --disk w.nsi -o out/A", 0, "was -o A meant?");
    assert_silent("as a.asm --disk w.nsi -o I/O");
    assert_silent("as a.asm -f bin -o A.GO");
    assert_silent("as a.asm --disk w.img -o B");
    assert_silent("as -c --target spd --dialect standard --cpu z80 a.asm -o a.o");
}

Test(mistakes, a_source_that_is_not_read_is_not_overwritten_either) {
    write_text("a.asm", "\tret\n");
    write_text("B.MAC", "\tnop\n");
    assert_one_line("as -l B.MAC a.asm -o out", 1, "-l names a file to write");
    assert_one_line("as -o B.MAC a.asm", 1, "-o names a file to write");
    assert_one_line("as --map B.MAC a.asm -o out", 1, "overwrite this source");
    cr_assert_str_eq(read_text("B.MAC"), "\tnop\n");
    assert_silent("as a.asm -o out --symbols a.inc");
    assert_silent("as a.asm -o out --symbols a.inc");
}

Test(mistakes, a_binary_file_as_source_is_one_error) {
    write_bytes("a.bin", from_hex("21 07 32 0A CD 0C 04 0A 06 01 0A C9"));
    shell_ok("track0 disk new --target system88 w.pm && track0 disk put w.pm a.bin A.DT");
    assert_one_line("as a.bin -o out", 1, "a binary file");
    assert_one_line("as w.pm -o out", 1, "-I IMAGE NAME");
    write_text("a.asm", "; \1\2\3\4\n\tdb '\1\2\3'\n\x1A\1\2\3\4");
    assert_silent("as a.asm -o out");
    cr_assert_str_eq(to_hex(read_bytes("out")), "01 02 03");
}

Test(mistakes, an_object_for_another_target_is_warned_of) {
    write_text("a.asm", "\tjmp COUT\n");
    write_text("any.asm", "\tret\n");
    shell_ok("track0 as -c --target northstar a.asm -o a.o && track0 as -c any.asm -o any.o");
    assert_one_line("link --target dtc any.o a.o -o A.P", 0, "a.o: warning: this was assembled");
    assert_one_line("link --target northstar --dos-origin 100H a.o -o A", 0,
                    "northstar at 2000H, but is linked for northstar at 0100H");
    assert_one_line("link a.o -o A", 0, "give --target again");
    assert_silent("link --target northstar a.o any.o -o A");
    assert_silent("link a.o --origin 4000H -o A");
}

Test(mistakes, swapped_disk_operands_are_named) {
    write_text("A.TX", "text\n");
    shell_ok("track0 disk new --target system88 w.pm");
    assert_contains(shell("track0 disk put A.TX w.pm").err, "the image comes first");
    assert_contains(shell("track0 disk get B.TX w.pm").err, "the image comes first");
    cr_assert_null(strstr(shell("track0 disk get w.pm w.pm").err, "comes first"));
}

Test(mistakes, the_wrong_target_or_dialect_is_named) {
    static const char *const cases[][3] = {
        {"", "\tcall COUT\n", "entry point of --target northstar"},
        {"", "\tIDNT $,$\n", "directive of --dialect macro88"},
        {"--target system88", "\tDEFB 1\n", "directive of --dialect standard"},
        {"--target spd", "\tLXI H,0\n", "needs --dialect standard"},
        {"--target dtc", "\tREFS SYSTEM\n", "--target system88 has it built in"},
        {"--target northstar", "0010 START NOP\n", "--dialect northstar"},
        {"--target northstar", " INX H NEXT ONE\n", "--dialect northstar"},
        {"--cpu 8080", " MVI A,1 ! RET\n", "--dialect dri"},
        {"", "\tfrobnicate 1,2\n", "unknown opcode 'frobnicate'\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_text("a.asm", cases[i][1]);
        Outcome outcome = shell("track0 as %s a.asm -o out", cases[i][0]);
        cr_assert_eq(outcome.status, 1, "%s", cases[i][1]);
        assert_contains(outcome.err, cases[i][2]);
    }
}

Test(mistakes, the_wrong_cpu_is_not_reported_for_every_line) {
    shell_ok("yes ' lxi h,0' | head -n 30 >a.asm");
    Outcome outcome = shell("track0 as a.asm -o out");
    cr_assert_eq(outcome.status, 1);
    assert_contains(outcome.err, "a.asm:20:");
    assert_contains(outcome.err, "later errors are not shown");
    cr_assert_null(strstr(outcome.err, "a.asm:21:"));
}

Test(mistakes, a_few_foreign_mnemonics_hide_no_other_error) {
    write_text("a.asm", "\tldir\n\texx\n\tdjnz $\n\tjr $\n\tjmp nowhere\n");
    assert_contains(shell("track0 as --cpu 8080 a.asm -o out").err, "a.asm:5:");
}

Test(mistakes, an_origin_that_nothing_follows_is_warned_of) {
    write_text("org.asm", "\tORG 3200H\n\tRET\n");
    write_text("free.asm", "\tDS 2\n\tRET\n\tORG 0\n\tRET\n");
    assert_one_line("as org.asm --origin 4000H -o out", 0, "starts at 3200H");
    assert_one_line("as --dialect macro88 org.asm --origin 4000H -o out", 0, "has no effect");
    assert_silent("as -c org.asm -o org.o");
    assert_one_line("link org.o --origin 4000H -o out", 0, "has no effect");
    assert_silent("as org.asm --origin 3200H -o out");
    assert_silent("as free.asm --origin 4000H -o out");
}

Test(mistakes, macro88_code_without_org_meets_another_systems_memory_map) {
    write_text("a.asm", "\tRET\n");
    assert_one_line("as --target dtc --dialect macro88 a.asm -o A.P", 0, "monitor's ROM");
    assert_one_line("as --target system88 a.asm -o A.GO", 0, "no IDNT");
    write_text("a.asm", "\tORG 2800H\n\tRET\n");
    assert_silent("as --target dtc --dialect macro88 a.asm -o A.P");
}

Test(mistakes, a_relocatable_file_is_not_run) {
    write_text("a.asm", "\tjmp $\n");
    assert_silent("as --target system88 --dialect standard a.asm --disk w.pm -o A.RL");
    assert_one_line("run --disk w.pm A.RL", 1, "relocating loader");
}
