; HL points to the arguments, and RET goes back to the DOS.
; Arguments: one TWO,2
	INCLUDE	"start.inc"
main:	XCHG
	LXI	H,0
	DAD	SP
	LXI	SP,ownsp
	PUSH	H
next:	LDAX	D
	INX	D
	CALL	showa
	CPI	13
	JNZ	next
	CALL	crlf
	POP	H
	SPHL
	RET
	END
