/* The object file format: old files stay readable, and bad ones are refused. */
#include "tests/link/modules.h"

#include "link/objfile_layout.h"

/* Never change these bytes: every release must link them. Their source:
 *
 *         extrn   far,small
 *         public  start,sum
 * sum     equ     far+small
 * start:  call    far
 *         jr      far
 *         ld      a,(ix+small)
 *         ld      (count),a
 *         bit     small,a
 *         db      high text,low (text-start)
 *         assert  small lt 8
 *         section table,align 4
 * text:   db      'v1'
 *         dseg
 * count:  dw      sum
 *         common  /area/
 *         ds      3
 *         aseg
 *         org     0FEh
 *         dw      start
 *         end     start
 */
static const char version_1[] =
    "89 54 30 4F 42 4A 0D 0A 01 00 30 01 00 00 8C 02 F4 16 02 76 31 01 01 00 01 06 76 31 2E 61 73 "
    "6D 06 03 66 61 72 02 00 00 00 01 05 73 6D 61 6C 6C 02 00 00 00 01 05 73 74 61 72 74 01 01 01 "
    "01 00 04 03 73 75 6D 01 00 03 02 06 17 00 03 05 63 6F 75 6E 74 00 03 01 09 00 0E 04 74 65 78 "
    "74 00 03 01 05 00 0C 05 04 43 53 45 47 01 0F 01 00 00 01 00 00 04 0F CD 00 00 18 00 DD 7E 00 "
    "32 00 00 CB 47 00 00 07 01 01 01 01 02 00 04 04 03 02 05 02 01 14 17 1B 00 05 07 04 00 01 06 "
    "00 06 0C 05 00 01 06 00 08 09 01 03 01 09 00 07 0D 00 00 02 05 0F 00 09 0E 00 00 04 05 01 1B "
    "13 00 09 00 05 74 61 62 6C 65 01 02 04 00 00 01 00 00 0C 02 76 31 00 00 04 44 53 45 47 02 02 "
    "01 00 00 01 00 00 0E 02 00 00 01 00 01 00 03 02 06 17 00 0E 00 04 61 72 65 61 03 03 01 00 00 "
    "00 00 04 41 53 45 47 00 80 02 01 00 00 01 FE 01 00 13 02 00 00 01 00 01 00 01 01 00 13 00 01 "
    "03 06 20 4F 1C 61 73 73 65 72 74 69 6F 6E 20 66 61 69 6C 65 64 3A 20 73 6D 61 6C 6C 20 6C 74 "
    "20 38 00 0A 01 01 00 14 00 00 00 00";

Test(objfile, version_1_still_links) {
    write_bytes("old.o", from_hex(version_1));
    module_z80("rest", "public small|small: equ 3|far:: ret");
    cr_assert_str_eq(linked("old.o rest.o --origin 100h"),
                     "00 01 CD 0F 01 18 0A DD 7E 03 32 12 01 CB 5F 01 10 C9 76 31 12 01");
    module_z80("rest", "public small|small: equ 8|far:: ret");
    assert_contains(refused("old.o rest.o --origin 100h"), "v1.asm:10: error:");
}

Test(objfile, what_is_read_is_written_again) {
    Diag diag = diag_new(test_arena());
    Object *object = objfile_read(test_arena(), &diag, "old.o", from_hex(version_1));
    cr_assert_not_null(object);
    static const Term number = {TERM_NUMBER, 0x1234};
    Section *section = &object->sections.items[0];
    section->segment = 250;
    section->items.items =
        &(Item){ITEM_WORDS, 2, 4, 0xC977, ITEM_INDEXED, {[2] = {&number, 1}}, {0, 9}};
    section->items.count = 1;
    object->attributes = (Settings){&(Setting){"cnfg", "20"}, 1, 1};

    Buffer file = {.arena = test_arena()};
    objfile_write(object, &file);
    const Object *again = objfile_read(test_arena(), &diag, "new.o", buffer_bytes(&file));
    cr_assert_not_null(again);
    const Item *item = again->sections.items[0].items.items;
    cr_assert_eq(again->sections.items[0].segment, 250);
    cr_assert(item->kind == ITEM_WORDS && item->offset == 2 && item->size == 4);
    cr_assert(item->opcode == 0xC977 && item->flags == ITEM_INDEXED && item->position.line == 9);
    cr_assert_eq(item->operands[2].terms[0].value, 0x1234);
    cr_assert_str_eq(settings_get(&again->attributes, "cnfg"), "20");
}

static const char *complaint(Bytes file) {
    Diag diag = diag_new(test_arena());
    cr_assert_null(objfile_read(test_arena(), &diag, "x.o", file));
    return buffer_text(&diag.log);
}

Test(objfile, every_cut_and_every_flipped_bit_is_noticed) {
    Buffer file = buffer_copy(test_arena(), from_hex(version_1));
    for (size_t size = 2; size < file.size; size++)
        assert_contains(complaint((Bytes){file.data, size}), "cut short");
    for (size_t bit = 0; bit < 8 * file.size; bit++) {
        file.data[bit / 8] ^= (uint8_t)(1 << bit % 8);
        assert_contains(complaint(buffer_bytes(&file)), "x.o: error:");
        file.data[bit / 8] ^= (uint8_t)(1 << bit % 8);
    }
}

Test(objfile, a_cut_body_is_noticed_behind_a_good_checksum) {
    Bytes file = from_hex(version_1);
    for (size_t size = 0; size < file.size - OBJFILE_HEADER_SIZE; size++) {
        Buffer sealed = {.arena = test_arena()};
        objfile_seal((Bytes){file.data + OBJFILE_HEADER_SIZE, size}, &sealed);
        assert_contains(complaint(buffer_bytes(&sealed)), "damaged");
    }
}

Test(objfile, a_newer_file_or_a_source_is_named_as_such) {
    Buffer file = buffer_copy(test_arena(), from_hex(version_1));
    put_le16(file.data + OBJFILE_VERSION_AT, OBJFILE_VERSION + 1);
    write_bytes("new.o", buffer_bytes(&file));
    write_text("a.asm", "\tret\n");
    assert_contains(refused("new.o"), "newer than this track0 reads");
    assert_contains(refused("a.asm"), "track0 as -c");
}
