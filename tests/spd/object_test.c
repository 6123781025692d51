/* Object files: header, dictionary, records, and the reasons for which one cannot be loaded. */
#include "tests/spd/support.h"

Test(object, the_smallest_program_on_diskette) {
    write_text("m.asm", " CIO 7,7\n");
    shell_ok("track0 as --target spd m.asm --disk d.spd -o PROG.O");
    Bytes image = read_bytes("d.spd");
    assert_bytes_at(image, 12288, "00 00 0F 00");
    for (size_t i = 4; i < SECTOR; i++)
        cr_assert_eq(image.data[12288 + i], 0xFF);
    assert_bytes_at(image, 12928, "00 01 00 03 C9 77 00 01 00 00");
}

Test(object, one_overlay) {
    Bytes file = assembled("M.O", " CIO 7,7\nONE SEG\n ORG X'40'\n BYTE ONE\nGO SKP\n ESEG GO\n");
    assert_bytes_at(file, 0, "00 01 0F 00 00 0A FF");
    assert_bytes_at(file, SECTOR, "00 01 00 03 C9 77 00 01 00 00 FF");
    assert_bytes_at(file, 2 * SECTOR, "01 00 40 02 01 01 00 42 03 88 00 01 00 42 00");
    assert_contains(shell_ok("track0 dump --target spd M.O"), "segment 1: track +0, sector 10");
}

Test(object, the_root_resumes_after_an_overlay) {
    assert_bytes_at(assembled("M.O", " WORD 1\n SEG\n ORG 512\n WORD 2\n ESEG\n WORD 3\n"), SECTOR,
                    "00 01 00 05 00 01 00 03");
    assert_bytes_at(assembled("M.O", " WORD 1\n SEG\n WORD 2\n ESEG\n WORD 3\n"), SECTOR,
                    "00 01 00 03 00 01 00 01 04 03 00 03");
}

static const char *with_overlays(unsigned count) {
    Buffer source = {.arena = test_arena()};
    buffer_string(&source, " CIO 7,7\n");
    for (unsigned i = 1; i <= count; i++)
        buffer_printf(&source, "S%u SEG\n ORG 512\n WORD S%u\n ESEG\n", i, i);
    return buffer_text(&source);
}

Test(object, up_to_250_overlays) {
    Bytes file = assembled("M.O", with_overlays(250));
    assert_bytes_at(file, 0, "00 FA 0F 00 00 19 00 1E");
    assert_bytes_at(file, 502, "07 16 FF");
    assert_bytes_at(file, 254 * SECTOR, "FA 02 00 03 00 FA FA 02 00 00");
    assert_refused("M.O", with_overlays(251), "250");
}

Test(object, overlays_from_the_linker) {
    write_text("root.asm", " XTN EDIT,GO\n BYTE EDIT\n DAC GO\n");
    write_text("edit.asm", " DEF GO\n WORD 0\nGO SKP\n END GO\n");
    shell_ok("for m in root edit; do track0 as -c --target spd $m.asm -o $m.obj; done; "
             "track0 link --target spd root.obj --overlay EDIT=edit.obj -o M.O");
    assert_bytes_at(read_bytes("M.O"), SECTOR, "00 01 00 02 01 00 01 02 03 01 06");
    assert_bytes_at(read_bytes("M.O"), 2 * SECTOR, "01 01 04 05 00 00 88 00 01 01 06 00");
}

Test(object, a_record_holds_254_bytes) {
    Bytes file = assembled("M.O", " RBYTE 255,7\n");
    assert_bytes_at(file, SECTOR, "00 01 00 FF 07");
    assert_bytes_at(file, SECTOR + 258, "00 01 FE 02 07 00 01 00 00");
}

Test(object, header) {
    assert_bytes_at(assembled("M.O", " CNFG 24\n SIZE X'3FFF'\n SKP\n"), 0, "18 00 3F 00");
    assert_bytes_at(assembled("M.O", " CNFG 20\n SIZE 8192\n SKP\n"), 0, "14 00 1F 00");
    assert_bytes_at(assembled("M.O", " SIZE 32\n SKP\n"), 0, "00 00 7F 00");
    assert_bytes_at(assembled("M.O", " SKP\n BSS 4000\n"), 0, "00 00 1F 00");
    assert_bytes_at(assembled("M.O", " SKP\n ORG $X-2\n DAC 256\n"), 0, "00 00 0F 00");
    assemble_to("M.O", " SIZE 4,0,8\n SKP\n");
    assert_bytes_at(read_bytes("M.O"), 0, "00 00 0F 1F");
    assemble_to("M.O", " BOOT\n CNFG 10\n SIZE 4096,,X'1FFF'\n SKP\n");
    assert_bytes_at(read_bytes("M.O"), 0, "8A 00 0F 1F");
    assert_refused("M.O", " CNFG 11\n", "m.asm:1");
}

