/* The shape of the command line: spellings, statuses, silence, colour and help with mistakes. */
#include <criterion/criterion.h>
#include <string.h>

#include "tests/support/sandbox.h"

Test(usage, options_go_anywhere_and_may_be_joined_to_their_values) {
    static const char *const spellings[] = {
        "-I inc -D N=5 --origin 2A00H --cpu 8080 -f bin -o out a.asm",
        "a.asm -o out -Iinc -DN=5 --origin=0x2A00 --cpu=8080 -fbin",
        "-oout -I inc/ a.asm -DN=1 -DN=2+3 --origin 10752 --cpu 8080 --format=bin",
        "--output=out -Iinc -DN=05H --target northstar -f bin -- a.asm",
    };
    shell_ok("mkdir inc && echo ' db N' >inc/n.inc");
    write_text("a.asm", "\tjmp $\n\tinclude n.inc\n");
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        cr_assert_str_empty(shell_ok("rm -f out; track0 as %s 2>&1", spellings[i]));
        cr_assert_str_eq(to_hex(read_bytes("out")), "C3 00 2A 05", "%s", spellings[i]);
    }
}

Test(usage, a_mistake_is_status_2_and_says_what_to_type) {
    static const char *const cases[][2] = {
        {"", "as, link, disk"},
        {"lnik", "did you mean 'link'?"},
        {"assemble a.asm", "did you mean 'as'?"},
        {"ls w.pm", "did you mean 'track0 disk ls'?"},
        {"disk dir", "new, ls, put"},
        {"--target dtc as a.asm", "a command before any option"},
        {"as", "SOURCE..."},
        {"as a.asm", "-o"},
        {"as a.asm -o", "-o needs a value"},
        {"as a.asm -o x --strict=yes", "--strict takes no value"},
        {"as a.asm -o x --taget dtc", "did you mean '--target'?"},
        {"as a.asm -o x --target sytem88", "did you mean 'system88'?"},
        {"as a.asm -o x --target north", "did you mean 'northstar'?"},
        {"as a.asm -o x --dialect macro8", "did you mean 'macro88'?"},
        {"as a.asm -o x --cpu 6502", "8080, z80"},
        {"as a.asm -o x --radix octl", "did you mean 'octal'?"},
        {"as a.asm -o x -Wno-imgae", "did you mean 'image'?"},
        {"as a.asm -o x -f go", "--target system88"},
        {"as a.asm -o x -D =1", "NAME=VALUE"},
        {"as a.asm -o x -DN=", "NAME=VALUE"},
        {"as a.asm -o - -MD", "-MF"},
        {"as a.asm -o - --target dtc --disk new.img", "name in the image"},
        {"as a.asm -o x --disk ''", "name the image"},
        {"as a.asm -o x --disk new.pm", "--target"},
        {"as a.asm -o x --density double", "--target"},
        {"as a.asm -o x --origin 10000H", "0FFFFH"},
        {"as a.asm -o x --section DSEG", "DSEG=8000H"},
        {"as a.asm -o x -c -f hex", "-c"},
        {"as a.asm -o x -c --map m", "--map"},
        {"as a.asm -o x --update", "--update"},
        {"as a.asm -o x --symbols s --symbols-format elf", "addresses"},
        {"link a.o -o x --overlay Menu", "Edit=edit.o"},
        {"link a.o -o x --overlay Menu=a.o,", "Edit=edit.o"},
        {"init", "--target"},
        {"init --target dtc one two", "too many"},
    };
    write_text("a.asm", "\tnop\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Outcome outcome = shell("track0 %s", cases[i][0]);
        cr_assert_eq(outcome.status, 2, "%s", cases[i][0]);
        cr_assert_str_empty(outcome.out);
        assert_contains(outcome.err, cases[i][1]);
    }
    cr_assert_str_eq(shell_ok("ls -A"), "a.asm\n");
}

Test(usage, a_folder_is_no_source) {
    Outcome outcome = shell("mkdir src && track0 as src -o x");
    cr_assert_eq(outcome.status, 1);
    cr_assert_str_eq(outcome.err, "src: error: this is a folder, not a file\n");
}

Test(usage, werror_turns_a_warning_into_a_failure) {
    write_text("a.asm", "\tORG\t3200H\n\tRET\n\tEND\n");
    const char *command = "track0 as --target system88 a.asm --disk w.pm -o A.GO";
    cr_assert_eq(shell("%s -Werror", command).status, 1);
    cr_assert_not(file_exists("w.pm"));
    assert_contains(shell_ok("%s 2>&1", command), "[-Wno-idnt]");
    cr_assert_str_empty(shell_ok("%s -w 2>&1", command));
    cr_assert_str_empty(shell_ok("%s -Werror -Wno-no-idnt 2>&1", command));
}

static const char *error_on_terminal(const char *environment) {
    return shell_ok("%s python3 -c 'import pty; pty.spawn([\"track0\", \"lnik\"])'", environment);
}

Test(usage, colour_is_for_a_terminal_only) {
    cr_assert_null(strchr(shell("TERM=xterm track0 lnik").err, '\033'));
    assert_contains(error_on_terminal("TERM=xterm NO_COLOR="), "\033[1;31merror");
    assert_contains(error_on_terminal("TERM=xterm NO_COLOR=1"), "track0: error:");
    assert_contains(error_on_terminal("TERM=dumb NO_COLOR="), "track0: error:");
}
