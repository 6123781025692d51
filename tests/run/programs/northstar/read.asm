; Reads a file with DCOM, and verifies it.
	INCLUDE	"start.inc"
main:	LXI	SP,ownsp
	LXI	H,notes
	CALL	open
	LXI	D,buffer
	MVI	B,1
	CALL	DCOM
	CALL	showcy
	BYTES	buffer,12
	LXI	H,notes
	CALL	open
	LXI	D,buffer
	MVI	B,2
	CALL	DCOM
	CALL	showcy
	CALL	crlf
	JMP	DOS
notes:	DB	'NOTES '
	INCLUDE	"open.inc"
buffer	EQU	6000H
	END