Test(object, each_reason_to_refuse_is_a_warning) {
    static const char *const cases[][2] = {
        {" BOOT\n SKP\n", "BOOT mode"},
        {" SIZE 4096,,8192\n SKP\n", "external memory"},
        {" ORG X'FE'\n SKP\n", "0000-00FF"},
        {" ORG $X\n SKP\n", "segment 0 loads onto the cursor"},
        {" SKP\n SEG\n ORG $X+1\n BYTE 0\n ESEG\n", "segment 1 loads onto the cursor"},
        {" SIZE 4096\n ORG X'FFE'\n SKP\n", "$X at 0FFE"},
        {" SIZE 4096\n ORG X'1100'\n SKP\n", "more than its SIZE"},
        {" CNFG 25\n SIZE 8192\n SKP\n", "a 10/25 has 4K"},
        {" ORG X'8000'\n SKP\n", "above 7FFF"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Outcome outcome = assemble_to("M.O", cases[i][0]);
        cr_assert_eq(outcome.status, 0, "%s", outcome.err);
        assert_contains(outcome.err, cases[i][1]);
        assert_contains(shell_ok("track0 dump --target spd M.O"), cases[i][1]);
    }
}

Test(object, another_model_is_a_warning) {
    assembled("M.O", " CNFG 10\n SKP\n");
    assert_contains(shell("track0 as " SPD " --model 20/20 m.asm -o M.O").err, "not a 20/20");
    cr_assert_str_empty(shell("track0 as " SPD " m.asm --disk d.spd -o M.O").err);
    patch_hex("d.spd", 0, "01");
    assert_contains(shell("track0 as " SPD " m.asm --disk d.spd -o M.O").err, "another model");
}

Test(object, z80_code_is_wrapped_as_data) {
    write_text("z.asm", "here: jp here\n");
    Outcome outcome = shell("track0 as -c z.asm -o z.obj && track0 link --target spd z.obj -o Z.O");
    assert_contains(outcome.err, "an SPD cannot run it");
    assert_bytes_at(read_bytes("Z.O"), SECTOR, "00 01 00 04 C3 00 01 00 01 00 00");
}

/* The original assembler's order: the root's records lie between the overlays', which are free. */
static void write_interspersed(void) {
    Buffer file = {.arena = test_arena()};
    static const char *const sectors[] = {"00 02 0F 00 00 0F 00 0A", "00 01 00 02 AA 00 05 00 01",
                                          "02 03 00 00 00 01 01 02 BB",
                                          "01 02 00 02 CC 01 02 00 00 00 01 00 00"};
    for (size_t i = 0; i < COUNT_OF(sectors); i++) {
        buffer_append(&file, from_hex(sectors[i]).data, from_hex(sectors[i]).size);
        buffer_pad(&file, 0xFF, SECTOR);
    }
    write_bytes("M.O", buffer_bytes(&file));
}

Test(object, interspersed_records_are_read) {
    write_interspersed();
    shell_ok("track0 disk new --target spd d.spd && track0 disk put d.spd M.O && "
             "track0 disk get d.spd M.O -o m.ptp && track0 disk put d.spd m.ptp N.O && "
             "track0 disk get d.spd N.O -o N.O");
    assert_bytes_at(read_bytes("N.O"), 0, "00 02 0F 00 00 0A 00 0F");
    assert_bytes_at(read_bytes("N.O"), SECTOR, "00 01 00 03 AA BB 00 01 00 00 FF");
}

Test(object, damage_is_named) {
    static const struct {
        size_t offset;
        const char *bytes, *message;
    } faults[] = {
        {5, "0A", "the dictionary says"},    {8, "00", "should be fill"},
        {SECTOR, "03", "does not count"},    {SECTOR + 1, "FF FF 03", "past address FFFF"},
        {3 * SECTOR + 5, "00", "among the"}, {2 * SECTOR + 4, "02", "follows its segment's"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        write_interspersed();
        patch_hex("M.O", faults[i].offset, faults[i].bytes);
        assert_fails(shell("track0 dump --target spd -f o M.O"), faults[i].message);
    }
}
