; Reads a line, and then a name and two numbers from it.
; Keys: no\025prog.gx\177o 340034 1aF\nY
	INCLUDE	"start.inc"
ROUTE	MACRO	number
	CALL	SUBRTN
	DB	number
	ENDM
main:	LXI	SP,ownsp
	LXI	H,buffer
	MVI	C,'>'+80H
	MVI	E,30
	ROUTE	LININP
	ROUTE	DONAME
	PUSH	H
	BYTES	NAME,8
	ROUTE	PRNAME
	CALL	SPACE
	POP	H
	INX	H
	ROUTE	GETNUM
	CALL	showhl
	MVI	A,1
	STA	RADIX
	XCHG
	INX	H
	ROUTE	GETNUM
	CALL	showhl
	LDAX	D
	CALL	showa
	CALL	crlf
	ROUTE	ARESUR
	JMP	0
buffer	EQU	6000H
	END
