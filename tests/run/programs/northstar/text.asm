; COUT returns its character, keeps the other registers and drops bit 7.
	INCLUDE	"start.inc"
main:	LXI	SP,ownsp
	SAY	'hello'
	CALL	crlf
	LXI	B,0C155H
	LXI	D,1234H
	LXI	H,5678H
	XRA	A
	CALL	COUT
	CALL	showa
	CALL	showbc
	CALL	showde
	CALL	showhl
	CALL	crlf
	JMP	DOS
	END
