; The manual's sequences for saving and reading a file; then renaming and deleting.
	INCLUDE	"start.inc"
ROUTE	MACRO	number
	CALL	SUBRTN
	DB	number
	ENDM
main:	LXI	SP,ownsp
	MVI	A,1
	LXI	B,1
	ROUTE	ENTRY
	CALL	area
	PUSH	D
	LXI	B,1
	LXI	H,fresh
	CALL	WRITE
	CALL	showz
	POP	D
	MVI	A,1
	LXI	B,1
	LXI	H,fresh
	ROUTE	CLOSE
	CALL	crlf
	LXI	H,fresh
	ROUTE	LOOKUP
	CALL	area
	LXI	H,buffer
	CALL	READ
	CALL	showz
	BYTES	buffer,3
	MVI	A,1
	LXI	H,fresh
	LXI	D,kept
	ROUTE	RENAME
	CALL	showcy
	LXI	H,fresh
	ROUTE	LOOKUP
	CALL	showcy
	LXI	H,notes
	ROUTE	DELETE
	CALL	showcy
	LXI	H,notes
	ROUTE	DELETE
	CALL	showcy
	CALL	crlf
	LXI	B,1
	ROUTE	ENTRY
	CALL	area
	LXI	B,0
	ROUTE	ENTRY
	CALL	area
	LXI	B,1000
	ROUTE	ENTRY
	CALL	showcy
	CALL	crlf
	MVI	A,1
	LXI	B,2
	LXI	D,1000
	LXI	H,buffer
	CALL	READ
	CALL	showz
	CALL	showa
	MVI	A,3
	LXI	B,1
	LXI	D,0
	LXI	H,buffer
	CALL	READ
	CALL	showa
	CALL	crlf
	JMP	0
area:	CALL	showcy
	CALL	showbc
	JMP	showde
fresh:	DB	'N'+80H,'E'+80H,'W'+80H,0,0,0,'O'+80H,'B'+80H
kept:	DB	'K'+80H,0,0,0,0,0,0,0
notes:	DB	'N'+80H,'O'+80H,'T'+80H,'E'+80H,'S'+80H,0,'T'+80H,'X'+80H
buffer	EQU	6000H
	END
