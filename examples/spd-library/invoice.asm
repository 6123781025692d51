* A second form, laid out like the one in order.asm.
        DEF     INVOICE
        XTN     RECORD

INVOICE DAC     TITLE
        WORD    1
        DAC     PAYER,RECORD

TITLE   LTXT    'INVOICE'
PAYER   LTXT    'PAYER:'
        END
