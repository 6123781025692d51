* A screen form: its title, the number of fields, and each field's prompt and place in the record.
        DEF     ORDER
        XTN     RECORD          the program's buffer

ORDER   DAC     TITLE
        WORD    2
        DAC     ITEM,RECORD
        DAC     AMOUNT,RECORD+20

TITLE   LTXT    'ORDER'
ITEM    LTXT    'ITEM:'
AMOUNT  LTXT    'AMOUNT:'
        END
