/* Libraries: which members are taken, and the forms of `ar` archive. */
#include "tests/link/modules.h"

#include <string.h>

static void make_members(void) {
    module_8080("main", "extrn spare|call first##");
    module_8080("first", "first:: jmp second##");
    module_8080("a_member_with_a_long_name", "second:: db 2");
    module_8080("spare", "spare:: jmp missing##");
}

TestSuite(library, .init = make_members);

Test(library, only_needed_members_are_taken_in_any_order) {
    shell_ok(
        "ar rc all.a a_member*.o spare.o first.o; ar rc one.a first.o; ar rc two.a a_member*.o");
    cr_assert_str_eq(linked("main.o all.a"), "CD 03 00 C3 06 00 02");
    cr_assert_str_eq(linked("two.a one.a main.o --map m"), "CD 03 00 C3 06 00 02");
    assert_contains(read_text("m"), "two.a(a_member_with_a_long_name.o): taken for second");
}

Test(library, an_object_or_an_earlier_library_wins) {
    module_8080("own", "first:: ret");
    shell_ok("ar rc all.a first.o a_member*.o; ar rc own.a own.o");
    cr_assert_str_eq(linked("main.o all.a own.o"), "CD 03 00 C9");
    cr_assert_str_eq(linked("main.o own.a all.a"), "CD 03 00 C9");
}

Test(library, a_member_that_repeats_a_name_says_why_it_came) {
    module_8080("both", "first:: nop|second:: nop");
    shell_ok("ar rc both.a both.o");
    assert_contains(refused("main.o a_member*.o both.a"), "both.a(both.o) was taken for 'first'");
}

static void put_member(Buffer *archive, const char *field, const char *prefix, Bytes contents) {
    buffer_printf(archive, "%-16s%-32s%-10zu`\n%s", field, "0", strlen(prefix) + contents.size,
                  prefix);
    buffer_append(archive, contents.data, contents.size);
    buffer_pad(archive, '\n', 2);
}

Test(library, the_bsd_form_is_read) {
    Buffer archive = {.arena = test_arena()};
    buffer_string(&archive, "!<arch>\n");
    put_member(&archive, "#1/16", "__.SYMDEF SORTED", bytes_of_string("index"));
    put_member(&archive, "first.o", "", read_bytes("first.o"));
    put_member(&archive, "#1/19", "long name, blanks.o", read_bytes("a_member_with_a_long_name.o"));
    write_bytes("bsd.a", buffer_bytes(&archive));
    cr_assert_str_eq(linked("main.o bsd.a --map m"), "CD 03 00 C3 06 00 02");
    assert_contains(read_text("m"), "bsd.a(long name, blanks.o)");
}

Test(library, bad_libraries_are_refused_by_name) {
    shell_ok("ar rcT thin.a first.o; ar rc text.a first.asm; ar rc all.a first.o spare.o;"
             "head -c 100 all.a > cut.a; sed 's/`$/!/' all.a > damaged.a");
    assert_contains(refused("main.o thin.a"), "thin.a: error: a thin archive");
    assert_contains(refused("main.o text.a"), "text.a(first.asm): error: not a track0 object");
    assert_contains(refused("main.o cut.a"), "cut.a: error: the library is cut short");
    assert_contains(refused("main.o damaged.a"), "damaged.a: error: the library is damaged");
}

Test(library, alone_it_needs_an_entry) {
    module_8080("only", "only:: ret");
    shell_ok("ar rc only.a only.o");
    assert_contains(refused("only.a"), "nothing to link");
    cr_assert_str_eq(linked("only.a --entry only"), "C9");
}
