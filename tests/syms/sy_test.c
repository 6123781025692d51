/* .SY files, against records that are spelled out byte by byte. */
#include <criterion/criterion.h>

#include "tests/syms/table.h"

/* Ab EQU 1234H; V SET 5; a macro m of one line, NOP. */
#define RECORDS "08 00 02 41 62 04 34 12 07 00 01 56 05 05 00 0A 00 01 6D 08 09 4E 4F 50 0D"

static Outcome list_bytes(const char *hex) {
    write_bytes("T.SY", from_hex(hex));
    return shell("track0 syms list T.SY");
}

Test(sy, lists_all_kinds_with_or_without_padding) {
    cr_assert_str_eq(list_bytes(RECORDS).out, "Ab\t1234\nV\t0005\nm\tmacro\n");
    cr_assert_str_eq(list_bytes(RECORDS " 00").out, "Ab\t1234\nV\t0005\nm\tmacro\n");
    cr_assert_str_eq(list_bytes(RECORDS " 00 00 FF").out, "Ab\t1234\nV\t0005\nm\tmacro\n");
}

Test(sy, exec_4d_has_the_high_byte_first) {
    Outcome outcome =
        list_bytes("88 44 69 6F 00 00 00 00 00 04 06 88 41 42 43 44 45 46 47 48 12 00 00 00");
    cr_assert_str_eq(outcome.out, "Dio\t0406\nABCDEFGH\t1200\n");
}

Test(sy, a_record_of_88h_bytes_is_not_exec_4d) {
    Buffer file = buffer_copy(test_arena(), from_hex("88 00 01 6D 08"));
    buffer_fill(&file, '\r', 0x88 - file.size);
    write_bytes("T.SY", buffer_bytes(&file));
    cr_assert_str_eq(shell_ok("track0 syms list T.SY"), "m\tmacro\n");
}

Test(sy, damage_is_located) {
    assert_rejected(list_bytes(RECORDS " 09 00 01 41 04"), "byte 25 runs past the end");
    assert_rejected(list_bytes(RECORDS " 04 00 09 41 04"), "byte 25 is too short for its name");
    assert_rejected(list_bytes(RECORDS " 07 00 01 41 07 00 00"), "unknown type");
    assert_rejected(list_bytes(RECORDS " 06 00 01 41 04 00"), "not one word");
    assert_rejected(list_bytes(RECORDS " 07 00 01 1B 04 00 00"), "not printable");
    assert_rejected(list_bytes("08 00 02 41 62 04 34"), "byte 0 runs past the end");
    assert_rejected(list_bytes("88 41 00 00 00 00 00 00 00 04 06 87 42"), "byte 11 lacks the mark");
}

Test(sy, an_opcode_record_is_passed_over_aloud) {
    Outcome outcome = list_bytes("0A 00 03 4D 4F 56 01 40 00 00 07 00 01 41 04 01 00");
    cr_assert_str_eq(outcome.out, "A\t0001\n");
    assert_contains(outcome.err, "'MOV' is one of the assembler's own words");
}

Test(sy, is_written_in_whole_sectors) {
    write_text("t.json", "[{\"name\": \"Ab\", \"value\": 4660}, {\"name\": \"V\", \"kind\": "
                         "\"variable\", \"value\": 5},"
                         "{\"name\": \"m\", \"kind\": \"macro\", \"body\": \"\\tNOP\\n\"}]");
    shell_ok("track0 syms convert t.json -o T.SY");
    Buffer expected = buffer_copy(test_arena(), from_hex(RECORDS));
    buffer_pad(&expected, 0, 256);
    cr_assert_str_eq(to_hex(read_bytes("T.SY")), to_hex(buffer_bytes(&expected)));
}

Test(sy, a_full_sector_needs_no_end_and_an_empty_table_one_sector) {
    shell_ok("seq -f 'S%%09g EQU 1' 16 > full.equ && track0 syms convert full.equ -o FULL.SY");
    cr_assert_eq(read_bytes("FULL.SY").size, 256);
    shell_ok(": > empty.equ && track0 syms convert empty.equ -o EMPTY.SY");
    cr_assert_eq(read_bytes("EMPTY.SY").size, 256);
    cr_assert_str_empty(shell_ok("track0 syms list EMPTY.SY"));
}

Test(sy, refuses_what_a_record_cannot_hold) {
    assert_rejected(shell("printf 'N%%0255d EQU 1' 0 > t.equ; track0 syms convert t.equ -o T.SY"),
                    "1 to 255");
    assert_rejected(
        shell("printf '[{\"name\":\"m\",\"kind\":\"macro\",\"body\":\"%%065531d\"}]' 0 > t.json;"
              "track0 syms convert t.json -o T.SY"),
        "needs 65536 bytes");
    cr_assert_not(file_exists("T.SY"));
}
