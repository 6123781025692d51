/* Paper tape, cassettes, cards and magnetic tape, in both directions. */
#include <string.h>

#include "tests/spd/support.h"

static const char *const media[] = {"ptp", "cas", "crd", "mt"};

static Outcome put(const char *medium) {
    return shell("rm -f d.spd; track0 disk new --target spd d.spd && track0 disk put d.spd %s",
                 medium);
}

static Bytes put_and_get(const char *medium, const char *name) {
    Outcome outcome = put(medium);
    cr_assert_eq(outcome.status, 0, "%s", outcome.err);
    shell_ok("track0 disk get d.spd %s -o got", name);
    return read_bytes("got");
}

Test(media, paper_tape_blocks) {
    Bytes tape = assembled("m.ptp", " CIO 7,7\n");
    assert_bytes_at(tape, 0, "81 00 00 0F 0F 00 20");
    assert_bytes_at(tape, 46, "9D 00 42 82 00 01 00 C9 77 9D 00 62 83 00 01 00 9D 00 22");
    assert_bytes_at(assembled("m.ptp", " BYTE X'9D'\n RBYTE 9,5\n"), 53, "9D 01 9D 9D 09 05 9D 00");
}

Test(media, card_sums) {
    assembled("m.crd", " CIO 7,7\n");
    cr_assert_str_eq(read_text("m.crd"),
                     arena_printf(test_arena(), "%-42s%-36s0F\n%-78s60\n%-78sC1\n%-80s\n", "O",
                                  "00000F00", "000100C977", "000100", ".E"));
    cr_assert_eq(assembled("m.mt", " CIO 7,7\n").size, 4 * 80);
}

Test(media, cassette_blocks) {
    Bytes tape = assembled("m.cas", " CIO 7,7\n");
    cr_assert_eq(tape.size, 2001 + 45 + 31 + 512);
    assert_bytes_at(tape, 1999, "55 77 4F 20");
    assert_bytes_at(tape, 2042, "00 00 0F 00 55");
    assert_bytes_at(tape, 2075, "55 77 00 01 00 03 C9 77 00 01 00 00 FF");
    write_text("a.txt", "A     B\n");
    shell_ok("track0 disk put --target spd d.spd a.txt A.S --file-label Hi && "
             "track0 disk get d.spd A.S -o a.cas");
    assert_bytes_at(read_bytes("a.cas"), 2000, "77 53 3A 48 69 20");
    assert_bytes_at(read_bytes("a.cas"), 2060, "77 41 85 42 0D FF FE");
}

static void write_random_files(uint64_t *seed) {
    Buffer data = {.arena = test_arena()}, source = {.arena = test_arena()};
    while (data.size < 2 * (size_t)TRACK - 300)
        buffer_fill(&data, (uint8_t)random_below(seed, 256), 1 + random_below(seed, 5));
    write_bytes("x.bin", buffer_bytes(&data));
    for (size_t i = 0; i < 900; i += 3)
        buffer_printf(&source, "%s BYTE %u,%u,%u%*sremark_\n", i % 300 ? "" : " SEG\n SKP\n ESEG\n",
                      data.data[i], data.data[i + 1], data.data[i + 2],
                      1 + (int)random_below(seed, 50), "");
    write_text("x.asm", buffer_text(&source));
    write_text("y.asm", arena_printf(test_arena(), " LTXT '%0200d'\n", 0));
}

Test(media, every_type_comes_back_from_every_medium) {
    uint64_t seed = 6;
    write_random_files(&seed);
    shell_ok("set -e; track0 as --target spd x.asm --disk a.spd -o X.O --file-label 'My program'\n"
             "track0 as --target spd y.asm --disk a.spd -o X.R --interlace 13\n"
             "track0 disk put a.spd x.asm X.S; track0 disk put a.spd x.bin X.D --interlace 7");
    for (size_t i = 0; i < COUNT_OF(media); i++)
        shell_ok("set -e; rm -f b.spd; track0 disk new --target spd b.spd; for t in O R S D; do\n"
                 "track0 disk get a.spd X.$t -o x.%s; track0 disk put b.spd x.%s\n"
                 "track0 dump --target spd x.%s; done; cmp a.spd b.spd",
                 media[i], media[i], media[i]);
}

