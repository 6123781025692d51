; An overlay. It uses the root's routines freely.

	PUBLIC	SQUARES
	EXTRN	PUTTEXT,PUTDEC

	CSEG
; Shows the first B squares, and returns their sum in DE.
SQUARES:
	LXI	H,CAPTION
	CALL	PUTTEXT
	LXI	D,0
	LXI	H,0
	MVI	C,1		; squares are sums of odd numbers
NEXT:	PUSH	B
	MVI	B,0
	DAD	B
	POP	B
	CALL	PUTDEC
	XCHG
	DAD	D
	XCHG
	INR	C
	INR	C
	DCR	B
	JNZ	NEXT
	RET

CAPTION:
	DB	'SQUARES:',0

	END
