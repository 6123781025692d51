/* INCLUDE, MACLIB and INCBIN. */
#include "tests/asm/support.h"

Test(include, text) {
    write_text("one.mac", " db 1");
    write_text("two.lib", "two macro\n db 2\n endm\n");
    shell_ok("mkdir sub && echo ' include next.inc' > sub/a.inc && echo ' db 3' > sub/next.inc");
    assert_code(Z80, " include one\n maclib two\n two\n .include \"sub/a.inc\"\n$include one.mac\n",
                "01 02 03 01");
    assert_code("-I sub", " include 'next.inc' ; remark\n", "03");
}

Test(include, letter_case_may_differ_unless_two_match) {
    write_text("Defs.inc", " db 1\n");
    assert_code(Z80, " include DEFS.INC\n", "01");
    write_text("defs.inc", " db 2\n");
    assert_code(Z80, " include defs.inc\n", "02");
    assert_refused(Z80, " include DEFS.INC\n", "Defs.inc");
}

Test(include, errors) {
    write_text("bad.inc", " nop\n db 300\n");
    assert_refused(Z80, " include bad.inc\n", "t.asm:1:10: note: included from here");
    assert_refused(Z80, " include nosuch.inc\n", "t.asm:1:10: error: cannot find nosuch.inc");
}

Test(include, binary) {
    write_bytes("data.bin", from_hex("0D 0A 1A 00 FF"));
    assert_code(Z80, " incbin data.bin\n incbin \"data.bin\",3\n incbin data.bin,1,2\n",
                "0D 0A 1A 00 FF 00 FF 0A 1A");
    assert_refused(Z80, " incbin data.bin,4,2\n", "has only 5 bytes");
}

Test(include, several_sources_are_one_text) {
    write_text("first.asm", "x equ 5\n db y\n");
    assert_code("first.asm", "y: db x\n", "01 05");
}
