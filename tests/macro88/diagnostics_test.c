/* What the messages say, and what --keep-going writes. */
#include "tests/macro88/support.h"

static void assert_fault(const char *source, const char *hex, const char *words) {
    const char *messages = assert_code("", source, hex);
    assert_contains(messages, words);
    assert_contains(messages, "[-Woriginal-fault]");
}

Test(diagnostics, one_run_shows_every_error) {
    const char *messages = assemble_text("", " MVI A,300\n JMP NOWHERE\n MOV A,Q\n FROB\n").err;
    assert_contains(messages, "m.asm:1:8: error: ");
    assert_contains(messages, "m.asm:2:6: error: undefined symbol 'NOWHERE'");
    assert_contains(messages, "m.asm:3:8: error: expected a register");
    assert_contains(messages, "m.asm:4:2: error: unknown opcode 'FROB'");
}

Test(diagnostics, show_the_chain_of_macro_calls) {
    const char *messages =
        assemble_text("", "inner MACRO\n JMP #1\n ENDM\nouter MACRO\n inner #1X\n ENDM\n outer A\n")
            .err;
    assert_contains(messages, "m.asm:2:6: error: undefined symbol 'AX'");
    assert_contains(messages, " JMP AX\n");
    assert_contains(messages, "m.asm:5:2: note: in macro 'inner', called here");
    assert_contains(messages, "m.asm:7:2: note: in macro 'outer', called here");
}

Test(diagnostics, suggest_a_near_name) {
    assert_refused("", "Buffer DS 1\n LXI H,Bufer\n", "did you mean 'Buffer'?");
    assert_refused("", "Loop JMP LOOP\n", "did you mean 'Loop'?");
    assert_refused("", " XCGH\n", "did you mean 'XCHG'?");
    assert_refused("", " MVI A,FFH\n", "0FFH");
    assert_refused("", "MOV A,B\n", "column 1");
}

Test(diagnostics, suggest_a_missing_ref) {
    assert_refused("", " CALL WH1\n", "add 'REFS SYSTEM' and 'REF WH1'");
    assert_refused("", " REFS SYSTEM\n CALL WH1\n", "add 'REF WH1'");
    assert_refused("", " REFS SYSTEM\n REF Ovrtoo\n", "did you mean 'Ovrto'?");
    assert_refused("", " REF WH1\n", "put 'REFS SYSTEM' above");
}

Test(diagnostics, a_phase_error_names_the_symbol) {
    assert_refused("", " DS N\nX NOP\nN EQU 2\n", "m.asm:2:1: error: phase error: 'X'");
}

Test(diagnostics, endless_recursion_ends) {
    assert_refused("", "m MACRO\n m\n ENDM\n m\n", "nest deeper than the limit");
}

Test(faults, that_keep_the_original_bytes_draw_a_warning) {
    assert_fault(" TITLE 'A'\n", "41", "TITLE writes");
    assert_fault(" DW 0FFFEH MOD 0FFFFH\n", "FE 7F", "MOD loses bit 15");
    assert_fault("m MACRO\n DB '#A'\n ENDM\n m [a]\n", "61 2C", "#A ends with a comma");
    assert_fault("m MACRO\n DB 1#1\n ENDM\n m 2'\n", "01", "no arguments");
    assert_fault(" IF 0\n ENDIF here\n DB 1\n", "01", "this text is ignored");
    assert_fault(" MACRO\n DB 2\n ENDM\n DB 1\n", "01", "its body is dropped");
    assert_fault(" PUSH SP\n", "F5", "SP acts as PSW");
}

Test(faults, that_are_not_repeated_draw_a_warning) {
    assert_fault(" DB 4/N\nX DB X\nN EQU 2\n", "02 01", "divide by a later symbol");
    assert_fault(" DW WH1\n REFS SYSTEM\n REF\n", "24 0C", "put this REF first");
}

Test(faults, that_spoil_the_output_are_errors) {
    assert_refused("", " DB 'open\n", "no closing '");
    assert_refused("", " RELOC\nX DW X+X\n", "under RELOC");
    assert_refused("", " RELOC\n NOP\n LOC 5\n", "LOC under RELOC");
    assert_refused("", "m MACRO\n NOP ;item #\n ENDM\n m\n RET\n", "swallows the line");
    assert_refused("", " DEFS T\n DEF MOV\n", "it is an opcode");
}

Test(keep_going, writes_an_open_string_as_the_original_does) {
    assert_code("--keep-going", " DB 1,'ab\n DB 2\n", "01 61 62 0D 02");
}

Test(keep_going, reports_the_errors_and_writes_the_original_bytes) {
    const char *source = " IF GERMAN\n DB 1\n ELSE\n DB 2\n ENDIF\n JMP GONE+3\n MVI A,101H\n";
    assert_refused("", source, "'GERMAN'");
    assert_contains(assert_code("--keep-going", source, "02 C3 03 00 3E 01"), "'GONE'");
}
