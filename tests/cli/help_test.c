/* What describes the command line must agree with it. */
#include <criterion/criterion.h>

#include "tests/support/sandbox.h"

/* What bash offers for the last word. */
static const char *completed(const char *words) {
    write_text("complete.bash",
               ". \"$SOURCE_ROOT/extras/completion.bash\"\n"
               "COMP_WORDS=(track0 \"$@\") COMP_CWORD=$#\n_track0\necho \"${COMPREPLY[*]}\"\n");
    return shell_ok("bash complete.bash %s", words);
}

Test(completion, offers_commands_options_and_choices) {
    cr_assert_str_eq(completed("d"), "disk dump\n");
    cr_assert_str_eq(completed("disk p"), "put pack\n");
    cr_assert_str_eq(completed("disk ls --j"), "--json\n");
    cr_assert_str_eq(completed("as a.asm --ou"), "--output\n");
    cr_assert_str_eq(completed("init --target sys"), "system88 system88-twin\n");
    cr_assert_str_eq(completed("as --dialect = m"), "macro88\n");
    cr_assert_str_eq(completed("link --target diskmon -f g"), "go\n");
    cr_assert_str_eq(completed("as he"), "\n");
}

Test(help, every_command_has_an_example_and_a_man_page) {
    const char *commands = completed("''");
    assert_contains(commands, "link");
    shell_ok("man=$SOURCE_ROOT/extras/man; for c in $(echo '%s'); do "
             "track0 $c --help | grep -A1 ^Example: | grep \"track0 $c\" && "
             "\"$man\"/render.py scdoc \"$(command -v track0)\" \"$man\"/track0-$c.1.scd "
             "\"$SOURCE_ROOT\"/base/warnings.h >$c.1 || exit; done",
             commands);
    assert_contains(shell_ok("tr -d '\\\\' <as.1"), "--keep-going");
    assert_contains(shell_ok("tr -d '\\\\' <disk.1"), "--json");
}

Test(help, every_subcommand_has_an_example) {
    static const char *const groups[] = {"disk", "syms"};
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        const char *names = completed(arena_printf(test_arena(), "%s ''", groups[i]));
        cr_assert_str_neq(names, "\n");
        shell_ok("g=%s; for c in $(echo '%s'); do track0 help $g $c >help && "
                 "track0 $g $c --help | cmp - help && "
                 "grep -A1 ^Example: help | grep \"track0 $g $c\" || exit; done",
                 groups[i], names);
    }
}

Test(help, options_of_as_and_link_are_in_the_manual) {
    const char *missing = shell_ok(
        "for c in as link; do track0 $c --help | sed -n '/^For /q; s/^  \\(-[^ ,]*\\).*/\\1/p'; "
        "done |"
        "while read -r o; do "
        "grep -qF -e \"\\`$o\" \"$SOURCE_ROOT\"/docs/commands.md || echo $o; done");
    cr_assert_str_empty(missing, "%s", missing);
}
