; Another overlay, which takes the place of the first in memory.

	PUBLIC	FIBONACCI
	EXTRN	PUTTEXT,PUTDEC

	CSEG
; Shows the first B Fibonacci numbers, and returns their sum in DE.
FIBONACCI:
	LXI	H,CAPTION
	CALL	PUTTEXT
	LXI	H,1
	LXI	D,1
NEXT:	CALL	PUTDEC
	DAD	D
	XCHG
	DCR	B
	JNZ	NEXT
	DCX	D		; the sum is one less than the number after next
	RET

CAPTION:
	DB	'FIBONACCI:',0

	END
