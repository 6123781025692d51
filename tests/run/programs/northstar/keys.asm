; CIN does not echo and keeps the registers; CONTC uses up no key.
; Keys: ab\n
	INCLUDE	"start.inc"
main:	LXI	SP,ownsp
	CALL	CONTC
	CALL	showz
next:	LXI	B,1
	LXI	D,2
	LXI	H,3
	XRA	A
	CALL	CIN
	CALL	showa
	CALL	showbc
	CALL	showde
	CALL	showhl
	CALL	crlf
	CPI	13
	JNZ	next
	JMP	DOS
	END
