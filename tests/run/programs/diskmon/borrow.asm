; The directory borrows the top of memory, until UNSCRH gives it back.
	INCLUDE	"start.inc"
ROUTE	MACRO	number
	CALL	SUBRTN
	DB	number
	ENDM
main:	LXI	SP,ownsp
	LHLD	DIRBUF
	CALL	showhl
	MVI	M,55H
	MVI	A,81H
	LXI	B,0
	ROUTE	ENTRY
	CALL	first
	CALL	UNSCRH
	CALL	first
	MVI	A,1
	CALL	READIR
	CALL	first
	CALL	UNSCRH
	MVI	A,1
	LXI	B,0
	ROUTE	ENTRY
	CALL	first
	CALL	crlf
	JMP	0
first:	LHLD	DIRBUF
	MOV	A,M
	JMP	showa
	END
