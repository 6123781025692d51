/* Runs the programs under tests/run/programs and compares what they print with their .out files.
 * Those of System 88 and North Star are what Exec 96, DOS 5.1 and DOS 5.0 printed; those of DISKMON
 * and the Micro File follow the manuals. Each program runs a second time with scrambled registers,
 * and must then leave disks that check clean. */
#include <criterion/criterion.h>
#include <glob.h>

#include "base/file.h"
#include "tests/support/sandbox.h"

#define PROGRAMS "\"$SOURCE_ROOT\"/tests/run/programs"
#define RUN "track0 run --disk first.img --disk second.img"

static void check_program(const char *system, const char *name, const char *disk_options,
                          const char *expected) {
    shell_ok("rm -f ./*.img; " PROGRAMS "/build.sh %s %s %s", system, name, disk_options);
    static const char *const options[] = {"", "--scramble --write"};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        Outcome run = shell(RUN " %s P $(cat arguments) <keys", options[i]);
        cr_assert_str_eq(run.err, "", "%s %s: %s", name, options[i], run.err);
        cr_assert_str_eq(run.out, expected, "%s %s printed:\n%s", name, options[i], run.out);
        cr_assert_eq(run.status, 0);
    }
    shell_ok("track0 disk check second.img");
}

/* A program that prints something else on this kind of disk has a NAME.VARIANT file as well. */
static size_t check_programs(const char *system, const char *variant, const char *disk_options) {
    Arena *arena = test_arena();
    const char *folder = shell_ok("printf %%s " PROGRAMS "/%s", system);
    glob_t found;
    cr_assert_eq(glob(arena_printf(arena, "%s/*.out", folder), 0, NULL, &found), 0);
    size_t count = found.gl_pathc;
    for (size_t i = 0; i < count; i++) {
        const char *name = path_stem(arena, found.gl_pathv[i]);
        const char *own = arena_printf(arena, "%s/%s.%s", folder, name, variant);
        check_program(system, name, disk_options,
                      read_text(file_exists(own) ? own : found.gl_pathv[i]));
    }
    globfree(&found);
    return count;
}

Test(programs, system88) {
    cr_assert_geq(check_programs("system88", "out", ""), 15);
}

Test(programs, northstar_single_density) {
    cr_assert_geq(check_programs("northstar", "out", ""), 14);
}

Test(programs, northstar_double_density) {
    cr_assert_geq(check_programs("northstar", "double", "--density double"), 14);
}

Test(programs, diskmon) {
    cr_assert_geq(check_programs("diskmon", "out", ""), 6);
}

Test(programs, dtc) {
    cr_assert_geq(check_programs("dtc", "out", ""), 7);
}

Test(programs, diskmon_system_overlays_link_and_run) {
    shell_ok("FIRST_OVERLAY=21 SECOND_OVERLAY=22 " PROGRAMS "/build.sh diskmon linked");
    cr_assert_str_eq(shell_ok(RUN " --scramble P"),
                     shell_ok("cat " PROGRAMS "/diskmon/linked.out"));
}

Test(programs, a_diskmon_data_disk_runs_in_unit_1) {
    shell_ok(PROGRAMS "/build.sh diskmon linked");
    assert_contains(shell_ok("track0 run --disk first.img --drive 1 P"), "two 0002 0001");
}

Test(programs, a_disks_own_emsg_is_used) {
    write_text("emsg.asm", " ORG OVRLY\n DB 'Emsg'\n MOV A,E\n JMP WH1\n");
    write_bytes("p.bin", from_hex("1E 41 CD 12 04 45 6D 73 67 C9"));
    shell_ok("track0 as --target system88 --dialect standard --disk d.pm emsg.asm -o Emsg.OV");
    cr_assert_str_eq(shell_ok("track0 run --disk d.pm p.bin"), "A");
}

Test(programs, wakeup_interrupts_when_the_timer_runs_out) {
    write_text("p.asm",
               " LXI H,RING\n SHLD WAKEUP\n LXI H,-1\n SHLD TIMER+2\n LXI H,-3\n SHLD TIMER\n"
               " MVI B,'b'\nWAIT: LDA RUNG\n ORA A\n JZ WAIT\n CALL WH1\n MOV A,B\n JMP WH1\n"
               "RING: MVI B,'a'\n MOV A,B\n STA RUNG\n JMP Ioret\nRUNG: DB 0\n");
    shell_ok("track0 as --target system88 --dialect standard p.asm -o p.GO");
    cr_assert_str_eq(shell_ok("track0 run --target system88 p.GO </dev/null"), "ab");
}

Test(programs, created_files_reach_the_image) {
    shell_ok(PROGRAMS "/build.sh system88 create && " RUN " --write P $(cat arguments)");
    cr_assert_str_eq(shell_ok("track0 disk get second.img 'A<B<NEW.TX' -o - | tr -d '\\0'"),
                     "written\r");
    shell_ok("rm ./*.img && " PROGRAMS "/build.sh dtc files && " RUN " --write P");
    cr_assert_str_eq(shell_ok("track0 disk get second.img KEPT.T -o -"), "AB");
}
