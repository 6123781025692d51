/* .GO, .OV and .RL files. */
#include <criterion/criterion.h>

#include "loaders/system.h"
#include "tests/system88/image.h"

typedef struct {
    FormatContext context;
    StoredFile file;
    bool done;
    const char *messages;
} Written;

static Written write_as(const char *name, const Program *program) {
    Diag *diag = ARENA_NEW(test_arena(), Diag);
    *diag = diag_new(test_arena());
    const System *system = system_named("system88");
    Written written = {
        .context = {.arena = test_arena(), .diag = diag, .system = system, .name = name}};
    written.done = format_for_file(system, name)->write(&written.context, program, &written.file);
    written.messages = buffer_text(&diag->log);
    return written;
}

static Program program_of(const char *start, size_t size, uint16_t load) {
    Buffer bytes = buffer_copy(test_arena(), bytes_of_string(start));
    buffer_fill(&bytes, 0, size - bytes.size);
    return (Program){.bytes = buffer_bytes(&bytes),
                     .origin = load,
                     .load = load,
                     .start = load,
                     .has_start = load != 0,
                     .is_stream = true};
}

static const char *messages_for(const char *name, const char *start, size_t size, uint16_t load) {
    Program program = program_of(start, size, load);
    return write_as(name, &program).messages;
}

Test(formats, a_program_fills_whole_sectors) {
    for (size_t size = 0; size <= 257; size++) {
        Program program = program_of("", size, 0x3200);
        cr_assert_eq(write_as("P.GO", &program).file.bytes.size, (size + 255) / 256 * 256);
    }
}

Test(formats, programs_that_would_not_run) {
    cr_assert_str_eq(messages_for("P.GO", "", 255 * 256, 0x100), "");
    assert_contains(messages_for("P.GO", "", 255 * 256 + 1, 0x100), "at most 255");
    assert_contains(messages_for("P.GO", "", 1, 0), "[-Wno-idnt]");
}

Test(formats, the_rules_for_overlays) {
    cr_assert_str_eq(messages_for("dir/Test.OV", "Test", 2048, 0x2000), "");
    assert_contains(messages_for("Test.OV", "Test", 2049, 0x2000), "error: the overlay has 2049");
    assert_contains(messages_for("TEST.OV", "Test", 5, 0x2000), "'Test' and the name is 'TEST'");
    assert_contains(messages_for("Tests.OV", "Tests", 5, 0x2000), "[-Woverlay-header]");
    assert_contains(messages_for("Test.OV", "Test", 5, 0x3200), "3200H");
}

Test(formats, put_checks_an_overlay_too) {
    make_image("");
    assert_refused("image", "seq 999 | track0 disk put image - Test.OV", "2048");
    assert_contains(shell("echo Test | track0 disk put image - 'D<Test.OV'").err, "root");
    assert_contains(shell_ok("track0 disk ls --json image"), "\"load\": 8192");
}

/* A: JMP A / DW A / NOP / NOP / LXI H,A+1 / DS 5, as the original assembler writes it. */
Test(formats, the_bit_map_follows_the_code_whatever_the_name) {
    Program program = {.bytes = from_hex("C3 00 00 00 00 00 00 21 01 00"),
                       .relocations = {.present = true, .end = 15}};
    static const uint16_t words[] = {1, 3, 8};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        VEC_PUSH(test_arena(), &program.relocations.words, words[i]);
    StoredFile file = write_as("P.RL", &program).file;
    cr_assert_eq(file.load, 15);
    cr_assert_str_eq(to_hex((Bytes){file.bytes.data + 9, 8}), "00 00 00 00 00 00 E6 00");
    cr_assert(bytes_equal(file.bytes, write_as("P.GO", &program).file.bytes));
}

Test(formats, random_bit_maps_are_read_back) {
    const Format *format = format_named(system_named("system88"), "rl");
    for (uint64_t round = 0, seed = 1; round < 200; round++) {
        uint16_t size = (uint16_t)(2 + random_below(&seed, 600));
        Program program = program_of("", size, 0), back;
        program.relocations = (Relocations){.present = true, .end = size};
        for (uint32_t at = round % 2; at + 2 <= size; at += 2 + random_below(&seed, 6))
            VEC_PUSH(test_arena(), &program.relocations.words, (uint16_t)at);
        Written written = write_as("P.RL", &program);
        cr_assert(format->read(&written.context, &written.file, &back));
        cr_assert_eq(back.relocations.words.count, program.relocations.words.count);
        for (size_t i = 0; i < back.relocations.words.count; i++)
            cr_assert_eq(back.relocations.words.items[i], program.relocations.words.items[i]);
    }
}