Test(media, one_is_known_by_its_contents) {
    write_text("x.asm", " CIO 7,7\n");
    shell_ok("set -e; for t in O R; do track0 as --target spd x.asm --disk a.spd -o X.$t; done\n"
             "track0 disk put a.spd x.asm X.S --file-label Text");
    for (size_t i = 0; i < COUNT_OF(media); i++)
        shell_ok("set -e; rm -f b.spd; track0 disk new --target spd b.spd; for t in O R S; do\n"
                 "track0 disk get a.spd X.$t -o x.%s; mv x.%s x; track0 disk put b.spd x X.$t\n"
                 "done; cmp a.spd b.spd",
                 media[i], media[i]);
    write_text("text", "SUM WORD 1\n.END\nmore\n");
    shell_ok(
        "track0 disk put a.spd text T.S && track0 disk get a.spd T.S -o back && cmp text back");
}

Test(media, a_changed_or_cut_medium_is_refused) {
    assembled("m.ptp", " CIO 7,7\n");
    patch_hex("m.ptp", 53, "C8");
    assert_fails(put("m.ptp"), "checksum 62");
    patch_hex("m.ptp", 49, "02");
    assert_fails(put("m.ptp"), "does not start a block");
    assembled("m.crd", " RBYTE 100,1\n");
    shell_ok("sed 2d m.crd > n.crd");
    assert_fails(put("n.crd"), "n.crd:2");
    for (size_t i = 0; i < COUNT_OF(media); i++) {
        const char *name = arena_printf(test_arena(), "m.%s", media[i]);
        Bytes whole = assembled(name, " RWORD 600,X'1234'\n");
        write_bytes(name, (Bytes){whole.data, whole.size * 3 / 4});
        cr_assert_eq(put(name).status, 1);
    }
}

Test(media, patches) {
    Buffer tape = buffer_copy(test_arena(), assembled("m.ptp", " CIO 7,7\n"));
    tape.size -= 7;
    buffer_string(&tape, "P\r\n0102 AB CD\r\n0102S");
    write_bytes("m.ptp", buffer_bytes(&tape));
    assert_bytes_at(put_and_get("m.ptp", "M.O"), SECTOR, "00 01 00 05 C9 77 AB CD 00 01 02 00");
    assembled("m.crd", " CIO 7,7\n");
    shell_ok("{ head -2 m.crd; printf '000102ABCD\\r\\n000102\\n.E'; } > n.crd");
    assert_bytes_at(put_and_get("n.crd", "N.O"), SECTOR, "00 01 00 05 C9 77 AB CD 00 01 02 00");
}

Test(media, loaders_are_passed_over) {
    static const char *const loaders[] = {"printf 'boot\\0\\177'", "printf 'UUUUw\\1\\2\\3'",
                                          "printf '\\12\\377%0557d\\0' 0"};
    for (size_t i = 0; i < COUNT_OF(loaders); i++) {
        assembled(arena_printf(test_arena(), "m.%s", media[i]), " CIO 7,7\n");
        shell_ok("{ %s; cat m.%s; } > n.%s", loaders[i], media[i], media[i]);
        assert_bytes_at(put_and_get(arena_printf(test_arena(), "n.%s", media[i]), "N.O"), SECTOR,
                        "00 01 00 03 C9 77");
    }
}

Test(media, sources_without_a_header) {
    write_bytes("a.ptp", from_hex("00 00 C1 42 8D 0A 58 DF 0D 7F 43 0D 84"));
    cr_assert_str_eq(to_hex(put_and_get("a.ptp", "A.S")), "41 42 0A 43 0A");
    write_text("a.crd", "ONE\n\nTWO   \n.E\n");
    put_and_get("a.crd", "A.S");
    cr_assert_str_eq(read_text("got"), "ONE\n\nTWO\n");
}

Test(media, what_a_medium_cannot_hold) {
    assert_refused("m.cas", " BOOT\n SKP\n", "boot format");
    assert_refused("m.crd", " BOOT\n SKP\n", "boot format");
    cr_assert_eq(assemble_to("m.mt", " BOOT\n SKP\n").status, 0);
    assert_bytes_at(read_bytes("m.mt"), 42, "38 30");
    write_text("a.txt", arena_printf(test_arena(), "%081d\n.END\n", 0));
    shell_ok("track0 disk put --target spd d.spd a.txt A.S");
    assert_fails(shell("track0 disk get d.spd A.S -o a.crd"), "line 1");
    assert_fails(shell("track0 disk get d.spd A.S -o a.ptp"), "line 2");
}
