; Loads another program with DLOOK and DCOM, and calls it.
	INCLUDE	"start.inc"
main:	LXI	SP,ownsp
	LXI	H,child
	CALL	open
	LXI	D,buffer
	MVI	B,1
	CALL	DCOM
	CALL	buffer
	CALL	showa
	CALL	crlf
	JMP	DOS
child:	DB	'CHILD '
	INCLUDE	"open.inc"
buffer	EQU	6000H
	END
