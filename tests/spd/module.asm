* A module with every kind of item. It needs made-up-opcodes.txt.
        CNFG    20
        DEF     D&WAIT,D&CELL
        XTN     D&BUSY,BUFFER
D&WAIT  DAC     **              return address
        JTACK   D&BUSY,7,$      wait for the diskette
        LD      =X'F0'
        ST      2,X
        CJEQ    ' ',DONE
        JZ*     D&CELL
        LDI     D&BUSY+1
        ENB
DONE    JMP*    D&WAIT
        LTXT    'END'
        RWORD   2,BUFFER+2
        RBYTE   3,X'E5'
        BSS     5
        TOP
D&CELL  DAC     DONE
        ETOP
