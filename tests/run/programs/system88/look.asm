; Look and Ckdr, with the entry in the directory buffer.
	INCLUDE	"start.inc"
main:	LXI	H,notes
	MVI	A,2
	CALL	find
	LXI	H,other
	MVI	A,2
	CALL	find
	LXI	H,other
	MVI	A,82H
	CALL	find
	LXI	H,notes
	MVI	A,3
	CALL	find
	LXI	H,deep
	MVI	A,2
	CALL	find
	CALL	Ckdr
	LXI	H,SBUF1
	CMP	M
	CALL	showz
	JMP	crlf
find:	CALL	Look
	CALL	status
	JC	crlf
	CALL	showde
	XCHG
	MVI	C,16
	JMP	dump
notes:	DB	5,'NOTESTX'
other:	DB	5,'NOTESZZ'
deep:	DB	4,'DEEPTX'
	END
