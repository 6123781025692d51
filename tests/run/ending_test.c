/* Every way in which a run ends, and what it then says. */
#include <criterion/criterion.h>
#include <stdlib.h>

#include "tests/run/running.h"

Test(ending, normal_exits_are_silent) {
    static const char *const cases[][2] = {
        {"--target system88", "C9"},
        {"--target system88", "C3 03 04"},
        {"--target system88", "CD 15 04 45 78 65 63"},
        {"--target northstar", "C9"},
        {"--target northstar", "C3 28 20"},
        {"--target diskmon", "C3 00 00"},
        {"--target dtc", "C9"},
        {"", "C9"},
        {"-f com", "C3 00 00"},
        {"-f com", "0E 00 CD 05 00 76"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Outcome run = run_hex(cases[i][0], cases[i][1]);
        cr_assert(run.status == 0 && !*run.out && !*run.err, "%s: %s", cases[i][1], run.err);
    }
}

Test(ending, error_exits) {
    run_fails("--target system88", "11 00 03 C3 0F 04",
              "Err with code 0300: I can't find that file");
    run_fails("--target northstar", "C3 19 20", "error exit through HDERR");
    run_fails("--target northstar", "3E 02 CD 25 20", "the unit has no disk");
    run_fails("--target northstar", "3E 09 CD 25 20", "DOSERR");
    run_fails("--target northstar", "CD 1F 20", "DWRIT must follow a DLOOK");
    run_fails("--target diskmon", "CD 22 E0 08", "ERROR");
    run_fails("--target diskmon", "C9", "end it with JP 0");
    run_fails("--target diskmon", "AF 11 07 00 01 01 00 21 00 01 CD 22 E0 07", "IMPROPER CLOSE");
    run_fails("--target dtc", "C3 40 00", "error exit through MON");
    run_fails("--target dtc", "CD 52 00", "SYSTEM ERROR AT 2803");
    run_fails("--target dtc", "3E 07 CD 55 00", "DSKERR 7 AT 2805");
    run_fails("--target dtc", "CD 5E 00 C9", "CMDERR");
}

Test(ending, a_missing_overlay_is_named) {
    run_fails("--target system88", "CD 12 04 4D 65 6E 75", "Menu.OV");
    run_fails("--target diskmon", "3E 14 CD 25 E0", "no overlay 20");
    run_fails("--target dtc", "21 52 22 36 51 CD 79 00", "OVERL finds no file Q");
}

Test(ending, an_entry_point_that_is_not_served_is_named) {
    run_fails("--target system88", "CD 09 04", "the entry point Dhalt is not served");
    run_fails("--target system88", "CD 28 0C", "the entry point WH2 is not served");
    run_fails("--target diskmon", "CD 22 E0 0B", "the entry point REWIND is not served");
    run_fails("--target diskmon", "CD 22 E0 1E", "routine 30, a keyboard command, is not served");
    run_fails("--target diskmon", "F7", "BRKPNT is not served");
    run_fails("--target dtc", "CD 76 00", "the entry point EXENT is not served");
    run_fails("--target dtc", "CD 0F 18", "the entry point EROS at 180FH is not served");
    run_fails("--target system88", "3E 82 CD 34 0C", "WH5's request 82H is not served");
    run_fails("-f com", "0E 0F CD 05 00", "BDOS function 15 is not served");
}

Test(ending, halt) {
    run_fails("--cpu 8080", "00 76", "HLT at 0001H");
    run_fails("--cpu z80", "00 76", "HLT at 0001H");
    run_fails("--target system88", "76 C9", "HLT at 3200H");
    run_fails("--target system88", "3E FB 76 C9", "HLT at 3202H");
    run_fails("--target northstar", "FB 76 C9", "HLT at 2A01H");
}

Test(ending, ei_and_hlt_wait_for_the_clock) {
    const char *shows_timer_after_65_ticks = "06 41 FB 76 05 C2 03 32 3A 00 0C C3 24 0C";
    cr_assert_str_eq(run_hex("--target system88", shows_timer_after_65_ticks).out, "A");
    cr_assert_str_eq(run_hex("--target system88 --cpu z80", shows_timer_after_65_ticks).out, "A");
    run_fails("--target dtc", "FB 76 C3 00 28", "cycle limit");
}

Test(ending, unloaded_memory) {
    run_fails("--target dtc", "C3 00 30", "jump into unloaded memory at 3000H, from 2800H");
    run_fails("--target dtc", "00", "ran on into unloaded memory at 2801H");
    run_fails("", "00 00 00 00 00", "ran on into unloaded memory at 0005H");
    run_fails("--target system88", "CD 00 01", "that is the ROM");
    run_fails("--start 10H", "C9", "starts in unloaded memory");
    write_text("gap.hex", ":03010000C3040134\n:01010500C930\n:00000001FF\n");
    assert_contains(shell("track0 run gap.hex").err, "unloaded memory at 0104H");
}

Test(ending, code_that_the_program_stored_counts_as_loaded) {
    cr_assert_eq(run_hex("", "3E C9 32 00 50 C3 00 50").status, 0);
}

Test(ending, subrtn_takes_the_overlay_buffer) {
    run_fails("--target diskmon", "3E C9 32 01 E6 CD 01 E6 CD 22 E0 12 CD 01 E6",
              "unloaded memory at E601H");
}

Test(ending, the_input_ends) {
    run_fails("--target system88", "CD 20 0C", "input has ended");
    run_fails("--target northstar", "CD 10 20", "input has ended");
    run_fails("--target diskmon", "CD 49 E0", "input has ended");
    run_fails("--target dtc", "21 00 30 36 20 CD 18 08", "input has ended");
}

Test(ending, the_default_limit_ends_an_endless_loop) {
    run_fails("--cpu 8080", "E3 E3 C3 00 00", "cycle limit of 500000000");
}

Test(ending, the_limit_counts_the_systems_work) {
    run_fails("--max-cycles 1000", "C3 00 00", "cycle limit of 1000");
    const char *endless_reads = "3E 40 01 01 01 11 00 40 21 00 00 CD 06 04 C3 00 32";
    const char *said =
        run_fails("--target system88 --cycles --max-cycles 1000000", endless_reads, "cycle limit");
    cr_assert_lt(strtoul(said, NULL, 10), 1000);
}

Test(ending, hooks_that_call_the_system_without_end) {
    run_fails("--target system88", "21 06 32 22 25 0C 21 00 32 CD 0C 04", "without end");
}

Test(ending, a_z80_opcode_stops_the_8080) {
    static const char *const opcodes[] = {"08", "10", "18", "20", "28", "30",
                                          "38", "CB", "D9", "DD", "ED", "FD"};
    for (size_t i = 0; i < COUNT_OF(opcodes); i++)
        assert_contains(run_fails("--target northstar", opcodes[i], "--cpu z80"), opcodes[i]);
}

Test(ending, a_failure_shows_registers_and_calls_by_name) {
    write_text("p.equ", "MAIN EQU 2800H\nINNER EQU 280AH\nCR EQU 0DH\n");
    const char *said = run_fails("--target dtc --syms p.equ", "CD 30 08 21 34 12 CD 0A 28 C9 00 76",
                                 "HLT at 280BH (INNER+1)");
    assert_contains(said, "HL=1234 SP=3FFB");
    assert_contains(said, "last call: 280AH (INNER) from 2806H (MAIN+6)");
    assert_contains(said, "before it: 0830H (ABORT) from 2800H (MAIN)");
}

Test(ending, the_assemblers_symbol_file_gives_the_names) {
    write_text("p.asm", "MAIN: CALL INNER\nINNER: NOP\n HLT\n");
    shell_ok("track0 as --target dtc p.asm -o p.bin --symbols p.equ");
    assert_contains(shell("track0 run --target dtc --syms p.equ p.bin").err,
                    "HLT at 2804H (INNER+1)");
}

Test(ending, systems_that_cannot_be_run) {
    run_fails("--target spd", "C9", "no CPU");
    run_fails("--target system88-twin", "C9", "not served");
}
