; HL points to the arguments, the DOS's cells are set, and RET goes back to the DOS.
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
	BYTES	2004H,1
	BYTES	RWCHK,1
	BYTES	AUTOS,1
	BYTES	PAGES,1
	POP	H
	SPHL
	RET
	END
