/* Continuation files and symbol files. */
#include "tests/macro88/support.h"

Test(continuation, files_are_one_text) {
    write_text("a.asm", " JMP LATER\nm MACRO\n DB #1\n");
    write_text("b.asm", " ENDM\n IF 0\n");
    write_text("c.asm", " DB 1\n ENDIF\nLATER:\n m 7\n END\n");
    cr_assert_eq(assemble_files("--strict a.asm b.asm c.asm").status, 0);
    assert_contains(image_contents(), "bytes C3030007\n");
}

Test(continuation, a_message_names_its_own_file) {
    write_text("a.asm", "X NOP\n NOP\n");
    write_text("b.asm", "X NOP\n");
    const char *messages = assemble_files("a.asm b.asm").err;
    assert_contains(messages, "b.asm:1:1: error: 'X' is already defined");
    assert_contains(messages, "a.asm:1: note: ");
}

Test(continuation, sources_are_read_from_an_image) {
    write_text("a", " DB 1\r");
    write_text("b", " DB 2\r END\r");
    shell_ok("track0 disk new --target system88 src.pm && track0 disk put src.pm a ONE.TX && "
             "track0 disk put src.pm b TWO.AS");
    cr_assert_eq(assemble_files("--strict -I src.pm ONE.TX TWO.AS").status, 0);
    assert_contains(image_contents(), "bytes 0102\n");
}

static const char root[] = " DEFS Root\n ORG 3200H\n IDNT $,$\nGo RET\nN SET 2\n"
                           "m MACRO\n DB #1\n ENDM\n DEF Go\n DEF N\n DEF m\n END\n";
static const char user[] = " REFS Root\n REF\nN SET N+1\n JMP Go\n m 7\n END\n";

Test(symbol_files, lie_beside_the_output) {
    write_text("root.asm", root);
    shell_ok("mkdir out && track0 as --target system88 root.asm -o out/ROOT.GO");
    Bytes table = read_bytes("out/Root.SY");
    cr_assert_eq(table.size, 256);
    cr_assert_str_eq(to_hex((Bytes){table.data, 29}),
                     "08 00 02 47 6F 04 00 32 07 00 01 4E 05 02 00 "
                     "0C 00 01 6D 08 20 44 42 20 23 31 0D 00 00");
    assert_code("--strict -I out", user, "C3 00 32 07");
}

Test(symbol_files, pass_from_one_assembly_to_the_next_in_an_image) {
    write_text("root.asm", root);
    write_text("user.asm", user);
    shell_ok("track0 as --target system88 root.asm --disk work.pm -o ROOT.GO && "
             "track0 as user.asm --disk work.pm -o USER.GO && "
             "track0 disk get work.pm USER.GO -o user");
    cr_assert_str_eq(to_hex((Bytes){read_bytes("user").data, 4}), "C3 00 32 07");
}

Test(symbol_files, are_not_written_after_an_error) {
    write_text("m.asm", " DEFS T\nX JMP Y\n DEF X\n");
    cr_assert_eq(shell("track0 as --target system88 m.asm -o M.GO").status, 1);
    cr_assert_not(file_exists("T.SY"));
}

Test(symbol_files, a_missing_one_ends_the_assembly) {
    assert_refused("--keep-going", " REFS Gone\n REF\n", "cannot find Gone.SY");
}
