; Blanks a name and writes the entry back.
	INCLUDE	"start.inc"
main:	LXI	SP,ownsp
	LXI	H,notes
	MVI	A,2
	CALL	DLOOK
	MVI	C,8
erase:	DCX	H
	MVI	M,' '
	DCR	C
	JNZ	erase
	CALL	DWRIT
	LXI	H,notes
	MVI	A,2
	CALL	DLOOK
	CALL	showcy
	CALL	crlf
	MVI	A,2
	MVI	L,0
	CALL	LIST
	JMP	DOS
notes:	DB	'NOTES '
	END
