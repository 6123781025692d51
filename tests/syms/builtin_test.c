/* The built-in tables, and finding and showing symbols. */
#include <criterion/criterion.h>
#include <string.h>

#include "syms/index.h"
#include "tests/syms/table.h"

Test(builtin, every_table_is_whole_and_described) {
    static const struct {
        const char *name, *sample;
        size_t count;
    } tables[] = {
        {"system88", "WH1\t0C24", 133}, {"system88-twin", "WH1\t2E10", 193},
        {"northstar", "DOS\t2028", 18}, {"diskmon", "ARESUR\t0014", 40},
        {"dtc", "?RTC\t1015", 74},      {"spd", "DIR&EPT\t0035", 65},
    };
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        SymTable table;
        cr_assert(syms_builtin(test_arena(), tables[i].name, 0, &table));
        cr_assert_eq(table.symbols.count, tables[i].count, "%s", tables[i].name);
        sym_table_index(test_arena(), &table);
        for (const Sym *sym = table.symbols.items; sym < table.symbols.items + table.symbols.count;
             sym++) {
            cr_assert_eq(sym_find(&table, sym->name, strlen(sym->name)), sym, "%s", sym->name);
            cr_assert_eq(sym->kind == SYM_MACRO, sym->body.size > 0, "%s", sym->name);
            cr_assert(sym->description ? sym->description[strlen(sym->description) - 1] == '.'
                                       : strcmp(sym->name, "Fpanel") == 0,
                      "%s", sym->name);
        }
        assert_contains(shell_ok("track0 syms list %s", tables[i].name), tables[i].sample);
    }
}

Test(builtin, north_star_follows_the_dos) {
    assert_contains(shell_ok("track0 syms list northstar --dos-origin 100H"), "COUT\t010D\n");
}

Test(builtin, an_unknown_table_is_none) {
    SymTable table;
    cr_assert_not(syms_builtin(test_arena(), "cpm", 0, &table));
    assert_rejected(shell("track0 syms list nortstar"), "did you mean 'northstar'?");
    cr_assert_eq(shell("track0 syms list").status, 2);
}

Test(show, looks_in_all_targets_or_one) {
    const char *all = shell_ok("track0 syms show READ");
    assert_contains(all, "READ  E01CH  340.034  entry point in diskmon\n    Reads blocks.");
    assert_contains(all, "READ  1003H  entry point in dtc\n");
    cr_assert_null(strstr(shell_ok("track0 syms show --target dtc READ"), "diskmon"));
    assert_rejected(shell("track0 syms show --target northstar DLOOX"),
                    "on northstar; did you mean 'DLOOK'?");
}

Test(show, prefers_the_exact_spelling) {
    cr_assert_null(strstr(shell_ok("track0 syms show --target system88-twin Lock"), "2E8FH"));
    assert_contains(shell_ok("track0 syms show --target system88 dio"), "Dio  0406H");
}

Test(show, addresses_macros_and_routines_without_an_address) {
    assert_contains(shell_ok("track0 syms show --target system88 40CH"), "Msg  040CH");
    assert_contains(shell_ok("track0 syms show --target system88-twin db"), "\t\tDB\t#A\n");
    assert_contains(shell_ok("track0 syms show 'D&OPEN'"), "JSR D&OPEN, DAC fdb, DAC fcb.");
    write_text("t.equ", "MINE EQU 5 ; my \033 own\n");
    cr_assert_str_eq(shell_ok("track0 syms show --syms t.equ MINE"),
                     "MINE  0005H  value in t.equ\n    my \\x1B own\n");
}

Test(image, tables_are_read_inside_one) {
    write_text("t.equ", "MON EQU 40H\n");
    shell_ok("track0 syms convert t.equ -o T.SY && track0 disk new --target system88 w.pm && "
             "track0 disk put w.pm T.SY && track0 disk put w.pm t.equ NAMES.TX && rm T.SY");
    cr_assert_str_eq(shell_ok("track0 syms list --disk w.pm T.SY"), "MON\t0040\n");
    cr_assert_str_empty(shell_ok("track0 syms diff --disk w.pm NAMES.TX t.equ"));
    assert_rejected(shell("track0 syms list --disk w.pm U.SY"), "no file 'U.SY' in w.pm");
    assert_rejected(shell("track0 syms list w.pm"), "--disk w.pm");
    cr_assert_eq(shell("track0 syms convert --disk w.pm T.SY -f equ -o w.pm").status, 1);
}
