* A first object file for SPD/DOS. Only CIO and SKP have known encodings; give the others in an
* opcode table (ASFLAGS = --opcodes FILE in the Makefile).
         ORG    X'0100'
START    CIO    7,7
         DAC    TEXT
TEXT     LTXT   'HELLO, WORLD'
         END    START
