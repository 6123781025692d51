* The frame of a data entry program. Each form is an overlay, made of one module of FORMS.R.
* The manual gives no opcodes but CIO and SKP, so the code only returns to the system; with your own
* table (ASFLAGS = --opcodes FILE) it would load a form with D&LOAD.
        ORG     X'0100'
START   CIO     7,7             bootstrap from diskette

FORMS   WORD    ORDERS          for each form, its segment's number
        DAC     ORDER           and its address there
        WORD    BILLS
        DAC     INVOICE
RECORD  BSS     80

ORDERS  SEG
        ORG     X'0200'
        IN      FORMS,ORDER
        ESEG

BILLS   SEG
        ORG     X'0200'
        IN      FORMS,INVOICE
        ESEG

        END     START
