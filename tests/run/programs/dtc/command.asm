; The command line, and the routines that scan it.
; Arguments: 1aF TOOLONG D1 AB
	INCLUDE	"start.inc"
main:	MOV	A,D
	CALL	showa
	LDAX	B
	CALL	char
	CALL	crlf
	CALL	STBNB
	CALL	showz
	CALL	HEX
	CALL	showhl
	CALL	STBNB
	LXI	H,buffer
	CALL	GNAME
	CALL	showhl
	CALL	DNUMB
	CALL	showz
	BYTES	MCDSK,1
	CALL	STBNB
	CALL	GNAME
	CALL	STBNB
	CALL	showz
	CALL	DNUMB
	CALL	showz
	BYTES	MCDSK,1
	BYTES	buffer,10
	MVI	A,5
	LXI	B,buffer
	LXI	H,buffer+16
	CALL	MOVE
	MVI	E,5
	CALL	same
	MVI	E,7
same:	LXI	B,buffer
	LXI	H,buffer+16
	CALL	COMP
	CALL	showz
	CALL	showbc
	CALL	showhl
	JMP	crlf
buffer	EQU	6000H
	END
