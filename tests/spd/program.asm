* A program with a module and an overlay. It needs made-up-opcodes.txt and MODULE.R.
D&BUSY  EQU     3
START   LDI     REPORT          the overlay's number
        JSR     D&WAIT
        CIO     7,7             back to the system
        IN      MODULE
BUFFER  BSS     80
REPORT  SEG
        ORG     X'400'
        LTXT    'REPORT'
SHOW    SKP
        ESEG    SHOW
        END     START
