/* The host formats against known records, and every program format written and read back. */
#include <criterion/criterion.h>

#include "loaders/hex.h"
#include "tests/disk/samples.h"

static FormatContext context_for(const System *system, const char *name) {
    Diag *diag = ARENA_NEW(test_arena(), Diag);
    *diag = diag_new(test_arena());
    return (FormatContext){.arena = test_arena(), .diag = diag, .system = system, .name = name};
}

/* Returns the messages. */
static const char *read_hex(const char *text, Program *program) {
    FormatContext context = context_for(NULL, "x.hex");
    StoredFile file = {bytes_of_string(text), NO_ADDRESS, NO_ADDRESS};
    bool done = hex_format.read(&context, &file, program);
    cr_assert_eq(done, !context.diag->errors);
    return buffer_text(&context.diag->log);
}

static const char *write_hex(const Program *program) {
    FormatContext context = context_for(NULL, "x.hex");
    StoredFile file;
    cr_assert(hex_format.write(&context, program, &file));
    return arena_copy(test_arena(), file.bytes.data, file.bytes.size);
}

Test(hex, gaps_stay_gaps) {
    static const char text[] = ":020100003E417E\n:01010500C930\n:00010501F9\n";
    Program program;
    cr_assert_str_eq(read_hex(text, &program), "");
    cr_assert_str_eq(to_hex(program.bytes), "3E 41 00 00 00 C9");
    cr_assert(program.origin == 0x100 && program.has_start && program.start == 0x105);
    cr_assert_str_eq(write_hex(&program), text);
}

Test(hex, a_stream_wraps_at_the_top_of_memory) {
    Program program = {.origin = 0xFFFE, .bytes = from_hex("01 02 03")};
    VEC_PUSH(test_arena(), &program.filled, (Span){0xFFFE, 0x10001});
    cr_assert_str_eq(write_hex(&program), ":02FFFE000102FE\n:0100000003FC\n:00000001FF\n");
}

Test(hex, the_ways_of_other_tools) {
    static const char *const texts[] = {
        ":01010000c935\r\n:00010000FF\r\n\32\32",
        "\n  :01010000C935  \r:0400000300000100F8\r:00000001FF\rtrailer",
        ":020000020010EC\n:01000000C936\n:0400000500000100F6\n:00000001FF\n",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Program program;
        cr_assert_str_eq(read_hex(texts[i], &program), "");
        cr_assert_str_eq(write_hex(&program), ":01010000C935\n:00010001FE\n");
    }
}

Test(hex, faults_are_located) {
    static const char *const cases[][2] = {
        {":01010000C935\n:01010000C936\n", "x.hex:2: error: the record's checksum"},
        {":02010000C935\n", "not as long"},
        {":01010000G935\n", "hexadecimal"},
        {"01010000C935\n", "colon"},
        {":0101\n", "too few"},
        {":02FFFF000102FD\n", "above 0FFFFH"},
        {":020000040001F9\n:01010000C935\n", "above 0FFFFH"},
        {":00000006FA\n", "type"},
        {":01010000C935\n", "no end record"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(read_hex(cases[i][0], &(Program){0}), cases[i][1]);
}

Test(formats, com_warns_of_another_origin) {
    FormatContext context = context_for(NULL, "x.com");
    Program program = {.origin = 0x200, .bytes = from_hex("C9")};
    cr_assert(format_for_file(NULL, "X.COM")->write(&context, &program, &(StoredFile){0}));
    assert_contains(buffer_text(&context.diag->log), "loads at 0100H");
}

static void assert_round_trip(const System *system, const Format *format, uint64_t *seed) {
    FormatContext context = context_for(system, format->name);
    uint16_t origin = format->origin != NO_ADDRESS
                          ? (uint16_t)format->origin
                          : (uint16_t)(system->origin + 0x100 * random_below(seed, 4));
    StoredFile memory = {random_bytes(test_arena(), seed, 2 + 2 * random_below(seed, 900)), origin,
                         origin};
    StoredFile file;
    Program program, back;
    cr_assert(format_read_memory(&context, &memory, origin, &program));
    cr_assert(format->write(&context, &program, &file), "%s", buffer_text(&context.diag->log));
    cr_assert(format->read(&context, &file, &back), "%s", buffer_text(&context.diag->log));
    /* A file of bare bytes, with no address anywhere, cannot tell its origin. */
    bool is_bare = file.load == NO_ADDRESS && begins_with(file.bytes, program.bytes);
    cr_assert((is_bare || back.origin == origin) && begins_with(back.bytes, program.bytes), "%s %s",
              system->name, format->name);
}

/* Overlays and relocatable files have rules of their own, and their systems' tests. */
Test(formats, every_program_format_reads_what_it_wrote) {
    uint64_t seed = 7;
    for (size_t i = 0; system_at(i); i++)
        for (size_t j = 0; format_at(system_at(i), j); j++) {
            const Format *format = format_at(system_at(i), j);
            bool plain =
                format->write && format->read && !format->is_overlay && !format->relocatable;
            for (int round = 0; plain && round < 20; round++)
                assert_round_trip(system_at(i), format, &seed);
        }
}
